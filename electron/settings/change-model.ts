// What a change of model does to the settings. The link has to go on working, and no model may lose its switches.
import type { Framing } from '../protocol/framing.ts';
import { frameValue } from '../protocol/line-setting.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { findModel } from '../terminals/catalogue.ts';
import type { Model } from '../terminals/core.ts';
import { Switchboard, valuesThatFit } from '../terminals/switchboard.ts';
import { Terminal, UNPLUGGED } from '../terminals/terminal.ts';
import { switchesOf, type Settings } from './settings.ts';

export interface ModelChange {
  readonly name: string;
  /** Switches to set on it, over all else. */
  readonly wanted: SwitchValues;
  /** By model: where it last read the switches that are still pending. */
  readonly unread: Readonly<Record<string, SwitchValues>>;
  /** Otherwise it sends its own number of them, unless they are overridden already. */
  readonly keepsStopBits: boolean;
  /** A serial line is open, whose computer is at the present rate. */
  readonly onWire?: boolean;
}

/** Seven bits with space parity are on the wire what eight bits without parity are. */
const sameOnTheWire = (a: Framing, b: Framing): boolean =>
  frameValue(a).replace('7s', '8n') === frameValue(b).replace('7s', '8n');

const ownFraming = (model: Model, values: SwitchValues): Framing => new Terminal(model, values, UNPLUGGED).interface;

function hasOneRate({ descriptor: { banks, roles } }: Model): boolean {
  const rate = banks.flatMap(({ settings }) => settings).find(({ name }) => name === roles.rate);
  return rate !== undefined && 'choices' in rate && rate.choices.length === 1;
}

/** A model that is used for the first time gets the switches that it shares, and those that give it the line's framing. */
function firstSwitches(model: Model, before: SwitchValues, line: Framing): SwitchValues {
  const { banks, roles } = model.descriptor;
  const framed = (parity: string, word: number) => ({
    [roles.parity]: parity,
    ...(roles.word && { [roles.word]: String(word) }),
  });
  const tries = [{}, framed('zero', 8), framed(line.parity, line.dataBits)].map((frame) =>
    valuesThatFit(banks, { ...before, [roles.rate]: String(line.baud), ...frame }),
  );
  return tries.find((values) => sameOnTheWire(ownFraming(model, values), line)) ?? tries[0] ?? {};
}

/** Where the new model's switches do not give the line's framing, overrides do. */
export function withModel(settings: Settings, { name, wanted, unread, keepsStopBits, onWire }: ModelChange): Settings {
  if (name === settings.model) return settings;
  const { cable } = settings;
  const model = findModel(name);
  const { banks, roles } = model.descriptor;
  const before = { ...switchesOf(settings), ...unread[settings.model] };
  const old = new Terminal(findModel(settings.model), before, UNPLUGGED, cable).interface;
  // A mechanical terminal's rate is no choice of the user's, so only a wire makes it take another's, or hand on its own.
  const keepsRate =
    onWire === true || settings.baud !== undefined || ![findModel(settings.model), model].some(hasOneRate);
  const { baud, stopBits } = keepsRate ? old : ownFraming(model, { ...settings.switches[name], ...unread[name] });
  const line = { ...old, baud: settings.baud ?? baud, stopBits: cable.stopBits ?? stopBits };
  const kept = settings.switches[name] ?? firstSwitches(model, switchesOf(settings), line);
  const own = ownFraming(model, { ...kept, ...unread[name], ...wanted });
  const reframed = Object.keys(wanted).some((each) => each === roles.parity || each === roles.word);
  const overridesStopBits = (keepsStopBits || cable.stopBits !== undefined) && own.stopBits !== line.stopBits;
  return {
    ...settings,
    model: name,
    switches: { ...settings.switches, [name]: new Switchboard(banks, { ...kept, ...wanted }).moved() },
    cable: {
      ...cable,
      frame: reframed || sameOnTheWire(own, line) ? undefined : { dataBits: line.dataBits, parity: line.parity },
      stopBits: overridesStopBits ? line.stopBits : undefined,
    },
    baud: own.baud === line.baud || roles.rate in wanted ? undefined : line.baud,
  };
}
