// The console of the Kaypro 2/84, 4/84 and 10, as ROM 81-292A has it.
import { BLINK, BOLD, GLYPH, NORMAL, renditionsBy, REVERSE, UNDERLINE } from '../../picture/raster.ts';
import { code, DEL, NUL, SPACE } from '../ascii.ts';
import { COLUMNS, ROWS, STATUS_ROW, type Board } from './board.ts';
import {
  addressOf,
  BEEP,
  ctrl,
  DELETE_LINE,
  endOfRow,
  ERASE_LINE,
  escape,
  expandsTab,
  HOME,
  loadCursor,
  redraw,
  RETURN,
  UPLINE,
  valueOf,
} from './commands.ts';
import type { Command, Dialect, Operands } from './dialect.ts';
import { BLOCK, pixelsOfLine, setPixel, type Point } from './pixels.ts';
import { BLINK_MS, blinking } from './tubes.ts';

/** It takes the place of another terminal's bold. */
const HALF_INTENSITY = BOLD;
const HALF_LEVEL = 0.62;

const RENDITIONS = renditionsBy((attributes) => {
  const [reverse, underline] = [(attributes & REVERSE) !== 0, (attributes & UNDERLINE) !== 0];
  const lit = { ...NORMAL, reverse, underline, level: attributes & HALF_INTENSITY ? HALF_LEVEL : 1 };
  return attributes & BLINK ? blinking(lit) : lit;
});

/** The lowest row that scrolls and is erased. */
const bottomOf = ({ modes, lastRow }: Board): number => (modes.statusKept ? lastRow : STATUS_ROW);
const endOfScreen = (board: Board): number => (bottomOf(board) + 1) * COLUMNS;

interface Feature {
  readonly on: string;
  readonly off: string;
  set(board: Board, on: boolean): void;
}

const attribute = (name: string, bit: number): Feature => ({
  on: `${name} on`,
  off: `${name} off`,
  set: ({ modes }, on) => (modes.attributes = on ? modes.attributes | bit : modes.attributes & ~bit),
});

/** In the order of their digits. */
const ATTRIBUTES = { Reverse: REVERSE, 'Half intensity': HALF_INTENSITY, Blink: BLINK, Underline: UNDERLINE };

/** By the digit after ESC B and ESC C. */
export const FEATURES: readonly Feature[] = [
  ...Object.entries(ATTRIBUTES).map(([name, bit]) => attribute(name, bit)),
  { on: 'Show cursor', off: 'Hide cursor', set: ({ modes }, on) => (modes.cursorHidden = !on) },
  {
    on: 'Video mode on',
    off: 'Video mode off',
    set({ modes }, on) {
      modes.video = on;
      modes.halfPair = undefined;
    },
  },
  {
    on: 'Remember cursor position',
    off: 'Return to remembered position',
    set: ({ modes, screen }, on) => (on ? (modes.remembered = screen.at) : (screen.at = modes.remembered)),
  },
  { on: 'Keep status line', off: 'Stop keeping status line', set: ({ modes }, on) => (modes.statusKept = on) },
];

const featureOf = ([digit = NUL]: Operands): Feature | undefined => FEATURES[digit - code('0')];

const feature = (name: string, on: boolean): Command => ({
  name,
  does: 'See the next table.',
  operands: ['digit'],
  applies: (_, operands) => featureOf(operands) !== undefined,
  detail: (operands) => featureOf(operands)?.[on ? 'on' : 'off'] ?? 'no such feature',
  run: (board, operands) => featureOf(operands)?.set(board, on),
});

const pointAt = (operands: Operands, index: number): Point => [valueOf(operands, index), valueOf(operands, index + 1)];
const spellPoint = ([y, x]: Point): string => `y ${y}, x ${x}`;

const pixel = (name: string, lit: boolean): Command => ({
  name,
  does: `${lit ? 'Lights' : 'Puts out'} one of 160 by 100 dots, unless its cell holds text.`,
  operands: ['y', 'x'],
  detail: (operands) => spellPoint(pointAt(operands, 0)),
  run: ({ screen }, operands) => setPixel(screen, pointAt(operands, 0), lit),
});

const line = (name: string, lit: boolean): Command => ({
  name,
  does: `${lit ? 'Lights' : 'Puts out'} the dots from the first point to the second.`,
  operands: ['y', 'x', 'y', 'x'],
  detail: (operands) => `${spellPoint(pointAt(operands, 0))} to ${spellPoint(pointAt(operands, 2))}`,
  run({ screen }, operands) {
    for (const point of pixelsOfLine(pointAt(operands, 0), pointAt(operands, 2))) setPixel(screen, point, lit);
  },
});

/** The ROM opens the row below the cursor's, and moves the rest of the cursor's row to the start of that. */
function splitRow(board: Board): void {
  const { screen, lastRow } = board;
  const end = endOfRow(board);
  if (screen.row < lastRow) {
    screen.insertRow(screen.row + 1, lastRow, SPACE);
    screen.cells.copyWithin(end, screen.at, end);
  }
  board.erase(screen.at, end);
}

const CONTROLS: Readonly<Record<string, Command>> = {
  [ctrl('G')]: BEEP,
  [ctrl('H')]: {
    name: 'Backspace',
    does: 'Left, and from the first column to the end of the row above. The status line goes round to its own end.',
    run({ screen }) {
      if (screen.at === STATUS_ROW * COLUMNS) screen.column = COLUMNS - 1;
      else screen.at = Math.max(0, screen.at - 1);
    },
  },
  [ctrl('J')]: {
    name: 'Line feed',
    does: 'Down, in the same column. On the 24th row it scrolls, and on the status line it does nothing.',
    run: (board) => board.lineFeed(bottomOf(board)),
  },
  [ctrl('K')]: { ...UPLINE, does: `${UPLINE.does} It does not leave the status line.` },
  [ctrl('L')]: {
    name: 'Forward space',
    does: 'Right. From the last column it starts a new line.',
    run: (board) => board.forward(bottomOf(board)),
  },
  [ctrl('M')]: RETURN,
  [ctrl('W')]: {
    name: 'Erase to end of screen',
    does: 'Erases the rest of the cursor’s row and the rows below, but for a status line that is kept.',
    run: (board) => board.erase(board.screen.at, Math.max(endOfRow(board), endOfScreen(board)), 'keep'),
  },
  [ctrl('X')]: ERASE_LINE,
  [ctrl('Z')]: {
    name: 'Clear screen',
    does: 'Clears all but a status line that is kept, goes home, and turns the four attributes off.',
    run(board) {
      board.erase(0, endOfScreen(board), 'keep');
      board.screen.address(0, 0);
      board.modes.attributes = 0;
    },
  },
  [ctrl('^')]: HOME,
};

const KAYPRO_II_GREEK: Command = {
  name: 'Greek, on a Kaypro II',
  does: 'Nothing.',
  applies: () => false,
  run: () => undefined,
};

const ESCAPES: Readonly<Record<string, Command>> = {
  ' ': pixel('Clear pixel', false),
  '*': pixel('Set pixel', true),
  '=': {
    ...loadCursor(
      'The 25th row is the status line. An address that is off the screen does nothing.',
      ({ screen }, row, column) => screen.address(row, column),
    ),
    applies: (_, operands) => valueOf(operands, 0) <= STATUS_ROW && valueOf(operands, 1) < COLUMNS,
  },
  A: KAYPRO_II_GREEK,
  B: feature('Feature on', true),
  C: feature('Feature off', false),
  D: line('Delete line of pixels', false),
  E: {
    name: 'Insert line',
    does: 'Opens a blank row at the cursor’s. The cursor and the status line stay where they are.',
    run(board) {
      const { screen, lastRow } = board;
      if (board.periodFaults) splitRow(board);
      else screen.insertRow(screen.row, Math.max(screen.row, lastRow), SPACE);
    },
  },
  G: KAYPRO_II_GREEK,
  L: line('Draw line of pixels', true),
  R: DELETE_LINE,
};

const spellAttributes = (attributes: number, before: number): number[] =>
  Object.values(ATTRIBUTES).flatMap((bit, digit) =>
    (attributes ^ before) & bit ? escape(`${attributes & bit ? 'B' : 'C'}${digit}`) : [],
  );

function recreate(board: Board): number[] {
  const { modes, screen } = board;
  let attributes = 0;
  const cells = redraw(board, ROWS + 1, (cell) => {
    const before = attributes;
    attributes = cell & ~GLYPH;
    return [...spellAttributes(attributes, before), cell & GLYPH];
  });
  return [
    ...cells,
    ...[...addressOf(modes.remembered), ...escape('B6'), ...addressOf(screen.at)],
    ...spellAttributes(modes.attributes, attributes),
    ...[modes.cursorHidden && 'C4', modes.statusKept && 'B7', modes.video && 'B5'].flatMap((each) =>
      each ? escape(each) : [],
    ),
    ...(modes.halfPair === undefined ? [] : [BLOCK | modes.halfPair]),
  ];
}

export const kaypro84: Dialect = {
  title: 'Kaypro ’84',
  terminalType: 'kaypro',
  statusRows: 1,
  switched: false,
  controls: CONTROLS,
  escapes: ESCAPES,
  strayOperands: 4,
  mask: () => 0xff,
  printsPlainly: () => true,
  print(board, byte) {
    const { modes } = board;
    const advance = (): void => board.advance(bottomOf(board));
    if (byte === NUL) {
      board.passOver(byte);
      return;
    }
    if (expandsTab(board, byte, advance)) return;
    let cell = byte | modes.attributes;
    if (modes.video && byte >= BLOCK) {
      const first = modes.halfPair;
      modes.halfPair = first === undefined ? byte & 1 : undefined;
      if (first === undefined) return board.observer?.conclude('command', 'First half of a block');
      if (first === 1) cell = (cell ^ DEL) | REVERSE;
    }
    board.put(cell);
    advance();
  },
  light({ screen: { row, column }, modes }, picture) {
    const cursor = {
      row,
      column,
      shape: modes.cursorHidden ? 'none' : 'block',
      blinkMs: modes.cursorHidden ? 0 : BLINK_MS,
    } as const;
    return { ...picture, cursor, renditions: RENDITIONS };
  },
  recreate,
};
