// Pause and resume, for a link that fetches its own bytes in a loop.

export class PauseGate {
  #opened: Promise<void> | undefined;
  #open: (() => void) | undefined;

  readonly pause = (): void => {
    this.#opened ??= new Promise((resolve) => (this.#open = resolve));
  };

  readonly resume = (): void => {
    this.#open?.();
    this.#opened = undefined;
  };

  async whenOpen(): Promise<void> {
    while (this.#opened) await this.#opened;
  }
}
