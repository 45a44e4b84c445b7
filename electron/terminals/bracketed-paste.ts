// xterm's codes for bracketed paste, which nano and bash send to any terminal. Whoever sends them means nothing that
// an older terminal would make of them, so they are recognised whole and dropped.
import { code } from './ascii.ts';
import type { ParserObserver } from './core.ts';

/** What follows ESC. */
const SEQUENCES = ['[?2004h', '[?2004l'];

/** The bytes after an ESC, for as long as they may be one of them. A parser holds them back until it knows. */
export type Held = readonly number[];

export const NOTHING_HELD: Held = [];

const BRACKET = code('[');

/** Whether `byte`, coming after ESC and `held`, needs holding too. */
export const mayBelong = (held: Held, byte: number): boolean => held.length > 0 || (byte & 0x7f) === BRACKET;

export function judge(held: Held): 'whole' | 'part' | 'other' {
  const begun = SEQUENCES.find((sequence) => held.every((byte, at) => (byte & 0x7f) === sequence.charCodeAt(at)));
  if (begun === undefined) return 'other';
  return held.length === begun.length ? 'whole' : 'part';
}

export function reportDropped(held: Held, observer: ParserObserver | undefined): void {
  for (const byte of held) observer?.take(byte);
  observer?.conclude('ignored', 'xterm: bracketed paste');
}
