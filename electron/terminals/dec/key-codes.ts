// The codes that each key sends, in each of the modes that change them.
import { findKey, type Keystroke } from '../../protocol/keyboard.ts';
import { BS, code, codes, DEL, ESC, FS, GS, HT, LF, NUL, prints, RS, US } from '../ascii.ts';
import { keyboard } from './keyboard.ts';
import type { Modes } from './modes.ts';

export interface KeyboardState {
  readonly modes: Pick<Modes, 'ansi' | 'cursorKeys' | 'applicationKeypad' | 'newLine'>;
  readonly capsLock: boolean;
}

type ByKey<Value> = ReadonlyMap<string, Value>;

/** The last character of each one's sequence. */
const ARROWS: ByKey<string> = new Map(Object.entries({ UP: 'A', DOWN: 'B', RIGHT: 'C', LEFT: 'D' }));
const PF_KEYS: ByKey<string> = new Map(Object.entries({ PF1: 'P', PF2: 'Q', PF3: 'R', PF4: 'S' }));

/** What each sends in numeric mode. In application mode its sequence ends with that code plus 40 hex. */
const KEYPAD: ByKey<string> = new Map([
  ...Array.from('0123456789', (digit): [string, string] => [`KP${digit}`, digit]),
  ...Object.entries({ KP_MINUS: '-', KP_COMMA: ',', KP_PERIOD: '.', ENTER: '\r' }),
]);

const CONTROL_KEYS: ByKey<number> = new Map(
  Object.entries({ BACK_SPACE: BS, TAB: HT, LINE_FEED: LF, ESC, DELETE: DEL }),
);

/** The keys other than letters that make a code with CTRL, each by both of its characters. */
const WITH_CTRL = Object.entries({ ' ': NUL, '[{': ESC, '\\|': FS, ']}': GS, '`~': RS, '/?': US });
/** The VT100 has no use for these with CTRL, so they send what they do in a PC's terminals. */
const AS_ON_A_PC = Object.entries({ '2@': NUL, 3: ESC, 4: FS, 5: GS, '6^': RS, '7-_': US, 8: DEL });

export const SPECIAL_KEYS = ['RETURN', ...[CONTROL_KEYS, ARROWS, PF_KEYS, KEYPAD].flatMap((keys) => [...keys.keys()])];

export const isTypable = (character: string): boolean => character.length === 1 && code(character) <= DEL;

function ofCharacter(character: string, ctrl: boolean, capsLock: boolean): number[] | undefined {
  if (!isTypable(character)) return undefined;
  const isLetter = /[a-z]/i.test(character);
  if (!ctrl || !prints(code(character))) return codes(capsLock ? character.toUpperCase() : character);
  const listed = [...WITH_CTRL, ...AS_ON_A_PC].find(([characters]) => characters.includes(character));
  const control = isLetter ? code(character) & 0x1f : listed?.[1];
  return control === undefined ? undefined : [control];
}

function ofSpecialKey(key: string, ctrl: boolean, { modes }: KeyboardState): number[] | undefined {
  const sequence = (inAnsi: string, inVt52: string, last: string): number[] => [
    ESC,
    ...codes((modes.ansi ? inAnsi : inVt52) + last),
  ];
  const [arrow, pf, numeric, control] = [ARROWS.get(key), PF_KEYS.get(key), KEYPAD.get(key), CONTROL_KEYS.get(key)];
  if (arrow) return sequence(modes.cursorKeys ? 'O' : '[', '', arrow);
  if (pf) return sequence('O', '', pf);
  if (numeric && modes.applicationKeypad) return sequence('O', '?', String.fromCharCode(code(numeric) + 0x40));
  if (key === 'RETURN' || key === 'ENTER') return codes(modes.newLine ? '\r\n' : '\r');
  if (numeric) return codes(numeric);
  if (control === undefined || (control === DEL && ctrl)) return undefined;
  return [control];
}

/** Undefined for a keystroke that sends nothing. */
export function codesOf(stroke: Keystroke, state: KeyboardState): number[] | undefined {
  if ('character' in stroke) return ofCharacter(stroke.character, stroke.ctrl, state.capsLock);
  const character = findKey(keyboard, stroke.key)?.prints?.[Number(stroke.shift)];
  return character ? ofCharacter(character, stroke.ctrl, state.capsLock) : ofSpecialKey(stroke.key, stroke.ctrl, state);
}
