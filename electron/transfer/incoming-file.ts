// A file on its way in. It grows as NAME.partial, takes its real name only when it is whole, and is otherwise left.
import { access, constants, lstat, open, realpath, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join, parse } from 'node:path';
import { crc32 } from 'node:zlib';
import { codeOf, diskError } from '../system/errors.ts';
import { counted } from './transfer.ts';

/** For one transfer, however many files it has. Past this it is cancelled. */
const MAX_RECEIVED_BYTES = 256 * 1024 * 1024;
const PARTIAL = '.partial';
/** How many of the partial files of one name are considered for resuming. The rest are left alone. */
const MAX_RESUME_CANDIDATES = 8;

export function checkReceivedSize(bytes: number): void {
  if (bytes <= MAX_RECEIVED_BYTES) return;
  throw new Error(`The far end is sending more than ${MAX_RECEIVED_BYTES / 2 ** 20} MB. Send it in smaller parts.`);
}

/** Whether the file being sent begins with `size` bytes that have this CRC-32. */
export type BeginsWith = (size: number, crc: number) => Promise<boolean>;

export class IncomingFile {
  private constructor(
    private readonly handle: FileHandle,
    private readonly partial: string,
    /** The path that it is meant to have. */
    private readonly target: string,
    public size = 0,
  ) {}

  /** A partial file that is already there is left, and this one is NAME-1.partial, NAME-2.partial and so on. */
  static async create(target: string, mode?: number): Promise<IncomingFile> {
    try {
      const { handle, path } = await claim(target, PARTIAL, mode);
      return new IncomingFile(handle, path, target);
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

  /** Takes up a partial file of `target`, of at most `mostBytes`, if the sender vouches for all that it holds. */
  static async resume(target: string, mostBytes: number, beginsWith: BeginsWith): Promise<IncomingFile | undefined> {
    for (let copy = 0; copy < MAX_RESUME_CANDIDATES; copy++) {
      const path = numbered(target, copy) + PARTIAL;
      const found = await lstat(path).catch(() => undefined);
      // Adding to a link of either kind would change some other file.
      if (!found?.isFile() || found.nlink > 1 || found.size === 0 || found.size > mostBytes) continue;
      const handle = await open(path, constants.O_RDWR | constants.O_APPEND | constants.O_NOFOLLOW).catch(() => null);
      if (!handle) continue;
      const file = new IncomingFile(handle, path, target, found.size);
      let vouched = false;
      try {
        vouched = await beginsWith(file.size, await file.crc());
      } finally {
        if (!vouched) await handle.close();
      }
      if (vouched) return file;
    }
    return undefined;
  }

  async append(bytes: Uint8Array): Promise<void> {
    await this.onDisk(() => this.handle.appendFile(bytes));
    this.size += bytes.length;
  }

  keepAsTarget(): Promise<void> {
    return this.onDisk(async () => {
      await this.seal();
      await rename(this.partial, this.target);
    });
  }

  /** Keeps it as NAME, or as NAME-1, NAME-2 and so on if that is taken. Resolves with the name that it got. */
  keepAsNew(modifiedMs: number | undefined): Promise<string> {
    return this.onDisk(async () => {
      // Some file systems keep no dates, which is no reason to refuse the data.
      if (modifiedMs !== undefined) await this.handle.utimes(new Date(), new Date(modifiedMs)).catch(() => undefined);
      await this.seal();
      const { handle, path } = await claim(this.target, '');
      await handle.close();
      await rename(this.partial, path);
      return basename(path);
    });
  }

  /**
   * Leaves what has come, and resolves with the sentence that says so, or with none if nothing came. It never fails,
   * since it runs while another error is on its way out.
   */
  async abandon(): Promise<string[]> {
    await this.handle.close().catch(() => undefined);
    if (this.size > 0) return [`What arrived (${counted(this.size, 'byte')}) is in ${this.partial}.`];
    await rm(this.partial, { force: true }).catch(() => undefined);
    return [];
  }

  private crc(): Promise<number> {
    return this.onDisk(async () => {
      const buffer = Buffer.alloc(64 * 1024);
      let crc = 0;
      for (let at = 0; at < this.size; at += buffer.length) {
        const { bytesRead } = await this.handle.read(buffer, 0, buffer.length, at);
        crc = crc32(buffer.subarray(0, bytesRead), crc);
      }
      return crc;
    });
  }

  private async seal(): Promise<void> {
    await this.handle.sync();
    await this.handle.close();
  }

  private onDisk<T>(work: () => Promise<T>): Promise<T> {
    return work().catch((error: unknown) => Promise.reject(diskError(this.target, error)));
  }
}

function numbered(path: string, copy: number): string {
  const { name, ext } = parse(path);
  return copy === 0 ? path : join(dirname(path), `${name}-${copy}${ext}`);
}

/** Exclusive creation is atomic, follows no symbolic link, and unlike a hard link works on a FAT memory card. */
async function claim(target: string, suffix: string, mode?: number): Promise<{ handle: FileHandle; path: string }> {
  for (let copy = 0; ; copy++) {
    const path = numbered(target, copy) + suffix;
    try {
      return { handle: await open(path, 'wx', mode), path };
    } catch (error) {
      if (codeOf(error) !== 'EEXIST' && codeOf(error) !== 'EISDIR') throw error;
    }
  }
}
