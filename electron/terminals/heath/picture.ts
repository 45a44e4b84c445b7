// What the tube shows of the display memory: the 25th line only when it is on, the clock over it, and the cursor.
import font from '../../../assets/fonts/h19.txt?raw';
import { NORMAL, renditionsBy, REVERSE, type RasterPicture, type RasterTube } from '../../picture/raster.ts';
import { codes, SPACE } from '../ascii.ts';
import { GLYPH_TEXT } from './cells.ts';
import { LINE_25_START } from './display.ts';
import type { LogicBoard } from './logic-board.ts';

export const tube: RasterTube = {
  kind: 'raster',
  cell: { width: 8, height: 10 },
  font,
  glyphOrigin: { x: 0, y: 0 },
  glyphText: GLYPH_TEXT,
  underlineRow: 8,
  aspect: 8.5 / 6.5,
  faceplate: { fill: { x: 0.86, y: 0.86 }, bow: 0.04, corner: 0.06, colour: 0x161510, gloss: 0.3 },
  spotLines: 0.215,
  phosphor: 'P4',
};

const RENDITIONS = renditionsBy((attributes) => ({ ...NORMAL, reverse: (attributes & REVERSE) !== 0 }));

/** The frames for which the cursor is on, and then off. */
const BLINK_FRAMES = { underline: 8, block: 16 };

const CLOCK_AT = LINE_25_START + 72;

/** A copy, without the clock. */
export function visibleCells({ display, modes }: LogicBoard): Int16Array {
  const cells = display.screen.cells.slice();
  return modes.line25 ? cells : cells.fill(SPACE, LINE_25_START);
}

/** The booklet says that the clock does not interfere with the 25th line. Our choice is that it gives way to text. */
export function showsClock({ display, modes }: LogicBoard): boolean {
  if (modes.clockDisabled) return false;
  return !modes.line25 || display.screen.cells.subarray(CLOCK_AT).every((cell) => cell === SPACE);
}

export function pictureOf(board: LogicBoard): RasterPicture {
  const { clock, display, modes, switches } = board;
  const cells = visibleCells(board);
  if (showsClock(board)) cells.set(codes(clock.face), CLOCK_AT);
  const shape = modes.blockCursor ? 'block' : 'underline';
  const hidden = modes.cursorDisabled || (display.onLine25 && !modes.line25);
  const blinkMs = Math.round((1000 * BLINK_FRAMES[shape]) / Number(switches.read('refresh')));
  const cursor = {
    row: display.screen.row,
    column: display.screen.column,
    shape: hidden ? 'none' : shape,
    blinkMs: hidden || modes.steadyCursor ? 0 : blinkMs,
  } as const;
  return { ...display.screen.picture(), cells, cursor, renditions: RENDITIONS };
}
