// The commands that more than one dialect has, and the means to write them.
import { code, ESC, HT, SPACE } from '../ascii.ts';
import { COLUMNS, type Board } from './board.ts';
import type { Command, Operands } from './dialect.ts';

export const ctrl = (letter: string): string => String.fromCharCode(code(letter) % SPACE);

/** An operand is sent as its value plus 20 hex. All eight bits count. */
export const valueOf = (operands: Operands, index: number): number => ((operands[index] ?? 0) - SPACE) & 0xff;

export const escape = (characters: string): number[] => [ESC, ...Array.from(characters, code)];

export const addressOf = (at: number): number[] => [
  ...escape('='),
  SPACE + Math.floor(at / COLUMNS),
  SPACE + (at % COLUMNS),
];

/** Each of so many rows that has anything on it, as its address and the codes that `spell` gives for its cells. */
export function redraw({ screen }: Board, rows: number, spell: (cell: number) => number[]): number[] {
  return Array.from({ length: rows }, (_, row) => {
    const cells = screen.cellsOf(row);
    const written = Array.from(cells.subarray(0, cells.findLastIndex((cell) => cell !== SPACE) + 1));
    return written.length > 0 ? [...addressOf(row * COLUMNS), ...written.flatMap(spell)] : [];
  }).flat();
}

export const endOfRow = ({ screen }: Board): number => (screen.row + 1) * COLUMNS;

/** CP/M turns a tab into spaces before a Kaypro's ROM sees it, so its programs count on that. Returns whether it was one. */
export function expandsTab(board: Board, byte: number, advance: () => void): boolean {
  if (byte !== HT || board.printsAsRom) return false;
  board.observer?.conclude('command', 'Tab');
  do {
    board.screen.put(SPACE | board.modes.attributes);
    advance();
  } while (board.screen.column % 8 !== 0);
  return true;
}

export const loadCursor = (does: string, run: (board: Board, row: number, column: number) => void): Command => ({
  name: 'Load cursor',
  does,
  operands: ['row', 'column'],
  detail: (operands) => `row ${valueOf(operands, 0)}, column ${valueOf(operands, 1)}`,
  run: (board, operands) => run(board, valueOf(operands, 0), valueOf(operands, 1)),
});

export const BEEP: Command = {
  name: 'Beep',
  does: 'Sounds the beep, unless `beep=off`.',
  run: (board) => (board.is('beep') ? board.wiring.sound('bell') : undefined),
};

export const BACKSPACE: Command = {
  name: 'Backspace',
  does: 'Left, stopping at the first column.',
  run: ({ screen }) => (screen.column = Math.max(0, screen.column - 1)),
};

export const UPLINE: Command = {
  name: 'Upline',
  does: 'Up, stopping at the top row.',
  run: ({ screen, lastRow }) => (screen.row -= Number(screen.row > 0 && screen.row <= lastRow)),
};

export const RETURN: Command = {
  name: 'Return',
  does: 'To the first column.',
  run({ screen, modes }) {
    screen.column = 0;
    modes.returned = true;
  },
};

export const HOME: Command = { name: 'Home', does: 'To the top left.', run: ({ screen }) => screen.address(0, 0) };

export const ERASE_LINE: Command = {
  name: 'Erase to end of line',
  does: 'Erases from the cursor to the end of its row.',
  run: (board) => board.erase(board.screen.at, endOfRow(board)),
};

export const DELETE_LINE: Command = {
  name: 'Delete line',
  does: 'Deletes the cursor’s row, and goes to the first column. Kaypro’s manuals have this and ESC E the wrong way round.',
  run({ screen, lastRow }) {
    screen.deleteRow(screen.row, Math.max(screen.row, lastRow), SPACE);
    screen.column = 0;
  },
};
