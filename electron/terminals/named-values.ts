// The edges spell a model's switches and the cable's settings alike, as name=value. This sorts them out, once.
import type { Operation } from '../protocol/messages.ts';
import type { SwitchBank, SwitchValues } from '../protocol/switches.ts';
import { CABLE_BANK, DEFAULT_CABLE, readCable, spellCable, type Cable } from './cable.ts';
import type { Model, Wiring } from './core.ts';
import { refuseFormerSwitches } from './former-names.ts';
import { Switchboard, valuesThatFit } from './switchboard.ts';
import { Terminal } from './terminal.ts';

export const banksOf = ({ descriptor }: Model): readonly SwitchBank[] => [...descriptor.banks, CABLE_BANK];

/** Gives only what `values` names, with each value in its usual spelling. Throws for one that the model lacks. */
export function parseValues(model: Model, values: SwitchValues): { switches: SwitchValues; cable: Partial<Cable> } {
  refuseFormerSwitches(model, values);
  const names = Object.keys(values).map((name) => name.trim().toLowerCase());
  const all = Object.entries(new Switchboard(banksOf(model), values).latched());
  const given = Object.fromEntries(all.filter(([name]) => names.includes(name)));
  return { switches: valuesThatFit(model.descriptor.banks, given), cable: readCable(given) };
}

export function terminalWith(model: Model, values: SwitchValues, wiring: Wiring): Terminal {
  const { switches, cable } = parseValues(model, values);
  return new Terminal(model, switches, wiring, { ...DEFAULT_CABLE, ...cable });
}

/** What differs from the defaults, as `terminalWith` takes it. */
export const movedOn = ({ switches, cable }: { switches: Pick<Switchboard, 'moved'>; cable: Cable }): SwitchValues => ({
  ...switches.moved(),
  ...spellCable(cable, DEFAULT_CABLE),
});

/** The cable's part of an operation as a page or a recording spells it, if it has one. */
export function cableSetBy(model: Model, operation: Operation): Partial<Cable> | undefined {
  const cable = operation.type === 'set' ? parseValues(model, { [operation.name]: operation.value }).cable : {};
  return Object.keys(cable).length > 0 ? cable : undefined;
}

/** As `Terminal.operate`, for a terminal that has no session to own its cable. */
export function perform(terminal: Terminal, operation: Operation): boolean {
  const cable = cableSetBy(terminal.model, operation);
  if (cable) terminal.setCable({ ...terminal.cable, ...cable });
  return cable !== undefined || terminal.operate(operation);
}
