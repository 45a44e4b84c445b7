// When the terminal is busy: writing, or while the display erases or is copied.
import type { CoreWiring } from '../core.ts';

/** How far writing may run ahead of the clock, so that the host needs no timer for each vector. */
const SLACK_MS = 8;

export class Pace {
  nowMs = 0;
  private writtenAtMs = 0;
  private displayFreeAtMs = 0;

  constructor(private readonly wiring: CoreWiring) {}

  get displayBusy(): boolean {
    return this.nowMs < this.displayFreeAtMs && !this.wiring.fast;
  }

  /** When more data can be taken; undefined if it can be now. */
  get readyAtMs(): number | undefined {
    if (this.wiring.fast) return undefined;
    if (this.nowMs < this.displayFreeAtMs) return this.displayFreeAtMs;
    return this.writtenAtMs > this.nowMs + SLACK_MS ? this.writtenAtMs - SLACK_MS / 2 : undefined;
  }

  write(durationMs: number): void {
    if (!this.wiring.fast) this.writtenAtMs = Math.max(this.writtenAtMs, this.nowMs) + durationMs;
  }

  /** Returns how long the display will in fact be taken for. */
  occupyDisplay(periodMs: number): number {
    const durationMs = this.wiring.fast ? 0 : periodMs;
    this.displayFreeAtMs = this.nowMs + durationMs;
    return durationMs;
  }

  abandon(): void {
    this.writtenAtMs = this.displayFreeAtMs = this.nowMs;
  }
}
