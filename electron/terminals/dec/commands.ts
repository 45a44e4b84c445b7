// What the VT100 can be told to do, in DEC's words. The tables say which codes ask for each.
import { BLINK, BOLD, REVERSE, UNDERLINE, type RowSize } from '../../picture/raster.ts';
import { BEL, BS, code, CR, ENQ, FF, HT, LF, SI, SO, VT } from '../ascii.ts';
import type { CharacterSet } from './character-sets.ts';
import { command, type ByParameter, type Command } from './dialect.ts';
import { LAST_ROW, ROWS } from './display.ts';
import type { LogicBoard } from './logic-board.ts';
import type { ReportName } from './reports.ts';

/** Rows and columns count from 1, and 0 means 1 too. */
const fromZero = (coordinate: number): number => (coordinate || 1) - 1;

/** A command whose operand is a count, of which 0 means 1. */
export const counted = (name: string, run: (board: LogicBoard, count: number) => void, remark = ''): Command =>
  command(name, (board, count) => run(board, count || 1), { remark, detail: (_, count) => `by ${count || 1}` });

export const request = (name: string, report: ReportName, remark: string): Command =>
  command(name, ({ port }) => port.requested.add(report), { remark });

const lineFeed = (name: string, ending: number): Command =>
  command(
    name,
    ({ display, printer, implicitReturn }) => {
      printer.leaveRow(ending);
      if (implicitReturn && ending === LF) display.toColumn(0);
      display.index();
    },
    { scrolls: 'up', remark: 'As Index.' },
  );

export const CONTROLS: ByParameter = {
  [ENQ]: request('Enquire', 'answerback', 'Sends the answerback message.'),
  [BEL]: command('Bell', ({ wiring }) => wiring.sound('bell')),
  [BS]: command('Backspace', ({ display }) => display.toColumn(display.screen.column - 1), {
    remark: 'Stops at the first column.',
  }),
  [HT]: command('Horizontal tab', ({ display }) => display.tab(), { remark: 'To the next stop, or the last column.' }),
  [LF]: lineFeed('Line feed', LF),
  [VT]: lineFeed('Vertical tab', VT),
  [FF]: lineFeed('Form feed', FF),
  [CR]: command('Carriage return', ({ display }) => display.toColumn(0)),
  [SO]: command('Shift out', ({ display }) => display.shift(true), { remark: 'Selects G1.' }),
  [SI]: command('Shift in', ({ display }) => display.shift(false), { remark: 'Selects G0.' }),
};

/** A VT52 address reaches only this many columns, even on a screen of 132. */
const VT52_COLUMNS = 80;

export const cursor = {
  up: counted('Cursor up', ({ display }, count) => display.up(count), 'Stops at the top margin, if it meets it.'),
  down: counted(
    'Cursor down',
    ({ display }, count) => display.down(count),
    'Stops at the bottom margin, if it meets it.',
  ),
  forward: counted('Cursor forward', ({ display }, count) => display.toColumn(display.screen.column + count)),
  backward: counted('Cursor backward', ({ display }, count) => display.toColumn(display.screen.column - count)),
  home: command('Cursor to home', ({ display }) => display.home()),
  position: command(
    'Cursor position',
    ({ display }, row, column) => display.position(fromZero(row), fromZero(column)),
    {
      detail: (_, row, column) => `row ${row || 1}, column ${column || 1}`,
    },
  ),
  address: command(
    'Direct cursor address',
    ({ display }, row, column) =>
      display.moveTo(
        row <= ROWS ? row - 1 : display.screen.row,
        column <= VT52_COLUMNS ? column - 1 : display.screen.column,
      ),
    {
      remark:
        'Each is one character, with SP for 1. A row past 24 or a column past 80 stays as it is. Origin mode is ignored.',
      detail: (_, row, column) => `row ${row}, column ${column}`,
    },
  ),
  index: command('Index', ({ display }) => display.index(), {
    scrolls: 'up',
    remark: 'Scrolls at the bottom margin. In new line mode it also returns the carriage.',
  }),
  reverseIndex: command('Reverse index', ({ display }) => display.reverseIndex(), {
    scrolls: 'down',
    remark: 'Scrolls at the top margin.',
  }),
  nextLine: command(
    'Next line',
    ({ display }) => {
      display.toColumn(0);
      display.index();
    },
    { scrolls: 'up' },
  ),
  save: command(
    'Save cursor',
    ({ display, modes: { origin } }) => {
      const { row, column } = display.screen;
      display.saved = { ...display.rendering, row, column, origin, wrapFlag: display.wrapFlag };
    },
    { remark: 'With the attributes, the character sets, the shift and origin mode.' },
  ),
  restore: command(
    'Restore cursor',
    ({ display, modes, defaultSet, periodFaults }) => {
      const unsaved = {
        row: 0,
        column: 0,
        origin: false,
        wrapFlag: false,
        attributes: 0,
        g0: defaultSet,
        g1: defaultSet,
        shiftedOut: false,
        singleShift: false,
      };
      const { row, column, origin, wrapFlag, ...rendering } = display.saved ?? unsaved;
      Object.assign(display, rendering);
      modes.origin = origin;
      display.moveTo(row, column);
      if (!periodFaults) display.wrapFlag = wrapFlag;
    },
    { remark: 'It ignores the margins. With nothing saved, it gives home and the defaults.' },
  ),
};

const toEndOfLine = command('Erase to end of line', ({ display }) =>
  display.eraseColumns(display.screen.column, display.lastColumn),
);
const fromStartOfLine = command('Erase from start of line', ({ display }) =>
  display.eraseColumns(0, display.screen.column),
);

function eraseBelow(board: LogicBoard): void {
  const { row, column } = board.display.screen;
  toEndOfLine.run(board, 0, 0);
  board.display.eraseRows(column === 0 ? row : row + 1, ROWS);
}

function eraseAbove(board: LogicBoard): void {
  board.display.eraseRows(0, board.display.screen.row);
  fromStartOfLine.run(board, 0, 0);
}

const toEndOfScreen = command(
  'Erase to end of screen',
  (board) => {
    board.display.screen.keepInHistory(board.display.screen.at);
    eraseBelow(board);
  },
  { remark: 'The rows below become single, and from the first column so does the cursor’s.' },
);
const fromStartOfScreen = command(
  'Erase from start of screen',
  (board) => {
    board.display.screen.keepInHistory(0, board.display.screen.at + 1);
    eraseAbove(board);
  },
  { remark: 'The rows above become single.' },
);

export const erase = {
  toEndOfLine,
  fromStartOfLine,
  line: command('Erase line', ({ display }) => display.eraseColumns(0, display.lastColumn), {
    remark: 'It keeps its size.',
  }),
  toEndOfScreen,
  fromStartOfScreen,
  // The firmware does it in these steps, so the hidden half of the cursor's row may keep its attributes.
  screen: command(
    'Erase screen',
    (board) => {
      board.display.screen.keepInHistory();
      eraseAbove(board);
      eraseBelow(board);
      board.display.screen.setSize(board.display.screen.row, 'single');
    },
    { remark: 'Every row becomes single. The cursor stays.' },
  ),
};

export const setMargins = command(
  'Set top and bottom margins',
  ({ display }, first, second) => {
    const [top, bottom] = [fromZero(first), (second || ROWS) - 1];
    if (top < bottom && bottom <= LAST_ROW) display.setMargins(top, bottom);
  },
  {
    remark: 'Homes the cursor. It is ignored unless top is less than bottom, and bottom is at most 24.',
    detail: (_, top, bottom) => `rows ${top || 1} to ${bottom || ROWS}`,
  },
);

const attribute = (name: string, bit: number): Command => command(name, ({ display }) => (display.attributes |= bit));

export const RENDITIONS: ByParameter = {
  0: command('Attributes off', ({ display }) => (display.attributes = 0)),
  1: attribute('Bold', BOLD),
  4: attribute('Underline', UNDERLINE),
  5: attribute('Blink', BLINK),
  7: attribute('Reverse video', REVERSE),
};

export const tabs = {
  set: command('Set tab stop', ({ display }) => (display.tabStops[display.screen.column] = 1)),
  clear: command('Clear tab stop', ({ display }) => (display.tabStops[display.screen.column] = 0)),
  clearAll: command('Clear all tab stops', ({ display }) => display.tabStops.fill(0)),
};

export const LED_NUMBERS = [1, 2, 3, 4];

export const LEDS: ByParameter = {
  0: command('All lamps off', (board) => (board.leds = 0)),
  ...Object.fromEntries(
    LED_NUMBERS.map((number) => [number, command(`Light L${number}`, (board) => (board.leds |= 1 << (number - 1)))]),
  ),
};

export const designate = (slot: 'g0' | 'g1', set: CharacterSet, words: string, remark = ''): Command =>
  command(`${slot.toUpperCase()} is ${words}`, ({ display }) => (display[slot] = set), { remark });

export const singleShift = (number: number): Command =>
  command(`Single shift ${number}`, ({ display }) => (display.singleShift = true), {
    remark:
      'The next character is from the US set. While shifted out it is from the UK set, and keeps only reverse video.',
  });

export const graphicsMode = {
  set: command('Enter graphics mode', ({ display }) => (display.g0 = display.g1 = 'graphics')),
  reset: command('Exit graphics mode', (board) => board.resetCharacterSets()),
};

export const rowSize = (name: string, size: RowSize, remark = ''): Command =>
  command(name, ({ display }) => display.setRowSize(size), { remark });

export const alignmentDisplay = command('Screen alignment display', ({ display }) => display.fill(code('E')), {
  remark: 'Fills the screen with E, makes every row single, resets the margins and homes the cursor.',
});

export const reset = command('Reset to initial state', (board) => board.reset(), {
  remark: 'Starts again from the switches, and sends XON.',
});

export const confidenceTest = command('Invoke confidence test', (board) => board.reset(), {
  remark: 'Resets the terminal. No test is run.',
});

export const identify = request('Identify', 'identity', 'See Reports.');

export const requestParameters = (solicited: boolean): Command =>
  command(
    'Request terminal parameters',
    (board) => {
      board.parametersSolicited = solicited;
      board.port.requested.add('parameters');
    },
    { remark: `The report starts with ${solicited ? 3 : 2}.` },
  );
