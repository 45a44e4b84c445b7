// The line as a file transfer sees it: bytes untouched by parity, delays or XON/XOFF, with the terminal cut off.
import type { Framing } from '../protocol/framing.ts';
import { ByteQueue } from '../system/byte-queue.ts';
import { Waiters } from '../system/waiters.ts';
import { MAX_BACKLOG_BYTES } from './receiver.ts';

export interface BorrowedLine {
  readonly framing: Framing;
  /** The last few bytes that came before the transfer began, since the far end may already have spoken. */
  readonly heardBefore: Uint8Array;
  /** The link speaks telnet to a port that has never answered in it, and so may be changing bytes that it should not. */
  readonly telnetUnanswered: boolean;
  /** Resolves once the bytes have left. */
  write(bytes: Uint8Array): Promise<void>;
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

/** What the line does for its borrower. */
export interface BorrowCallbacks extends Pick<BorrowedLine, 'write' | 'stream'> {
  /** Pauses the link, or resumes it. */
  holdBack(on: boolean): void;
  telnetUnanswered(): boolean;
}

/** Keeps what arrives for the transfer to read. Past MAX_BACKLOG_BYTES the link is paused until half has been read. */
export class BufferedLine implements BorrowedLine {
  private readonly queue = new ByteQueue();
  private readonly waiters = new Waiters();
  private lost = false;
  private holding = false;

  constructor(
    readonly framing: Framing,
    readonly heardBefore: Uint8Array,
    private readonly callbacks: BorrowCallbacks,
  ) {}

  get telnetUnanswered(): boolean {
    return this.callbacks.telnetUnanswered();
  }

  arrive(bytes: Uint8Array): void {
    this.queue.push(bytes);
    this.regulate();
    this.waiters.notify();
  }

  lose(): void {
    this.lost = true;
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

  async write(bytes: Uint8Array): Promise<void> {
    this.checkLink();
    await this.callbacks.write(bytes);
  }

  async stream(bytes: Uint8Array): Promise<void> {
    this.checkLink();
    await this.callbacks.stream(bytes);
  }

  async read(timeoutMs: number, signal?: AbortSignal): Promise<number | undefined> {
    if (this.queue.length === 0 && timeoutMs > 0) {
      const notify = (): void => this.waiters.notify();
      signal?.addEventListener('abort', notify);
      await this.waiters.until(() => this.queue.length > 0 || this.lost || signal?.aborted === true, timeoutMs);
      signal?.removeEventListener('abort', notify);
    }
    signal?.throwIfAborted();
    const [byte] = this.queue.peek(1);
    if (byte === undefined) this.checkLink();
    this.queue.drop(1);
    this.regulate();
    return byte;
  }

  private regulate(): void {
    const hold = this.queue.length > (this.holding ? MAX_BACKLOG_BYTES / 2 : MAX_BACKLOG_BYTES);
    if (hold === this.holding) return;
    this.holding = hold;
    this.callbacks.holdBack(hold);
  }

  private checkLink(): void {
    if (this.lost) throw new Error('The link was lost during the transfer. Reconnect, and start it again.');
  }
}
