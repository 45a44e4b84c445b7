// The cells, row sizes and cursor that every raster core writes on. What happens at an edge is the core's own business.
import {
  attributesOf,
  characterOf,
  mapRows,
  moveRows,
  ROW_SIZES,
  type Grid,
  type RasterPicture,
  type RasterTube,
  type RowSize,
} from '../picture/raster.ts';
import { DEL, SPACE } from './ascii.ts';
import type { Position, RasterSnapshot } from './core.ts';
import { History } from './history.ts';

const SINGLE = ROW_SIZES.indexOf('single');
/** How many rows the screen can move on through its memory before it is copied back to the start. */
const SPARE_ROWS = 24;

export class CellScreen implements Grid {
  row = 0;
  column = 0;
  columns = 0;
  readonly history: History;
  /** Indexes into ROW_SIZES. */
  private readonly sizes: Uint8Array;
  /** False is sure. Most screens never have a double row, and are then spared the work of keeping sizes. */
  private mayHaveDoubleRows = false;
  /** Until a row has had another size, there are no sizes to scroll. */
  private everSized = false;
  /** 1 for each row whose text has been carried on to the next. */
  private readonly wraps: Uint8Array;
  /** Until a row has wrapped, there is nothing of that to scroll. */
  private everWrapped = false;
  /** Nothing has been written since the latest wrap. */
  private justWrapped = false;
  /** As on a real terminal, a scroll of the whole screen moves the place in memory where it starts, and not its cells. */
  private memory = new Int16Array();
  private memoryRows: Int16Array[] = [];
  private startRow = 0;
  private shown: Int16Array | undefined = undefined;
  private blanks = new Int16Array();
  private scrolled = { top: 0, bottom: 0, by: 0, serial: 0 };
  private rowsScrolled = 0;
  private cellsDeleted = 0;

  /** `widest` is the most columns that it will ever be given. */
  constructor(
    columns: number,
    readonly rows: number,
    widest = columns,
  ) {
    this.sizes = new Uint8Array(rows);
    this.wraps = new Uint8Array(rows);
    this.history = new History(widest);
    this.setColumns(columns, 0);
  }

  /** Row after row. They are good until the next scroll. */
  get cells(): Int16Array {
    const { startRow, columns } = this;
    return (this.shown ??= this.memory.subarray(startRow * columns, (startRow + this.rows) * columns));
  }

  /** The cursor, as an index into `cells`. */
  get at(): number {
    return this.row * this.columns + this.column;
  }

  set at(index: number) {
    this.moveTo(Math.floor(index / this.columns), index % this.columns);
  }

  get position(): Position {
    return { row: this.row, column: this.column, scrolled: this.rowsScrolled, deleted: this.cellsDeleted };
  }

  moveTo(row: number, column: number): void {
    this.row = row;
    this.column = column;
  }

  /** A host that fills a row and then sends an address did not mean the row to go on, though the terminal has wrapped. */
  address(row: number, column: number): void {
    if (this.justWrapped && this.row > 0) this.wraps[this.row - 1] = 0;
    this.justWrapped = false;
    this.moveTo(row, column);
  }

  /** Leaves every cell `blank`. */
  setColumns(columns: number, blank: number): void {
    this.columns = columns;
    this.memory = new Int16Array(columns * (this.rows + SPARE_ROWS)).fill(blank);
    this.memoryRows = [];
    this.shown = undefined;
    this.blanks = new Int16Array(columns);
    this.wraps.fill(0);
  }

  /** Takes on all that another screen shows, but for its cursor. */
  copy(other: CellScreen): void {
    this.setColumns(other.columns, 0);
    this.cells.set(other.cells);
    for (let row = 0; row < this.rows; row++) this.setSize(row, other.sizeOf(row));
    this.wraps.set(other.wraps);
    this.everWrapped ||= other.everWrapped;
  }

  cellsOf(row: number): Int16Array {
    const at = this.startRow + row;
    return (this.memoryRows[at] ??= this.memory.subarray(at * this.columns, (at + 1) * this.columns));
  }

  sizeOf(row: number): RowSize {
    return ROW_SIZES[this.sizes[row] ?? SINGLE] ?? 'single';
  }

  setSize(row: number, size: RowSize): void {
    this.sizes[row] = ROW_SIZES.indexOf(size);
    this.everSized ||= size !== 'single';
    if (size !== 'single') this.mayHaveDoubleRows = true;
  }

  /** How many characters a row holds. */
  widthOf(row: number): number {
    return this.mayHaveDoubleRows && this.sizes[row] !== SINGLE ? this.columns >> 1 : this.columns;
  }

  /** Sets the cell at the cursor. */
  put(cell: number): void {
    this.memory[this.startRow * this.columns + this.at] = cell;
    this.justWrapped = false;
    if (this.column === this.widthOf(this.row) - 1) this.wraps[this.row] = 0;
  }

  /** The cursor is about to leave its row for want of room. That is remembered until the row's end is changed. */
  noteWrap(): void {
    this.wraps[this.row] = 1;
    this.everWrapped = this.justWrapped = true;
  }

  /** Fills the cells from `from` up to `to`. A row that loses its end ends its line. */
  erase(blank: number, from = 0, to = this.cells.length): void {
    this.cells.fill(blank, from, to);
    if (!this.everWrapped) return;
    for (let row = Math.floor(from / this.columns); row * this.columns + this.widthOf(row) <= to; row++) {
      this.wraps[row] = 0;
    }
  }

  /**
   * The one fast path of the raster parsers. It writes a run of printing characters from `bytes[from]` on, without
   * bit 8, and returns the index of the first byte left: a control, the `leadIn`, or one that is due in the last column.
   * With a `mask` that keeps bit 8, it also leaves a byte that has it.
   */
  writeText(bytes: Uint8Array, from: number, attributes: number, leadIn = DEL, mask = 0x7f): number {
    const { memory } = this;
    const end = Math.min(bytes.length, from + this.widthOf(this.row) - 1 - this.column);
    let index = from;
    for (let at = this.startRow * this.columns + this.at; index < end; index++) {
      const code = (bytes[index] ?? 0) & mask;
      if (code < SPACE || code >= DEL || code === leadIn) break;
      memory[at++] = code | attributes;
    }
    this.column += index - from;
    if (index > from) this.justWrapped = false;
    return index;
  }

  /** Moves the rows from `top` to `bottom` up by one. A row that leaves the top of the screen goes into the history. */
  scrollUp(top: number, bottom: number, blank: number): void {
    if (top === 0) this.history.add(this.cellsOf(0), this.widthOf(0), this.wraps[0] === 1);
    this.deleteRow(top, bottom, blank);
  }

  /**
   * To be called before a clear of the cells from `from` up to `to`. The whole rows among them go into the history.
   * `concealed` is an attribute that hides a cell's text.
   */
  keepInHistory(from = 0, to = this.cells.length, concealed = 0): void {
    const rows = [];
    for (let row = Math.ceil(from / this.columns); (row + 1) * this.columns <= to; row++) {
      rows.push({ cells: this.cellsOf(row).subarray(0, this.widthOf(row)), wrapped: this.wraps[row] === 1 });
    }
    this.history.addCleared(rows, concealed);
  }

  /** The cells from the cursor up to `end` move left, and the caller fills the gap that they leave. */
  deleteCells(count: number, end: number): void {
    this.cells.copyWithin(this.at, Math.min(this.at + count, end), end);
    this.cellsDeleted += count;
  }

  /** The rows below it move up, as far as `bottom`. */
  deleteRow(row: number, bottom: number, blank: number): void {
    this.move(row, bottom, 1);
    this.blankRow(bottom, blank);
  }

  /** It and the rows below it move down, as far as `bottom`. */
  insertRow(row: number, bottom: number, blank: number): void {
    this.move(row, bottom, -1);
    this.blankRow(row, blank);
    this.wraps[bottom] = 0;
  }

  /** The part of a picture that does not depend on the model. A tube may show only the first so many `rows`. */
  picture(rows = this.rows): Omit<RasterPicture, 'cursor' | 'renditions'> {
    const { columns } = this;
    const cells = this.cells.subarray(0, rows * columns);
    const sizes = Array.from({ length: rows }, (_, row) => this.sizeOf(row));
    const wrapped = [...this.wraps.keys()].filter((row) => this.wraps[row] === 1);
    return { kind: 'raster', columns, rows, cells, sizes, wrapped, scrolled: { ...this.scrolled } };
  }

  private move(top: number, bottom: number, by: number): void {
    const { scrolled } = this;
    this.rowsScrolled += by;
    if (top === 0 && by === 1 && bottom >= this.rows - 2) this.moveStart(bottom);
    else moveRows(this.cells, this.columns, top, bottom, by);
    if (this.everSized) moveRows(this.sizes, 1, top, bottom, by);
    if (this.everWrapped) moveRows(this.wraps, 1, top, bottom, by);
    if (top > 0) this.wraps[top - 1] = 0;
    if (top === scrolled.top && bottom === scrolled.bottom) scrolled.by += by;
    else this.scrolled = { top, bottom, by, serial: scrolled.serial + 1 };
  }

  /** A status row below `bottom` stays where it is on the screen. */
  private moveStart(bottom: number): void {
    if (this.startRow === SPARE_ROWS) {
      this.memory.set(this.cells);
      this.startRow = 0;
    }
    this.startRow++;
    this.shown = undefined;
    if (bottom + 1 < this.rows) this.cellsOf(bottom + 1).set(this.cellsOf(bottom));
  }

  private blankRow(row: number, blank: number): void {
    // Copying a row takes half as long as filling one.
    if (this.blanks[0] !== blank) this.blanks.fill(blank);
    this.cellsOf(row).set(this.blanks);
    this.sizes[row] = SINGLE;
    this.wraps[row] = 0;
  }
}

/** `marked` is the attribute that the snapshot's field of that name shows. */
export function rasterSnapshot(picture: RasterPicture, tube: RasterTube, marked: number): RasterSnapshot {
  const { columns, cursor, sizes } = picture;
  const rows = (padding: string, show: (cell: number) => string): string[] =>
    mapRows(picture, show).map((row) => row.padEnd(columns, padding));
  return {
    lines: rows(' ', (cell) => characterOf(tube, cell)),
    marked: rows(' ', (cell) => (cell & marked ? '#' : ' ')),
    cursor: { row: cursor.row, col: cursor.column },
    columns,
    attributes: rows('0', (cell) => attributesOf(cell).toString(16)),
    sizes,
  };
}
