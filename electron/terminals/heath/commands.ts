// The commands that Heath mode and ANSI mode both have, each under its own sequences.
import { BEL, BS, codes, CR, HT, LF, SPACE } from '../ascii.ts';
import { byteOfCell } from './cells.ts';
import { LINE_25_START } from './display.ts';
import { command, type Command, type LogicBoard } from './logic-board.ts';
import { BAUD_RATES } from './switches.ts';
import { escape, transmissionOf } from './transmission.ts';

export const CONTROLS: Readonly<Record<number, Command>> = {
  [BEL]: command('Bell', ({ wiring }) => wiring.sound('bell')),
  [BS]: command('Back space', ({ display }) => display.moveRight(-1), 'Stops at column 0, and erases nothing.'),
  [HT]: command('Tab', ({ display }) => display.tab(), 'Stops are 8 apart; from column 72 it moves one column.'),
  [LF]: command(
    'Line feed',
    ({ hold, display, wiring }) => {
      if (wiring.options.implicitCr) display.screen.column = 0;
      hold.lineFeed();
    },
    'Scrolls on row 23.',
  ),
  [CR]: command('Carriage return', ({ display }) => display.carriageReturn()),
};

const repeatable = (name: string, run: Command['run'], remark: string): Command =>
  command(name, run, remark, (_, count) => (count > 1 ? `${count} times` : undefined));

const AT_EDGE = 'Stops at the edge.';

export const cursor = {
  up: repeatable('Cursor up', ({ display }, count) => display.moveDown(-count), AT_EDGE),
  down: repeatable('Cursor down', ({ display }, count) => display.moveDown(count), AT_EDGE),
  right: repeatable('Cursor right', ({ display }, count) => display.moveRight(count), AT_EDGE),
  left: repeatable('Cursor left', ({ display }, count) => display.moveRight(-count), AT_EDGE),
  home: command('Home cursor', ({ display }) => display.screen.moveTo(0, 0)),
  reverseIndex: command('Reverse index', ({ display }) => display.reverseIndex(), 'Up; on row 0 it scrolls down.'),
  address: command(
    'Cursor addressing',
    ({ display }, row, column) => display.screen.address(display.addressedRow(row), display.addressedColumn(column)),
    'A row that is not there keeps the present one, and a column that is not there gives the last.',
    ({ display }, row, column) => `row ${display.addressedRow(row)}, column ${display.addressedColumn(column)}`,
  ),
  save: command('Save cursor position', ({ display }) => (display.savedAt = display.screen.at)),
  restore: command('Restore cursor position', ({ display }) => (display.screen.at = display.savedAt)),
  report: command('Cursor position report', reportCursor, 'The reply is ESC Y line column, or ESC [ line ; column R.'),
};

function reportCursor({ display: { screen }, modes, port }: LogicBoard): void {
  const { row, column } = screen;
  const report = modes.ansi ? escape(`[${row + 1};${column + 1}R`) : [...escape('Y'), SPACE + row, SPACE + column];
  port.send(report, `Cursor position: row ${row}, column ${column}`);
}

export const erase = {
  screen: command('Clear screen', ({ display }) => display.clear(), 'Homes the cursor, unless it is on the 25th line.'),
  toEndOfScreen: command('Erase from cursor to end of screen', ({ display }) => display.eraseToEndOfScreen()),
  fromBeginningOfScreen: command('Erase from beginning of screen to cursor', ({ display }) =>
    display.eraseFromBeginningOfScreen(),
  ),
  line: command('Erase entire line', ({ display }) => display.erase(display.rowStart, display.rowEnd)),
  toEndOfLine: command('Erase from cursor to end of line', ({ display }) =>
    display.erase(display.screen.at, display.rowEnd),
  ),
  fromBeginningOfLine: command('Erase from beginning of line to cursor', ({ display }) =>
    display.erase(display.rowStart, display.screen.at + 1),
  ),
};

const LINE_EDIT = 'The cursor goes to column 0. Our choice: on the 25th line it blanks that line.';

export const edit = {
  insertLine: repeatable('Insert a line at cursor', ({ display }, count) => display.insertLines(count), LINE_EDIT),
  deleteLine: repeatable('Delete line at cursor', ({ display }, count) => display.deleteLines(count), LINE_EDIT),
  deleteCharacter: repeatable(
    'Delete character at cursor',
    ({ display }, count) => display.deleteCharacters(count),
    'The rest of the line closes up.',
  ),
};

function cellsAsCodes({ display, modes }: LogicBoard, from: number, to?: number): number[] {
  return transmissionOf(display.screen.cells.subarray(from, to), modes.ansi ? 'ansi' : 'heath');
}

function transmitAndRing({ port, wiring }: LogicBoard, transmission: number[], reply: string): void {
  port.transmit([...transmission, CR], reply);
  wiring.sound('bell');
}

export const transmit = {
  page: command(
    'Transmit page',
    (board) => transmitAndRing(board, cellsAsCodes(board, 0, LINE_25_START), 'Page'),
    '1920 characters with nothing between rows, then CR. The bell rings.',
  ),
  line25: command(
    'Transmit 25th line',
    (board) => transmitAndRing(board, board.modes.line25 ? cellsAsCodes(board, LINE_25_START) : [], '25th line'),
    '80 characters, or none if the line is off, then CR. The bell rings.',
  ),
  line: command(
    'Transmit current line',
    (board) => board.port.send(cellsAsCodes(board, board.display.rowStart, board.display.rowEnd), 'Current line'),
    '80 characters. Our choice: no CR and no bell.',
  ),
  character: command(
    'Transmit character at cursor',
    ({ display: { screen }, port }) => port.send([byteOfCell(screen.cells[screen.at] ?? SPACE)], 'Character at cursor'),
    'One byte: a graphic as a control code, and reverse video as bit 8.',
  ),
  time: command(
    'Send time to host',
    ({ clock, port }) => port.send([...codes(clock.digits), CR], `Time: ${clock.face}`),
    'HHMMSS and a seventh byte, which we take to be CR.',
  ),
};

/** By the rate's code. */
export const SELECT_BAUD = BAUD_RATES.map((rate) =>
  command(`Select baud rate ${rate}`, ({ port }) => port.commandBaud(rate)),
);

export const reset = command(
  'Reset to power-up configuration',
  (board) => {
    board.reset();
    if (board.periodFaults) board.port.deafen(board.clock.nowMs);
  },
  'Reads the switches, clears the screen and sets the clock to 00:00:00.',
);
