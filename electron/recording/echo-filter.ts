// Keeps passwords out of a recording. A typed character is let through only when it is the very next thing that the
// host sends, so the record of what was typed never tells more than the record of what was received.

const [NUL, CR, SPACE] = [0x00, 0x0d, 0x20];
/** What has waited longer than this, or behind more than this many keys, counts as not echoed. */
const ECHO_WITHIN_MS = 5000;
const MAX_WAITING_KEYS = 4096;

interface Key {
  readonly codes: Uint8Array;
  readonly timeMs: number;
  /** How many bytes the host had sent by then, shown or not. None of them is its echo. */
  readonly after: number;
}

/** RETURN, a control key or a key that sends a sequence gives nothing away. A mapped text with a RETURN at its end may. */
const isHarmless = ({ codes }: Key): boolean => codes.subarray(0, 2).some((code) => code < SPACE);
const upperCase = (byte: number): string => String.fromCharCode(byte & 0x7f).toUpperCase();

/** Each method gives the keys that may now be recorded, in the order in which they were typed. */
export class EchoFilter {
  private waiting: Key[] = [];
  private lineEndDue = false;
  private receivedCount = 0;

  /** `backlog` is how many bytes have come from the host, and have yet to be `received`. */
  typed(codes: Uint8Array, timeMs: number, backlog: number): Uint8Array[] {
    const overdue = this.waiting.length >= MAX_WAITING_KEYS ? this.giveUp() : this.expire(timeMs);
    this.waiting.push({ codes, timeMs, after: this.receivedCount + backlog });
    return [...overdue, ...this.takeHarmless()];
  }

  received(bytes: Uint8Array, timeMs: number): Uint8Array[] {
    const cleared = this.expire(timeMs);
    const before = this.receivedCount;
    this.receivedCount += bytes.length;
    for (const [index, byte] of bytes.entries()) {
      const [next] = this.waiting;
      if (!next && !this.lineEndDue) break;
      const code = byte & 0x7f;
      if (code === NUL || (this.lineEndDue && code < SPACE)) continue;
      this.lineEndDue = false;
      if (!next) break;
      if (before + index < next.after) continue;
      if (next.codes.length === 1 && upperCase(next.codes[0] ?? NUL) === upperCase(byte)) {
        this.waiting.shift();
        cleared.push(next.codes, ...this.takeHarmless());
      } else cleared.push(...this.giveUp());
    }
    return cleared;
  }

  /** Drops the characters that are still waiting. */
  giveUp(): Uint8Array[] {
    this.lineEndDue = false;
    return this.waiting.splice(0).flatMap((key) => (isHarmless(key) ? [key.codes] : []));
  }

  private expire(nowMs: number): Uint8Array[] {
    return nowMs - (this.waiting[0]?.timeMs ?? nowMs) > ECHO_WITHIN_MS ? this.giveUp() : [];
  }

  private takeHarmless(): Uint8Array[] {
    const firstCharacter = this.waiting.findIndex((key) => !isHarmless(key));
    const harmless = this.waiting.splice(0, firstCharacter < 0 ? Infinity : firstCharacter).map(({ codes }) => codes);
    // Its echo may still be on the way when the next line is typed, as it is in a paste.
    this.lineEndDue ||= harmless.some((codes) => codes.includes(CR));
    return harmless;
  }
}
