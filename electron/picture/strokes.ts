// Turns the marks of a storage tube into the round-ended strokes that the beam leaves, for whatever draws them.
import { parseFont } from './font.ts';
import { beamOf, CHARACTER, POINT, shapeOf, styleOf, type MarkWriter, type StorageTube } from './storage.ts';

/** A dot is a stroke whose ends coincide. */
export type Pen = (x0: number, y0: number, x1: number, y1: number, width: number) => void;

/** The on-time of an ordinary point, in tenths of a percent (4015 manual, Appendix F). */
export const USUAL_ON_TIME = 63;

export function traceWidth(tube: StorageTube, type: number): number {
  return beamOf(type) === 'defocused' ? tube.spot.defocused : tube.spot.focused;
}

/** The tube is bistable, so a longer on-time stores a larger dot, not a brighter one. The curve is our choice. */
export function pointWidth(tube: StorageTube, type: number, onTime: number): number {
  return 1.25 * traceWidth(tube, type) * (onTime / USUAL_ON_TIME) ** 0.3;
}

export function strokeMarks(tube: StorageTube, pen: Pen): MarkWriter {
  const font = parseFont(tube.font);

  const character: MarkWriter = (type, x, y, glyph, size) => {
    const box = tube.textSizes[size - 1];
    if (!box) return;
    const width = traceWidth(tube, type);
    for (const [column, row] of font.glyphs.get(glyph) ?? []) {
      const dotX = x + ((column + 0.5) * box.width) / font.width;
      const dotY = y + ((tube.matrixRows - row - 0.5) * box.height) / tube.matrixRows;
      pen(dotX, dotY, dotX, dotY, width);
    }
  };

  const vector: MarkWriter = (type, x0, y0, x1, y1) => {
    const width = traceWidth(tube, type);
    const dashes = tube.dashes[styleOf(type)];
    const length = dashes.length === 0 ? 0 : Math.hypot(x1 - x0, y1 - y0);
    if (length === 0) {
      pen(x0, y0, x1, y1, width);
      return;
    }
    const [dx, dy] = [(x1 - x0) / length, (y1 - y0) / length];
    // Each vector restarts the pattern.
    for (let from = 0, step = 0; from < length; step++) {
      const to = Math.min(length, from + (dashes[step % dashes.length] ?? length));
      if (step % 2 === 0) pen(x0 + dx * from, y0 + dy * from, x0 + dx * to, y0 + dy * to, width);
      from = to;
    }
  };

  return (type, x, y, a, b) => {
    if (shapeOf(type) === CHARACTER) character(type, x, y, a, b);
    else if (shapeOf(type) === POINT) pen(x, y, x, y, pointWidth(tube, type, a));
    else vector(type, x, y, a, b);
  };
}
