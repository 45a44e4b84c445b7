// A CP/M machine's console as text: every wait can be cancelled, and allows for the baud rate.
import { type Clock, Timer } from '../../system/clock.ts';
import { isFiller } from '../../terminals/ascii.ts';
import { Patience } from '../patience.ts';
import { unlessAborted } from '../transfer.ts';
import { MAX_NOISE_BYTES } from '../wire.ts';

/** Carries seven-bit codes both ways. */
export interface CpmConsole {
  /** Resolves once the codes have left. */
  write(codes: Uint8Array): Promise<unknown>;
  /** The next code, or undefined after that long a silence. Rejects with the signal's reason when that is aborted. */
  read(timeoutMs: number, signal: AbortSignal): Promise<number | undefined>;
  /** How long one character takes on the line. */
  readonly characterMs: number;
  readonly clock: Clock;
}

/** A program that is reading the console echoes well within this time. */
export const ECHO_MS = 5000;
/** The longest that a program may work at the disk in silence. */
export const DISK_MS = 120_000;

/** Cancel allows for a few commands of this many characters in all. */
const CLEAN_UP_CHARACTERS = 400;

export class TextConsole {
  constructor(
    private readonly console: CpmConsole,
    private readonly signal: AbortSignal,
  ) {}

  get clock(): Clock {
    return this.console.clock;
  }

  async write(text: string): Promise<void> {
    this.signal.throwIfAborted();
    await unlessAborted(this.console.write(Buffer.from(text, 'latin1')), this.signal);
  }

  /** The next character, or undefined if none comes in that time. */
  read(silenceMs: number): Promise<string | undefined> {
    return this.next(silenceMs, this.patienceFor(silenceMs));
  }

  /**
   * Everything until it matches one of `endings`, or there is that long a silence, or it reaches `MAX_NOISE_BYTES`.
   * A host that keeps talking is given no longer than a silent one, or than an echo, besides the time of its words.
   * `before` counts as heard already.
   */
  async readUntil(endings: readonly RegExp[], silenceMs: number, before = ''): Promise<string> {
    const patience = this.patienceFor(Math.max(silenceMs, ECHO_MS));
    let heard = before;
    while (heard.length < MAX_NOISE_BYTES && !endings.some((ending) => ending.test(heard))) {
      const character = await this.next(silenceMs, patience);
      if (character === undefined) break;
      heard += character;
    }
    return heard;
  }

  private patienceFor(ms: number): Patience {
    return new Patience(this.console.clock, ms + 3 * this.console.characterMs);
  }

  /** Endless fillers count as a silence. */
  private async next(silenceMs: number, patience: Patience): Promise<string | undefined> {
    const { console, signal } = this;
    for (let fillers = 0; fillers < MAX_NOISE_BYTES; fillers++) {
      signal.throwIfAborted();
      const code = await patience.read(silenceMs + 3 * console.characterMs, (ms) => console.read(ms, signal));
      if (code === undefined) break;
      patience.leftMs += console.characterMs;
      if (!isFiller(code)) return String.fromCharCode(code);
    }
    return undefined;
  }
}

/** Gives `work` a console that goes on for `cleanUpMs` after Cancel, so that a command can be seen through. */
export async function withCleanUpTime<T>(
  console: CpmConsole,
  cancel: AbortSignal,
  cleanUpMs: number,
  work: (seenThrough: TextConsole) => Promise<T>,
): Promise<T> {
  const deadline = new AbortController();
  const timer = new Timer(console.clock);
  const start = (): void =>
    timer.start(cleanUpMs + CLEAN_UP_CHARACTERS * console.characterMs, () => deadline.abort(cancel.reason));
  cancel.addEventListener('abort', start);
  try {
    return await work(new TextConsole(console, deadline.signal));
  } finally {
    cancel.removeEventListener('abort', start);
    timer.stop();
  }
}
