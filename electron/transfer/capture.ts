// Adds to the end of a file, without ever making its source wait.
import { open, type FileHandle } from 'node:fs/promises';
import { ByteQueue } from '../system/byte-queue.ts';
import { diskError } from '../system/errors.ts';

/** What is waiting for the disk. Past this the capture stops, since it may not slow the line; what came before is kept. */
export const MAX_PENDING_BYTES = 8 * 1024 * 1024;

const NOTHING = new Uint8Array();

export class Capture {
  private readonly pending = new ByteQueue();
  /** What follows `pending` for now, and how the file ends at present. */
  private unfinished: Uint8Array = NOTHING;
  private unfinishedOnDisk: Uint8Array = NOTHING;
  /** How long the file was when it was last written. */
  private size = 0;
  private accepting = true;
  private writing: Promise<void> | undefined;
  private failed = false;

  private constructor(
    private readonly file: FileHandle,
    /** The handle to truncate by. A pipe or a device has none, since it cannot take back what it has been given. */
    private readonly truncating: FileHandle | undefined,
    private readonly path: string,
    private readonly onFailure: (error: Error) => void,
    private readonly subject: string,
  ) {}

  /** `onFailure` is called at most once. The capture has then stopped, and closes its own file. */
  static async open(path: string, onFailure: (error: Error) => void, subject = 'The capture'): Promise<Capture> {
    try {
      const file = await open(path, 'a');
      // Windows will not truncate through a handle that only appends.
      const truncating = async (): Promise<FileHandle> => (process.platform === 'win32' ? open(path, 'r+') : file);
      return new Capture(file, (await file.stat()).isFile() ? await truncating() : undefined, path, onFailure, subject);
    } catch (error) {
      throw diskError(path, error);
    }
  }

  /** For what had come before the capture, which has a bound of its own. */
  beginWith(bytes: Uint8Array): void {
    this.pending.push(bytes);
    this.writing ??= this.writePending();
  }

  /** `unfinished` is as for `endWith`. Given here, it is never off the end of the file in between. */
  add(bytes: Uint8Array, unfinished: Uint8Array = NOTHING): void {
    if (!this.accepting || bytes.length + unfinished.length === 0) return;
    if (this.pending.length + bytes.length > MAX_PENDING_BYTES) {
      this.fail(new Error(`Cannot write to ${this.path}: the disk is not keeping up. Choose a faster one.`));
      return;
    }
    this.pending.push(bytes);
    this.unfinished = this.truncating ? unfinished : NOTHING;
    this.writing ??= this.writePending();
  }

  /** Ends the file with these bytes until something else is given. So a line that may yet be corrected is not lost. */
  endWith(bytes: Uint8Array): void {
    if (!this.accepting || !this.truncating) return;
    this.unfinished = bytes;
    this.writing ??= this.writePending();
  }

  /** Resolves once everything is in the file, or `onFailure` has been told why not. */
  async close(): Promise<void> {
    this.accepting = false;
    await this.writing;
    await Promise.all([this.file.close(), this.truncating?.close()]).catch((error: unknown) =>
      this.fail(diskError(this.path, error)),
    );
  }

  private async writePending(): Promise<void> {
    try {
      do {
        const [old, bytes] = [this.unfinishedOnDisk, Buffer.concat([this.pending.peek(Infinity), this.unfinished])];
        this.unfinishedOnDisk = this.unfinished;
        this.pending.drop(Infinity);
        await this.replaceEnd(old, bytes);
      } while (this.pending.length > 0 || this.unfinished !== this.unfinishedOnDisk);
    } catch (error) {
      this.pending.drop(Infinity);
      this.fail(diskError(this.path, error));
    }
    this.writing = undefined;
  }

  /** If another program has changed the file meanwhile, its end is no longer ours to take back. */
  private async replaceEnd(old: Uint8Array, bytes: Buffer): Promise<void> {
    const { size, nlink } = await this.file.stat();
    if (this.truncating && nlink === 0) throw new Error('it has been deleted');
    const ours = size === this.size ? old.length : 0;
    const kept = bytes.subarray(0, ours).equals(old) ? ours : 0;
    if (kept < ours) await this.truncating?.truncate(size - ours);
    await this.file.appendFile(bytes.subarray(kept));
    this.size = size - ours + bytes.length;
  }

  private fail(cause: Error): void {
    if (this.failed) return;
    this.failed = true;
    void this.close();
    this.onFailure(new Error(`${this.subject} has stopped. ${cause.message}`, { cause }));
  }
}
