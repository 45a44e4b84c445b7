// Turns what a terminal or a printer is sent into lines of plain text, each as it looks once it is finished.
import { addsNothing, struckOver } from '../picture/strikes.ts';
import { BS, CR, LF } from './ascii.ts';
import type { PrintedListener } from './printed.ts';

/** A longer line is handed over in pieces of this length. */
const MAX_LINE_CELLS = 4096;
const TAB_COLUMNS = 8;

/** What a cell shows when a second character is put in it. Undefined is a blank. */
export type Overstrike = (under: string, over: string) => string | undefined;

interface PlainTextOptions {
  /** It is asked, as each line begins, for what goes before that. */
  readonly stamp?: () => string;
  /** Set for a printer of so many columns, on which a tab is spaces and a second pass over a line is struck over the first. */
  readonly printer?: { readonly columns: number };
}

export class PlainText implements PrintedListener {
  private column = 0;
  /** What has been written since the carriage last returned, and what the line held before that. */
  private cells: (string | undefined)[] = [];
  private earlier: (string | undefined)[] = [];
  /** What goes before the line, and before the passes that it has had. Undefined until they have a character. */
  private stamps: { cells?: string; earlier?: string } = {};
  private readonly stamp: () => string;
  private readonly width: number;
  private readonly onPaper: boolean;

  /** `write` is given each line, with a line feed at its end. */
  constructor(
    private readonly write: (text: string) => void,
    private readonly overstrike: Overstrike,
    { stamp = () => '', printer }: PlainTextOptions = {},
  ) {
    [this.stamp, this.width, this.onPaper] = [stamp, printer?.columns ?? MAX_LINE_CELLS, printer !== undefined];
  }

  /** The line that has not ended yet. */
  get unfinished(): string {
    const text = textOf(this.merged());
    return text && (this.stamps.earlier ?? this.stamps.cells ?? '') + text;
  }

  /** Whether there is text under the carriage or beyond it. */
  private get inMidLine(): boolean {
    return this.column < this.cells.length;
  }

  text(characters: string, inserted = false): void {
    for (const character of characters) {
      if (this.column >= this.width) this.endLine('');
      if (inserted) this.cells = this.edit().toSpliced(this.column, 0, undefined).slice(0, this.width);
      this.put(character);
    }
  }

  spacing(code: number): void {
    if (code === CR) this.move(-Infinity);
    else if (code === LF) this.endLine('\n');
    else if (code === BS) this.move(-1);
    else this.tab();
  }

  /** A return to the start begins another pass over the line. Any other move is to a place that is to be corrected. */
  move(columns: number): void {
    this.column = Math.max(0, this.column + columns);
    if (columns < -1 && this.column === 0) {
      [this.earlier, this.cells] = [this.merged(), []];
      this.stamps = { earlier: this.stamps.earlier ?? this.stamps.cells };
    } else if (columns > 0 && this.earlier.length > 0) this.edit();
  }

  /** Unless it is `fed`, a line with nothing in it is used again. */
  newLine(column: number, fed: boolean): void {
    if (fed || this.cells.length + this.earlier.length > 0) this.endLine('\n');
    this.column = column;
  }

  formFeed(): void {
    this.endLine('\n');
  }

  erase(): void {
    if (this.cells.length > 0) this.edit();
    if (this.inMidLine) this.cells.length = this.column;
  }

  delete(count: number): void {
    this.edit().splice(this.column, count);
  }

  /** Makes one line of the passes, with blanks for any tab from the carriage on, so that it can be changed in place. */
  private edit(): (string | undefined)[] {
    const isTab = (cell: string | undefined, column: number): boolean =>
      column >= this.column && (cell === '\t' || cell === '');
    [this.cells, this.earlier] = [
      Array.from(this.merged(), (cell, column) => (isTab(cell, column) ? undefined : cell)),
      [],
    ];
    return this.cells;
  }

  private put(character: string): void {
    const { column, cells } = this;
    const [earlier, under] = [this.earlier[column], cells[column]];
    // Other words over the old ones are a line of their own, since many hosts end a line with CR alone.
    if (earlier && !earlier.includes(character) && !addsNothing(earlier) && !addsNothing(character)) {
      this.write(`${this.stamps.earlier ?? ''}${textOf(this.earlier)}\n`);
      [this.earlier, this.stamps.earlier] = [[], undefined];
    }
    this.stamps.cells ??= this.stamp();
    cells[this.column++] = under === undefined ? character : this.overstrike(under, character);
  }

  private tab(): void {
    this.stamps.cells ??= this.stamp();
    const stop = this.column + TAB_COLUMNS - (this.column % TAB_COLUMNS);
    if (this.onPaper || this.inMidLine || this.earlier.length > this.column) this.column = stop;
    else for (let cell = '\t'; this.column < stop; cell = '') this.cells[this.column++] = cell;
    if (this.column >= this.width) this.endLine('');
  }

  private endLine(end: string): void {
    this.write((this.unfinished || (this.stamps.cells ?? this.stamp())) + end);
    [this.earlier, this.cells, this.column] = [[], [], 0];
    this.stamps = end === '' ? { cells: '' } : {};
  }

  private merged(): (string | undefined)[] {
    const { earlier, cells } = this;
    if (earlier.length === 0 || cells.length === 0) return earlier.length === 0 ? cells : earlier;
    return Array.from({ length: Math.max(earlier.length, cells.length) }, (_, column) => {
      const [under, over] = [earlier[column], cells[column]];
      if (under === undefined || over === undefined) return under ?? over;
      return this.onPaper ? this.overstrike(under, over) : struckOver(under, over);
    });
  }
}

function textOf(cells: readonly (string | undefined)[]): string {
  let text = '';
  for (let column = 0, end = cells.findLastIndex((cell) => cell !== undefined); column <= end; column++) {
    text += cells[column] ?? ' ';
  }
  return text;
}
