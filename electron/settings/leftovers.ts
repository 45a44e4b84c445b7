// Removes the temporary files of atomic writes whose process was killed before it could rename them.
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';

/** A write that is under way keeps its file for far less time than this. */
const ABANDONED_AFTER_MS = 5000;
/** `write-file-atomic` adds a 32-bit number to the name. */
const TEMPORARY = /\.json\.(\d{6,10})$/;
const DATE = /^(20)?[2-9]\d(0[1-9]|1[0-2])[0-3]\d(\d\d)?$/;
const DAY_MS = 24 * 60 * 60 * 1000;

/** A user's own backup may end in a number too: a small one, a date, or the time at which it was made. */
async function isLeftover(path: string): Promise<boolean> {
  const [, number] = TEMPORARY.exec(path) ?? [];
  if (number === undefined || DATE.test(number)) return false;
  const { mtimeMs, ctimeMs } = await stat(path);
  return Date.now() - mtimeMs > ABANDONED_AFTER_MS && Math.abs(Number(number) * 1000 - ctimeMs) > DAY_MS;
}

/** One that cannot be removed is not worth a message. */
export async function removeLeftovers(folder: string): Promise<void> {
  for (const file of await readdir(folder).catch(() => [])) {
    const path = join(folder, file);
    if (await isLeftover(path).catch(() => false)) await rm(path).catch(() => undefined);
  }
}
