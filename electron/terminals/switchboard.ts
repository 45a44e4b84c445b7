// The positions of a terminal's switches, and the values that it last read from them.
import type { Choice, ChoiceSetting, Setting, SwitchBank, SwitchState, SwitchValues } from '../protocol/switches.ts';
import { didYouMean } from './nearest-name.ts';
import { UsageError } from './usage-error.ts';

/** A move is read at once, unless the switch waits for a reset. One that is put where it was last read counts as read. */
export type SwitchEvent =
  | { readonly type: 'switch-moved'; readonly name: string; readonly value: string }
  | { readonly type: 'switch-read'; readonly name: string };

interface Switch {
  readonly setting: Setting;
  position: Choice;
  latched: string;
}

/** `zero, one, even, odd`, or `0 to 1000 ms`. */
export function describeValues(setting: Setting): string {
  if ('choices' in setting) return [...new Set(setting.choices.map(({ value }) => value))].join(', ');
  if ('maxLength' in setting) return setting.form?.words ?? `any text of up to ${setting.maxLength} characters`;
  return `${setting.min} to ${setting.max} ${setting.unit}`;
}

function findChoice(setting: Setting, text: string): Choice | undefined {
  if ('maxLength' in setting) {
    const { maxLength, form } = setting;
    const fits = text.length <= maxLength && (!form || new RegExp(`^(?:${form.pattern})$`).test(text));
    return fits ? { value: text } : undefined;
  }
  const wanted = text.trim().toLowerCase();
  if ('choices' in setting)
    return setting.choices.find(({ value, aliases }) => value === wanted || aliases?.includes(wanted));
  const inRange = /^\d+$/.test(wanted) && Number(wanted) >= setting.min && Number(wanted) <= setting.max;
  return inRange ? { value: String(Number(wanted)) } : undefined;
}

/** Those of another model's values that these banks can also be set to. */
export function valuesThatFit(banks: readonly SwitchBank[], values: SwitchValues): SwitchValues {
  const settings = banks.flatMap((bank) => bank.settings);
  const fits = ([name, value]: [string, string]): boolean =>
    settings.some((setting) => setting.name === name && findChoice(setting, value));
  return Object.fromEntries(Object.entries(values).filter(fits));
}

function choose(setting: Setting, text: string): Choice {
  const choice = findChoice(setting, text);
  if (choice) return choice;
  const values = 'choices' in setting && !(Number(text) > 0) ? new Set(setting.choices.map(({ value }) => value)) : [];
  throw new UsageError(
    `The switch ${setting.name} has no value "${text}".${didYouMean(text, [...values])} Its values are ${describeValues(setting)}.`,
  );
}

/** Where moving one pole leads. A pattern that means nothing is completed, if there is just one way to do so. */
function afterFlip({ choices }: ChoiceSetting, from: Choice, pole: number): Choice {
  const pattern = from.poles ?? '';
  const digit = pattern[pole] === '1' ? '0' : '1';
  const flipped = pattern.slice(0, pole) + digit + pattern.slice(pole + 1);
  const [only, ...others] = choices.filter(({ poles }) => poles?.[pole] === digit);
  return choices.find(({ poles }) => poles === flipped) ?? (only && others.length === 0 ? only : from);
}

export class Switchboard {
  private readonly switches = new Map<string, Switch>();

  constructor(
    banks: readonly SwitchBank[],
    values: SwitchValues = {},
    private readonly report?: (event: SwitchEvent) => void,
  ) {
    for (const setting of banks.flatMap(({ settings }) => settings)) {
      this.switches.set(setting.name, { setting, position: choose(setting, setting.default), latched: '' });
    }
    for (const [name, value] of Object.entries(values)) {
      const found = this.find(name);
      found.position = choose(found.setting, value);
    }
    for (const each of this.switches.values()) each.latched = each.position.value;
  }

  /** The latched value; undefined on a model that has no such switch. */
  read(name: string): string | undefined {
    return this.switches.get(name)?.latched;
  }

  /** Reads every switch, as at a reset. */
  latch(): void {
    for (const each of this.switches.values()) if (each.latched !== each.position.value) this.readMove(each);
  }

  set(name: string, value: string): void {
    const found = this.find(name);
    this.move(found, choose(found.setting, value));
  }

  flip(name: string, pole: number): void {
    const found = this.find(name);
    if ('choices' in found.setting) this.move(found, afterFlip(found.setting, found.position, pole));
  }

  states(): Record<string, SwitchState> {
    const states: Record<string, SwitchState> = {};
    for (const [name, { position, latched }] of this.switches) {
      states[name] = { value: position.value, poles: position.poles ?? '', latched };
    }
    return states;
  }

  latched(): SwitchValues {
    return Object.fromEntries([...this.switches].map(([name, { latched }]) => [name, latched]));
  }

  /** The positions that differ from the defaults. */
  moved(): SwitchValues {
    const moved = [...this.switches.values()].filter(({ setting, position }) => position.value !== setting.default);
    return Object.fromEntries(moved.map(({ setting, position }) => [setting.name, position.value]));
  }

  private find(name: string): Switch {
    const found = this.switches.get(name.trim().toLowerCase());
    if (found) return found;
    const names = [...this.switches.keys()];
    throw new UsageError(`There is no switch "${name}".${didYouMean(name, names)} This model has ${names.join(', ')}.`);
  }

  private move(moved: Switch, position: Choice): void {
    moved.position = position;
    this.report?.({ type: 'switch-moved', name: moved.setting.name, value: position.value });
    if (moved.setting.readAt === undefined || position.value === moved.latched) this.readMove(moved);
  }

  private readMove(moved: Switch): void {
    moved.latched = moved.position.value;
    this.report?.({ type: 'switch-read', name: moved.setting.name });
  }
}
