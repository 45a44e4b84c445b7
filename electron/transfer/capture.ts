// Adds the text that the terminal shows to the end of a file, as UTF-8.
import { open, type FileHandle } from 'node:fs/promises';
import { EOL } from 'node:os';
import { diskError } from '../system/errors.ts';

/** Text waiting for the disk. Past this the capture stops, since it may not slow the line; what came before is kept. */
export const MAX_PENDING_CHARACTERS = 8 * 1024 * 1024;

export class Capture {
  private pending = '';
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

  text(characters: string): void {
    if (!this.accepting || characters === '') return;
    if (this.pending.length + characters.length > MAX_PENDING_CHARACTERS) {
      this.fail(new Error(`Cannot write to ${this.path}: the disk is not keeping up. Choose a faster one.`));
      return;
    }
    this.pending += characters;
    this.writing ??= this.writePending();
  }

  newLine(): void {
    this.text(EOL);
  }

  /** Resolves once all the text is in the file, or `onFailure` has been told why not. */
  async close(): Promise<void> {
    this.accepting = false;
    await this.writing;
    await this.file.close().catch((error: unknown) => this.fail(diskError(this.path, error)));
  }

  private async writePending(): Promise<void> {
    try {
      while (this.pending !== '') {
        const text = this.pending;
        this.pending = '';
        await this.file.appendFile(text);
      }
    } catch (error) {
      this.pending = '';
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
