// xterm's codes for bracketed paste, which nano and bash send to any terminal. Whoever sends them means nothing that
// an older terminal would make of them, so they are recognised whole and dropped.
import type { ParserObserver } from './core.ts';

/** What follows ESC. */
const SEQUENCES = ['[?2004h', '[?2004l'];

/** The bytes after an ESC, for as long as they may be one of them. A parser holds them back until it knows. */
export type Held = readonly number[];

export function judge(held: Held): 'whole' | 'part' | 'other' {
  const text = String.fromCharCode(...held.map((byte) => byte & 0x7f));
  if (SEQUENCES.includes(text)) return 'whole';
  return SEQUENCES.some((sequence) => sequence.startsWith(text)) ? 'part' : 'other';
}

export function reportDropped(held: Held, observer: ParserObserver | undefined): void {
  for (const byte of held) observer?.take(byte);
  observer?.conclude('ignored', 'xterm: bracketed paste');
}
