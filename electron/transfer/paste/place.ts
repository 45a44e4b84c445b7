// How far a paste has got in its listing.
import type { Listing } from '../listing.ts';
import { counted } from '../transfer.ts';

export class Place {
  /** How many of the keys have been sent, or are queued to be. */
  done = 0;
  private index = 0;

  constructor(private readonly listing: Listing) {}

  get total(): number {
    return this.listing.keys.length;
  }

  get atEnd(): boolean {
    return this.done === this.total;
  }

  get atLineStart(): boolean {
    return this.done === this.line.start;
  }

  get next(): string {
    return this.listing.keys.charAt(this.done);
  }

  /** Where the line that the next key is in starts, and where the one after it does. The last may have no `end`. */
  get line(): { readonly start: number; readonly end: number | undefined } {
    const { lineEnds } = this.listing;
    while (this.done < (lineEnds[this.index - 1] ?? 0)) this.index--;
    while (this.done >= (lineEnds[this.index] ?? Infinity)) this.index++;
    return { start: lineEnds[this.index - 1] ?? 0, end: lineEnds[this.index] };
  }

  /** The last line has no end, so the host has not yet taken it. */
  get awaitsReturn(): boolean {
    return this.total > (this.listing.lineEnds.at(-1) ?? 0);
  }

  get lines(): number {
    return this.listing.lineEnds.length + Number(this.awaitsReturn);
  }

  /** The rest of the line, or so many keys of it. */
  ahead(most = Infinity): string {
    return this.listing.keys.slice(this.done, Math.min(this.done + most, this.line.end ?? this.total));
  }

  describe(): string {
    if (this.atEnd) return 'All of its keys have been sent.';
    const column = this.done - this.line.start;
    const where = `line ${(this.index + 1).toLocaleString('en-US')} of ${this.lines.toLocaleString('en-US')}`;
    if (column > 0) return `It stopped in ${where}, of which the host has been sent ${counted(column, 'character')}.`;
    return `It stopped at the start of ${where}.`;
  }
}
