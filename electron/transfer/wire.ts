// A borrowed line as the file protocols use it: every wait can be cancelled, allows for the baud rate, and comes
// under one deadline that only progress extends.
import type { BorrowedLine } from '../line/borrowed-line.ts';
import { characterMs } from '../protocol/framing.ts';
import { nextTurn, Timer } from '../system/clock.ts';
import { DEL } from '../terminals/ascii.ts';
import { otherProtocol, type Protocol } from './other-protocol.ts';
import { Patience } from './patience.ts';
import { explained, unlessAborted } from './transfer.ts';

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

/** Noise can use up a try at once, so it is the deadline that ends the wait for a start, and this only bounds it. */
export const MAX_START_TRIES = 50 * START_TRIES;
/** Once a transfer has begun, it fails after this long without progress, whatever else the far end says. */
const STALL_MS = 150_000;
/** This much of what has come since the last progress is kept, to explain a failure, and this much of it is quoted. */
const KEPT_BYTES = 2048;
const QUOTED_CHARACTERS = 40;

/** A long write goes in slices of this much line time, so that Cancel does not wait for it. */
const SLICE_MS = 500;
/** The most that Cancel spends on telling the far end: this long, and the time of a couple of short blocks. */
const NOTIFY_MS = 10_000;
const NOTIFY_CHARACTERS = 256;
/** For this long, the word to stop is offered again each time that it is taken back as stuck. */
const TELL_MS = 5000;

const NOT_TOLD = 'The far end could not be told, so its program may still be running.';
const NOT_STOPPED = 'The far end was told, but was not seen to stop, so its program may still be running.';
const TELNET_ADVICE =
  'This port has never answered as a telnet server does, and telnet changes some bytes. Connect with tcp:// instead.';

/** The far end has ended the transfer itself, so it needs no telling. */
export class FarEndQuit extends Error {}

/** `where` is a phrase such as "after block 3". */
export function startedAfresh(program: 'sender' | 'receiver', where: string): Error {
  return new Error(`The far end's ${program} started afresh ${where}. Start the transfer again at both ends.`);
}

/** What a transfer is waiting for at its start. */
export interface Opening {
  readonly protocol: Protocol;
  /** The sentences for a far end that never starts: what it has not done, and what to do there. */
  readonly absent: string;
  readonly remedy: string;
}

export class Wire {
  /** What is left of a write that was cancelled part way, which leaves the far end in the middle of a block. */
  unsent = new Uint8Array();
  private readonly patience: Patience;
  private begun = false;
  /** The word to stop has left. */
  private told = false;
  private heard: number[] = [];
  /** How many of the bytes that come next were put back, and so have been heard once. */
  private putBackBytes = 0;

  constructor(
    private readonly line: BorrowedLine,
    private readonly signal: AbortSignal,
    private readonly opening: Opening,
  ) {
    this.patience = new Patience(line.clock, START_TRIES * START_INTERVAL_MS);
  }

  /** How long it is until the deadline. */
  get leftMs(): number {
    return this.patience.leftMs;
  }

  /** Something new has crossed, so the deadline starts again. */
  progressed(): void {
    [this.patience.leftMs, this.begun, this.heard] = [STALL_MS, true, []];
  }

  /** Keeps the time of that many characters out of the deadline, since the line needs it for the transfer's own data. */
  allowFor(count: number): void {
    this.patience.leftMs += this.timeFor(count);
  }

  notStarted(): Error {
    const { protocol, absent, remedy } = this.opening;
    const other = otherProtocol([...this.line.heardBefore, ...this.heard], protocol);
    return new Error(`${absent} ${other ?? remedy + this.quote(' All that came was other data')}`);
  }

  /** How long `count` characters take on the line. */
  timeFor(count: number): number {
    return count * characterMs(this.line.framing);
  }

  /** `remedy`, unless the link itself or another protocol is the likelier cause of the failure. */
  advise(remedy: string): string {
    const other = this.begun ? undefined : otherProtocol(this.heard, this.opening.protocol);
    return other ?? (this.line.telnetUnanswered ? TELNET_ADVICE : remedy);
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

  /** The next byte, or undefined after that long a silence. Rejects at the deadline, once all that has come is read. */
  async read(silenceMs: number): Promise<number | undefined> {
    this.signal.throwIfAborted();
    const byte = await this.patience.read(silenceMs === 0 ? 0 : silenceMs + this.timeFor(3), this.readLine);
    if (byte === undefined) {
      if (this.patience.exhausted) throw this.begun ? this.stalled() : this.notStarted();
    } else if (this.putBackBytes > 0) this.putBackBytes--;
    else if (this.heard.push(byte) === 2 * KEPT_BYTES) this.heard.splice(0, KEPT_BYTES);
    return byte;
  }

  /** Takes those of the seven-bit codes in `expected` that come next, and leaves anything else to be read. */
  async skip(expected: readonly number[], silenceMs: number): Promise<boolean> {
    for (const wanted of expected) {
      const byte = await this.read(silenceMs);
      if (byte === undefined) return false;
      if ((byte & DEL) === wanted) continue;
      this.putBack([byte]);
      return false;
    }
    return true;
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
    if (byte !== undefined) this.line.putBack(Uint8Array.of(byte));
  }

  /** Returns bytes that turned out to be meant for the terminal. */
  putBack(bytes: readonly number[]): void {
    this.putBackBytes += bytes.length;
    this.line.putBack(Uint8Array.from(bytes));
  }

  /** Resolves once the bytes have left, or never will. */
  async write(bytes: ArrayLike<number>): Promise<void> {
    await this.inSlices(bytes, (slice) => this.line.write(slice));
  }

  /** As `write`, for the protocol's word to stop. */
  async tell(bytes: ArrayLike<number>): Promise<void> {
    const untilMs = this.line.clock.nowMs() + TELL_MS;
    do {
      if (await this.inSlices(bytes, (slice) => this.line.write(slice))) this.told = true;
    } while (!this.told && this.line.clock.nowMs() < untilMs);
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

  /**
   * Has `notify` stop the far end, on a wire that Cancel no longer stops, and resolve with whether it was seen to stop.
   * If not, a Cancel's reason is changed to say so.
   */
  async notifyFarEnd(error: unknown, notify: (wire: Wire) => Promise<boolean>): Promise<void> {
    if (error instanceof FarEndQuit) return;
    const deadline = new AbortController();
    const cancel = this.line.clock.after(Math.ceil(NOTIFY_MS + this.timeFor(NOTIFY_CHARACTERS)), () =>
      deadline.abort(),
    );
    const uncancellable = new Wire(this.line, deadline.signal, this.opening);
    // The link may be the very thing that failed, and the first error is the one to report. It may also end with the
    // far end's program.
    const doubt = await notify(uncancellable).then(
      (stopped) => !stopped || !uncancellable.told,
      (failure: unknown) => !(failure instanceof FarEndQuit) && (deadline.signal.aborted || !uncancellable.told),
    );
    cancel();
    if (doubt && error === this.signal.reason)
      explained(error, [uncancellable.told ? NOT_STOPPED : NOT_TOLD], this.signal);
  }

  private readonly readLine = (ms: number): Promise<number | undefined> => this.line.read(ms, this.signal);

  private stalled(): Error {
    const cause = `The far end stopped answering: the transfer stood still for ${STALL_MS / 1000} s.`;
    return new Error(`${cause}${this.quote(' Other data came meanwhile')} ${this.adviseOnSilence()}`);
  }

  /** Nothing, if no words have come. */
  private quote(lead: string): string {
    const text = String.fromCharCode(...this.heard.map((byte) => byte & DEL)).replace(/[^!-~]+/g, ' ');
    const words = text.trim().slice(-QUOTED_CHARACTERS);
    return words === '' ? '' : `${lead}, which ended "${words}".`;
  }

  /** Resolves false at a slice that is not sent, since what follows it would make no sense. */
  private async inSlices(bytes: ArrayLike<number>, send: (slice: Uint8Array) => Promise<unknown>): Promise<boolean> {
    const whole = Uint8Array.from(bytes);
    const sliceBytes = Math.ceil(SLICE_MS / this.timeFor(1));
    for (let at = 0; at < whole.length; at += sliceBytes) {
      this.signal.throwIfAborted();
      this.unsent = whole.subarray(at + sliceBytes);
      if ((await this.unlessHeld(send(whole.subarray(at, at + sliceBytes)))) === 'unsent') return false;
    }
    return true;
  }

  private async unlessHeld<T>(sending: Promise<T>): Promise<T> {
    const timer = new Timer(this.line.clock);
    const held = new Promise((_, reject) =>
      timer.start(STALL_MS, () => reject(new Error('The far end has stopped taking data. Check the flow control.'))),
    );
    await unlessAborted(Promise.race([sending, held]), this.signal).finally(() => timer.stop());
    return sending;
  }
}
