// Meters characters out at a baud rate. It keeps the time at which the wire next falls free, so a late timer is
// made up for and the rate does not drift.

/** The furthest that a late timer is made up for. Past it, the time is lost rather than sent as a burst. */
const MAX_CATCH_UP_MS = 250;

export class Pacer {
  private freeAtMs = -Infinity;

  /** The wire has been idle, which earns no credit. It falls free no sooner than this. */
  restart(nowMs: number): void {
    this.freeAtMs = Math.max(this.freeAtMs, nowMs);
  }

  /** How many characters may go now. */
  allowance(nowMs: number, characterMs: number): number {
    this.freeAtMs = Math.max(this.freeAtMs, nowMs - MAX_CATCH_UP_MS);
    return nowMs < this.freeAtMs ? 0 : Math.floor((nowMs - this.freeAtMs) / characterMs) + 1;
  }

  spend(characters: number, characterMs: number): void {
    this.freeAtMs += characters * characterMs;
  }

  waitMs(nowMs: number): number {
    return Math.max(0, Math.ceil(this.freeAtMs - nowMs));
  }
}
