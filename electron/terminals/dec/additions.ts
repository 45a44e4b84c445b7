// The control sequences that `later-codes` and `plots` add to a model's own, as ECMA-48 and xterm define them.
import { BLINK, BOLD, GLYPH, REVERSE, UNDERLINE } from '../../picture/raster.ts';
import { SPACE } from '../ascii.ts';
import { GLYPH_TEXT } from './character-sets.ts';
import { counted, cursor } from './commands.ts';
import { command, type Command, type Final, type Finals } from './dialect.ts';
import type { LogicBoard } from './logic-board.ts';
import { pair, type ModeCommands } from './mode-commands.ts';
import { NO_ATTRIBUTE } from './modern.ts';
import { each, modeFinals, withOperands } from './vt100-dialect.ts';
import { EDITING, insertMode } from './vt102-dialect.ts';

const toRowStart = (name: string, direction: 'up' | 'down'): Command =>
  counted(name, ({ display }, count) => {
    display[direction](count);
    display.toColumn(0);
  });

const toColumn = command('Cursor to column', ({ display }, column) => display.toColumn(column - 1), {
  detail: (_, column) => String(column || 1),
});

const toRow = command('Cursor to row', ({ display }, row) => display.position((row || 1) - 1, display.screen.column), {
  detail: (_, row) => String(row || 1),
});

const scroll = (name: string, move: 'scrollUp' | 'insertRow'): Command =>
  counted(
    name,
    ({ display: { screen, top, bottom } }, count) => {
      for (let left = Math.min(count, bottom + 1 - top); left > 0; left--) screen[move](top, bottom, SPACE);
    },
    'It moves the rows between the margins, and never smoothly.',
  );

const eraseCharacter = counted('Erase character', ({ display }, count) =>
  display.eraseColumns(display.screen.column, Math.min(display.screen.column + count - 1, display.lastColumn)),
);

const insertCharacter = counted('Insert character', (board, count) => {
  const { screen, lastColumn } = board.display;
  const end = screen.at + lastColumn + 1 - screen.column;
  screen.cells.copyWithin(Math.min(screen.at + count, end), screen.at, Math.max(screen.at, end - count));
  eraseCharacter.run(board, count, 0);
});

/** The character that has just been printed, and how often it can matter to print it again. */
function repeated({ display: { screen, wrapFlag } }: LogicBoard, count: number): { glyph: number; times: number } {
  const cell = screen.cells[wrapFlag ? screen.at : screen.at - 1] ?? SPACE;
  return { glyph: cell & GLYPH, times: wrapFlag || screen.column > 0 ? Math.min(count || 1, screen.cells.length) : 0 };
}

const repeat = command(
  'Repeat',
  (board, count) => {
    const { glyph, times } = repeated(board, count);
    for (let left = times; left > 0; left--) board.print(glyph | board.display.attributes);
  },
  {
    remark: 'Prints the last character again.',
    text(board, count) {
      const { glyph, times } = repeated(board, count);
      return GLYPH_TEXT.charAt(glyph).repeat(times);
    },
  },
);

const backTab = counted('Cursor backward tab', ({ display }, count) => {
  const stops = [...display.tabStops.subarray(0, display.screen.column).entries()].filter(([, stop]) => stop);
  display.toColumn(stops.at(-count)?.[0] ?? 0);
});

const attributeOff = (name: string, bit: number): Command =>
  command(`${name} off`, ({ display }) => (display.attributes &= ~bit));

/** Italics, spacing and colours, with the place that is left by each of a colour's own numbers. */
export const NO_EFFECT = command('Colour or style', () => undefined);
const from = (first: number, last: number): number[] => Array.from({ length: last + 1 - first }, (_, at) => first + at);
const UNSHOWN = [2, 3, 23, 26, ...from(30, 49), 58, 59, ...from(90, 97), ...from(100, 107), NO_ATTRIBUTE];

function alternateScreen(remark: string, savesCursor = false): ModeCommands {
  const change = (board: LogicBoard, alternate: boolean): void => {
    board.scroller.stop();
    if (savesCursor && alternate) cursor.save.run(board, 0, 0);
    board.display.showAlternate(alternate);
    if (savesCursor && !alternate) cursor.restore.run(board, 0, 0);
  };
  return {
    set: command('Alternate screen', (board) => change(board, true), { remark }),
    reset: command('Normal screen', (board) => change(board, false)),
  };
}

const STARTS_BLANK = 'It starts blank, and has a saved cursor of its own.';
const hidden = pair('cursorHidden', 'Hide cursor', 'Show cursor');

export const LATER_FINALS: Finals = {
  ...EDITING,
  '@': withOperands(insertCharacter),
  E: withOperands(toRowStart('Cursor next line', 'down')),
  F: withOperands(toRowStart('Cursor preceding line', 'up')),
  G: withOperands(toColumn, 'column'),
  S: withOperands(scroll('Scroll up', 'scrollUp')),
  T: withOperands(scroll('Scroll down', 'insertRow')),
  X: withOperands(eraseCharacter),
  Z: withOperands(backTab),
  '`': withOperands(toColumn, 'column'),
  b: withOperands(repeat),
  d: withOperands(toRow, 'row'),
  s: withOperands(cursor.save, ''),
  u: withOperands(cursor.restore, ''),
  m: each({
    ...Object.fromEntries(UNSHOWN.map((number) => [number, NO_EFFECT])),
    22: attributeOff('Bold', BOLD),
    24: attributeOff('Underline', UNDERLINE),
    25: attributeOff('Blink', BLINK),
    27: attributeOff('Reverse video', REVERSE),
  }),
  ...modeFinals('', { 4: insertMode }),
  ...modeFinals('?', {
    25: { set: hidden.reset, reset: hidden.set },
    47: alternateScreen(STARTS_BLANK),
    1047: alternateScreen(STARTS_BLANK),
    1048: { set: cursor.save, reset: cursor.restore },
    1049: alternateScreen('It saves the cursor first, which the normal screen then restores.', true),
  }),
};

export const PLOT_FINALS: Finals = modeFinals('?', {
  38: {
    set: command('Enter Tektronix mode', ({ plotter }) => plotter?.announce()),
    reset: command('Leave Tektronix mode', () => undefined),
  },
});

/** Where two tables each choose a command by a parameter, it has the commands of both. */
export function joined(own: Finals, added: Finals): Finals {
  const join = (before: Final | undefined, row: Final): Final =>
    before?.form === 'each' && row.form === 'each' ? each({ ...before.commands, ...row.commands }) : row;
  return { ...own, ...Object.fromEntries(Object.entries(added).map(([key, row]) => [key, join(own[key], row)])) };
}
