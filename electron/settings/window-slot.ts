// Each open window, in any process, holds the lowest number that was free, and keeps its last settings and its place
// on the screen under that number. So windows never write to the same file, and come back in the order they were opened.
import { readFileSync } from 'node:fs';
import { mkdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { uptime } from 'node:os';
import { join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { z } from 'zod';
import { codeOf } from '../system/errors.ts';
import { isRunning } from '../system/processes.ts';

/** Any further windows share the last number. */
const MAX_SLOTS = 32;
const PLACE_HEADER = { format: 'afterglow-window', version: 1 } as const;
/** A lock has no process number in it for a moment after it is made. */
const FRESH_LOCK_MS = 1000;

const placeSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
  maximized: z.boolean(),
});
const headerSchema = z.object({ format: z.literal(PLACE_HEADER.format), version: z.literal(PLACE_HEADER.version) });
export type WindowPlace = z.output<typeof placeSchema>;

/** `last.json`, `last-2.json`. */
export const slotPath = (folder: string, stem: string, slot: number, extension = 'json'): string =>
  join(folder, `${stem}${slot === 1 ? '' : `-${slot}`}.${extension}`);

const heldHere = new Set<string>();

/** After a restart of the computer, the number in a lock may be any other program's. */
async function isStale(lock: string): Promise<boolean> {
  const ageMs = Date.now() - (await stat(lock)).mtimeMs;
  const pid = Number(await readFile(lock, 'utf8'));
  if (!(pid > 0)) return ageMs > FRESH_LOCK_MS;
  return pid === process.pid || ageMs > uptime() * 1000 || !isRunning(pid);
}

/** Where nothing can be written, nothing can be overwritten either, so the lock counts as taken by us. */
async function take(lock: string): Promise<boolean> {
  if (heldHere.has(lock)) return false;
  heldHere.add(lock);
  if (await isStale(lock).catch(() => false)) await rm(lock, { force: true }).catch(() => undefined);
  const taken = await writeFile(lock, `${process.pid}\n`, { flag: 'wx' }).then(
    () => true,
    (error: unknown) => codeOf(error) !== 'EEXIST',
  );
  if (!taken) heldHere.delete(lock);
  return taken;
}

export class WindowSlot {
  static async claim(folder: string): Promise<WindowSlot> {
    await mkdir(folder, { recursive: true }).catch(() => undefined);
    for (let number = 1; number < MAX_SLOTS; number++) {
      const lock = slotPath(folder, 'window', number, 'lock');
      if (await take(lock)) return new WindowSlot(folder, number, lock);
    }
    return new WindowSlot(folder, MAX_SLOTS, undefined);
  }

  private constructor(
    private readonly folder: string,
    readonly number: number,
    private lock: string | undefined,
  ) {}

  /** A window's place is not worth a message, so one that cannot be read or written is done without. */
  place(): WindowPlace | undefined {
    try {
      const json: unknown = JSON.parse(readFileSync(slotPath(this.folder, 'window', this.number), 'utf8'));
      headerSchema.parse(json);
      return placeSchema.parse(json);
    } catch {
      return undefined;
    }
  }

  async keepPlace(place: WindowPlace): Promise<void> {
    const text = `${JSON.stringify({ ...PLACE_HEADER, ...place })}\n`;
    await writeFileAtomic(slotPath(this.folder, 'window', this.number), text).catch(() => undefined);
  }

  async release(): Promise<void> {
    const { lock } = this;
    if (lock === undefined) return;
    this.lock = undefined;
    await rm(lock, { force: true }).catch(() => undefined);
    heldHere.delete(lock);
  }
}
