// The last minutes of what a host has sent, in memory only, to be shown again or to begin a capture with.
import { ByteQueue } from '../system/byte-queue.ts';
import type { Clock } from '../system/clock.ts';
import type { Session } from './session.ts';

/** Past either, the oldest bytes go. */
export const REWIND_MS = 10 * 60 * 1000;
export const MAX_REWIND_BYTES = 4 * 1024 * 1024;
/** Bytes that come closer together than this share a time. */
const STRETCH_MS = 20;

export interface Stretch {
  /** By the session's clock. */
  readonly atMs: number;
  readonly bytes: Uint8Array;
}

class RecentBytes {
  private readonly bytes = new ByteQueue();
  /** They are dropped in bulk, so those before `first` are gone already. */
  private stretches: { readonly atMs: number; length: number }[] = [];
  private first = 0;

  constructor(private readonly clock: Clock) {}

  get length(): number {
    this.trim();
    return this.bytes.length;
  }

  add(bytes: Uint8Array): void {
    const [atMs, last] = [this.clock.nowMs(), this.stretches.at(-1)];
    if (last && this.length > 0 && atMs - last.atMs < STRETCH_MS) last.length += bytes.length;
    else this.stretches.push({ atMs, length: bytes.length });
    this.bytes.push(bytes);
    this.trim();
  }

  /** A copy of all but the last `leftOut` bytes. */
  read(leftOut = 0): Stretch[] {
    const all = this.bytes.peek(Math.max(0, this.length - leftOut)).slice();
    let end = 0;
    return this.stretches
      .slice(this.first)
      .map(({ atMs, length }) => ({ atMs, bytes: all.subarray(end, (end += length)) }));
  }

  clear(): void {
    this.bytes.drop(Infinity);
    [this.stretches, this.first] = [[], 0];
  }

  private trim(): void {
    const { bytes, stretches } = this;
    for (let oldest = stretches[this.first]; oldest; oldest = stretches[++this.first]) {
      const expired = this.clock.nowMs() - oldest.atMs > REWIND_MS;
      const count = expired ? oldest.length : Math.min(oldest.length, Math.max(0, bytes.length - MAX_REWIND_BYTES));
      bytes.drop(count);
      if ((oldest.length -= count) > 0) break;
    }
    if (this.first > stretches.length / 2) [this.stretches, this.first] = [stretches.slice(this.first), 0];
  }
}

export class Rewind {
  /** Every byte from the link, and those of them that the terminal has taken. */
  readonly arrived: RecentBytes;
  readonly received: RecentBytes;
  private address = '';
  private baud = 0;
  /** What came before then came at another rate, and is noise at this one. */
  private tunedMs = 0;

  constructor(private readonly session: Session) {
    this.arrived = new RecentBytes(session.clock);
    this.received = new RecentBytes(session.clock);
    session.on('change', () => this.follow());
    session.on('arrived', (bytes) => this.arrived.add(bytes));
    session.on('received', (bytes) => this.received.add(bytes));
  }

  /** Puts a fresh terminal in the place of the present one, and gives it all that one was given. */
  showAgain(): void {
    const stretches = this.received.read().filter(({ atMs }) => atMs >= this.tunedMs);
    if (stretches.length > 0 && this.session.terminal.powered)
      this.session.showAgain(Buffer.concat(stretches.map(({ bytes }) => bytes)));
  }

  private follow(): void {
    const { connection, line, clock } = this.session;
    if (line.setup.framing.baud !== this.baud) [this.baud, this.tunedMs] = [line.setup.framing.baud, clock.nowMs()];
    if (connection.status.address === this.address) return;
    this.address = connection.status.address;
    this.arrived.clear();
    this.received.clear();
  }
}
