// A recording on disk. Each entry is written before the next thing happens, so there is no queue, and a crash or a
// full disk loses nothing that came before it.
import { closeSync, fstatSync, openSync, writeFileSync } from 'node:fs';
import { describeFailure } from '../system/errors.ts';
import type { Happening } from './entry.ts';
import { entryLines, headerLine, MAX_RECORDING_BYTES } from './format.ts';

export class RecordingFile {
  private readonly descriptor: number;
  private length = 0;

  /** Throws, leaving it alone, if the file has anything in it and `replace` is not set. */
  constructor(
    readonly path: string,
    replace: boolean,
  ) {
    // It holds all that was on the screen, so it starts out private.
    this.descriptor = this.attempt(() => openSync(path, replace ? 'w' : 'a', 0o600));
    try {
      if (fstatSync(this.descriptor).size > 0) {
        throw new Error(`${path} already exists. Record to a new name, or remove it first.`);
      }
      this.append(headerLine(new Date()));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  write(timeMs: number, happening: Happening): void {
    this.append(entryLines(timeMs, happening));
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private append(lines: string): void {
    this.length += Buffer.byteLength(lines);
    if (this.length > MAX_RECORDING_BYTES)
      throw new Error(`${this.path} has reached the limit of 1 GiB. Start another.`);
    this.attempt(() => writeFileSync(this.descriptor, lines));
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new Error(describeFailure(`record to ${this.path}`, error), { cause: error });
    }
  }
}
