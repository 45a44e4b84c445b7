// The options that both shells start with, and the terminal and link that they come to.
import { resolve } from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseAddress } from '../links/address.ts';
import { parseLine } from '../protocol/line-setting.ts';
import { DEFAULT_PREFERENCES } from '../protocol/preferences.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { expandHome } from '../system/home.ts';
import { afterReading, DEFAULT_CABLE, spellCable } from '../terminals/cable.ts';
import { DEFAULT_MODEL, findModel, resolveModel } from '../terminals/catalogue.ts';
import type { Model } from '../terminals/core.ts';
import { parseValues } from '../terminals/named-values.ts';
import { Switchboard, valuesThatFit } from '../terminals/switchboard.ts';
import { UsageError } from '../terminals/usage-error.ts';
import { splitMapping, withKey } from './key-map.ts';
import { switchesOf, type Settings } from './settings.ts';

/** How long a script's step waits for the host. */
export const DEFAULT_TIMEOUT_SECONDS = 10;
export const MAX_TIMEOUT_SECONDS = 24 * 60 * 60;

const BETWEEN_VISITORS = ['hang-up', 'stay'] as const;
export type BetweenVisitors = (typeof BETWEEN_VISITORS)[number];

export interface LaunchOptions {
  readonly model?: string;
  readonly set?: readonly string[];
  readonly map?: readonly string[];
  readonly profile?: string;
  /** A rate, or all that `line` takes. */
  readonly baud?: number | string;
  readonly line?: string;
  readonly fast?: true;
  readonly aux?: string;
  readonly record?: string;
  readonly recordUnechoed?: true;
  readonly identity?: string;
  readonly knownHosts?: string;
  readonly script?: string;
  readonly kiosk?: true;
  readonly betweenVisitors?: BetweenVisitors;
}

/** What of a command line goes over a recording's own terminal. */
export interface Overruling {
  /** Only if the user named one. */
  readonly model?: Model;
  /** Only those that the user set. */
  readonly switches: SwitchValues;
}

// prettier-ignore
const USUAL_RATES = [
  50, 75, 110, 134.5, 150, 200, 300, 600, 1200, 1800, 2000, 2400, 3600, 4800, 7200, 9600, 14_400, 19_200, 28_800, 38_400,
  56_000, 57_600, 76_800, 115_200, 230_400, 250_000, 460_800, 500_000, 921_600, 1_000_000,
];

export function numberBetween(min: number, max: number, { whole = false } = {}): (text: string) => number {
  return (text) => {
    const value = (whole ? /^\d+$/ : /^(\d+\.?\d*|\.\d+)$/).test(text) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a ${whole ? 'whole ' : ''}number from ${min} to ${max}.`);
  };
}

export function withLaunchOptions(command: Command): Command {
  const gather = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text];
  return command
    .option('--model <model>', `the terminal (default: ${DEFAULT_MODEL}); "afterglow models" lists them`)
    .option('--set <name=value>', 'set a switch; repeatable; "afterglow models MODEL" lists them', gather)
    .option('--map <key=text>', 'make a key send a text, with escapes such as \\r and \\e; repeatable', gather)
    .option('--profile <name>', 'start from a saved or ready-made profile')
    .option('--baud <rate>', 'any rate, overriding the baud switch')
    .option('--line <rate,frame>', 'rate, data bits, parity and stop bits, as in 9600,7E1, overriding the switches')
    .option('--fast', 'no pacing and no period delays')
    .option('--aux <link>', 'where the auxiliary port goes')
    .option('--record <file>', 'record the session to a new file')
    .option('--record-unechoed', 'also record what is typed and not echoed, such as passwords')
    .option('--identity <file>', 'an SSH private key')
    .option('--known-hosts <file>', 'an SSH known_hosts file');
}

/** For the commands that show a page. */
export function withWindowOptions(command: Command): Command {
  const between = 'what a kiosk does with its link (default: hang-up on telnet, TCP and SSH, otherwise stay)';
  return command
    .option('--script <file>', 'run these steps each time the link opens, as to log in')
    .option('--kiosk', 'offer only the terminal, full screen, as for a museum')
    .addOption(new Option('--between-visitors <action>', between).choices(BETWEEN_VISITORS));
}

export function splitSetting(text: string): { name: string; value: string } {
  const at = text.indexOf('=');
  if (at < 1) throw new UsageError(`"${text}" is not a switch setting. Write NAME=VALUE, as in baud=1200.`);
  return { name: text.slice(0, at).trim().toLowerCase(), value: text.slice(at + 1) };
}

/** What `parse` throws at is wrong usage. */
function parsed<T>(text: string | undefined, parse: (text: string) => T): T | undefined {
  try {
    return text === undefined ? undefined : parse(text);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

function checked(address: string | undefined): string | undefined {
  parsed(address, parseAddress);
  return address;
}

function lineOf({ baud, line }: LaunchOptions): ReturnType<typeof parseLine> {
  const [first, second] = [baud?.toString(), line].map((text) => parsed(text, parseLine));
  if (first?.baud !== undefined && (second?.baud ?? first.baud) !== first.baud) {
    throw new UsageError('--baud and --line give different rates. Leave out one of them.');
  }
  return { ...first, ...second, baud: first?.baud ?? second?.baud };
}

/** A usual rate that the rate switch lacks is taken as an override. Any other is more likely a slip. */
export function rateBeyondSwitch(
  { descriptor: { banks, roles } }: Model,
  name: string,
  value: string,
): number | undefined {
  const lacking = name === roles.rate && !(name in valuesThatFit(banks, { [name]: value }));
  return lacking && USUAL_RATES.includes(Number(value)) ? Number(value) : undefined;
}

/** What `--set`, `--baud` and `--line` come to. */
function setBy(options: LaunchOptions, model: Model): ReturnType<typeof parseValues> & { baud: number | undefined } {
  const given = (options.set ?? []).map(splitSetting);
  const rates = given.map(({ name, value }) => rateBeyondSwitch(model, name, value));
  const each = given
    .filter((_, index) => !rates[index])
    .map(({ name, value }) => parseValues(model, { [name]: value }));
  const { baud = rates.findLast(Boolean), ...line } = lineOf(options);
  return {
    switches: each.reduce((all, { switches }) => ({ ...all, ...switches }), {}),
    cable: { ...each.reduce((all, { cable }) => ({ ...all, ...cable }), {}), ...line },
    baud,
  };
}

/** Options go over the profile that they name, and that over the defaults. `warn` is told of what is passed over. */
export async function resolveLaunch(
  options: LaunchOptions,
  link: string | undefined,
  warn: (text: string) => void,
): Promise<Settings> {
  if (options.betweenVisitors !== undefined && !options.kiosk) {
    throw new UsageError('--between-visitors is for a kiosk. Add --kiosk, or leave it out.');
  }
  let profile: Settings | undefined;
  if (options.profile !== undefined) {
    const { ProfileStore } = await import('./store.ts');
    profile = await new ProfileStore().open(options.profile, warn);
  }
  const { model, switches: implied } = resolveModel(options.model ?? profile?.model ?? DEFAULT_MODEL);
  const { name, title, banks, keyboard, features, roles } = model.descriptor;
  const set = setBy(options, model);
  const switches = { ...valuesThatFit(banks, profile ? switchesOf(profile) : {}), ...implied, ...set.switches };
  const cable = Object.keys(set.switches).reduce(
    (before, moved) => afterReading(before, model.descriptor, moved),
    profile?.cable ?? DEFAULT_CABLE,
  );
  if (options.aux !== undefined && !features.includes('aux-port')) {
    throw new UsageError(`The ${title} has no auxiliary port. Leave out --aux, or choose another model.`);
  }
  return {
    model: name,
    switches: { [name]: new Switchboard(banks, switches).moved() },
    cable: { ...cable, ...set.cable },
    link: checked(link ?? profile?.link),
    aux: checked(options.aux ?? profile?.aux),
    script: options.script === undefined ? profile?.script : resolve(expandHome(options.script)),
    baud: set.baud ?? (roles.rate in set.switches ? undefined : profile?.baud),
    fast: options.fast ?? profile?.fast ?? false,
    ssh: {
      ...profile?.ssh,
      identity: options.identity ?? profile?.ssh.identity,
      knownHosts: options.knownHosts ?? profile?.ssh.knownHosts,
    },
    keys: (options.map ?? []).reduce(
      (keys, text) => withKey(keys, keyboard, ...splitMapping(text), warn),
      profile?.keys,
    ),
    preferences: profile?.preferences ?? DEFAULT_PREFERENCES,
  };
}

/** For a command that reads a stream: the terminal to feed it to, and what of that may overrule a recording's own. */
export async function terminalFor(
  options: LaunchOptions,
  warn: (text: string) => void,
): Promise<{ model: Model; switches: SwitchValues; named: Overruling }> {
  const settings = await resolveLaunch(options, undefined, warn);
  const model = findModel(settings.model);
  const { switches, cable } = setBy(options, model);
  const implied = resolveModel(options.model ?? settings.model).switches;
  return {
    model,
    switches: { ...switchesOf(settings), ...spellCable(settings.cable, DEFAULT_CABLE) },
    named: {
      model: options.model === undefined ? undefined : model,
      switches: { ...implied, ...switches, ...spellCable(cable) },
    },
  };
}
