// Which of a model's switches a kiosk's visitors see, and which of those they may move.
import type { ModelDescriptor } from '../protocol/model.ts';
import type { Setting, SwitchValues } from '../protocol/switches.ts';
import { cable } from '../terminals/cable.ts';
import type { Model } from '../terminals/core.ts';
import { Terminal, UNPLUGGED } from '../terminals/terminal.ts';

/** What the host relies on, although it is no part of the terminal's `Interface`. */
const AGREED_WITH_HOST = ['auto-xon-xoff', 'transmit-baud', 'answerback'];

function lineOf(model: Model, values: SwitchValues): string {
  const { baud, dataBits, parity, stopBits, modemLines } = new Terminal(model, values, UNPLUGGED).core.interface;
  return [baud, dataBits, parity, stopBits, modemLines].join();
}

/** Found by trying it: from the defaults too, where no override on the cable can hide what it does. */
function setsLine(model: Model, museum: SwitchValues, setting: Setting): boolean {
  if (AGREED_WITH_HOST.includes(setting.name)) return true;
  if (!('choices' in setting)) return false;
  return [{}, museum].some(
    (values) =>
      new Set(setting.choices.map(({ value }) => lineOf(model, { ...values, [setting.name]: value }))).size > 1,
  );
}

/** The model with only the terminal's own switches, of which those that set the line are `fixed`. */
export function describeForVisitors(model: Model, museum: SwitchValues): ModelDescriptor {
  const banks = model.descriptor.banks
    .filter(({ label }) => label !== cable.label)
    .map((bank) => ({
      ...bank,
      settings: bank.settings.map((setting) => ({ ...setting, fixed: setsLine(model, museum, setting) })),
    }));
  return { ...model.descriptor, banks };
}
