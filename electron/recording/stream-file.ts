// Reads a captured stream from a file or standard input, a piece at a time, and undoes gzip.
import { createReadStream } from 'node:fs';
import { codeOf, describeFailure } from '../system/errors.ts';
import { undoGzip } from '../system/gzip.ts';

const PIECE_BYTES = 256 * 1024;

/** Undoes gzip, if that is what it is. What is thrown is one plain line. */
export async function* unpack(source: AsyncIterable<Uint8Array>, name: string): AsyncIterable<Uint8Array> {
  try {
    yield* undoGzip(source, PIECE_BYTES);
  } catch (error) {
    const fault = codeOf(error) === 'Z_BUF_ERROR' ? 'cut short' : 'damaged';
    const message = codeOf(error)?.startsWith('Z_')
      ? `Cannot read ${name}: its gzip data is ${fault}. Copy it again, or save what is left of it with zcat.`
      : describeFailure(`read ${name}`, error);
    throw new Error(message, { cause: error });
  }
}

/** `-` is standard input. */
export async function* readStream(path: string): AsyncIterable<Uint8Array> {
  const source = path === '-' ? process.stdin : createReadStream(path, { highWaterMark: PIECE_BYTES });
  try {
    yield* unpack(source, path === '-' ? 'standard input' : path);
  } finally {
    source.destroy();
  }
}
