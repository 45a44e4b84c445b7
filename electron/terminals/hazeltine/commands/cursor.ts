// The commands that move the cursor, and those that report on it.
import { GLYPH } from '../../../picture/raster.ts';
import { nameOfCode, SPACE } from '../../ascii.ts';
import type { Command } from '../dialect.ts';
import { LAST_COLUMN, LAST_ROW, type Machine } from '../machine.ts';

const TAB_WIDTH = 8;
/** From this code on, columns and rows start again at 0. It is the form that the terminal itself sends. */
const PREFERRED_ORIGIN = 0x60;

const place = ({ screen }: Machine): string => `row ${screen.row}, column ${screen.column}`;
const rowOf = (code: number): number => Math.min(code % 32, LAST_ROW);

export const homeCursor: Command = {
  name: 'Home cursor',
  does: 'Moves to the top left.',
  run: ({ screen }) => screen.moveTo(0, 0),
};

export const homeToBottomLeft: Command = {
  name: homeCursor.name,
  does: 'Moves to the bottom left.',
  choice: 'The manual says only "home". The regent25 terminfo entry relies on the bottom left.',
  run: ({ screen }) => screen.moveTo(LAST_ROW, 0),
};

export const cursorUp: Command = {
  name: 'Cursor up',
  does: 'Moves up a row, unless on the top row.',
  run({ screen }) {
    if (screen.row > 0) screen.row--;
  },
};

export const cursorDown: Command = {
  name: 'Cursor down',
  does: 'Moves down a row, unless on the bottom row.',
  run({ screen }) {
    if (screen.row < LAST_ROW) screen.row++;
  },
};

export const cursorLeft: Command = {
  name: 'Cursor left',
  does: 'Moves left, and from column 0 to the end of the row above. Stops at home.',
  run({ screen }) {
    if (screen.at > 0) screen.at--;
  },
};

export const cursorRight: Command = {
  name: 'Cursor right',
  does: 'Moves right, and from column 79 to the start of the row below. Stops at the last cell.',
  run({ screen }) {
    if (screen.at < screen.cells.length - 1) screen.at++;
  },
};

export const carriageReturn: Command = {
  name: 'Carriage return',
  does: 'Moves to column 0, and with auto LF on feeds a line too.',
  run(machine) {
    machine.screen.column = 0;
    if (machine.configuration.autoLineFeed) machine.feedLine();
  },
};

export const lineFeed: Command = {
  name: 'Line feed',
  does: 'Moves down a row, scrolling at the bottom. Ignored with auto LF on.',
  barred: ({ configuration }) => (configuration.autoLineFeed ? 'auto LF is on' : undefined),
  run(machine) {
    if (machine.configuration.implicitReturn) machine.screen.column = 0;
    machine.feedLine();
  },
};

export const horizontalTab: Command = {
  name: 'Horizontal tab',
  does: 'Moves to the next of the stops at every eighth column, and from the last one home.',
  run({ screen }) {
    screen.at = (screen.at - (screen.column % TAB_WIDTH) + TAB_WIDTH) % screen.cells.length;
  },
};

export const addressCursor: Command = {
  name: 'Address cursor',
  does: 'Column: codes 0 to 79 as they are, 80 to 95 give 79, and 96 on start again at 0. Row: the low five bits, at most 23.',
  operands: {
    names: ['column', 'row'],
    describe: place,
    // Column 31 goes as US, since its preferred code is DEL, which the Esprit skips.
    encode: (row, column) => [column < 31 ? PREFERRED_ORIGIN + column : column, PREFERRED_ORIGIN + row],
  },
  // Operands are raw, so a tilde here means column 30 and not a lead-in (1500 Appendix II).
  run: ({ screen }, x, y) => screen.address(rowOf(y), Math.min(x % PREFERRED_ORIGIN, LAST_COLUMN)),
};

const fromSpace = (code: number, last: number): number => (code < SPACE ? last : Math.min(code - SPACE, last));

const addressRowFirst = (does: string, toRow: (code: number) => number): Command => ({
  name: addressCursor.name,
  does,
  choice: 'Any other code gives the last row or column.',
  operands: {
    names: ['row', 'column'],
    describe: place,
    printing: true,
    encode: (row, column) => [SPACE + row, SPACE + column],
  },
  run: ({ screen }, y, x) => screen.address(toRow(y), fromSpace(x, LAST_COLUMN)),
});

export const addressAsAdm3a = addressRowFirst('Row: the low five bits. Column: the code less 32.', rowOf);
export const addressAsRegent = addressRowFirst('Each is the code less 32.', (code) => fromSpace(code, LAST_ROW));

export const addressHorizontal: Command = {
  name: 'Address horizontal',
  does: 'Moves to the column given in binary-coded decimal.',
  choice: 'A code whose low four bits exceed 9 moves nothing.',
  operands: { names: ['column'], describe: ({ screen }) => `column ${screen.column}`, takeFill: true },
  run({ screen }, code) {
    if (code % 16 <= 9) screen.column = 10 * (code >> 4) + (code % 16);
  },
};

export const addressVertical: Command = {
  name: 'Address vertical',
  does: 'Moves to the row given by the low five bits.',
  choice: 'Values past 23 give row 23.',
  operands: { names: ['row'], describe: ({ screen }) => `row ${screen.row}`, takeFill: true },
  run({ screen }, code) {
    screen.row = rowOf(code);
  },
};

export const sendCursorAddress: Command = {
  name: 'Send cursor address',
  does: 'Replies with the column (plus 96 if under 32), the row plus 96, and the end of message.',
  choice: 'The scans have lost the brackets that mark the row codes; 96 to 119 fit their captions best.',
  replies: true,
  run(machine) {
    const { row, column } = machine.screen;
    const codes = [column < 32 ? PREFERRED_ORIGIN + column : column, PREFERRED_ORIGIN + row];
    machine.reply(`Cursor address: ${place(machine)}`, codes);
  },
};

export const sendCharacter: Command = {
  name: 'Send character at cursor',
  does: 'Replies with that character and the end of message.',
  replies: true,
  run(machine) {
    const code = (machine.screen.cells[machine.screen.at] ?? SPACE) & GLYPH;
    machine.reply(`Character at cursor: ${nameOfCode(code)}`, [code]);
  },
};
