// Reads a file of the user's that is to be sent, as a page would have handed it over.
import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { MAX_UPLOAD_BYTES, MAX_UPLOAD_FILES, type NamedFile } from '../protocol/messages.ts';
import { describeFailure } from '../system/errors.ts';

async function readUpload(path: string): Promise<NamedFile> {
  // `end` is inclusive, so a file that is too long shows itself by one byte.
  const bytes = await buffer(createReadStream(path, { end: MAX_UPLOAD_BYTES })).catch((error: unknown) => {
    throw new Error(describeFailure(`read ${path}`, error));
  });
  if (bytes.length > MAX_UPLOAD_BYTES)
    throw new Error(`${path} is over the limit of ${MAX_UPLOAD_BYTES / 2 ** 20} MiB.`);
  return { name: basename(path), bytes, modifiedMs: statSync(path).mtimeMs };
}

/** Holds the files to the same limits as those that a page hands over together. */
export async function readUploads(paths: readonly string[]): Promise<NamedFile[]> {
  if (paths.length > MAX_UPLOAD_FILES) throw new Error(`One transfer may have ${MAX_UPLOAD_FILES} files at most.`);
  const files = [];
  let total = 0;
  for (const path of paths) {
    const file = await readUpload(path);
    total += file.bytes.length;
    if (total > MAX_UPLOAD_BYTES)
      throw new Error(`The files are over the limit of ${MAX_UPLOAD_BYTES / 2 ** 20} MiB for one transfer.`);
    files.push(file);
  }
  return files;
}
