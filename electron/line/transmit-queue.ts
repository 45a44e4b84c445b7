// The one queue of all that is waiting to go out, in order: bytes, and the changes to the port that fall between them.
import type { PortSettings } from '../links/link.ts';
import { ByteQueue } from '../system/byte-queue.ts';

/** Past either bound, more is refused, but replies never count against a key. A change counts as one entry, as does each run of bytes from one sender. */
export const MAX_QUEUED_BYTES = 64 * 1024;
const MAX_ENTRIES = 1024;

/** `handshake` is the terminal's own XON and XOFF, `raw` is a file's bytes, and a `packet` is a protocol's. */
export type Source = 'typed' | 'reply' | 'handshake' | 'raw' | 'packet';

/** Whoever has queued some bytes, and is told of those that leave. */
export interface Sender {
  readonly source: Source;
  /** These bytes answer the host, which may ask for more of them than can ever go. */
  readonly answers?: true;
  /** Nobody is told what these bytes were. */
  readonly secret?: true;
  /** The codes are those before parity. */
  sent(codes: Uint8Array): void;
}

export type Change =
  | { readonly kind: 'configure'; readonly settings: PortSettings }
  | { readonly kind: 'break-on' }
  /** `heldMs` is how long the key was down, which the break must last even if it had to wait its turn. */
  | { readonly kind: 'break-off'; readonly heldMs: number };

export class Run {
  readonly kind = 'bytes';
  private readonly bytes = new ByteQueue();
  private readonly codes = new ByteQueue();
  /** For each byte, 1 if it is a further code of the key before it. */
  private readonly sameKey = new ByteQueue();

  constructor(readonly sender: Sender) {}

  get length(): number {
    return this.bytes.length;
  }

  add(codes: ArrayLike<number>, bytes: ArrayLike<number>): void {
    this.codes.push(codes);
    this.bytes.push(bytes);
    this.sameKey.push(new Uint8Array(bytes.length).fill(Number(this.sender.source === 'typed'), 1));
  }

  peek(most: number): Uint8Array {
    return this.bytes.peek(most);
  }

  /** `count`, or as many more as will finish a key that it ends in the middle of. */
  toEndOfKey(count: number): number {
    const end = this.sameKey.peek(Infinity).indexOf(0, count);
    return end < 0 ? Math.max(count, this.length) : end;
  }

  take(most: number): { bytes: Uint8Array; codes: Uint8Array } {
    const taken = { bytes: this.bytes.peek(most).slice(), codes: this.codes.peek(most).slice() };
    for (const queue of [this.bytes, this.codes, this.sameKey]) queue.drop(most);
    return taken;
  }
}

export type Entry = Run | Change;

const bytesIn = (entries: readonly Entry[]): number =>
  entries.reduce((sum, entry) => sum + (entry.kind === 'bytes' ? entry.length : 0), 0);

export class TransmitQueue {
  /** In bytes. */
  length = 0;
  entries: readonly Entry[] = [];

  /** The entries that are no answers to the host, and their bytes. */
  get own(): { readonly entries: number; readonly length: number } {
    const own = this.entries.filter((entry) => entry.kind !== 'bytes' || !entry.sender.answers);
    return { entries: own.length, length: bytesIn(own) };
  }

  /** Takes all of the bytes or none. The host must end up as it was last asked to be, so a handshake is never refused. */
  add(sender: Sender, codes: ArrayLike<number>, bytes = codes): boolean {
    if (codes.length === 0) return true;
    const isFull = (length: number, entries: number): boolean =>
      length + codes.length > MAX_QUEUED_BYTES || entries >= MAX_ENTRIES;
    if (isFull(this.length, this.entries.length) && (sender.answers || isFull(this.own.length, this.own.entries))) {
      if (sender.source !== 'handshake') return false;
      this.discard((other) => other === sender);
    }
    let run = this.entries.at(-1);
    if (run?.kind !== 'bytes' || run.sender !== sender) this.entries = [...this.entries, (run = new Run(sender))];
    run.add(codes, bytes);
    this.length += codes.length;
    return true;
  }

  /** So must the port, so at the bound a change replaces the earlier ones of its kind. */
  change(change: Change): void {
    const { entries } = this;
    const replaced = (entry: Entry): boolean =>
      entry.kind === change.kind &&
      (entries.length >= MAX_ENTRIES || (entry.kind === 'configure' && entry === entries.at(-1)));
    this.entries = [...entries.filter((entry) => !replaced(entry)), change];
  }

  takeChange(change: Change): void {
    this.entries = this.entries.filter((entry) => entry !== change);
  }

  takeBytes(run: Run, most: number): ReturnType<Run['take']> {
    const taken = run.take(most);
    this.length -= taken.bytes.length;
    if (run.length === 0) this.entries = this.entries.filter((entry) => entry !== run);
    return taken;
  }

  /** Returns how many bytes that was. */
  discard(from: (sender: Sender) => boolean): number {
    const before = this.length;
    this.entries = this.entries.filter((entry) => entry.kind !== 'bytes' || !from(entry.sender));
    this.length = bytesIn(this.entries);
    return before - this.length;
  }
}
