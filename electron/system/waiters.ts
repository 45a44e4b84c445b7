// Lets asynchronous code wait for a condition that some other code makes true.
import type { Clock } from './clock.ts';

/** Node would run a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** A timer that is this late has been stopped with the program, which is then given time to read what came meanwhile. */
const OVERSLEPT_MS = 100;
const WAKING_MS = 300;

export class Waiters {
  private readonly checks = new Set<() => void>();

  constructor(private readonly clock: Clock) {}

  /** Call after anything that a condition may depend on has changed. */
  notify(): void {
    for (const check of this.checks) check();
  }

  /** Resolves true as soon as the condition holds, or false when the time is up or the signal is aborted. */
  until(condition: () => boolean, timeoutMs = Infinity, signal?: AbortSignal): Promise<boolean> {
    if (condition()) return Promise.resolve(true);
    if (signal?.aborted) return Promise.resolve(false);
    return new Promise((resolve) => {
      const settle = (held: boolean): void => {
        cancel?.();
        signal?.removeEventListener('abort', giveUp);
        this.checks.delete(check);
        resolve(held);
      };
      const giveUp = (): void => settle(false);
      const check = (): void => {
        if (condition()) settle(true);
      };
      const dueMs = this.clock.nowMs() + timeoutMs;
      const timeUp = (): void => {
        if (this.clock.nowMs() - dueMs < OVERSLEPT_MS) giveUp();
        else cancel = this.clock.after(WAKING_MS, giveUp);
      };
      let cancel = timeoutMs > LONGEST_TIMER_MS ? undefined : this.clock.after(timeoutMs, timeUp);
      signal?.addEventListener('abort', giveUp);
      this.checks.add(check);
    });
  }
}
