// A borrowed line as the file protocols use it: every wait can be cancelled, and allows for the baud rate.
import type { BorrowedLine } from '../line/borrowed-line.ts';
import { characterMs } from '../protocol/framing.ts';
import { nextTurn } from '../system/clock.ts';
import { unlessAborted } from './transfer.ts';

/** How often one block or packet is tried before the transfer fails. */
export const MAX_TRIES = 10;
/** ZMODEM and Kermit retry at once and with less data, so they can afford this many while the far end is answering. */
export const MAX_QUICK_TRIES = 30;
/** The far end is given a minute to start. */
export const START_TRIES = 20;
export const START_INTERVAL_MS = 3000;
/** A silence this long means that the far end has finished echoing its command and printing its banner. */
export const SETTLE_MS = 300;
/** More than this of anything but the protocol counts as a failed try, so that endless chatter cannot hold a transfer. */
export const MAX_NOISE_BYTES = 4096;

/** A long write goes in slices of this much line time, so that Cancel does not wait for it. */
const SLICE_MS = 500;
/** The most that Cancel spends on telling the far end: this long, and the time of a couple of short blocks. */
const NOTIFY_MS = 10_000;
const NOTIFY_CHARACTERS = 256;

const TELNET_ADVICE =
  'This port has never answered as a telnet server does, and telnet changes some bytes. Connect with tcp:// instead.';

/** The far end has ended the transfer itself, so it needs no telling. */
export class FarEndQuit extends Error {}

export class Wire {
  /** What is left of a write that was cancelled part way, which leaves the far end in the middle of a block. */
  unsent = new Uint8Array();

  constructor(
    private readonly line: BorrowedLine,
    private readonly signal: AbortSignal,
  ) {}

  /** How long `count` characters take on the line. */
  timeFor(count: number): number {
    return count * characterMs(this.line.framing);
  }

  /** `remedy`, unless the link itself is the likelier cause of the failure. */
  advise(remedy: string): string {
    return this.line.telnetUnanswered ? TELNET_ADVICE : remedy;
  }

  /** The remedy for data that keeps arriving damaged. A line that has carried eight-bit data is not short of a bit. */
  adviseOnDamage(bitsProven: boolean): string {
    return this.advise(
      bitsProven
        ? 'The line is losing or changing bytes. Check the cable and the flow control, or lower the baud rate.'
        : 'Check that the line passes eight bits; if it does not, use Kermit.',
    );
  }

  adviseOnSilence(): string {
    return this.advise('Check the cable, and that its program is still running.');
  }

  /** The next byte, or undefined after that long a silence. */
  async read(silenceMs: number): Promise<number | undefined> {
    this.signal.throwIfAborted();
    return this.line.read(silenceMs === 0 ? 0 : Math.ceil(silenceMs + this.timeFor(3)), this.signal);
  }

  /** Everything up to the next silence of that length; with 0, what has already come. */
  async readUntilQuiet(silenceMs: number): Promise<number[]> {
    const heard: number[] = [];
    while (heard.length < MAX_NOISE_BYTES) {
      const byte = await this.read(silenceMs);
      if (byte === undefined) break;
      heard.push(byte);
    }
    return heard;
  }

  /** Waits that long, or until the far end speaks. What it says is left to be read. */
  async pause(ms: number): Promise<void> {
    const byte = await this.line.read(ms, this.signal);
    if (byte !== undefined) this.putBack([byte]);
  }

  /** Returns bytes that turned out to be meant for the terminal. */
  putBack(bytes: readonly number[]): void {
    this.line.putBack(Uint8Array.from(bytes));
  }

  /** Resolves once the bytes have left. */
  write(bytes: ArrayLike<number>): Promise<void> {
    return this.inSlices(bytes, (slice) => this.line.write(slice));
  }

  /** Resolves while the last of the bytes may still be on the wire, so a wait for their answer must allow for them. */
  async stream(bytes: ArrayLike<number>): Promise<void> {
    await this.inSlices(bytes, (slice) => this.line.stream(slice));
    // A link that takes every write at once would otherwise keep answers, and Cancel, from being heard.
    await nextTurn(this.line.clock);
  }

  /** Runs the closing exchange, when all the data is safe. The far end may hang up during it, which gives undefined. */
  async closing<T>(exchange: () => Promise<T>): Promise<T | undefined> {
    try {
      return await exchange();
    } catch (error) {
      if (this.signal.aborted || error instanceof FarEndQuit) throw error;
      return undefined;
    }
  }

  /** Tells the far end why a transfer is failing, if it can be told, on a wire that Cancel no longer stops. */
  async notifyFarEnd(error: unknown, notify: (wire: Wire) => Promise<void>): Promise<void> {
    if (error instanceof FarEndQuit) return;
    const deadline = new AbortController();
    const cancel = this.line.clock.after(Math.ceil(NOTIFY_MS + this.timeFor(NOTIFY_CHARACTERS)), () =>
      deadline.abort(),
    );
    // The link may be the very thing that failed, and the first error is the one to report.
    await notify(new Wire(this.line, deadline.signal)).catch(() => undefined);
    cancel();
  }

  private async inSlices(bytes: ArrayLike<number>, send: (slice: Uint8Array) => Promise<void>): Promise<void> {
    const whole = Uint8Array.from(bytes);
    const sliceBytes = Math.ceil(SLICE_MS / this.timeFor(1));
    for (let at = 0; at < whole.length; at += sliceBytes) {
      this.signal.throwIfAborted();
      this.unsent = whole.subarray(at + sliceBytes);
      await unlessAborted(send(whole.subarray(at, at + sliceBytes)), this.signal);
    }
  }
}
