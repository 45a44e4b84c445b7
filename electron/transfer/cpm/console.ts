// A CP/M machine's console as text: every wait can be cancelled, and allows for the baud rate.
import type { Clock } from '../../system/clock.ts';
import { DC1, DC3, DEL, NUL } from '../../terminals/ascii.ts';
import { unlessAborted } from '../transfer.ts';
import { MAX_NOISE_BYTES } from '../wire.ts';

/** Carries seven-bit codes both ways. */
export interface CpmConsole {
  /** Resolves once the codes have left. */
  write(codes: Uint8Array): Promise<void>;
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

/** A BIOS may pad its line ends, or pace its input, with these. */
const FILLERS: readonly number[] = [NUL, DEL, DC1, DC3];

export class TextConsole {
  constructor(
    private readonly console: CpmConsole,
    private readonly signal: AbortSignal,
  ) {}

  async write(text: string): Promise<void> {
    this.signal.throwIfAborted();
    await unlessAborted(this.console.write(Buffer.from(text, 'latin1')), this.signal);
  }

  /** The next character, or undefined after that long a silence. Endless fillers count as a silence. */
  async read(silenceMs: number): Promise<string | undefined> {
    for (let fillers = 0; fillers < MAX_NOISE_BYTES; fillers++) {
      this.signal.throwIfAborted();
      const code = await this.console.read(Math.ceil(silenceMs + 3 * this.console.characterMs), this.signal);
      if (code === undefined) break;
      if (!FILLERS.includes(code)) return String.fromCharCode(code);
    }
    return undefined;
  }

  /** Everything until it matches one of `endings`, or there is that long a silence, or it reaches `MAX_NOISE_BYTES`. */
  async readUntil(endings: readonly RegExp[], silenceMs: number): Promise<string> {
    let heard = '';
    while (heard.length < MAX_NOISE_BYTES && !endings.some((ending) => ending.test(heard))) {
      const character = await this.read(silenceMs);
      if (character === undefined) break;
      heard += character;
    }
    return heard;
  }
}
