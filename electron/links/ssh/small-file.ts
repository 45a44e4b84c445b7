// Reads a key or a configuration file, which is short unless the wrong file has been named.
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';

const MAX_FILE_BYTES = 1024 * 1024;

export async function readSmallFile(file: string): Promise<Buffer> {
  // `end` is inclusive, so a file that is too long shows itself by one byte.
  const bytes = await buffer(createReadStream(file, { end: MAX_FILE_BYTES }));
  if (bytes.length > MAX_FILE_BYTES) throw new Error('it is over 1 MB long');
  return bytes;
}
