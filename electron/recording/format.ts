// Writes our recordings: JSON Lines, a header and then one entry a line. docs/recordings.md describes the format.
import type { Happening } from './entry.ts';

export const FORMAT = 'afterglow-recording';
export const VERSION = 2;
/** A recorder stops at the bound on the file, and a reader refuses a line or a file that is past its bound. */
export const MAX_LINE_BYTES = 1024 * 1024;
export const MAX_RECORDING_BYTES = 1024 * 1024 * 1024;
/** A time later than a year is taken for damage. */
export const MAX_TIME_MS = 365 * 24 * 60 * 60 * 1000;
const BYTES_A_LINE = 64 * 1024;

export function headerLine(started: Date): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, started: started.toISOString() })}\n`;
}

export function entryLines(timeMs: number, happening: Happening): string {
  const line = (fields: object): string => `${JSON.stringify({ ms: timeMs, ...happening, ...fields })}\n`;
  if (happening.kind === 'terminal') return line({ model: happening.model.descriptor.name });
  if (!('bytes' in happening)) return line({});
  let lines = '';
  for (let at = 0; at < happening.bytes.length; at += BYTES_A_LINE) {
    lines += line({ bytes: Buffer.from(happening.bytes.subarray(at, at + BYTES_A_LINE)).toString('hex') });
  }
  return lines;
}
