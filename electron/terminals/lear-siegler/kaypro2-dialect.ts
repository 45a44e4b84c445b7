// The console of the Kaypro II and 4, as ROM 81-149C has it.
import { BLINK, NORMAL, renditionsBy } from '../../picture/raster.ts';
import { code, DEL, NUL, SPACE } from '../ascii.ts';
import { COLUMNS, ROWS } from './board.ts';
import {
  addressOf,
  BACKSPACE,
  BEEP,
  ctrl,
  DELETE_LINE,
  ERASE_LINE,
  escape,
  expandsTab,
  HOME,
  loadCursor,
  redraw,
  RETURN,
  UPLINE,
} from './commands.ts';
import type { Command, Dialect } from './dialect.ts';
import { BLINK_MS, blinking } from './tubes.ts';

const UNDERSCORE = code('_');
const FIRST_GREEK = 0x60;
const BIT_8 = 0x80;
const RENDITIONS = renditionsBy((attributes) => (attributes & BLINK ? blinking(NORMAL) : NORMAL));

const CONTROLS: Readonly<Record<string, Command>> = {
  [ctrl('G')]: BEEP,
  [ctrl('H')]: BACKSPACE,
  [ctrl('J')]: {
    name: 'Line feed',
    does: 'Down, in the same column. On the bottom row it scrolls.',
    run(board) {
      if (board.screen.row === board.lastRow && board.periodFaults) board.screen.column = 0;
      board.lineFeed();
    },
  },
  [ctrl('K')]: UPLINE,
  [ctrl('L')]: {
    name: 'Forward space',
    does: 'Right, stopping at the last column.',
    run: ({ screen }) => (screen.column = Math.min(screen.column + 1, COLUMNS - 1)),
  },
  [ctrl('M')]: RETURN,
  [ctrl('W')]: {
    name: 'Erase to end of screen',
    does: 'Erases from the cursor on.',
    run: (board) => board.erase(board.screen.at, ROWS * COLUMNS, 'keep'),
  },
  [ctrl('X')]: ERASE_LINE,
  [ctrl('Z')]: {
    name: 'Clear screen',
    does: 'Clears, and goes home. Greek stays as it was.',
    run(board) {
      board.erase(0, ROWS * COLUMNS, 'keep');
      board.screen.address(0, 0);
    },
  },
  [ctrl('^')]: HOME,
};

const ESCAPES: Readonly<Record<string, Command>> = {
  '=': loadCursor('The row is taken modulo 24, and the column modulo 80.', ({ screen }, row, column) =>
    screen.address(row % ROWS, column % COLUMNS),
  ),
  A: { name: 'Greek off', does: 'Ends Greek.', run: ({ modes }) => (modes.greek = false) },
  E: {
    name: 'Insert line',
    does: 'Opens a blank row at the cursor’s, and goes to the first column.',
    run({ screen, lastRow }) {
      screen.insertRow(screen.row, lastRow, SPACE);
      screen.column = 0;
    },
  },
  G: { name: 'Greek on', does: 'Codes 60 to 7F hex then print as 00 to 1F.', run: ({ modes }) => (modes.greek = true) },
  R: DELETE_LINE,
};

export const kaypro2: Dialect = {
  title: 'Kaypro II',
  terminalType: 'kaypro2',
  statusRows: 0,
  switched: false,
  controls: CONTROLS,
  escapes: ESCAPES,
  strayOperands: 0,
  mask: (board) => (board.printsAsRom ? 0xff : DEL),
  printsPlainly: (board) => !board.modes.greek && !board.periodFaults,
  print(board, byte) {
    if (byte === NUL && !board.printsAsRom) {
      board.passOver(byte);
      return;
    }
    if (expandsTab(board, byte, () => board.advance())) return;
    board.put(byte >= FIRST_GREEK && board.modes.greek ? byte % SPACE : byte & DEL);
    board.advance();
  },
  // The ROM shows the cursor on a space by storing an underscore there, and cannot tell that from a real one.
  afterByte(board) {
    const { screen } = board;
    if (board.periodFaults && !board.wiring.restoring && screen.cells[screen.at] === UNDERSCORE)
      screen.cells[screen.at] = SPACE;
  },
  light({ screen: { row, column, at } }, picture) {
    const under = picture.cells[at] ?? SPACE;
    const cells = under === SPACE ? picture.cells : picture.cells.with(at, under | BLINK);
    const cursor = { row, column, shape: under === SPACE ? 'underline' : 'none', blinkMs: BLINK_MS } as const;
    return { ...picture, cells, cursor, renditions: RENDITIONS };
  },
  recreate: (board) => [
    ...redraw(board, ROWS, (cell) => [cell < SPACE ? cell | BIT_8 : cell]),
    ...addressOf(board.screen.at),
    ...(board.modes.greek ? escape('G') : []),
  ],
};
