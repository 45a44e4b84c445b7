// A file on its way in. It grows as NAME.partial, takes its real name only when it is whole, and is otherwise left.
// Other programs can see it, so its path is used only after a check that it is still this file.
import type { BigIntStats } from 'node:fs';
import { access, constants, lstat, open, realpath, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { crc32 } from 'node:zlib';
import { codeOf, diskError } from '../system/errors.ts';
import { PartialMark } from './partial-mark.ts';
import { counted } from './transfer.ts';

/** For one transfer, however many files it has. Past this it is cancelled. */
const MAX_RECEIVED_BYTES = 256 * 1024 * 1024;
export const PARTIAL = '.partial';
/** How many of the partial files of one name are considered for resuming. The rest are left alone. */
const MAX_RESUME_CANDIDATES = 8;

export function checkReceivedSize(bytes: number): void {
  if (bytes <= MAX_RECEIVED_BYTES) return;
  throw new Error(`The far end is sending more than ${MAX_RECEIVED_BYTES / 2 ** 20} MB. Send it in smaller parts.`);
}

/** Whether the file being sent begins with `size` bytes that have this CRC-32. */
export type BeginsWith = (size: number, crc: number) => Promise<boolean>;

export class IncomingFile {
  size = 0;
  /** Of all that it should hold. */
  private crc = 0;
  private readonly mark: PartialMark;

  private constructor(
    private readonly handle: FileHandle,
    private readonly identity: BigIntStats,
    private readonly partial: string,
    /** The path that it is meant to have. */
    private readonly target: string,
  ) {
    this.mark = new PartialMark(identity);
  }

  /** A partial file that is already there is left, and this one is NAME-1.partial, NAME-2.partial and so on. */
  static async create(target: string, mode?: number): Promise<IncomingFile> {
    try {
      const { handle, path } = await claim(target, PARTIAL, mode);
      const file = new IncomingFile(handle, await handle.stat({ bigint: true }), path, target);
      await file.mark.make();
      return file;
    } catch (error) {
      throw diskError(target, error);
    }
  }

  /** For `keepAsTarget`. Fails now if the file could not be replaced later. */
  static async toReplace(path: string): Promise<IncomingFile> {
    const target = await realpath(path).catch(() => path);
    const existing = await stat(target).catch((error: unknown) => {
      if (codeOf(error) !== 'ENOENT') throw diskError(path, error);
    });
    if (existing) {
      if (!existing.isFile())
        throw new Error(`Cannot write to ${path}: it is a folder or a device. Give the name of a file.`);
      await access(target, constants.W_OK).catch((error: unknown) => Promise.reject(diskError(path, error)));
    }
    return IncomingFile.create(target, existing ? existing.mode & 0o777 : undefined);
  }

  /**
   * Takes up a partial file of `target`, of at most `mostBytes`, if no other transfer has it and the sender vouches for
   * all that it holds.
   */
  static async resume(target: string, mostBytes: number, beginsWith: BeginsWith): Promise<IncomingFile | undefined> {
    for (let copy = 0; copy < MAX_RESUME_CANDIDATES; copy++) {
      const path = numbered(target, copy) + PARTIAL;
      const found = await lstat(path, { bigint: true }).catch(() => undefined);
      // Adding to a link of either kind would change some other file.
      if (!found?.isFile() || found.nlink > 1 || found.size === 0n || found.size > mostBytes) continue;
      const handle = await open(path, constants.O_RDWR | constants.O_APPEND | constants.O_NOFOLLOW).catch(() => null);
      if (!handle) continue;
      const file = new IncomingFile(handle, found, path, target);
      let vouched = false;
      try {
        vouched = (await file.adopt()) && (await beginsWith(file.size, file.crc));
      } finally {
        if (!vouched) await file.close();
      }
      if (vouched) return file;
    }
    return undefined;
  }

  async append(bytes: Uint8Array): Promise<void> {
    if ((await this.onDisk(() => this.handle.stat())).size !== this.size) throw this.touched('written to');
    await this.onDisk(() => this.handle.appendFile(bytes));
    this.size += bytes.length;
    // zlib starts afresh when it is given no buffer, which an empty one may pass for.
    if (bytes.length > 0) this.crc = crc32(bytes, this.crc);
  }

  async keepAsTarget(): Promise<void> {
    await this.seal();
    await this.onDisk(() => rename(this.partial, this.target));
    await this.close();
  }

  /** Keeps it as NAME, or as NAME-1, NAME-2 and so on if that is taken. Resolves with the name that it got. */
  async keepAsNew(modifiedMs: number | undefined): Promise<string> {
    // Some file systems keep no dates, which is no reason to refuse the data.
    if (modifiedMs !== undefined) await this.handle.utimes(new Date(), new Date(modifiedMs)).catch(() => undefined);
    await this.seal();
    const name = await this.onDisk(async () => {
      const { handle, path } = await claim(this.target, '');
      await handle.close();
      await rename(this.partial, path);
      return basename(path);
    });
    await this.close();
    return name;
  }

  /**
   * Leaves what has come, and resolves with the sentence that says so, or with none if nothing came. It never fails,
   * since it runs while another error is on its way out.
   */
  async abandon(): Promise<string[]> {
    const found = await this.atItsPath();
    await this.close();
    if (!found) return [];
    if (this.size > 0) return [`What arrived (${counted(this.size, 'byte')}) is in ${this.partial}.`];
    if (found.size === 0n) await rm(this.partial, { force: true }).catch(() => undefined);
    return [];
  }

  /** Whether the file that was opened is the one that was found, and is ours alone. */
  private async adopt(): Promise<boolean> {
    const opened = await this.onDisk(() => this.handle.stat({ bigint: true }));
    if (!isSame(opened, this.identity) || !(await this.mark.makeAlone())) return false;
    [this.size, this.crc] = await this.readBack();
    return true;
  }

  /** Undefined if the path now leads to some other file, or to none. */
  private async atItsPath(): Promise<BigIntStats | undefined> {
    const found = await lstat(this.partial, { bigint: true }).catch(() => undefined);
    // On FAT a file's number changes as it is written, so the handle is asked again while it is open.
    const own = await this.handle.stat({ bigint: true }).catch(() => this.identity);
    return found && isSame(found, own) ? found : undefined;
  }

  /** The length and the CRC of what is on the disk. */
  private readBack(): Promise<[size: number, crc: number]> {
    return this.onDisk(async () => {
      const buffer = Buffer.alloc(64 * 1024);
      let [size, crc] = [0, 0];
      while (size <= MAX_RECEIVED_BYTES) {
        const { bytesRead } = await this.handle.read(buffer, 0, buffer.length, size);
        if (bytesRead === 0) break;
        [size, crc] = [size + bytesRead, crc32(buffer.subarray(0, bytesRead), crc)];
      }
      return [size, crc];
    });
  }

  /** Throws unless the partial file is still ours, and holds what arrived. */
  private async seal(): Promise<void> {
    await this.onDisk(() => this.handle.sync());
    const [size, crc] = await this.readBack();
    if (size !== this.size || crc !== this.crc) throw this.touched('written to');
    if (!(await this.atItsPath())) throw this.touched('moved or removed');
    await this.onDisk(() => this.handle.close());
  }

  private async close(): Promise<void> {
    await this.handle.close().catch(() => undefined);
    await this.mark.remove();
  }

  private touched(how: string): Error {
    return new Error(`Another program has ${how} ${this.partial} during the transfer. Receive the file again.`);
  }

  private onDisk<T>(work: () => Promise<T>): Promise<T> {
    return work().catch((error: unknown) => Promise.reject(diskError(this.target, error)));
  }
}

const isSame = (one: BigIntStats, other: BigIntStats): boolean => one.dev === other.dev && one.ino === other.ino;

function numbered(path: string, copy: number): string {
  const { name, ext } = parse(path);
  return copy === 0 ? path : join(dirname(path), `${name}-${copy}${ext}`);
}

/** Exclusive creation is atomic, follows no symbolic link, and unlike a hard link works on a FAT memory card. */
async function claim(target: string, suffix: string, mode?: number): Promise<{ handle: FileHandle; path: string }> {
  for (let copy = 0; ; copy++) {
    const path = numbered(target, copy) + suffix;
    try {
      return { handle: await open(path, 'wx+', mode), path };
    } catch (error) {
      if (codeOf(error) !== 'EEXIST' && codeOf(error) !== 'EISDIR') throw error;
    }
  }
}
