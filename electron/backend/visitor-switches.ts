// Which of a model's switches a kiosk's visitors may move.
import type { ModelDescriptor } from '../protocol/model.ts';
import type { Setting } from '../protocol/switches.ts';
import type { Model } from '../terminals/core.ts';
import { Terminal, UNPLUGGED } from '../terminals/terminal.ts';

/** Found by trying it. */
function setsLine(model: Model, setting: Setting): boolean {
  const lineAt = ({ value }: { value: string }): string => {
    const line = new Terminal(model, { [setting.name]: value }, UNPLUGGED).interface;
    return [line.baud, line.dataBits, line.parity, line.stopBits, line.modemLines].join();
  };
  if (model.descriptor.roles.agreed?.includes(setting.name)) return true;
  return 'choices' in setting && new Set(setting.choices.map(lineAt)).size > 1;
}

/** The model with the switches that set the line `fixed`. */
export function describeForVisitors(model: Model): ModelDescriptor {
  const banks = model.descriptor.banks.map((bank) => ({
    ...bank,
    settings: bank.settings.map((setting) => ({ ...setting, fixed: setsLine(model, setting) })),
  }));
  return { ...model.descriptor, banks };
}
