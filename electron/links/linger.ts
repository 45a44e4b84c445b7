// Closing a link throws away what the far end has yet to read: a hang-up empties a terminal's input, and a socket that
// is closed answers the next echo with a reset. No system says how far a remote program has read, so that is estimated.

/** After any write. */
const LEAST_MS = 250;
/** A far end is taken to read 100 bytes a second, and each byte that it sends buys it the time of a Teletype's. */
const READ_MS_A_BYTE = 10;
const ECHO_MS_A_BYTE = 100;
const LONGEST_MS = 5 * 60_000;
/** Only a far end that speaks can be harmed by the close, and one that is part of the way through an echo will. */
const SILENCE_MS = { silent: 2000, echoing: 10_000, echoed: LEAST_MS };
const POLL_MS = 10;

export class Linger {
  /** When a slow far end would have read it all, and how many bytes have gone each way since it last would have. */
  #readByMs = 0;
  #written = 0;
  #heard = 0;
  #activeMs = -Infinity;

  /** Whether the far end may yet have some of it to read. */
  get pending(): boolean {
    const nowMs = performance.now();
    const state = this.#heard === 0 ? 'silent' : this.#heard < this.#written ? 'echoing' : 'echoed';
    return nowMs < this.#readByMs && nowMs < this.#activeMs + SILENCE_MS[state];
  }

  /** `count` leaves out bytes whose arrival is known by other means. */
  wrote(count: number): void {
    const nowMs = (this.#activeMs = performance.now());
    if (nowMs >= this.#readByMs) this.#written = this.#heard = 0;
    this.#written += count;
    this.#allow(Math.max(this.#readByMs, nowMs + LEAST_MS) + count * READ_MS_A_BYTE);
  }

  heard(count: number): void {
    if (performance.now() >= this.#readByMs) return;
    this.#activeMs = performance.now();
    if (this.#heard + count < this.#written) this.#allow(this.#readByMs + count * ECHO_MS_A_BYTE);
    this.#heard += count;
  }

  async wait(isOver: () => boolean): Promise<void> {
    while (this.pending && !isOver()) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }

  #allow(untilMs: number): void {
    this.#readByMs = Math.min(untilMs, performance.now() + LONGEST_MS);
  }
}
