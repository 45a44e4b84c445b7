// The description that a local program is lent, and what the PC's moving keys must stand for to agree with it.
import { entryOf, type Entry } from './entries.ts';

/** Vim never takes BS for an arrow, whatever the description says. Readline and nano already move left for this. */
const LEFT = { chord: 'CTRL+B', codes: '\x02' };
const STAND_INS = { ArrowLeft: LEFT.chord, End: null };

export function lentEntry(type: string, erase: 'bs' | 'del'): Entry {
  const entry = entryOf(type, erase);
  if (!entry.harmfulKeys?.includes('ArrowLeft')) return entry;
  return { ...entry, strings: { ...entry.strings, kcub1: LEFT.codes } };
}

export function standInKeys(type: string): Record<string, string | null> {
  return Object.fromEntries((entryOf(type).harmfulKeys ?? []).map((key) => [key, STAND_INS[key]]));
}
