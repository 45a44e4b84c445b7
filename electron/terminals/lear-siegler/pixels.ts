// The Kaypro '84's block graphics: a cell as two dots by four, and the pixels and lines that its ROM draws with them.
import { GLYPH, REVERSE } from '../../picture/raster.ts';
import { DEL, SPACE } from '../ascii.ts';
import type { CellScreen } from '../cell-screen.ts';

/** The empty block. Every code from here up is a block. */
export const BLOCK = 0x80;
const PIXELS = { width: 160, height: 100 };
/** Each dot's bit, by row and column. The bottom left has none: it is lit by reversing the cell, with the others inverted. */
export const DOT_BITS = [
  [0x02, 0x01],
  [0x08, 0x04],
  [0x20, 0x10],
  [0x00, 0x40],
] as const;

export type Point = readonly [y: number, x: number];

/** A cell that holds text is left alone. */
export function setPixel({ cells, columns }: CellScreen, [y, x]: Point, lit: boolean): void {
  if (y >= PIXELS.height || x >= PIXELS.width) return;
  const at = (y >> 2) * columns + (x >> 1);
  const cell = cells[at] ?? SPACE;
  const block = (cell & GLYPH) === SPACE ? cell - SPACE + BLOCK : cell;
  if (!(block & BLOCK)) return;
  const bit = DOT_BITS[y % 4]?.[x % 2] ?? 0;
  const wantsOne = lit !== ((block & REVERSE) !== 0);
  if (bit !== 0) cells[at] = wantsOne ? block | bit : block & ~bit;
  else if (wantsOne) cells[at] = block ^ REVERSE ^ DEL;
}

const WHOLE = 0x10000;

/** The ROM's own method, which is not Bresenham's. Coordinates are bytes, and may be off the screen. */
export function* pixelsOfLine(from: Point, to: Point): Generator<Point> {
  const axis = (index: 0 | 1) => {
    const distance = Math.abs(to[index] - from[index]);
    return {
      at: from[index],
      end: to[index],
      size: distance === 0 ? 0 : (distance + 1) & 0xff,
      step: to[index] < from[index] ? -1 : 1,
    };
  };
  const [y, x] = [axis(0), axis(1)];
  const [leading, following] = y.size >= x.size ? [y, x] : [x, y];
  const slope = leading.size === following.size ? WHOLE : Math.floor((WHOLE * following.size) / leading.size);
  for (let total = slope; ; total = (total % WHOLE) + slope) {
    yield [y.at, x.at];
    if (leading.at === leading.end) return;
    leading.at += leading.step;
    if (total >= WHOLE) following.at = (following.at + following.step) & 0xff;
  }
}
