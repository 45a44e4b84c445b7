// Lets asynchronous code wait for a condition that some other code makes true.

/** Node would run a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class Waiters {
  private readonly checks = new Set<() => void>();

  /** Call after anything that a condition may depend on has changed. */
  notify(): void {
    for (const check of this.checks) check();
  }

  /** Resolves true as soon as the condition holds, or false when the time is up. */
  until(condition: () => boolean, timeoutMs = Infinity): Promise<boolean> {
    if (condition()) return Promise.resolve(true);
    return new Promise((resolve) => {
      const settle = (held: boolean): void => {
        clearTimeout(timer);
        this.checks.delete(check);
        resolve(held);
      };
      const check = (): void => {
        if (condition()) settle(true);
      };
      const timer = timeoutMs > LONGEST_TIMER_MS ? undefined : setTimeout(settle, timeoutMs, false);
      this.checks.add(check);
    });
  }
}
