// Plays a recording on a tube of its own, with pause, speed and seek.
import type { ReplayStatus } from '../protocol/status.ts';
import { Timer, type Clock } from '../system/clock.ts';
import type { Emulator } from '../terminals/emulator.ts';
import type { Timeline } from './timeline.ts';
import type { Audience } from './track.ts';

/** The seek bar moves at least this often. */
const TICK_MS = 250;
/** A replay that falls further behind than this, as it does while the computer sleeps, loses the time. */
const MAX_LATE_MS = 1000;

export interface ReplayCallbacks extends Audience {
  changed(): void;
  jumped(): void;
}

export class Replay {
  private speed = 1;
  private paused = false;
  /** Where a seek is to go, once that has been indexed. */
  private soughtMs: number | undefined;
  private tickedMs: number;
  private readonly timer: Timer;

  constructor(
    private readonly name: string,
    private readonly timeline: Timeline,
    private readonly clock: Clock,
    private readonly callbacks: ReplayCallbacks,
  ) {
    this.tickedMs = clock.nowMs();
    this.timer = new Timer(clock);
    this.tick();
  }

  get emulator(): Emulator {
    return this.timeline.emulator;
  }

  get status(): ReplayStatus {
    const { name, speed, paused, timeline } = this;
    const { durationMs, indexedMs, nowMs } = timeline;
    const indexing =
      indexedMs === undefined ? {} : { indexing: { reachedMs: indexedMs, soughtMs: this.soughtMs ?? null } };
    return { name, speed, paused, durationMs, positionMs: Math.round(nowMs), ...indexing };
  }

  control({ paused = this.paused, speed = this.speed, positionMs }: Partial<ReplayStatus>): void {
    const { timeline } = this;
    this.tick();
    const again = this.paused && !paused && timeline.dueAtMs === undefined;
    this.soughtMs = positionMs ?? (again ? 0 : this.soughtMs);
    [this.paused, this.speed, this.tickedMs] = [paused, speed, this.clock.nowMs()];
    this.tick();
  }

  close(): void {
    this.timer.stop();
    this.timeline.close();
  }

  private tick(): void {
    const { timeline } = this;
    const nowMs = this.clock.nowMs();
    this.timer.stop();
    const elapsedMs = this.paused ? 0 : Math.min(MAX_LATE_MS, nowMs - this.tickedMs);
    timeline.playTo(timeline.nowMs + elapsedMs * this.speed, this.callbacks);
    this.tickedMs = nowMs;
    if (this.soughtMs !== undefined && this.soughtMs <= (timeline.indexedMs ?? Infinity)) {
      timeline.seek(this.soughtMs);
      [this.soughtMs, this.tickedMs] = [undefined, this.clock.nowMs()];
      this.callbacks.jumped();
    }
    const { dueAtMs } = timeline;
    this.paused ||= dueAtMs === undefined;
    const waitMs = this.paused ? Infinity : Math.ceil(((dueAtMs ?? 0) - timeline.nowMs) / this.speed);
    if (!this.paused || timeline.indexedMs !== undefined)
      this.timer.start(Math.min(TICK_MS, waitMs), () => this.tick());
    this.callbacks.changed();
  }
}
