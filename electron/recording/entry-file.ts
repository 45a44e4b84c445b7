// The entries of a replay on disk, in blocks that are quick to read from any place.
//
// A block is its length and then its records. A record is a time, a length, whether it is received bytes, and then
// those bytes or any other entry, serialised.
import { deserialize, serialize } from 'node:v8';
import { findModel } from '../terminals/catalogue.ts';
import type { Entry } from './entry.ts';
import { TemporaryFile } from './temporary-file.ts';

/** A block is written once it is this long. */
const BLOCK_BYTES = 16 * 1024;
const LENGTH_BYTES = 4;
const RECORD = { timeMs: 0, length: 8, received: 12, body: 13 };

type Serialised =
  | Exclude<Entry, { kind: 'terminal' }>
  | (Omit<Extract<Entry, { kind: 'terminal' }>, 'model'> & { readonly model: string });

export interface Block {
  readonly entries: readonly Entry[];
  /** Where the next block begins. */
  readonly end: number;
}

function encode(entry: Entry): Uint8Array {
  if (entry.kind === 'received') return entry.bytes;
  return serialize(entry.kind === 'terminal' ? { ...entry, model: entry.model.descriptor.name } : entry);
}

function decode(body: Uint8Array): Entry {
  const entry = deserialize(body) as Serialised;
  return entry.kind === 'terminal' ? { ...entry, model: findModel(entry.model) } : entry;
}

export class EntryFile {
  private readonly file = new TemporaryFile();
  private block = Buffer.alloc(2 * BLOCK_BYTES);
  private used = LENGTH_BYTES;
  private wake: (() => void) | undefined;

  /** Of the blocks that have been written. */
  get length(): number {
    return this.file.length;
  }

  /** Returns whether that completed a block. */
  add(entry: Entry): boolean {
    const body = encode(entry);
    const at = this.used;
    this.used += RECORD.body + body.length;
    if (this.used > this.block.length) this.block = Buffer.concat([this.block], this.used);
    const { block } = this;
    block.writeDoubleLE(entry.timeMs ?? 0, at + RECORD.timeMs);
    block.writeUInt32LE(body.length, at + RECORD.length);
    block[at + RECORD.received] = Number(entry.kind === 'received');
    block.set(body, at + RECORD.body);
    if (this.used < BLOCK_BYTES) return false;
    this.flush();
    return true;
  }

  flush(): void {
    const block = this.block.subarray(0, this.used);
    block.writeUInt32LE(this.used);
    this.used = LENGTH_BYTES;
    this.wake?.();
    this.file.append(block);
  }

  /** Resolves when the next block has been written or has failed to be, or at closing. For one caller at a time. */
  grown(): Promise<void> {
    return new Promise((resolve) => (this.wake = resolve));
  }

  read(position: number): Block {
    const length = this.file.read(position, Buffer.alloc(LENGTH_BYTES)).readUInt32LE();
    const block = this.file.read(position, Buffer.alloc(length));
    const { buffer, byteOffset } = block;
    const entries: Entry[] = [];
    for (let at = LENGTH_BYTES; at < length;) {
      const bytes = new Uint8Array(buffer, byteOffset + at + RECORD.body, block.readUInt32LE(at + RECORD.length));
      const timeMs = block.readDoubleLE(at + RECORD.timeMs);
      entries.push(block[at + RECORD.received] ? { kind: 'received', bytes, timeMs } : decode(bytes));
      at += RECORD.body + bytes.length;
    }
    return { entries, end: position + length };
  }

  close(): void {
    this.file.close();
    this.wake?.();
  }
}
