// The time, and timers. The middle of the program is given one clock, so that a test can give it a virtual one.

export type Cancel = () => void;

export interface Clock {
  /** From any start. It never goes back. */
  nowMs(): number;
  after(ms: number, act: () => void): Cancel;
  /** In the next turn of the event loop, when all that has come in has been read. */
  soon(act: () => void): Cancel;
}

export const SYSTEM_CLOCK: Clock = {
  nowMs: () => performance.now(),
  after(ms, act) {
    const timer = setTimeout(act, ms);
    return () => clearTimeout(timer);
  },
  soon(act) {
    const immediate = setImmediate(act);
    return () => clearImmediate(immediate);
  },
};

export const nextTurn = (clock: Clock): Promise<void> => new Promise((resolve) => void clock.soon(resolve));

/** The signal cuts it short, without a failure. */
export function sleep(clock: Clock, ms: number, signal?: AbortSignal): Promise<void> {
  if (signal?.aborted) return Promise.resolve();
  return new Promise((resolve) => {
    const wake = (): void => {
      cancel();
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const cancel = clock.after(ms, wake);
    signal?.addEventListener('abort', wake);
  });
}

/** One timer, which a new start replaces. */
export class Timer {
  private cancel: Cancel | undefined;

  constructor(private readonly clock: Clock) {}

  get running(): boolean {
    return this.cancel !== undefined;
  }

  start(ms: number, act: () => void): void {
    this.stop();
    this.cancel = this.clock.after(ms, () => {
      this.cancel = undefined;
      act();
    });
  }

  stop(): void {
    this.cancel?.();
    this.cancel = undefined;
  }
}
