// The H19's rules for its cursor and its 25 rows, as in Heath's stock ROM. The 25th line is a screen of one row:
// nothing done elsewhere touches it, and only addressing, restoring or homing the cursor leads in or out.
import { REVERSE } from '../../picture/raster.ts';
import { SPACE } from '../ascii.ts';
import { CellScreen } from '../cell-screen.ts';
import { graphicFor } from './cells.ts';
import type { Modes } from './modes.ts';

export const COLUMNS = 80;
/** Those that scroll. */
export const ROWS = 24;
const LAST_COLUMN = COLUMNS - 1;
export const LAST_ROW = ROWS - 1;

/** The 25th line, as a row and as an index into the cells. */
export const LINE_25 = ROWS;
export const LINE_25_START = LINE_25 * COLUMNS;

const TAB_COLUMNS = 8;
const LAST_TAB_STOP = COLUMNS - TAB_COLUMNS;

export class Display {
  readonly screen = new CellScreen(COLUMNS, ROWS + 1);
  /** The saved cursor position, as an index into the cells. */
  savedAt = 0;

  constructor(private readonly modes: Modes) {
    this.reset();
  }

  get onLine25(): boolean {
    return this.screen.row === LINE_25;
  }

  get rowStart(): number {
    return this.screen.row * COLUMNS;
  }

  get rowEnd(): number {
    return this.rowStart + COLUMNS;
  }

  reset(): void {
    this.screen.keepInHistory(0, LINE_25_START);
    this.screen.erase(SPACE);
    this.screen.at = this.savedAt = 0;
  }

  /** The cell that a printing code gives in the present modes. */
  cellFor(code: number): number {
    return (this.modes.graphics ? graphicFor(code) : code) | (this.modes.reverseVideo ? REVERSE : 0);
  }

  write(cell: number): void {
    const { screen, modes } = this;
    if (modes.insertCharacter) screen.cells.copyWithin(screen.at + 1, screen.at, this.rowEnd - 1);
    screen.put(cell);
    if (screen.column < LAST_COLUMN) screen.column++;
    else if (modes.wrap) {
      screen.noteWrap();
      screen.column = 0;
      this.index();
    }
  }

  index(): void {
    if (this.screen.row === LAST_ROW) this.screen.scrollUp(0, LAST_ROW, SPACE);
    else this.moveDown(1);
  }

  reverseIndex(): void {
    if (this.screen.row === 0) this.screen.insertRow(0, LAST_ROW, SPACE);
    else this.moveDown(-1);
  }

  carriageReturn(): void {
    this.screen.column = 0;
    if (this.modes.autoLineFeed) this.index();
  }

  lineFeed(): void {
    if (this.modes.autoCarriageReturn) this.screen.column = 0;
    this.index();
  }

  tab(): void {
    const { column } = this.screen;
    this.moveRight(column < LAST_TAB_STOP ? TAB_COLUMNS - (column % TAB_COLUMNS) : 1);
  }

  moveDown(rows: number): void {
    if (!this.onLine25) this.screen.row = Math.max(0, Math.min(this.screen.row + rows, LAST_ROW));
  }

  moveRight(columns: number): void {
    this.screen.column = Math.max(0, Math.min(this.screen.column + columns, LAST_COLUMN));
  }

  /** Where an address leads: a row that is not there leaves the cursor on its own. */
  addressedRow(row: number): number {
    return row >= 0 && row <= (this.modes.line25 ? LINE_25 : LAST_ROW) ? row : this.screen.row;
  }

  addressedColumn(column: number): number {
    return column >= 0 && column < COLUMNS ? column : LAST_COLUMN;
  }

  /** An erased cell is a space in normal video, whatever the modes. */
  erase(from: number, to: number): void {
    this.screen.erase(SPACE, from, to);
  }

  eraseToEndOfScreen(): void {
    this.screen.keepInHistory(this.screen.at, LINE_25_START);
    this.erase(this.screen.at, this.onLine25 ? this.rowEnd : LINE_25_START);
  }

  eraseFromBeginningOfScreen(): void {
    if (!this.onLine25) this.screen.keepInHistory(0, this.screen.at + 1);
    this.erase(this.onLine25 ? LINE_25_START : 0, this.screen.at + 1);
  }

  clear(): void {
    if (this.onLine25) this.erase(this.rowStart, this.rowEnd);
    else {
      this.screen.keepInHistory(0, LINE_25_START);
      this.erase(0, LINE_25_START);
      this.screen.moveTo(0, 0);
    }
  }

  insertLines(count: number): void {
    this.editLines('insertRow', count);
  }

  deleteLines(count: number): void {
    this.editLines('deleteRow', count);
  }

  deleteCharacters(count: number): void {
    const { screen, rowEnd } = this;
    const deleted = Math.min(count, COLUMNS - screen.column);
    screen.deleteCells(deleted, rowEnd);
    this.erase(rowEnd - deleted, rowEnd);
  }

  private editLines(edit: 'insertRow' | 'deleteRow', count: number): void {
    const { screen } = this;
    screen.column = 0;
    // Here a bug in the stock ROM scrambles the screen. Our choice is what a screen of one row would do.
    if (this.onLine25) this.erase(this.rowStart, this.rowEnd);
    for (let left = Math.min(count, ROWS - screen.row); left > 0; left--) screen[edit](screen.row, LAST_ROW, SPACE);
  }
}
