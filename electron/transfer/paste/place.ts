// How far a paste has got in its listing.
import type { Line, Listing } from '../listing.ts';
import { counted } from '../transfer.ts';

/** `start` is how many keys come before it. The last line may have no `end`. */
interface PlacedLine {
  readonly keys: string;
  readonly number: number;
  readonly start: number;
  readonly end: number | undefined;
}

const BEFORE_FIRST: PlacedLine = { keys: '', number: 0, start: 0, end: 0 };
const AFTER_LAST: Line = { keys: '', ended: false };

export class Place {
  /** How many of the keys have been sent, or are queued to be. */
  done = 0;
  private current = BEFORE_FIRST;
  private later: Iterator<Line, undefined>;

  constructor(private readonly listing: Listing) {
    this.later = listing.lines();
  }

  get total(): number {
    return this.listing.keyCount;
  }

  get atEnd(): boolean {
    return this.done === this.total;
  }

  get atLineStart(): boolean {
    return this.done === this.line.start;
  }

  get next(): string {
    const { keys, start } = this.line;
    return keys.charAt(this.done - start);
  }

  /** The one that the next key is in. A stop may go back to an earlier one, which is then found from the top. */
  get line(): PlacedLine {
    if (this.done < this.current.start) [this.current, this.later] = [BEFORE_FIRST, this.listing.lines()];
    for (let start = this.current.end; start !== undefined && this.done >= start; start = this.current.end) {
      const { keys, ended } = this.later.next().value ?? AFTER_LAST;
      this.current = { keys, number: this.current.number + 1, start, end: ended ? start + keys.length : undefined };
    }
    return this.current;
  }

  /** The last line has no end, so the host has not yet taken it. */
  get awaitsReturn(): boolean {
    return !this.listing.lastLineEnded;
  }

  get lines(): number {
    return this.listing.lineCount;
  }

  /** The rest of the line, or so many keys of it. */
  ahead(most = Infinity): string {
    const { keys, start } = this.line;
    return keys.slice(this.done - start, this.done - start + most);
  }

  /** With `kept`, a key that has been typed may still be in the terminal. */
  describe(kept: boolean): string {
    if (this.atEnd) return 'All of its keys have been sent.';
    const { start, number } = this.line;
    const column = this.done - start;
    const where = `line ${number.toLocaleString('en-US')} of ${this.lines.toLocaleString('en-US')}`;
    if (column === 0) return `It stopped at the start of ${where}.`;
    const has = kept ? 'the terminal has been given' : 'the host has been sent';
    return `It stopped in ${where}, of which ${has} ${counted(column, 'character')}.`;
  }
}
