// Adds to the end of a file, without ever making its source wait.
import { open, type FileHandle } from 'node:fs/promises';
import { ByteQueue } from '../system/byte-queue.ts';
import { diskError } from '../system/errors.ts';

/** What is waiting for the disk. Past this the capture stops, since it may not slow the line; what came before is kept. */
export const MAX_PENDING_BYTES = 8 * 1024 * 1024;

export class Capture {
  private readonly pending = new ByteQueue();
  private accepting = true;
  private writing: Promise<void> | undefined;
  private failed = false;

  private constructor(
    private readonly file: FileHandle,
    private readonly path: string,
    private readonly onFailure: (error: Error) => void,
  ) {}

  /** `onFailure` is called at most once. The capture has then stopped, and closes its own file. */
  static async open(path: string, onFailure: (error: Error) => void): Promise<Capture> {
    try {
      return new Capture(await open(path, 'a'), path, onFailure);
    } catch (error) {
      throw diskError(path, error);
    }
  }

  add(bytes: Uint8Array): void {
    if (!this.accepting || bytes.length === 0) return;
    if (this.pending.length + bytes.length > MAX_PENDING_BYTES) {
      this.fail(new Error(`Cannot write to ${this.path}: the disk is not keeping up. Choose a faster one.`));
      return;
    }
    this.pending.push(bytes);
    this.writing ??= this.writePending();
  }

  /** Resolves once everything is in the file, or `onFailure` has been told why not. */
  async close(): Promise<void> {
    this.accepting = false;
    await this.writing;
    await this.file.close().catch((error: unknown) => this.fail(diskError(this.path, error)));
  }

  private async writePending(): Promise<void> {
    try {
      while (this.pending.length > 0) {
        const bytes = this.pending.peek(Infinity).slice();
        this.pending.drop(Infinity);
        await this.file.appendFile(bytes);
      }
    } catch (error) {
      this.pending.drop(Infinity);
      this.fail(diskError(this.path, error));
    }
    this.writing = undefined;
  }

  private fail(cause: Error): void {
    if (this.failed) return;
    this.failed = true;
    void this.close();
    this.onFailure(new Error(`The capture has stopped. ${cause.message}`, { cause }));
  }
}
