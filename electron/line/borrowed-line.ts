// The line as a file transfer sees it: bytes untouched by parity, delays or XON/XOFF, with the terminal cut off.
import type { Framing } from '../protocol/framing.ts';
import { ByteQueue } from '../system/byte-queue.ts';
import type { Clock } from '../system/clock.ts';
import { Waiters } from '../system/waiters.ts';
import type { Lease } from './lease.ts';
import { MAX_BACKLOG_BYTES } from './receiver.ts';

export interface BorrowedLine {
  readonly clock: Clock;
  readonly framing: Framing;
  /** The last few bytes that came before the transfer began, since the far end may already have spoken. */
  readonly heardBefore: Uint8Array;
  /** The link speaks telnet to a port that has never answered in it, and so may be changing bytes that it should not. */
  readonly telnetUnanswered: boolean;
  /** Resolves once the bytes have left, or never will: the link has ended, or Cancel has taken them back as stuck. */
  write(bytes: Uint8Array): Promise<'unsent' | undefined>;
  /** Resolves once the link has the bytes, while they may still be on the wire, so that the next can follow with no gap. */
  stream(bytes: Uint8Array): Promise<void>;
  /**
   * The next byte, or undefined after that long a silence. What is unread at the end goes to the terminal.
   * Rejects when the link is lost, as `write` does, and with the signal's reason when that is aborted.
   */
  read(timeoutMs: number, signal?: AbortSignal): Promise<number | undefined>;
  /** Returns bytes that were read and turned out not to be the transfer's, such as the start of a prompt. */
  putBack(bytes: Uint8Array): void;
}

/** Keeps what arrives for the transfer to read. Past MAX_BACKLOG_BYTES the link is paused until half has been read. */
export class BufferedLine implements BorrowedLine {
  holding = false;
  private readonly queue = new ByteQueue();
  private readonly waiters: Waiters;

  constructor(
    private readonly lease: Lease,
    readonly clock: Clock,
    readonly heardBefore: Uint8Array,
    private readonly callbacks: { holdBack(): void; telnetUnanswered(): boolean },
  ) {
    this.waiters = new Waiters(clock);
  }

  get framing(): Framing {
    return this.lease.framing;
  }

  get telnetUnanswered(): boolean {
    return this.callbacks.telnetUnanswered();
  }

  arrive(bytes: Uint8Array): void {
    this.queue.push(bytes);
    this.regulate();
    this.waiters.notify();
  }

  linkEnded(): void {
    this.waiters.notify();
  }

  unread(): Uint8Array {
    return this.queue.peek(Infinity);
  }

  putBack(bytes: Uint8Array): void {
    const rest = this.unread().slice();
    this.queue.drop(Infinity);
    this.queue.push(bytes);
    this.queue.push(rest);
  }

  async write(bytes: Uint8Array): Promise<'unsent' | undefined> {
    this.send(bytes);
    const { queued, recalled } = this.lease;
    await this.lease.idle(recalled);
    return this.lease.sent < queued ? 'unsent' : undefined;
  }

  async stream(bytes: Uint8Array): Promise<void> {
    this.send(bytes);
    await this.lease.emptied();
  }

  /** What came before the link ended can still be read, since a far end may hang up as soon as it has sent the last. */
  async read(timeoutMs: number, signal?: AbortSignal): Promise<number | undefined> {
    if (this.queue.length === 0 && timeoutMs > 0) {
      await this.waiters.until(() => this.queue.length > 0 || this.lease.linkEnded.aborted, timeoutMs, signal);
    }
    signal?.throwIfAborted();
    const [byte] = this.queue.peek(1);
    if (byte === undefined) this.checkLink();
    this.queue.drop(1);
    this.regulate();
    return byte;
  }

  private send(bytes: Uint8Array): void {
    this.checkLink();
    if (!this.lease.offer(bytes)) throw new Error('The far end has stopped taking data. Check the flow control.');
  }

  private regulate(): void {
    const hold = this.queue.length > (this.holding ? MAX_BACKLOG_BYTES / 2 : MAX_BACKLOG_BYTES);
    if (hold === this.holding) return;
    this.holding = hold;
    this.callbacks.holdBack();
  }

  private checkLink(): void {
    if (this.lease.linkEnded.aborted)
      throw new Error('The link was lost during the transfer. Reconnect, and start it again.');
  }
}
