// What the ADM-3A itself does with each code (table 3-1 and 3.2.2).
import { NORMAL, renditionsBy } from '../../picture/raster.ts';
import { BS, code, CR, DEL, LF, prints, SI, SPACE } from '../ascii.ts';
import { answerBackCodes } from '../switch-kinds.ts';
import { COLUMNS, type Board } from './board.ts';
import { addressOf, BACKSPACE, BEEP, ctrl, loadCursor, redraw, RETURN, UPLINE } from './commands.ts';
import type { Command, Dialect } from './dialect.ts';

const RENDITIONS = renditionsBy(() => NORMAL);
const SMALL = code('`');

export const hasCursorControl = (board: Board): boolean => board.is('cur-ctl');
const spacesAdvance = (board: Board): boolean => board.modes.returned && board.is('space', 'adv');
const fromHost = (board: Board): boolean => !board.ownCodes;

const homeRow = (board: Board): number => (hasCursorControl(board) ? 0 : board.lastRow);

/** Returns its codes, which are none if the option is not fitted. */
export function sendAnswerBack(board: Board): number[] {
  const message = board.maySend ? answerBackCodes(board.switches.read('answerback')) : [];
  if (message.length > 0) board.wiring.transmit(message, 'Answer back');
  return message;
}

/** A new line ends the spacing over that a CR began. */
function stepRight(board: Board, step: () => void): void {
  const atEnd = board.screen.column === COLUMNS - 1;
  if (atEnd && !board.is('auto-nl')) return;
  if (atEnd) board.modes.returned = false;
  step();
}

const CONTROLS: Readonly<Record<string, Command>> = {
  [ctrl('E')]: {
    name: 'Answer back',
    does: 'Sends `answerback`, if there is one. From the host only.',
    applies: fromHost,
    run: sendAnswerBack,
  },
  [ctrl('G')]: BEEP,
  [ctrl('H')]: BACKSPACE,
  [ctrl('J')]: {
    name: 'Line feed',
    does: 'Down, in the same column. On the bottom row it scrolls.',
    run(board) {
      board.lineFeed();
      board.modes.returned = false;
    },
  },
  [ctrl('K')]: { ...UPLINE, does: `${UPLINE.does} It needs CUR CTL.`, applies: hasCursorControl },
  [ctrl('L')]: {
    name: 'Forward space',
    does: 'Right. From column 80 it starts a new line, with AUTO NL. It needs CUR CTL.',
    applies: hasCursorControl,
    run: (board) => stepRight(board, () => board.forward()),
  },
  [ctrl('M')]: RETURN,
  [ctrl('N')]: {
    name: 'Unlock keyboard',
    does: 'From the host only.',
    applies: fromHost,
    run: ({ modes }) => (modes.keyboardLocked = false),
  },
  [ctrl('O')]: {
    name: 'Lock keyboard',
    does: 'From the host only. It needs KB LOCK.',
    applies: (board) => fromHost(board) && board.is('kb-lock'),
    run: ({ modes }) => (modes.keyboardLocked = true),
  },
  [ctrl('Z')]: {
    name: 'Clear screen',
    does: 'Clears to spaces, and goes home. It needs CLR SCRN.',
    applies: (board) => board.is('clr-scrn'),
    run(board) {
      board.erase(0, board.rows * COLUMNS, 'keep');
      board.screen.address(homeRow(board), 0);
    },
  },
  [ctrl('^')]: {
    name: 'Home',
    does: 'To the top left with CUR CTL, and otherwise to the bottom left.',
    run: (board) => board.screen.address(homeRow(board), 0),
  },
};

const LOAD_CURSOR = loadCursor(
  'Each is sent as its number from 1, plus 31 (figure 3-2). It needs CUR CTL.',
  (board, row, column) => {
    board.screen.address(row < board.rows ? row : 0, Math.min(column, COLUMNS - 1));
    if (column >= COLUMNS) stepRight(board, () => board.forward());
  },
);

/** Without cursor control, the rows can only be scrolled into place. */
function scrollIntoPlace({ screen, rows, modes }: Board): number[] {
  const text = Array.from({ length: rows }, (_, row) => [...screen.cellsOf(row)]);
  const drawn = text
    .slice(text.findIndex((row) => row.some((cell) => cell !== SPACE)))
    .flatMap((row) => [CR, LF, ...row]);
  const toCursor = modes.returned
    ? [CR, ...screen.cellsOf(screen.row).subarray(0, screen.column)]
    : Array<number>(COLUMNS - 1 - screen.column).fill(BS);
  return [...drawn.slice(2), ...toCursor];
}

export const adm3a: Dialect = {
  title: 'ADM-3A',
  terminalType: 'adm3a',
  statusRows: 0,
  switched: true,
  controls: CONTROLS,
  escapes: { '=': LOAD_CURSOR },
  strayOperands: 0,
  escapesApply: hasCursorControl,
  mask: () => DEL,
  printsPlainly: (board) => !board.is('display', 'upper') && !spacesAdvance(board),
  print(board, byte) {
    if (!prints(byte)) {
      board.passOver(byte);
      return;
    }
    const folded = byte >= SMALL && board.is('display', 'upper') && !board.wiring.restoring;
    if (byte === SPACE && spacesAdvance(board)) board.observer?.conclude('text', ' ');
    else board.put(folded ? byte - SPACE : byte, String.fromCharCode(byte));
    stepRight(board, () => board.advance());
  },
  light(board, picture) {
    const { row, column } = board.screen;
    const shape = hasCursorControl(board) ? 'block' : 'underline';
    return { ...picture, cursor: { row, column, shape, blinkMs: 0 }, renditions: RENDITIONS };
  },
  recreate(board) {
    const { modes, screen, rows } = board;
    const drawing = hasCursorControl(board)
      ? [...redraw(board, rows, (cell) => [cell]), ...(modes.returned ? [CR] : []), ...addressOf(screen.at)]
      : scrollIntoPlace(board);
    return [...drawing, ...(modes.keyboardLocked ? [SI] : [])];
  },
};
