// What each key produces in each mode, as in the stock ROM and the booklet's table of the native keyboard.
import type { Chord, Keystroke } from '../../protocol/keyboard.ts';
import { BS, code, CR, DEL, ESC, HT, LF } from '../ascii.ts';
import { keyboard } from './keyboard.ts';
import type { Modes } from './modes.ts';
import { escape } from './transmission.ts';

export interface KeyOutput {
  readonly codes: readonly number[];
  /** It acts on the screen and is not sent, as CTRL makes some keys do. */
  readonly local: boolean;
}

export interface KeyState {
  readonly modes: Modes;
  readonly capsLock: boolean;
}

/** What follows ESC in each mode. */
type Sequences = readonly [heath: string, ansi: string];

const NATIVE = 0x80;
const NATIVE_SHIFTED = 0x90;

export const CONTROL_KEYS = new Map([
  ['RETURN', CR],
  ['LINE_FEED', LF],
  ['BACK_SPACE', BS],
  ['TAB', HT],
  ['ESC', ESC],
  ['DELETE', DEL],
]);

/** The booklet's native table has RED before BLUE, against its own rule and its other two lists. */
export const FUNCTION_KEYS = new Map(
  ['BLUE', 'RED', 'GRAY', 'F1', 'F2', 'F3', 'F4', 'F5'].map((key, place) => [key, 'PQRSTUVW'.charAt(place)]),
);

interface KeypadKey {
  readonly name: string;
  readonly character: string;
  /** The last character of its sequence in alternate mode. */
  readonly alternate: string;
  /** Its upper legend is also a key with no cap, which gives the sequence whatever the state of SHIFT and the keypad. */
  readonly shifted?: { readonly legend: string; readonly sequences: Sequences };
}

const digit = (character: string, alternate: string, legend: string, ...sequences: Sequences): KeypadKey => ({
  name: `KP${character}`,
  character,
  alternate,
  shifted: { legend, sequences },
});

/** In the order of their native codes. */
export const KEYPAD: readonly KeypadKey[] = [
  { name: 'KP0', character: '0', alternate: 'p' },
  digit('1', 'q', 'IL', 'L', '[L'),
  digit('2', 'r', 'DOWN', 'B', '[B'),
  digit('3', 's', 'DL', 'M', '[M'),
  digit('4', 't', 'LEFT', 'D', '[D'),
  digit('5', 'u', 'HOME', 'H', '[H'),
  digit('6', 'v', 'RIGHT', 'C', '[C'),
  digit('7', 'w', 'IC', '@', '[4h'),
  digit('8', 'x', 'UP', 'A', '[A'),
  digit('9', 'y', 'DC', 'N', '[P'),
  { name: 'KP_PERIOD', character: '.', alternate: 'n' },
  { name: 'ENTER', character: '\r', alternate: 'M' },
];

const EXIT_INSERT: Sequences = ['O', '[4l'];
const ERASE: Sequences = ['J', '[J'];
const SHIFT_ERASE: Sequences = ['E', '[2J'];

const PRINTS = new Map(keyboard.rows.flat().map(({ name, prints }) => [name, prints]));

export const isTypable = (character: string): boolean => character.length === 1 && code(character) <= DEL;

/** Undefined for a key that has no code. */
export function outputOf(stroke: Keystroke, state: KeyState): KeyOutput | undefined {
  if ('key' in stroke) return chordOutput(stroke, state);
  const { character, ctrl } = stroke;
  if (!isTypable(character)) return undefined;
  for (const [key, control] of CONTROL_KEYS) {
    if (control === code(character)) return chordOutput({ key, shift: false, ctrl }, state);
  }
  return characterOutput(character, ctrl, state);
}

function chordOutput(chord: Chord, state: KeyState): KeyOutput | undefined {
  const { key, shift, ctrl } = chord;
  const prints = PRINTS.get(key);
  if (prints) return characterOutput(prints[shift ? 1 : 0], ctrl, state);
  const control = CONTROL_KEYS.get(key);
  if (control) return { codes: [control], local: ctrl && control === ESC };
  const letter = FUNCTION_KEYS.get(key);
  if (letter) return functionOutput([letter, `O${letter}`], ctrl, state.modes);
  if (key === 'ERASE') return functionOutput(shift ? SHIFT_ERASE : ERASE, ctrl, state.modes);
  return keypadOutput(chord, state.modes);
}

function characterOutput(character: string, ctrl: boolean, { capsLock }: KeyState): KeyOutput {
  const typed = code(capsLock ? character.toUpperCase() : character);
  return { codes: [ctrl && character >= '@' && character <= 'z' ? typed & 0x1f : typed], local: false };
}

const sequenceIn = ({ ansi }: Modes, sequences: Sequences): number[] => escape(sequences[ansi ? 1 : 0]);

function functionOutput(sequences: Sequences, ctrl: boolean, modes: Modes): KeyOutput {
  return { codes: modes.nativeKeyboard ? [NATIVE | code(sequences[0])] : sequenceIn(modes, sequences), local: ctrl };
}

function keypadOutput({ key, shift, ctrl }: Chord, modes: Modes): KeyOutput | undefined {
  const place = KEYPAD.findIndex(({ name, shifted }) => name === key || shifted?.legend === key);
  const found = KEYPAD[place];
  if (!found) return undefined;
  const { name, character, alternate, shifted } = found;
  const isShifted = key !== name || shift !== modes.keypadShifted;
  if (modes.nativeKeyboard) return { codes: [(isShifted ? NATIVE_SHIFTED : NATIVE) + place], local: ctrl };
  if (isShifted && shifted) {
    const exitsInsert = shifted.legend === 'IC' && modes.insertCharacter;
    return { codes: sequenceIn(modes, exitsInsert ? EXIT_INSERT : shifted.sequences), local: ctrl };
  }
  if (modes.keypadAlternate) return { codes: sequenceIn(modes, [`?${alternate}`, `O${alternate}`]), local: false };
  return { codes: [code(character)], local: ctrl };
}
