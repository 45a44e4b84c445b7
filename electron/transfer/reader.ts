// Keeps a job close behind the program that is reading it, on a link that can tell. A pseudo-terminal would otherwise
// take many seconds of a tape at once, and the job would be over while the loader was still at work.
import type { LeasedJob } from '../session/jobs.ts';
import type { Clock } from '../system/clock.ts';

/** How far ahead the job may be. It is doubled while the program keeps up, and halved while that takes longer. */
const AHEAD_BYTES = { least: 16, most: 64 * 1024 };
const KEEPS_UP_MS = 100;

export class Unread extends Error {}

export class FarReader {
  private aheadBytes = AHEAD_BYTES.least;
  private readBytes = 0;

  constructor(
    private readonly job: LeasedJob,
    private readonly clock: Clock,
    private readonly patienceMs: number,
  ) {}

  /** How many more bytes may be queued before the program has to catch up. */
  get roomBytes(): number {
    const { lease } = this.job;
    return lease.knowsUnread ? this.aheadBytes - (lease.queued - this.readBytes) : Infinity;
  }

  /** Call before more is sent. */
  async keepUp(): Promise<void> {
    if (this.roomBytes > 0) return;
    const tookMs = await this.finish();
    const factor = tookMs < KEEPS_UP_MS ? 2 : 0.5;
    this.aheadBytes = Math.max(AHEAD_BYTES.least, Math.min(factor * this.aheadBytes, AHEAD_BYTES.most));
  }

  /** Resolves once all has been read, with how long after it was sent that was. */
  async finish(): Promise<number> {
    const { lease, stopped, cancelled } = this.job;
    if (!lease.knowsUnread) return 0;
    await lease.handedOver(stopped);
    const startMs = this.clock.nowMs();
    // One that reads ten bytes a second is given the time for that.
    const waitMs = this.patienceMs + Math.min(100 * (lease.sent - this.readBytes), this.patienceMs);
    if (!(await lease.read(waitMs, cancelled))) {
      cancelled.throwIfAborted();
      throw new Unread('The program has stopped reading, and has not had the last of what was sent.');
    }
    this.readBytes = lease.sent;
    return this.clock.nowMs() - startMs;
  }
}
