// The cells and cursor of a raster terminal, and the rows that have scrolled off it. What happens at an edge is the
// terminal's own business.
import { COLUMNS, mapRows, MARKED, rowsAsText, type RasterTube } from '../picture/raster.ts';
import { MAX_HISTORY_ROWS } from '../protocol/messages.ts';
import type { RasterSnapshot } from './core.ts';
import { copyText, FOURFOLD, viewOf, WORD_BYTES } from './fourfold.ts';

/** Both families scroll 24 rows. A 25th stays where it is. */
export const ROWS = 24;
export const LAST_ROW = ROWS - 1;
export const LAST_COLUMN = COLUMNS - 1;

export interface ScrolledRows {
  /** How many rows have ever left the top. */
  readonly scrolledRows: number;
  /** The cells of those that left after the first `seen`, as far back as they are kept. */
  scrolledSince(seen: number): Uint8Array;
}

/** How far the screen moves along its roll before the rows that are still wanted go back to the start. */
const SPARE_ROWS = 10_000;

/** The screen is a window on a roll of rows. Scrolling moves the window, and leaves the history behind it. */
export class CellScreen implements ScrolledRows {
  row = 0;
  column = 0;
  scrolledRows = 0;
  private readonly size: number;
  private readonly roll: Uint8Array;
  private readonly words: DataView;
  /** Where the screen starts on the roll. */
  private top = 0;
  private window: Uint8Array | undefined = undefined;

  constructor(rows: number) {
    this.size = rows * COLUMNS;
    this.roll = new Uint8Array((MAX_HISTORY_ROWS + SPARE_ROWS) * COLUMNS + this.size + WORD_BYTES);
    this.words = viewOf(this.roll);
  }

  /** Good until the next `scrollUp`. */
  get cells(): Uint8Array {
    return (this.window ??= this.roll.subarray(this.top, this.top + this.size));
  }

  /** The cursor, as an index into `cells`. */
  get at(): number {
    return this.row * COLUMNS + this.column;
  }

  set at(index: number) {
    this.moveTo(Math.floor(index / COLUMNS), index % COLUMNS);
  }

  moveTo(row: number, column: number): void {
    this.row = row;
    this.column = column;
  }

  /** Sets the cell at the cursor. */
  put(cell: number): void {
    this.roll[this.top + this.at] = cell;
  }

  /**
   * The fast path for text. Writes printing characters from offset `from` on, without bit 8 and with `mark`, and returns
   * the offset of the first byte left: a control, a tilde, one that is due in the last column, or one of the last four.
   */
  writeText(input: DataView, from: number, end: number, mark: number): number {
    const stop = Math.min(end - WORD_BYTES, from + LAST_COLUMN - this.column);
    if (stop <= from) return from;
    const index = copyText(input, from, stop, this.words, this.top + this.at - from, mark);
    this.column += index - from;
    return index;
  }

  scrollUp(blank: number): void {
    const { roll, words, size } = this;
    if (this.top + size + COLUMNS > roll.length) {
      roll.copyWithin(0, SPARE_ROWS * COLUMNS);
      this.top -= SPARE_ROWS * COLUMNS;
    }
    const incoming = this.top + ROWS * COLUMNS;
    const blanks = Math.imul(blank, FOURFOLD);
    // A 25th row keeps ahead of the one that comes in.
    for (let at = incoming; at < this.top + size; at += WORD_BYTES) {
      words.setInt32(at + COLUMNS, words.getInt32(at, true), true);
    }
    for (let at = incoming; at < incoming + COLUMNS; at += WORD_BYTES) words.setInt32(at, blanks, true);
    this.top += COLUMNS;
    this.window = undefined;
    this.scrolledRows++;
  }

  deleteRow(row: number, blank: number): void {
    this.cells.copyWithin(row * COLUMNS, (row + 1) * COLUMNS, ROWS * COLUMNS);
    this.cells.fill(blank, LAST_ROW * COLUMNS, ROWS * COLUMNS);
  }

  insertRow(row: number, blank: number): void {
    this.cells.copyWithin((row + 1) * COLUMNS, row * COLUMNS, LAST_ROW * COLUMNS);
    this.cells.fill(blank, row * COLUMNS, (row + 1) * COLUMNS);
  }

  scrolledSince(seen: number): Uint8Array {
    return this.roll.slice(this.top - Math.min(this.scrolledRows - seen, MAX_HISTORY_ROWS) * COLUMNS, this.top);
  }

  snapshot(tube: RasterTube, cells = this.cells): RasterSnapshot {
    return {
      lines: rowsAsText(cells, tube),
      marked: mapRows(cells, (cell) => (cell & MARKED ? '#' : ' ')),
      cursor: { row: this.row, col: this.column },
    };
  }
}
