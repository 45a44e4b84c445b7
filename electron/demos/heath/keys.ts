// Reads the H19's keys, which come as one code or as a sequence of either mode.
import type { DemoTerminal } from '../program.ts';
import { ESC } from './drawing.ts';

export interface Key {
  /** Its legend, or the character that it types. */
  readonly name: string;
  readonly codes: string;
}

/** Longer than a character takes at 75 baud. */
const SEQUENCE_GAP_MS = 200;
const LONGEST_SEQUENCE = 4;

const named = (prefixes: string[], names: Record<string, string>): [string, string][] =>
  prefixes.flatMap((prefix) => Object.entries(names).map(([last, name]): [string, string] => [prefix + last, name]));

const NAMES = new Map([
  ...named([''], {
    '\r': 'RETURN',
    '\n': 'LINE FEED',
    '\b': 'BACK SPACE',
    '\t': 'TAB',
    '\x7f': 'DELETE',
    ' ': 'SPACE',
  }),
  ...named([ESC, `${ESC}O`], { P: 'BLUE', Q: 'RED', R: 'GRAY', S: 'f1', T: 'f2', U: 'f3', V: 'f4', W: 'f5' }),
  ...named([ESC, `${ESC}[`], { A: 'UP', B: 'DOWN', C: 'RIGHT', D: 'LEFT', H: 'HOME', J: 'ERASE', L: 'IL', M: 'DL' }),
  ...named([ESC], { '': 'ESC', '@': 'IC', '[4h': 'IC', N: 'DC', '[P': 'DC', E: 'SHIFT ERASE', '[2J': 'SHIFT ERASE' }),
]);

const isUnfinished = (codes: string): boolean => codes.startsWith(ESC) && /^(|O|\?|\[\d*)$/.test(codes.slice(1));

/** Undefined if no key is pressed in time. */
export async function readKey(terminal: DemoTerminal, withinMs: number): Promise<Key | undefined> {
  let codes = await terminal.readWithin(withinMs);
  if (codes === undefined) return undefined;
  while (isUnfinished(codes) && codes.length < LONGEST_SEQUENCE) {
    const next = await terminal.readWithin(SEQUENCE_GAP_MS);
    if (next === undefined) break;
    codes += next;
  }
  const control = codes.length === 1 && codes < ' ' ? `CTRL ${String.fromCharCode(codes.charCodeAt(0) + 0x40)}` : '';
  return { name: NAMES.get(codes) ?? (control || (codes.length === 1 ? codes : 'That key')), codes };
}
