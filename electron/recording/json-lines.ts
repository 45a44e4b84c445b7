// Reads a file that holds one JSON value a line, as our recordings and asciinema's do, and says at which line it goes wrong.
import { messageOf } from '../system/errors.ts';
import type { Entry } from './entry.ts';
import { MAX_LINE_BYTES, MAX_RECORDING_BYTES } from './format.ts';

const LF = 0x0a;

export interface LineFormat {
  /** What messages call such a file. */
  readonly noun: string;
  /** A line that begins with this is passed over. */
  readonly comment?: string;
  /** Is given each line in turn. What it throws is a sentence about that line. */
  read(json: unknown): Entry | undefined;
}

/** Undefined if it is not JSON. */
export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** A last line that was cut short, by a crash or a full disk, is left out with a warning. */
export async function* parseJsonLines(
  format: LineFormat,
  pieces: AsyncIterable<Uint8Array>,
  name: string,
  warn: (text: string) => void,
): AsyncGenerator<Entry> {
  const { noun, comment } = format;
  let number = 1;
  let total = 0;
  let pending = Buffer.alloc(0);
  const refuse = (problem: string): Error =>
    new Error(`Cannot read the ${noun} ${name}, at line ${number}. ${problem}`);
  const checkLength = (length: number): void => {
    if (length > MAX_LINE_BYTES) throw refuse(`A line may be up to ${MAX_LINE_BYTES} bytes long.`);
    if (total + length > MAX_RECORDING_BYTES) throw refuse(`A ${noun} may be up to ${MAX_RECORDING_BYTES} bytes long.`);
  };

  function entryOf(start: number, end: number): Entry | undefined {
    checkLength(end - start);
    // A byte-order mark is trimmed along with a CR.
    const text = pending.toString('utf8', start, end).trim();
    if (text === '' || (comment !== undefined && text.startsWith(comment))) return undefined;
    const json = jsonOf(text);
    if (json === undefined) {
      if (end < pending.length) throw refuse('It is damaged (not valid JSON).');
      warn(`The ${noun} ${name} is cut short at line ${number}, and plays up to there.`);
      return undefined;
    }
    try {
      return format.read(json);
    } catch (error) {
      throw refuse(messageOf(error));
    }
  }

  for await (const piece of pieces) {
    pending = Buffer.concat([pending, piece]);
    let start = 0;
    for (let end = pending.indexOf(LF); end >= 0; end = pending.indexOf(LF, start)) {
      const entry = entryOf(start, end);
      if (entry) yield entry;
      total += end + 1 - start;
      start = end + 1;
      number++;
    }
    pending = pending.subarray(start);
    checkLength(pending.length);
  }
  const last = entryOf(0, pending.length);
  if (last) yield last;
}
