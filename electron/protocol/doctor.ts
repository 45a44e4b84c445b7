// What the line doctor tells a viewer, and what a viewer may ask of it.
import { formatHex } from './hex.ts';

/** Rows that the analyser keeps of each view, in the backend and in the page. Past this the oldest go. */
export const MAX_ANALYSER_ROWS = 1000;

/** A command, a run of text or fill, a reply or a key, with its meaning. */
export interface Passage {
  readonly atMs: number;
  /** `local` is something done at the terminal that put nothing on the line. */
  readonly direction: 'in' | 'out' | 'local';
  /** The first of its `length` bytes: as on the wire coming in, and before parity going out. */
  readonly bytes: readonly number[];
  readonly length: number;
  readonly verdict: 'text' | 'command' | 'fill' | 'ignored' | 'unknown' | 'damaged';
  /** May quote the far end, but holds no control code. */
  readonly meaning: string;
}

export const HEX_ROW_BYTES = 16;

/** Bytes that went one way, as they were on the wire. */
export interface HexRow {
  readonly direction: 'in' | 'out';
  /** How many had gone that way before them. */
  readonly offset: number;
  readonly bytes: readonly number[];
}

/** Rows count up from 0. These replace all that the viewer has from number `from` on, since the last may have grown. */
export interface RowsDiff<Row> {
  readonly from: number;
  readonly rows: readonly Row[];
}

/** Whether it failed to do what its sender meant. */
export const isFlagged = ({ verdict }: Passage): boolean => ['ignored', 'unknown', 'damaged'].includes(verdict);

export const DIRECTION_WORDS = { in: 'RX', out: 'TX', local: '--' } as const;

/** In hex, at most `most` of them, and then a count of the rest. */
export function describeBytes({ bytes, length }: Passage, most = bytes.length): string {
  const shown = bytes.slice(0, most);
  return formatHex(shown) + (length > shown.length ? ` +${length - shown.length}` : '');
}

export interface Hint {
  /** Names the cause, and is the same whenever that cause is found. */
  readonly id: string;
  readonly text: string;
  /** The words on the button that puts it right. */
  readonly remedy: string;
  /** Where no switch can help: a command for the user to give the host, which the button copies. */
  readonly command?: string;
  /** Where a command would do as well as the remedy, a second button copies it. */
  readonly orCommand?: string;
  /** The button leads to Find baud. */
  readonly findBaud?: true;
  /** Remedies between which only the user can choose, each with the screen that it would have given. They replace the button. */
  readonly choices?: readonly { readonly id: string; readonly remedy: string; readonly screen: readonly string[] }[];
}

export interface RateTrial {
  readonly baud: number;
  readonly bytes: number;
  /** From 0 for noise to 1 for plain sense. Null where the port refused the rate. */
  readonly score: number | null;
}

export interface BaudSearch {
  readonly tried: readonly RateTrial[];
  readonly total: number;
  /** Null once the search is over. */
  readonly trying: number | null;
  readonly found: number | null;
}

/** One result of testing an adapter, in whole sentences. A `remark` is neither good nor bad. */
export interface CheckFinding {
  readonly verdict: 'passed' | 'failed' | 'remark';
  readonly text: string;
}

export interface AdapterCheckStatus {
  /** The port and its settings: `/dev/ttyUSB0 at 9600 7E1`. */
  readonly subject: string;
  /** Null while the test runs. */
  readonly findings: readonly CheckFinding[] | null;
  /** The port is the same, and nothing has come from it since, so there is no sign that a computer is now on it. */
  readonly mayRepeat: boolean;
}

export interface DoctorStatus {
  readonly hint: Hint | null;
  /** Whether the link is open and has a rate to find, as a serial port does. */
  readonly canFindBaud: boolean;
  readonly search: BaudSearch | null;
}

export type DoctorRequest =
  | { readonly type: 'analyse'; readonly on: boolean }
  | { readonly type: 'hint'; readonly action: 'take' | 'dismiss'; readonly id: string }
  /** `sendReturn` is the user's consent to one RETURN at each rate. */
  | { readonly type: 'find-baud'; readonly sendReturn: boolean }
  /** Stops a search or puts its result away, and with `take` moves to the rate that it found. */
  | { readonly type: 'end-find-baud'; readonly take: boolean };
