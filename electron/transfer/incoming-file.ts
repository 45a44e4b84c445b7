// A file on its way in. It grows under a temporary name, and takes its real one only when it is whole.
import { randomBytes } from 'node:crypto';
import { access, constants, open, realpath, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join, parse } from 'node:path';
import { codeOf, diskError } from '../system/errors.ts';

/** For one transfer, however many files it has. Past this it is cancelled. */
const MAX_RECEIVED_BYTES = 256 * 1024 * 1024;

export function checkReceivedSize(bytes: number): void {
  if (bytes <= MAX_RECEIVED_BYTES) return;
  throw new Error(`The far end is sending more than ${MAX_RECEIVED_BYTES / 2 ** 20} MB. Send it in smaller parts.`);
}

export class IncomingFile {
  private constructor(
    private readonly handle: FileHandle,
    private readonly temporary: string,
    /** The file or folder that the user chose. */
    private readonly target: string,
  ) {}

  /** For `keepAsNew`. */
  static inFolder(folder: string): Promise<IncomingFile> {
    return IncomingFile.create(folder, folder);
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
    return IncomingFile.create(dirname(target), target, existing ? existing.mode & 0o777 : undefined);
  }

  private static async create(folder: string, target: string, mode?: number): Promise<IncomingFile> {
    const temporary = join(folder, `.afterglow-${randomBytes(6).toString('hex')}.part`);
    try {
      return new IncomingFile(await open(temporary, 'wx', mode), temporary, target);
    } catch (error) {
      throw diskError(target, error);
    }
  }

  append(bytes: Uint8Array): Promise<void> {
    return this.onDisk(() => this.handle.appendFile(bytes));
  }

  keepAsTarget(): Promise<void> {
    return this.onDisk(async () => {
      await this.seal();
      await rename(this.temporary, this.target);
    });
  }

  /** Keeps it as `name`, or as NAME-1, NAME-2 and so on if that is taken. Resolves with the name that it got. */
  keepAsNew(name: string): Promise<string> {
    return this.onDisk(async () => {
      await this.seal();
      const { name: stem, ext } = parse(name);
      for (let copy = 0; ; copy++) {
        const candidate = copy === 0 ? name : `${stem}-${copy}${ext}`;
        const path = join(this.target, candidate);
        if (!(await claim(path))) continue;
        await rename(this.temporary, path);
        return candidate;
      }
    });
  }

  /** Removes whatever has not been kept. It never fails, since it runs while another error is on its way out. */
  async discard(): Promise<void> {
    await this.handle.close().catch(() => undefined);
    await rm(this.temporary, { force: true }).catch(() => undefined);
  }

  private async seal(): Promise<void> {
    await this.handle.sync();
    await this.handle.close();
  }

  private onDisk<T>(work: () => Promise<T>): Promise<T> {
    return work().catch((error: unknown) => Promise.reject(diskError(this.target, error)));
  }
}

/** Exclusive creation is atomic, follows no symbolic link, and unlike a hard link works on a FAT memory card. */
async function claim(path: string): Promise<boolean> {
  try {
    await (await open(path, 'wx')).close();
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST' || codeOf(error) === 'EISDIR') return false;
    throw error;
  }
}
