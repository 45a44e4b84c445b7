// Switch banks as plain data. The panel, `--set`, profiles and the reference pages all read one declaration.

export interface Choice {
  /** As written after `--set NAME=`, in lower case. Two choices share a value where two pole patterns mean the same. */
  readonly value: string;
  /** The manual's word for it, where that is not the value. */
  readonly label?: string;
  readonly aliases?: readonly string[];
  /** One digit, 1 for on, for each of the setting's poles. */
  readonly poles?: string;
}

interface Named {
  readonly name: string;
  readonly label: string;
  readonly default: string;
  /** One sentence on what it does, with the manual's section. */
  readonly help: string;
  /** The key chord at which the terminal reads this switch; until then a move is pending. Absent: read at once. */
  readonly readAt?: string;
  /** In a kiosk: it sets the line, so visitors see it and cannot move it. */
  readonly fixed?: boolean;
}

export interface ChoiceSetting extends Named {
  readonly choices: readonly Choice[];
  /** Indexes into the bank's poles. Absent for a strap, a rocker or a setting of our own. */
  readonly poles?: readonly number[];
}

/** A knob or a delay: a whole number. */
export interface RangeSetting extends Named {
  readonly min: number;
  readonly max: number;
  readonly unit: string;
}

/** Any text, with its case and its spaces. */
export interface TextSetting extends Named {
  readonly maxLength: number;
  /** Where not every text will do: a regular expression that the whole of it must match, and the same in words. */
  readonly form?: { readonly pattern: string; readonly words: string };
}

export type Setting = ChoiceSetting | RangeSetting | TextSetting;

export interface Pole {
  /** The number printed on the switch body. */
  readonly number: number;
  /** Its function in full, such as "Even parity". A pole that no setting claims is "Unused". */
  readonly name: string;
  /** The legend plate's words beside the on position and, if it has any, the off position. */
  readonly on: string;
  readonly off?: string;
}

export interface SwitchBank {
  readonly label: string;
  /** Empty for a group of controls that are not DIP switches. */
  readonly poles: readonly Pole[];
  /** The part that each two-way setting without a pole was. Absent for settings that were never parts of a terminal. */
  readonly twoWays?: 'rockers' | 'straps';
  readonly settings: readonly Setting[];
}

/** Values by setting name. */
export type SwitchValues = Readonly<Record<string, string>>;

export interface SwitchState {
  readonly value: string;
  /** As `Choice.poles`; empty for a setting with none. */
  readonly poles: string;
  /** The value that the terminal last read. While it differs from `value`, the move is pending. */
  readonly latched: string;
}
