// The one queue of all that is waiting to go out, in order: bytes, and the changes to the port that fall between them.
import type { PortSettings } from '../links/link.ts';
import { ByteQueue } from '../system/byte-queue.ts';

/** Past either bound, more is refused. A change counts as one entry, as does each run of bytes from one source. */
export const MAX_QUEUED_BYTES = 64 * 1024;
const MAX_ENTRIES = 1024;

/**
 * What is `typed` waits for its echo and the delays, a `reply` for the delays, and a `tape` for the character delay.
 * A protocol's bytes are `raw`: they wait for nothing, not even XON.
 */
export type Source = 'typed' | 'reply' | 'tape' | 'raw';

export type Change =
  | { readonly kind: 'configure'; readonly settings: PortSettings }
  | { readonly kind: 'break-on' }
  /** `heldMs` is how long the key was down, which the break must last even if it had to wait its turn. */
  | { readonly kind: 'break-off'; readonly heldMs: number };

/** Which change may be made: one that is `next` in line, the `first` even if it is behind bytes, or a break's end. */
export type ChangeChoice = 'next' | 'first' | 'break-off';

interface Run {
  readonly kind: Source;
  length: number;
}

const isChange = (entry: Run | Change): entry is Change => !('length' in entry);

export class TransmitQueue {
  private readonly bytes = new ByteQueue();
  /** For each byte, 1 if it is a further code of the key before it. */
  private readonly sameKey = new ByteQueue();
  private entries: (Run | Change)[] = [];

  get length(): number {
    return this.bytes.length;
  }

  get empty(): boolean {
    return this.entries.length === 0;
  }

  /** Takes all of the bytes or none. */
  add(bytes: ArrayLike<number>, source: Source): boolean {
    if (bytes.length === 0) return true;
    if (this.bytes.length + bytes.length > MAX_QUEUED_BYTES || this.entries.length >= MAX_ENTRIES) return false;
    this.bytes.push(bytes);
    this.sameKey.push(new Uint8Array(bytes.length).fill(Number(source === 'typed'), 1));
    const last = this.entries.at(-1);
    if (last?.kind === source) last.length += bytes.length;
    else this.entries.push({ kind: source, length: bytes.length });
    return true;
  }

  /** The port must end up as it was last asked to be, so at the bound a change replaces the earlier ones of its kind. */
  change(change: Change): void {
    if (this.entries.length >= MAX_ENTRIES) this.entries = this.entries.filter(({ kind }) => kind !== change.kind);
    if (change.kind === 'configure' && this.entries.at(-1)?.kind === 'configure') this.entries.pop();
    this.entries.push(change);
  }

  /** Whether `takeChange` would give one. */
  hasChange(choice: ChangeChoice): boolean {
    return this.changeIndex(choice) >= 0;
  }

  takeChange(choice: ChangeChoice): Change | undefined {
    const index = this.changeIndex(choice);
    return index < 0 ? undefined : this.entries.splice(index, 1).find(isChange);
  }

  /** The source of the bytes that are next in line. */
  get source(): Source | undefined {
    const [first] = this.entries;
    return first && !isChange(first) ? first.kind : undefined;
  }

  /** The bytes that are next in line, as far as they are from one source. */
  peekBytes(most: number): Uint8Array {
    const [first] = this.entries;
    return this.bytes.peek(first && !isChange(first) ? Math.min(most, first.length) : 0);
  }

  /** `count`, or as many more as will finish a key that it ends in the middle of. */
  toEndOfKey(count: number): number {
    const end = this.sameKey.peek(Infinity).indexOf(0, count);
    return end < 0 ? Math.max(count, this.length) : end;
  }

  takeBytes(most: number): Uint8Array {
    const [first] = this.entries;
    const bytes = this.peekBytes(most).slice();
    if (!first || isChange(first)) return bytes;
    this.bytes.drop(bytes.length);
    this.sameKey.drop(bytes.length);
    first.length -= bytes.length;
    if (first.length === 0) this.entries.shift();
    return bytes;
  }

  discardBytes(): void {
    this.bytes.drop(Infinity);
    this.sameKey.drop(Infinity);
    this.entries = this.entries.filter(isChange);
  }

  private changeIndex(choice: ChangeChoice): number {
    if (choice === 'break-off') return this.entries.findIndex(({ kind }) => kind === choice);
    const index = this.entries.findIndex(isChange);
    return index === 0 || choice === 'first' ? index : -1;
  }
}
