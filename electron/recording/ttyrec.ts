// Reads ttyrec files: frames of output, each behind its seconds, microseconds and length as little-endian 32-bit words.
import { isUtf8 } from 'node:buffer';
import { firstParityError } from '../protocol/framing.ts';
import type { Entry } from './entry.ts';

const HEADER_BYTES = 12;
/** A longer frame is taken for damage. */
export const MAX_FRAME_BYTES = 16 * 1024 * 1024;
const DAY_MS = 24 * 60 * 60 * 1000;
/** A clock may be put back, and a player may leave a game for days, but not by years. */
const MAX_GAP_MS = 30 * DAY_MS;
/** A file's first time is a date since ttyrec was written, unless its times count from zero. */
const DATES_MS = { from: Date.UTC(2000, 0), to: Date.UTC(2050, 0) };
const EVEN_PARITY = { baud: 9600, dataBits: 7, parity: 'even', stopBits: 1 } as const;
/** UTF-8's longest character. */
const CHARACTER_BYTES = 4;

function headerAt(bytes: Buffer, at: number): { timeMs: number; length: number } | undefined {
  const [seconds, microseconds, length] = [0, 4, 8].map((offset) => bytes.readUInt32LE(at + offset)) as [
    number,
    number,
    number,
  ];
  if (microseconds >= 1_000_000) return undefined;
  return { timeMs: seconds * 1000 + microseconds / 1000, length };
}

/**
 * Any four codes, some NUL padding and four more codes would pass for the header of an oversize frame. So with no
 * frame before it to go by, it needs a likely time, and bytes that a host would not have sent.
 */
function standsAlone(head: Buffer, at: number, timeMs: number): boolean {
  if (timeMs === 0 || (timeMs > DAY_MS && (timeMs < DATES_MS.from || timeMs > DATES_MS.to))) return false;
  const header = head.subarray(at, at + HEADER_BYTES);
  const length = header.subarray(-4);
  // No terminal's output is likely to have SOH to ACK there, and every length up to 112 MB has.
  if ((length.at(-1) ?? 0) < 0x07) return true;
  const ends = Array.from({ length: CHARACTER_BYTES }, (_, more) => at + HEADER_BYTES + more);
  const text =
    ends.some((end) => isUtf8(head.subarray(at, end))) || firstParityError(header, EVEN_PARITY) === HEADER_BYTES;
  return !text && !length.every((byte) => byte >= 0x20 && byte !== 0x7f && byte !== 0xff);
}

/**
 * The format has no signature, so the headers in the `head` of the file have to make sense, and there must be two
 * frames or an exact end to go by. `whole` says that the file ends there. A damaged file counts, so that it is refused.
 */
export function isTtyrec(head: Buffer, whole: boolean): boolean {
  let at = 0;
  let frames = 0;
  /** A run of NUL padding would pass for empty frames, so only these are evidence against a header that is wrong. */
  let filled = 0;
  let lastMs: number | undefined;
  while (at + HEADER_BYTES <= head.length) {
    const header = headerAt(head, at);
    if (!header || (header.length === 0 && header.timeMs === 0)) return filled >= 2;
    if (Math.abs(header.timeMs - (lastMs ?? header.timeMs)) > MAX_GAP_MS) return filled >= 2;
    if (header.length > MAX_FRAME_BYTES) return filled >= 1 || standsAlone(head, at, header.timeMs);
    lastMs = header.timeMs;
    at += HEADER_BYTES + header.length;
    frames++;
    if (header.length > 0) filled++;
  }
  return frames >= 2 || (frames === 1 && whole && at === head.length);
}

export async function* parseTtyrec(
  pieces: AsyncIterable<Uint8Array>,
  name: string,
  warn: (text: string) => void,
): AsyncGenerator<Entry> {
  let pending = Buffer.alloc(0);
  let [frame, due, timeMs] = [0, 0, 0];
  let startMs: number | undefined;
  for await (const piece of pieces) {
    pending = Buffer.concat([pending, piece]);
    while (pending.length >= (due > 0 ? 1 : HEADER_BYTES)) {
      if (due > 0) {
        const bytes = pending.subarray(0, due);
        pending = pending.subarray(bytes.length);
        due -= bytes.length;
        yield { kind: 'received', bytes, timeMs };
        continue;
      }
      frame++;
      const header = headerAt(pending, 0);
      if (!header) throw new Error(`Cannot read the ttyrec file ${name}: the header of frame ${frame} is damaged.`);
      if (header.length > MAX_FRAME_BYTES) {
        throw new Error(
          `Cannot read the ttyrec file ${name}: the header of frame ${frame} is damaged. ` +
            `It gives a length of ${header.length} bytes, and a frame may be up to ${MAX_FRAME_BYTES}.`,
        );
      }
      startMs ??= header.timeMs;
      timeMs = Math.max(timeMs, Math.round(header.timeMs - startMs));
      due = header.length;
      pending = pending.subarray(HEADER_BYTES);
    }
  }
  if (due > 0 || pending.length > 0)
    warn(`The ttyrec file ${name} is cut short after ${frame} frames, and plays up to there.`);
}
