// The screen, the modes and the switches that the commands of every dialect work on.
import { characterOf, type RasterTube } from '../../picture/raster.ts';
import { nameOfCode, NUL, SPACE } from '../ascii.ts';
import { CellScreen } from '../cell-screen.ts';
import type { CoreWiring, ParserObserver } from '../core.ts';
import type { Switchboard } from '../switchboard.ts';

export const COLUMNS = 80;
export const ROWS = 24;
/** The Kaypro '84's, which the others leave blank and do not show. */
export const STATUS_ROW = ROWS;

/** As they are at power-on. The first two are the ADM-3A's, the third is the Kaypro II's, and the rest are the '84's. */
class Modes {
  keyboardLocked = false;
  /** There has been a CR since the last LF. */
  returned = false;
  greek = false;
  attributes = 0;
  cursorHidden = false;
  statusKept = false;
  video = false;
  /** The lowest bit of the first byte of a pair in video mode, once that has come. */
  halfPair: number | undefined;
  remembered = 0;
}

export class Board {
  readonly screen = new CellScreen(COLUMNS, ROWS + 1);
  modes = new Modes();
  /** How many rows scroll. */
  rows = ROWS;
  /** Set only while the host's bytes are being read. */
  observer: ParserObserver | undefined;
  /** What is being read has come from the keyboard. */
  ownCodes = false;

  constructor(
    readonly switches: Switchboard,
    readonly wiring: CoreWiring,
    public tube: RasterTube,
  ) {}

  get periodFaults(): boolean {
    return this.wiring.options.periodFaults;
  }

  /** Whether every byte that a Kaypro's ROM would print is printed. A picture can be restored only by that means. */
  get printsAsRom(): boolean {
    return this.periodFaults || this.wiring.restoring;
  }

  /** With none of LOCAL, 103 and 202 on, RTS stays low (3.3). */
  get maySend(): boolean {
    return !this.is('modem', 'none');
  }

  get lastRow(): number {
    return this.rows - 1;
  }

  is(name: string, value = 'on'): boolean {
    return this.switches.read(name) === value;
  }

  reset(rows: number): void {
    this.erase(0, this.screen.cells.length, 'keep');
    this.screen.moveTo(0, 0);
    this.modes = new Modes();
    this.rows = rows;
  }

  /** The whole rows among the cells may be kept in the history. */
  erase(from: number, to: number, history?: 'keep'): void {
    if (history) this.screen.keepInHistory(from, to);
    this.screen.erase(SPACE, from, to);
  }

  /** Stores a cell at the cursor, and does not move that. */
  put(cell: number, meant?: string): void {
    this.observer?.conclude('text', meant ?? characterOf(this.tube, cell));
    this.screen.put(cell);
  }

  /** For a code that does nothing. */
  passOver(code: number): void {
    this.observer?.conclude(code === NUL ? 'fill' : 'ignored', nameOfCode(code));
  }

  /** On the last row that scrolls, the rows down to `bottom` move up. */
  lineFeed(bottom = this.lastRow): void {
    const { screen, lastRow } = this;
    if (screen.row < lastRow) screen.row++;
    else if (screen.row === lastRow) screen.scrollUp(0, bottom, SPACE);
  }

  /** After a character has been stored. A restored one in the last cell must not scroll the others away. */
  advance(bottom = this.lastRow): void {
    const { screen } = this;
    if (screen.column === COLUMNS - 1 && this.wiring.restoring) return;
    if (screen.column === COLUMNS - 1 && screen.row <= this.lastRow) screen.noteWrap();
    this.forward(bottom);
  }

  /** Right, and from the last column to the start of the next row. */
  forward(bottom = this.lastRow): void {
    if (++this.screen.column < COLUMNS) return;
    this.screen.column = 0;
    this.lineFeed(bottom);
  }
}
