// Keeps passwords out of a recording. Typed text is let through only when the host has sent it back, so the record of
// what was typed never tells more than the record of what was received.

const [CR, SPACE, DEL] = [0x0d, 0x20, 0x7f];
/** What has waited longer than this, or behind more than this many keys or codes, counts as not echoed. */
const ECHO_WITHIN_MS = 5000;
const MAX_WAITING_KEYS = 4096;
const MAX_HEARD_CODES = 8192;
/** Fewer characters than this, with nothing to end them, could be among other text by chance. */
const LEAST_DISTINCT = 4;

interface Key {
  readonly codes: Uint8Array;
  /** How many bytes the host had sent by then, shown or not. None of them is its echo. */
  readonly after: number;
}

/** RETURN, a control key or a key that sends a sequence gives nothing away. */
const isHarmless = ({ codes }: Key): boolean => codes.some((code) => code < SPACE || code === DEL);
const textOf = (bytes: Uint8Array): string =>
  Buffer.from(bytes.map((byte) => byte & 0x7f))
    .toString()
    .toUpperCase();

/** Each method gives the keys that may now be recorded, in the order in which they were typed. */
export class EchoFilter {
  private waiting: Key[] = [];
  /** The last that has come, from the end of the last echo. */
  private heard = '';
  private receivedCount = 0;
  /** When the first of the keys began to wait, or the line was last behind. */
  private movedMs = 0;

  /** `backlog` is how many bytes have come from the host, and have yet to be `received`. */
  typed(codes: Uint8Array, timeMs: number, backlog: number): Uint8Array[] {
    const overdue = this.waiting.length >= MAX_WAITING_KEYS ? this.giveUp() : this.expire(timeMs);
    if (this.waiting.length === 0) this.movedMs = timeMs;
    this.waiting.push({ codes, after: this.receivedCount + backlog });
    return [...overdue, ...this.take(0, 0)];
  }

  /** While the line is `behind`, with keys to send or text to show, the host is not late. */
  received(bytes: Uint8Array, timeMs: number, behind: boolean): Uint8Array[] {
    if (behind) this.movedMs = timeMs;
    const cleared = this.expire(timeMs);
    this.receivedCount += bytes.length;
    this.heard = this.waiting.length === 0 ? '' : (this.heard + textOf(bytes)).slice(-MAX_HEARD_CODES);
    for (let from = 0; from < this.waiting.length;) {
      const length = this.runAt(from);
      const echoed = length > 0 ? this.consumeEcho(from, length) : 0;
      if (echoed === 0) from += length + 1;
      else {
        cleared.push(...this.take(from, echoed));
        [from, this.movedMs] = [0, timeMs];
      }
    }
    return cleared;
  }

  /** Drops the characters that are still waiting. */
  giveUp(): Uint8Array[] {
    return this.take(this.waiting.length, 0);
  }

  private expire(nowMs: number): Uint8Array[] {
    return nowMs - this.movedMs > ECHO_WITHIN_MS ? this.giveUp() : [];
  }

  /** How many characters wait from there on, up to a harmless key. */
  private runAt(from: number): number {
    const end = this.waiting.findIndex((key, index) => index >= from && isHarmless(key));
    return (end < 0 ? this.waiting.length : end) - from;
  }

  /**
   * Returns how many of those characters have come back. They count one by one while they are the very next thing that
   * the host sends. After anything else, such as a prompt that was on its way, only all of them together do.
   */
  private consumeEcho(from: number, length: number): number {
    const keys = this.waiting.slice(from, from + length);
    const text = keys.map(({ codes }) => textOf(codes)).join('');
    const since = this.heard.slice(Math.max(0, this.heard.length - this.receivedCount + (keys[0]?.after ?? 0)));
    const entered = this.waiting[from + length]?.codes.includes(CR) === true;
    // After RETURN a line end is the answer to that, and what follows it is no echo.
    const next = since.search(entered ? /[^\0]/ : /[ -~]/);
    let count = 0;
    while (from === 0 && next >= 0 && count < length && since[next + count] === text[count]) count++;
    let end = next + count;
    if (count === 0) {
      const whole = entered ? [`${text}\r`, `${text}\n`] : length >= LEAST_DISTINCT ? [text] : [];
      const at = whole.map((echo) => since.indexOf(echo)).find((index) => index >= 0);
      if (at === undefined) return 0;
      [count, end] = [length, at + text.length];
    }
    this.heard = since.slice(end);
    return count;
  }

  /** Echoes come in order, so the characters before `from` never will. Harmless keys follow those that are let through. */
  private take(from: number, count: number): Uint8Array[] {
    const firstLeft = this.waiting.findIndex((key, index) => index >= from + count && !isHarmless(key));
    return this.waiting
      .splice(0, firstLeft < 0 ? Infinity : firstLeft)
      .flatMap((key, index) => (index >= from || isHarmless(key) ? [key.codes] : []));
  }
}
