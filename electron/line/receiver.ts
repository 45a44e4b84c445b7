// Holds what has come from the link until the terminal is due it and can take it, and holds the link back meanwhile.
import { ByteQueue } from '../system/byte-queue.ts';
import type { Cancel, Clock } from '../system/clock.ts';
import { Pacer } from './pacer.ts';

/** What may wait for a busy terminal. Past it the link is paused. */
export const MAX_BACKLOG_BYTES = 1024 * 1024;
/** A paced link is paused much sooner, so that little is left to play out once the far end stops. */
const PACED_BACKLOG_MS = 500;
/** The terminal is offered this much at a time, and has this long before keys and frames get a turn. */
const SLICE_BYTES = 4096;
const TURN_MS = 8;
/** Paced bytes are handed over in bunches no closer than this, which is well inside one frame. */
const TICK_MS = 4;
/** Fast forward lasts this long after the key, and after each large piece, which shows that some buffer has yet to empty. */
const FAST_FORWARD = { ms: 500, largeBytes: 1024, longestMs: 5000 };

export interface ReceiverCallbacks {
  /**
   * Returns how many were taken. After fewer than all, nothing more is offered until `nudge`. What is `hurried` is to
   * be shown without the terminal's own delays.
   */
  deliver(bytes: Uint8Array, hurried: boolean): number;
  /** `holding` has changed. */
  holdBack(): void;
  emptied(): void;
}

export class Receiver {
  /** Zero when unpaced. */
  characterMs = 0;
  /** Whether the link is being held back. */
  holding = false;
  private stopped = false;
  private readonly queue = new ByteQueue();
  private readonly pacer = new Pacer();
  private state: 'idle' | 'delivering' | 'scheduled' | 'stalled' = 'idle';
  private cancel: Cancel | undefined;
  private fastForwardUntilMs = 0;
  private fastForwardLimitMs = 0;

  constructor(
    private readonly clock: Clock,
    private readonly callbacks: ReceiverCallbacks,
  ) {}

  get backlog(): number {
    return this.queue.length;
  }

  /** The screen is noticeably later than the link. */
  get behind(): boolean {
    return this.state === 'stalled' || this.queue.length * this.characterMs > PACED_BACKLOG_MS / 2;
  }

  push(bytes: Uint8Array): void {
    this.queue.push(bytes);
    if (this.state === 'idle') this.nudge();
    else this.regulate();
  }

  /** The terminal may be ready again. */
  nudge(): void {
    if (this.state === 'delivering' || this.state === 'scheduled' || this.queue.length === 0) return;
    this.pacer.restart(this.clock.nowMs());
    this.deliver();
  }

  /**
   * For an interrupt key. A real host would stop within a character, but here seconds of its output may already lie
   * in buffers. Dropping them could tear a command in two, so they are played at once instead.
   */
  fastForward(): void {
    if (!this.behind) return;
    this.fastForwardUntilMs = this.clock.nowMs() + FAST_FORWARD.ms;
    this.fastForwardLimitMs = this.clock.nowMs() + FAST_FORWARD.longestMs;
  }

  /** Offers nothing more until `start`. A busy terminal is hurried through its own buffer, so that it stops at once too. */
  stop(): void {
    if (this.state === 'stalled' && !this.stopped && this.queue.length > 1)
      this.queue.drop(this.callbacks.deliver(this.queue.peek(1), true));
    this.stopped = true;
  }

  start(): void {
    if (!this.stopped) return;
    this.stopped = false;
    this.nudge();
  }

  discard(): void {
    this.queue.drop(Infinity);
    this.cancel?.();
    this.state = 'idle';
    this.regulate();
  }

  private deliver(): void {
    const startMs = this.clock.nowMs();
    this.state = 'delivering';
    let waitMs: number | undefined;
    let stalled = this.stopped;
    while (this.queue.length > 0 && waitMs === undefined && !stalled) {
      const nowMs = this.clock.nowMs();
      const hurried = nowMs < this.fastForwardUntilMs;
      const characterMs = hurried ? 0 : this.characterMs;
      const due = characterMs === 0 ? SLICE_BYTES : Math.min(SLICE_BYTES, this.pacer.allowance(nowMs, characterMs));
      if (due === 0) waitMs = Math.max(TICK_MS, this.pacer.waitMs(nowMs));
      else if (nowMs - startMs > TURN_MS) waitMs = 0;
      else {
        const bytes = this.queue.peek(due);
        const taken = this.callbacks.deliver(bytes, hurried);
        this.queue.drop(taken);
        if (taken >= FAST_FORWARD.largeBytes) this.prolongFastForward();
        if (characterMs === 0) this.pacer.restart(nowMs);
        else this.pacer.spend(taken, characterMs);
        stalled = taken < bytes.length;
      }
    }
    this.state = waitMs !== undefined ? 'scheduled' : stalled ? 'stalled' : 'idle';
    if (waitMs !== undefined) this.cancel = this.clock.after(waitMs, () => this.deliver());
    this.regulate();
    if (this.queue.length === 0) this.callbacks.emptied();
  }

  private prolongFastForward(): void {
    const nowMs = this.clock.nowMs();
    if (nowMs < this.fastForwardUntilMs)
      this.fastForwardUntilMs = Math.min(nowMs + FAST_FORWARD.ms, this.fastForwardLimitMs);
  }

  private regulate(): void {
    const limit = this.characterMs === 0 ? MAX_BACKLOG_BYTES : PACED_BACKLOG_MS / this.characterMs;
    const hold = this.queue.length > (this.holding ? limit / 2 : limit);
    if (hold === this.holding) return;
    this.holding = hold;
    this.callbacks.holdBack();
  }
}
