// A level that eases between 0 and 1 as a function of the time alone.
import { clamp } from '../../electron/picture/clamp.ts';

/** 0 before `from`, 1 after `to`, and an S between. */
export function ease(from: number, to: number, at: number): number {
  const part = clamp((at - from) / (to - from), 0, 1);
  return part * part * (3 - 2 * part);
}

export class Ramp {
  on = false;
  private from = 0;
  private sinceMs = -Infinity;

  constructor(
    private readonly riseMs: number,
    private readonly fallMs: number,
  ) {}

  set(on: boolean, nowMs: number): void {
    if (on === this.on) return;
    this.from = this.level(nowMs);
    this.on = on;
    this.sinceMs = nowMs;
  }

  /** From 0 when it was last set, to 1 when it has settled. */
  progress(nowMs: number): number {
    return clamp((nowMs - this.sinceMs) / (this.on ? this.riseMs : this.fallMs), 0, 1);
  }

  level(nowMs: number): number {
    return this.from + (Number(this.on) - this.from) * ease(0, 1, this.progress(nowMs));
  }

  moving(nowMs: number): boolean {
    return this.progress(nowMs) < 1;
  }
}
