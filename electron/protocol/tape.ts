// What a viewer is told of a paper tape reader and punch, and what it may ask of them.
import type { NamedFile } from './messages.ts';

/** On an automatic reader, the lever springs back to the middle from START and STOP. */
export const READER_LEVER = ['start', 'stop', 'free'] as const;
export type ReaderLever = (typeof READER_LEVER)[number];

export const PUNCH_BUTTONS = { release: 'REL.', off: 'OFF', 'back-space': 'B. SP.', on: 'ON' } as const;
export type PunchButton = keyof typeof PUNCH_BUTTONS;

/** A viewer is given so many rows on each side of the head. */
export const ROWS_SEEN = 64;

/** Part of a tape. Its rows count from 0, and `position` is the one that is at the head. */
export interface TapeInSight {
  readonly length: number;
  readonly position: number;
  /** From row `from`. */
  readonly from: number;
  readonly rows: readonly number[];
}

/** What a tape is, where that is certain. */
export interface TapeReport {
  readonly format?: string;
  /** Why it may not load, as a sentence. */
  readonly fault?: string;
}

export interface ReaderStatus {
  readonly lever: ReaderLever;
  readonly moving: boolean;
  readonly tape: (TapeInSight & TapeReport & { readonly name: string }) | null;
  /** Why a tape that has rows left is not moving, as a sentence. */
  readonly standstill: string | null;
}

export interface PunchStatus {
  readonly on: boolean;
  readonly path: string | null;
  readonly tape: TapeInSight;
  /** The last tape that was torn off. `trimmed` is its length without leader and trailer. */
  readonly torn: (TapeReport & { readonly name: string; readonly length: number; readonly trimmed: number }) | null;
}

export interface TapeStatus {
  readonly reader: ReaderStatus;
  readonly punch: PunchStatus;
}

export type TapeRequest =
  /** Null takes the tape out. */
  | { readonly type: 'load-tape'; readonly file: NamedFile | null }
  | { readonly type: 'reader'; readonly lever: ReaderLever }
  /** By hand, while the lever is at FREE. */
  | { readonly type: 'pull-tape'; readonly position: number }
  | { readonly type: 'punch'; readonly button: PunchButton }
  /** The backend asks where a fresh tape is to go. */
  | { readonly type: 'punch-to' }
  /** `trim` is answered by a `file`. */
  | { readonly type: 'torn-tape'; readonly action: 'read' | 'trim' };

export function inSight(rows: Uint8Array, position: number): TapeInSight {
  const from = Math.max(0, position - ROWS_SEEN);
  return { length: rows.length, position, from, rows: Array.from(rows.subarray(from, position + ROWS_SEEN)) };
}
