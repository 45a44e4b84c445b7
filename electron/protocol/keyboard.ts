// A model's keyboard as plain data, and the keystrokes that a viewer reports.

export interface KeyCap {
  /** The name in scripts: `RETURN`, `LINE_FEED`, `KP7`, `A`. `SHIFT` and `CTRL` are the modifiers. */
  readonly name: string;
  /** As engraved; a line feed starts a second line. */
  readonly legend: string;
  /** What is engraved above the legend, and on the front of the cap (ASCII beside APL, say). */
  readonly upperLegend?: string;
  readonly frontLegend?: string;
  /** A word of ours on what else the key does, which is shown with the PC's keys. */
  readonly hint?: string;
  /** For a printing key, its character without and with SHIFT. The second is empty if SHIFT locks the key. */
  readonly prints?: readonly [plain: string, shifted: string];
  /** In key units; 1 and 0 if absent. */
  readonly width?: number;
  readonly gapBefore?: number;
  /** A CSS colour, for a cap that differs from the rest. */
  readonly colour?: string;
  /** For a cap that has a coloured square in place of its legend. */
  readonly swatch?: string;
  /** For a key that latches down: the lamp that is lit while it is. */
  readonly latch?: string;
  /** Set on keys that never repeat, such as BREAK and RESET. */
  readonly once?: true;
}

export interface Keyboard {
  /** Top row first, each from left to right across all clusters. */
  readonly rows: readonly (readonly KeyCap[])[];
  /**
   * The chord that a PC key stands for, by `KeyboardEvent.code`: `{ ArrowUp: 'SHIFT+LINE_FEED' }`.
   * Shift and Ctrl held on the PC are added to the chord, unless an entry such as `Ctrl+Shift+Delete` claims them.
   * A key with Alt is the computer's own, unless there is an entry such as `Alt+Digit7`.
   */
  readonly pcKeys: Readonly<Record<string, string>>;
  /** Other names that a script may use for a chord, such as one of two legends on a cap: `{ RESET: 'SHIFT+PAGE' }`. */
  readonly aliases?: Readonly<Record<string, string>>;
  /** CTRL+SHIFT chords that mean something of their own on this model, so that the app's shortcuts give way. */
  readonly claims?: readonly string[];
  /** Absent where keys repeat at the computer's own rate. */
  readonly repeat?: {
    readonly delayMs: number;
    readonly perSecond: number;
    /** Set where a key repeats only while this one is held too. It is then no faster than the line. */
    readonly withKey?: string;
    /** Set where nothing repeats with CTRL. */
    readonly notWithCtrl?: true;
    /** One of the core's lamps, which need not be on the cabinet. No key repeats while it is lit. */
    readonly stoppedBy?: string;
  };
}

/** One of the terminal's own keys. */
export interface Chord {
  readonly key: string;
  readonly shift: boolean;
  readonly ctrl: boolean;
}

/** A character as the user's own layout produced it, wherever the terminal keeps it. */
export interface TypedCharacter {
  readonly character: string;
  readonly ctrl: boolean;
  /** It is the APL character of that shape, though ASCII may have one too. */
  readonly apl?: boolean;
}

export type Keystroke = Chord | TypedCharacter;

/** Why what is typed does not reach the host. */
export interface KeyboardRefusal {
  readonly cause: 'locked' | 'off-line';
  /** How to end it, as a sentence. */
  readonly remedy: string;
  /** The chords that end it, where they do nothing else. */
  readonly keys?: readonly string[];
}

/** Among a core's lamps, though on no cabinet: the host has made function keys of the keypad. */
export const APPLICATION_KEYPAD = 'application-keypad';

export function describeRefusal({ cause, remedy }: KeyboardRefusal): string {
  return `${cause === 'locked' ? 'The keyboard is locked' : 'The terminal is off line'}. ${remedy}`;
}

/** Reads `CTRL+SHIFT+CLEAR`, in any letter case. */
export function parseChord(text: string): Chord {
  const [, modifiers = '', key = ''] = /^((?:(?:SHIFT|CTRL)\+)*)(.*)$/s.exec(text.toUpperCase()) ?? [];
  return { key, shift: modifiers.includes('SHIFT'), ctrl: modifiers.includes('CTRL') };
}

export function describeChord({ key, shift, ctrl }: Chord): string {
  return `${ctrl ? 'CTRL+' : ''}${shift ? 'SHIFT+' : ''}${key}`;
}

export function withStandIns(keyboard: Keyboard, standIns: Readonly<Record<string, string | null>>): Keyboard {
  const entries = Object.entries({ ...keyboard.pcKeys, ...standIns });
  return { ...keyboard, pcKeys: Object.fromEntries(entries.filter((entry): entry is [string, string] => !!entry[1])) };
}

export function findKey(keyboard: Keyboard, name: string): KeyCap | undefined {
  return keyboard.rows.flat().find((cap) => cap.name === name);
}

/** Ctrl+C, Ctrl+O, Ctrl+Z and Ctrl+backslash: the keys that stop a program or its output. */
export const isInterrupt = (codes: ArrayLike<number>): boolean =>
  codes.length === 1 && [0x03, 0x0f, 0x1a, 0x1c].includes(codes[0] ?? 0);
