// A deadline for reading a line. Whatever the far end says, the time goes on running.
import type { Clock } from '../system/clock.ts';

export class Patience {
  constructor(
    private readonly clock: Clock,
    public leftMs: number,
  ) {}

  get exhausted(): boolean {
    return this.leftMs <= 0;
  }

  /**
   * Waits for `silenceMs`, or for what time is left. With none left, it still gives what has already come. No wait
   * counts for more than was asked, so a sleep of the computer is not held against the far end.
   */
  async read(silenceMs: number, read: (ms: number) => Promise<number | undefined>): Promise<number | undefined> {
    const waitMs = Math.max(0, Math.ceil(Math.min(silenceMs, this.leftMs)));
    const fromMs = this.clock.nowMs();
    const byte = await read(waitMs);
    this.leftMs -= byte === undefined ? waitMs : Math.min(waitMs, this.clock.nowMs() - fromMs);
    return byte;
  }
}
