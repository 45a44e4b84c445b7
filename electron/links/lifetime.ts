// Keeps the promises that every link makes about its end: one clean-up, at most one onEnd, and no event after either.
import type { LinkContext, LinkEnd } from './link.ts';

export class Lifetime {
  readonly #context: LinkContext;
  readonly #cleanUp: () => Promise<void> | void;
  readonly #over = new AbortController();
  /** One comes and goes with each write, which in a Set would leave garbage that only a full collection frees. */
  #waiters: readonly (() => void)[] = [];
  #cleanedUp: Promise<void> | undefined;
  #closed = false;

  constructor(context: LinkContext, cleanUp: () => Promise<void> | void = () => undefined) {
    this.#context = context;
    this.#cleanUp = cleanUp;
  }

  /** Aborted as soon as either end begins to close. */
  get signal(): AbortSignal {
    return this.#over.signal;
  }

  isOver(): boolean {
    return this.signal.aborted;
  }

  deliver(bytes: Uint8Array): void {
    if (!this.isOver() && bytes.length > 0) this.#context.onData(bytes);
  }

  /** Settles as `work` does, or resolves when the link is over. Promise.race would keep every loser alive. */
  during(work: Promise<unknown>): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.isOver()) resolve();
      this.#waiters = [...this.#waiters, resolve];
      void work
        .then(() => resolve(), reject)
        .finally(() => (this.#waiters = this.#waiters.filter((each) => each !== resolve)));
    });
  }

  /** The far end has finished or failed. */
  end(end: LinkEnd): void {
    if (this.isOver()) return;
    const tell = (): void => (this.#closed ? undefined : this.#context.onEnd(end));
    this.#finish().then(tell, tell);
  }

  close(): Promise<void> {
    this.#closed = true;
    return this.#finish();
  }

  #finish(): Promise<void> {
    this.#over.abort();
    for (const resolve of this.#waiters) resolve();
    return (this.#cleanedUp ??= Promise.resolve().then(this.#cleanUp));
  }
}
