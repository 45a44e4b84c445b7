// The changes to settings that take more than one field, worked out without touching anything.
import type { Framing } from '../protocol/framing.ts';
import type { MapKeyRequest } from '../protocol/key-map.ts';
import { frameValue, parseLine } from '../protocol/line-setting.ts';
import type { SshOptions } from '../protocol/status.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { findModel } from '../terminals/catalogue.ts';
import { valuesThatFit } from '../terminals/switchboard.ts';
import { Terminal, UNPLUGGED } from '../terminals/terminal.ts';
import { withKey, withoutKey } from './key-map.ts';
import type { Settings } from './settings.ts';

/** Seven bits with space parity are on the wire what eight bits without parity are. */
const onTheWire = (framing: Framing): string => frameValue(framing).replace('7s', '8n');

/**
 * The link has to go on working, so the new model gets the switches that it shares and the line's framing: by its own
 * switches where they reach, and otherwise by overrides. Without `stopBits` it sends its own number of them. `wanted`
 * goes over all that.
 */
export function toModel(
  { switches: before }: Settings,
  name: string,
  line: Omit<Framing, 'stopBits'> & Partial<Framing>,
  wanted: SwitchValues = {},
): Pick<Settings, 'model' | 'switches' | 'baud'> {
  const model = findModel(name);
  const fitting = (values: SwitchValues): SwitchValues => valuesThatFit(model.descriptor.banks, values);
  const terminalWith = (values: SwitchValues): Terminal => new Terminal(model, fitting(values), UNPLUGGED);
  const shared = { ...before, frame: 'auto', 'stop-bits': 'auto', baud: String(line.baud) };
  const frame = { stopBits: 1 as const, ...line };
  const tries = [
    shared,
    { ...shared, parity: 'zero', word: '8' },
    { ...shared, parity: line.parity, word: String(line.dataBits) },
  ];
  const framed = tries.find((values) => onTheWire(terminalWith(values).core.interface) === onTheWire(frame));
  const reframes = 'parity' in wanted || 'word' in wanted;
  const switches = { ...(framed ?? { ...shared, frame: reframes ? 'auto' : frameValue(frame) }), ...wanted };
  const own = terminalWith(switches).core.interface;
  const stopBits = (line.stopBits ?? own.stopBits) === own.stopBits ? 'auto' : String(line.stopBits);
  return {
    model: model.descriptor.name,
    switches: terminalWith({ ...switches, 'stop-bits': stopBits, ...wanted }).switches.moved(),
    baud: own.baud === line.baud || 'baud' in wanted ? undefined : line.baud,
  };
}

/** `text` is as for `--line`. An empty one gives the line back to the switches. */
export function toLine({ switches }: Settings, text: string): Pick<Settings, 'switches' | 'baud'> {
  const line = text === '' ? undefined : parseLine(text);
  const others = Object.entries(switches).filter(([name]) => name !== 'frame' && name !== 'stop-bits');
  return { baud: line?.baud, switches: { ...Object.fromEntries(others), ...line?.switches } };
}

/** An empty text restores the default. */
export function toSsh({ ssh }: Settings, changes: SshOptions): Pick<Settings, 'ssh'> {
  return { ssh: Object.fromEntries(Object.entries({ ...ssh, ...changes }).filter(([, value]) => value !== '')) };
}

export function toKeys(
  { model, keys }: Settings,
  { key, text }: MapKeyRequest,
  warn: (text: string) => void,
): Pick<Settings, 'keys'> {
  const { keyboard } = findModel(model).descriptor;
  return { keys: text === null ? withoutKey(keys, keyboard, key) : withKey(keys, keyboard, key, text, warn) };
}

/** A ready-made profile knows the host, and nothing of the user's keys or tastes. One without a link keeps the link. */
export function toProfile(before: Settings, profile: Settings, readyMade: boolean): Settings {
  const { ssh, keys, preferences } = readyMade ? before : profile;
  return {
    ...profile,
    link: profile.link ?? before.link,
    aux: profile.aux,
    baud: profile.baud,
    ssh,
    keys,
    preferences,
  };
}
