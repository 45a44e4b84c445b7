// Reads any stream as entries: one of our recordings, an asciinema cast, a ttyrec file, or plain bytes.
import { peek } from '../system/peek.ts';
import { castVersion, checkCastVersion, parseCast } from './asciicast.ts';
import type { Entry } from './entry.ts';
import { FORMAT } from './format.ts';
import { readStream } from './stream-file.ts';
import { isTtyrec, parseTtyrec } from './ttyrec.ts';

/** How much of the start of a file is looked at to tell its kind. */
const HEAD_BYTES = 64 * 1024;
const OUR_HEADER = new RegExp(String.raw`^\s*\{[^\n]*"format"\s*:\s*"${FORMAT}"`);

type Warn = (text: string) => void;

export async function* entriesOf(source: AsyncIterable<Uint8Array>, name: string, warn: Warn): AsyncGenerator<Entry> {
  const { head, pieces } = await peek(source, HEAD_BYTES);
  const cast = castVersion(head.subarray(0, HEAD_BYTES));
  if (OUR_HEADER.test(head.toString('utf8', 0, 256))) {
    const { parseRecording } = await import('./parse.ts');
    yield* parseRecording(pieces, name, warn);
  } else if (cast !== undefined) {
    checkCastVersion(cast, name);
    yield* parseCast(pieces, name, warn);
  } else if (isTtyrec(head, head.length < HEAD_BYTES)) yield* parseTtyrec(pieces, name, warn);
  else for await (const bytes of pieces) yield { kind: 'received', bytes };
}

/** `-` is standard input, and gzip is undone. What is thrown, or passed to `warn`, is one plain line. */
export function readEntries(path: string, warn: Warn): AsyncIterable<Entry> {
  return entriesOf(readStream(path), path === '-' ? 'on standard input' : path, warn);
}
