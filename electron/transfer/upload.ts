// Reads the files that a script is to send, within the limits that a page holds its own to.
import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { MAX_UPLOAD_BYTES, MAX_UPLOAD_FILES, type NamedFile } from '../protocol/messages.ts';
import { describeFailure } from '../system/errors.ts';
import { counted } from './transfer.ts';

const overLimit = (limit: string): Error =>
  new Error(`One transfer can send ${limit} at most. Send it in smaller parts.`);

/** A file that is longer than `mostBytes` shows itself by one byte more. */
async function readUpload(path: string, mostBytes: number): Promise<NamedFile> {
  const handle = await open(path);
  try {
    const stats = await handle.stat();
    // A stream is copied twice on its way, but a pipe or a device may never end.
    const bytes = await (stats.isFile() && stats.size <= mostBytes
      ? handle.readFile()
      : buffer(handle.createReadStream({ end: mostBytes, autoClose: false })));
    return { name: basename(path), bytes, modifiedMs: stats.mtimeMs };
  } finally {
    await handle.close();
  }
}

export async function readUploads(paths: readonly string[]): Promise<NamedFile[]> {
  if (paths.length > MAX_UPLOAD_FILES) throw overLimit(counted(MAX_UPLOAD_FILES, 'file'));
  const files = [];
  let room = MAX_UPLOAD_BYTES;
  for (const path of paths) {
    const file = await readUpload(path, room).catch((error: unknown) => {
      throw new Error(describeFailure(`read ${path}`, error));
    });
    room -= file.bytes.length;
    if (room < 0) throw overLimit(`${MAX_UPLOAD_BYTES / 2 ** 20} MB`);
    files.push(file);
  }
  return files;
}
