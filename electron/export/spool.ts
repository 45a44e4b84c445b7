// Holds bytes to be read back later: in memory while they are few, and beyond that in a temporary file.
import { closeSync, readSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { describeFailure } from '../system/errors.ts';
import { openNameless } from '../system/nameless-file.ts';

const MAX_MEMORY_BYTES = 8 * 1024 * 1024;

export class Spool {
  /** The newest bytes. Pages of it that are never written cost nothing. */
  private readonly memory = Buffer.allocUnsafeSlow(MAX_MEMORY_BYTES);
  private inMemory = 0;
  private file: number | undefined;
  private inFile = 0;

  get empty(): boolean {
    return this.inMemory + this.inFile === 0;
  }

  /** No more than a third of `MAX_MEMORY_BYTES` at a time. */
  append(piece: Uint8Array | string): void {
    // A UTF-16 unit is three bytes of UTF-8 at most.
    if (this.inMemory + 3 * piece.length > MAX_MEMORY_BYTES) this.spill();
    if (typeof piece === 'string') this.inMemory += this.memory.write(piece, this.inMemory);
    else {
      this.memory.set(piece, this.inMemory);
      this.inMemory += piece.length;
    }
  }

  /** Each piece is good until the spool is next changed. */
  *read(pieceBytes = 1024 * 1024): Generator<Uint8Array> {
    for (let at = 0; this.file !== undefined && at < this.inFile; at += pieceBytes) {
      const piece = Buffer.allocUnsafeSlow(pieceBytes);
      yield piece.subarray(0, readSync(this.file, piece, 0, pieceBytes, at));
    }
    for (let at = 0; at < this.inMemory; at += pieceBytes) {
      yield this.memory.subarray(at, Math.min(this.inMemory, at + pieceBytes));
    }
  }

  /** Empties the spool, and gives back its file. */
  clear(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
    this.inMemory = this.inFile = 0;
  }

  private spill(): void {
    try {
      writeFileSync((this.file ??= openNameless()), this.memory.subarray(0, this.inMemory));
    } catch (error) {
      const failure = describeFailure(`write a temporary file in ${tmpdir()}`, error);
      throw new Error(`${failure} TMPDIR can name another folder.`, { cause: error });
    }
    this.inFile += this.inMemory;
    this.inMemory = 0;
  }
}
