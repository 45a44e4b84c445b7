// The screen as the firmware keeps it: the cursor, the margins, the tab stops, and how a character is placed.
import { GLYPH, REVERSE, type RowSize } from '../../picture/raster.ts';
import { SPACE } from '../ascii.ts';
import { CellScreen } from '../cell-screen.ts';
import { glyphOf, type CharacterSet } from './character-sets.ts';
import type { Modes } from './modes.ts';
import { MAX_COLUMNS } from './switches.ts';

export const ROWS = 24;
export const LAST_ROW = ROWS - 1;

export type Direction = 'up' | 'down';

/** What decides the cell that a code becomes. */
export interface Rendering {
  attributes: number;
  g0: CharacterSet;
  g1: CharacterSet;
  shiftedOut: boolean;
  singleShift: boolean;
}

export interface SavedCursor extends Readonly<Rendering> {
  readonly row: number;
  readonly column: number;
  readonly origin: boolean;
  readonly wrapFlag: boolean;
}

export interface DisplayCallbacks {
  /** Told of each scroll before the cells move. */
  scrolling(direction: Direction): void;
  /** Whether the firmware's mistakes at the right margin are made. */
  readonly marginFaults: boolean;
  readonly laterCodes: boolean;
}

export class Display implements Rendering {
  readonly screen = new CellScreen(80, ROWS, MAX_COLUMNS);
  top = 0;
  bottom = LAST_ROW;
  tabStops: Uint8Array = new Uint8Array(MAX_COLUMNS);
  attributes = 0;
  g0: CharacterSet = 'us';
  g1: CharacterSet = 'us';
  shiftedOut = false;
  singleShift = false;
  /** Autowrap was on when the latest character was printed, and that was in a last column. */
  wrapFlag = false;
  saved: SavedCursor | undefined = undefined;
  /** The normal screen, while the alternate one is in its place. */
  normal: { readonly screen: CellScreen; readonly saved: SavedCursor | undefined } | undefined = undefined;

  constructor(
    private readonly modes: Modes,
    private readonly board: DisplayCallbacks,
  ) {}

  get lastColumn(): number {
    return this.screen.widthOf(this.screen.row) - 1;
  }

  get wrapsNext(): boolean {
    return this.wrapFlag && this.screen.column === this.lastColumn && (this.modes.autoWrap || this.board.marginFaults);
  }

  get rendering(): Rendering {
    const { attributes, g0, g1, shiftedOut, singleShift } = this;
    return { attributes, g0, g1, shiftedOut, singleShift };
  }

  /** Whether each code is its own glyph, and simply replaces the cell at the cursor. */
  get writesPlainly(): boolean {
    return (this.shiftedOut ? this.g1 : this.g0) === 'us' && !this.singleShift && !this.modes.insert;
  }

  atMargin(direction: Direction): boolean {
    return this.screen.row === (direction === 'up' ? this.bottom : this.top);
  }

  /** Clears the screen, even if the width stays the same. */
  setColumns(columns: number): void {
    this.fill(SPACE);
    if (columns !== this.screen.columns) this.screen.setColumns(columns, SPACE);
  }

  /** Also makes every row single, resets the margins and homes the cursor. */
  fill(cell: number): void {
    this.screen.keepInHistory();
    this.screen.erase(cell);
    for (let row = 0; row < ROWS; row++) this.screen.setSize(row, 'single');
    this.setMargins(0, LAST_ROW);
  }

  /** The cursor and the margins stay as they are. What the alternate screen showed goes into the history. */
  showAlternate(alternate: boolean): void {
    const { screen, normal } = this;
    if (alternate && !normal) {
      this.normal = { screen: new CellScreen(screen.columns, ROWS), saved: this.saved };
      this.normal.screen.copy(screen);
      this.saved = undefined;
      this.eraseRows(0, ROWS);
    } else if (normal && !alternate) {
      screen.keepInHistory();
      screen.copy(normal.screen);
      [this.saved, this.normal] = [normal.saved, undefined];
      screen.column = Math.min(screen.column, this.lastColumn);
    }
  }

  setMargins(top: number, bottom: number): void {
    this.top = top;
    this.bottom = bottom;
    this.home();
  }

  home(): void {
    this.moveTo(this.modes.origin ? this.top : 0, 0);
  }

  /** The column stops at the end of that row. */
  moveTo(row: number, column: number): void {
    this.cancelWrap();
    this.screen.moveTo(row, Math.min(column, this.screen.widthOf(row) - 1));
  }

  toColumn(column: number): void {
    this.moveTo(this.screen.row, Math.max(0, column));
  }

  /** The firmware adds the top margin in one byte, and limits the column before it has left the row that it is on. */
  position(row: number, column: number): void {
    const { origin } = this.modes;
    const sum = this.board.laterCodes ? row + this.top : (row + this.top) & 0xff;
    const toRow = origin ? Math.min(sum, this.bottom) : Math.min(row, LAST_ROW);
    const limited = column > this.lastColumn && (origin || row > 0) && this.board.marginFaults;
    this.moveTo(toRow, limited ? this.lastColumn : column);
  }

  up(count: number): void {
    const { row, column } = this.screen;
    this.moveTo(Math.max(row - count, row >= this.top ? this.top : 0), column);
  }

  down(count: number): void {
    const { row, column } = this.screen;
    this.moveTo(Math.min(row + count, row <= this.bottom ? this.bottom : LAST_ROW), column);
  }

  /** In the last column it does nothing, so the next character may still wrap. */
  tab(): void {
    const stop = this.tabStops.indexOf(1, this.screen.column + 1);
    if (this.screen.column < this.lastColumn) this.toColumn(stop < 0 ? MAX_COLUMNS : stop);
  }

  /** In new line mode it also returns the carriage. */
  index(): void {
    const { screen } = this;
    this.cancelWrap();
    if (this.modes.newLine) screen.column = 0;
    if (this.atMargin('up')) {
      this.board.scrolling('up');
      screen.scrollUp(this.top, this.bottom, SPACE);
    } else this.down(1);
  }

  reverseIndex(): void {
    this.cancelWrap();
    if (this.atMargin('down')) {
      this.board.scrolling('down');
      this.screen.insertRow(this.top, this.bottom, SPACE);
    } else this.up(1);
  }

  /** It also cancels a single shift. */
  shift(out: boolean): void {
    this.shiftedOut = out;
    this.singleShift = false;
  }

  /** The cell that a printing code, or the error glyph, now makes. It uses up a single shift. */
  cellFor(code: number): number {
    if (!this.singleShift) return glyphOf(code, this.shiftedOut ? this.g1 : this.g0) | this.attributes;
    this.singleShift = false;
    return this.shiftedOut ? glyphOf(code, 'uk') | (this.attributes & REVERSE) : code | this.attributes;
  }

  write(cell: number): void {
    const { screen, modes } = this;
    if (this.wrapsNext) {
      // With no row to go to, the firmware returns the cursor but still writes where it was.
      if (this.board.marginFaults && screen.row === LAST_ROW && this.bottom !== LAST_ROW && !modes.newLine) {
        screen.put(cell);
        screen.column = 1;
        this.wrapFlag = false;
        return;
      }
      screen.noteWrap();
      screen.column = 0;
      this.index();
    }
    const { lastColumn } = this;
    if (modes.insert) screen.cells.copyWithin(screen.at + 1, screen.at, screen.at + lastColumn - screen.column);
    screen.put(cell);
    this.wrapFlag = screen.column === lastColumn && modes.autoWrap;
    if (screen.column < lastColumn) screen.column++;
  }

  /** From one column of the cursor's row to another, both included. */
  eraseColumns(from: number, to: number): void {
    const start = this.screen.row * this.screen.columns;
    this.cancelWrap();
    this.screen.erase(SPACE, start + from, start + to + 1);
  }

  /** From one row up to but not including another. They become single. */
  eraseRows(from: number, to: number): void {
    const { screen } = this;
    screen.erase(SPACE, from * screen.columns, to * screen.columns);
    for (let row = from; row < to; row++) screen.setSize(row, 'single');
  }

  /** Reverse is kept with the character, and is lost with it. The other attributes are in a memory of their own. */
  setRowSize(size: RowSize): void {
    const { screen } = this;
    screen.setSize(screen.row, size);
    const lost = screen.cellsOf(screen.row).subarray(screen.widthOf(screen.row));
    lost.forEach((cell, at) => (lost[at] = (cell & ~(GLYPH | REVERSE)) | SPACE));
    this.toColumn(screen.column);
  }

  /** Programs expect this of every move and erase, as on DEC's later terminals. In the firmware, only printing does it. */
  private cancelWrap(): void {
    if (this.wrapFlag && !this.board.marginFaults) this.wrapFlag = false;
  }
}
