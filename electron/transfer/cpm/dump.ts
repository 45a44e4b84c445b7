// Puts a file together from readings of DUMP's output.
//
// DUMP has no checksum, and noise that turns one hex digit into another leaves a line that looks right. So a line is
// believed only when two readings agree on it. A line that is damaged or lost in one reading is made up by a later one.
import { RECORD_BYTES } from './prepare.ts';

export const LINE_BYTES = 16;
/** An address has four digits, so it starts again after this many lines. */
const WRAP_LINES = 0x10000 / LINE_BYTES;
/** CP/M 3 puts a colon after the address, and the characters after the bytes. */
const DUMP_LINE = /^([0-9A-F]{3})0:?((?: [0-9A-F]{2}){16})(?: |$)/;

export class DumpReadings {
  /** How many lines the directory says that there are. */
  readonly lines: number;
  /** How far the reading in hand has come, in lines. */
  reached = 0;
  /** How many lines from the start have been agreed on. */
  agreedLines = 0;
  /** By line, what two readings agreed on. */
  private readonly agreed = new Map<number, string>();
  /** By line, what earlier readings gave and none has yet confirmed. */
  private readonly unconfirmed = new Map<number, string[]>();
  private inHand = new Map<number, string>();
  private previous = -1;

  constructor(records: number) {
    this.lines = (records * RECORD_BYTES) / LINE_BYTES;
  }

  get whole(): boolean {
    return this.agreedLines === this.lines;
  }

  /** DUMP goes on past the end that the directory gives. */
  get overlong(): boolean {
    return this.agreed.has(this.lines);
  }

  startReading(): void {
    for (const [at, digits] of this.inHand) this.unconfirmed.set(at, [...(this.unconfirmed.get(at) ?? []), digits]);
    [this.inHand, this.previous, this.reached] = [new Map<number, string>(), -1, 0];
  }

  /** False if the line is none of DUMP's, or has no place in the file. */
  take(line: string): boolean {
    const [, address, digits] = DUMP_LINE.exec(line) ?? [];
    if (address === undefined || digits === undefined) return false;
    const low = parseInt(address, 16);
    const at = low + WRAP_LINES * Math.max(0, Math.round((this.reached - low) / WRAP_LINES));
    // One damaged address must not move the lines that follow it into another 64K.
    if (at === this.previous + 1) this.reached = at + 1;
    this.previous = at;
    if (at > this.lines) return false;
    if (this.unconfirmed.get(at)?.includes(digits) && !this.agreed.has(at)) this.agreed.set(at, digits);
    const repeated = this.inHand.has(at);
    this.inHand.set(at, digits);
    while (this.agreedLines < this.lines && this.agreed.has(this.agreedLines)) this.agreedLines++;
    return !repeated;
  }

  /** The agreed bytes between two offsets, which are whole lines. */
  bytes(from: number, to: number): Uint8Array {
    const lines = Array.from({ length: (to - from) / LINE_BYTES }, (_, at) => this.agreed.get(from / LINE_BYTES + at));
    return Buffer.from(lines.join('').replaceAll(' ', ''), 'hex');
  }
}
