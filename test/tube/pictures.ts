// Hand-made pictures and diffs for the tube bench.
import { NORMAL, renditionsBy, REVERSE } from '../../electron/picture/raster.ts';
import { markType, VECTOR } from '../../electron/picture/storage.ts';

export { NORMAL };
export const NO_CURSOR = { row: 0, column: 0, shape: 'none', blinkMs: 0 };
/** The H19 has a 25th line, and is the one with eight dots to a cell. */
export const rowsOf = (tube) => (tube.cell.width === 8 ? 25 : 24);

/** `write` is a list of `[row, column, text, marked]`. Marked cells are reversed, unless `lit` has two other ways. */
export function rasterPicture(tube, write = [], { lit = [NORMAL, { ...NORMAL, reverse: true }], ...rest } = {}) {
  const [columns, rows] = [80, rowsOf(tube)];
  const cells = new Int16Array(columns * rows).fill(0x20);
  for (const [row, column, text, marked] of write) {
    cells.set(
      Array.from(Buffer.from(text, 'latin1'), (code) => (marked ? code | REVERSE : code)),
      columns * row + column,
    );
  }
  const renditions = renditionsBy((attributes) => lit[attributes & REVERSE ? 1 : 0]);
  return {
    kind: 'raster',
    columns,
    rows,
    cells,
    sizes: Array(rows).fill('single'),
    cursor: NO_CURSOR,
    renditions,
    ...rest,
  };
}

export const blinking = (ms, lighting = NORMAL) => ({
  ...lighting,
  blink: { onMs: ms, offMs: ms, off: { ...lighting, concealed: true } },
});

export const filledScreen = (tube, level = 1) =>
  rasterPicture(tube, [], { lit: [{ ...NORMAL, level, reverse: true }, NORMAL] });

export const vector = (x0, y0, x1, y1, beam = 'normal', style = 'solid') => [
  markType(VECTOR, beam, style),
  x0,
  y0,
  x1,
  y1,
];

export function storageDiff(marks = [], { writeThru = [], ...rest } = {}) {
  return {
    kind: 'storage',
    cursor: { shape: 'none' },
    hold: false,
    flooded: false,
    writeThruLevel: 0.5,
    page: 1,
    firstPage: 1,
    lastPage: 1,
    restart: false,
    marks: Int16Array.from(marks.flat()),
    fresh: false,
    writeThru: Int16Array.from(writeThru.flat()),
    writeThruAgesMs: writeThru.map(() => 0),
    events: [],
    ...rest,
  };
}

/** A box of the glass over some cells. Away from the middle the picture curves. */
export function overCells(tube, row, column, rows = 1, columns = 1) {
  const x = (at) => 0.5 + tube.faceplate.fill.x * (at / 80 - 0.5);
  const y = (at) => 0.5 + tube.faceplate.fill.y * (at / rowsOf(tube) - 0.5);
  return { left: x(column), top: y(row), right: x(column + columns), bottom: y(row + rows) };
}

/** A box of the unzoomed glass round a point of a storage tube, whose 4096 by 3120 units fill 91% of it. */
export function around(x, y, reachX = 16, reachY = reachX) {
  const across = (at) => 0.5 + 0.91 * (at / 4096 - 0.5);
  const down = (at) => 0.5 - 0.91 * (at / 3120 - 0.5);
  return { left: across(x - reachX), top: down(y + reachY), right: across(x + reachX), bottom: down(y - reachY) };
}
