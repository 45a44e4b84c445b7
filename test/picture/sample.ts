// A picture of 132 columns with every combination of attributes and every size of row, made on the shared screen.
import { BLINK, BOLD, renditionsBy, REVERSE, UNDERLINE } from '../../electron/picture/raster.ts';
import { CellScreen } from '../../electron/terminals/cell-screen.ts';

export const ROWS = { attributes: 4, wide: 8, top: 10, bottom: 11, single: 13 };
/** Where the sample of each combination starts: an H, and four spaces. */
export const columnOf = (attributes) => 8 * attributes;

export function samplePicture() {
  const screen = new CellScreen(80, 24, 132);
  screen.setColumns(132, 0x20);
  const write = (row, column, text, attributes = 0) =>
    screen.cellsOf(row).set(
      Array.from(text, (character) => character.charCodeAt(0) | attributes),
      column,
    );
  write(0, 0, `${'1234567890'.repeat(13).slice(0, 129)}END`);
  for (let attributes = 0; attributes < 16; attributes++)
    write(ROWS.attributes, columnOf(attributes), 'H    ', attributes << 8);
  for (const size of ['wide', 'top', 'bottom', 'single']) {
    screen.setSize(ROWS[size], size);
    write(ROWS[size], 30, 'T   Sizes');
    write(ROWS[size], 32, ' ', REVERSE);
    write(ROWS[size], 100, 'HIDDEN WHEN WIDE');
  }
  const renditions = renditionsBy((bits) => {
    const lit = {
      level: bits & BOLD ? 1 : 0.7,
      reverse: Boolean(bits & REVERSE),
      underline: Boolean(bits & UNDERLINE),
      concealed: false,
    };
    return bits & BLINK ? { ...lit, blink: { onMs: 500, offMs: 500, off: { ...lit, level: 0.3 } } } : lit;
  });
  return { ...screen.picture(), cursor: { row: 23, column: 131, shape: 'block', blinkMs: 0 }, renditions };
}

/**
 * Judges any drawing of it. `light(row, column, rows, columns)` is the mean light over that much of the raster,
 * in single-width cells.
 */
export function expectSample(expect, light) {
  const { attributes: row, wide, top, bottom, single } = ROWS;
  const dark = light(20, 60, 1, 4);
  const full = light(row + 0.2, columnOf(9) + 2, 0.4, 2) - dark;
  const share = (...box) => (light(...box) - dark) / full;
  for (let bits = 0; bits < 16; bits++) {
    const [body, line] = [share(row + 0.2, columnOf(bits) + 2, 0.4, 2), share(row + 0.8, columnOf(bits) + 2, 0.1, 2)];
    const seen = { bold: body > 0.85, reverse: body > 0.3, underline: Math.abs(line - body) > 0.2 };
    expect(seen, `attributes ${bits}`).toEqual({
      bold: (bits & 9) === 9,
      reverse: bits >= 8,
      underline: (bits & 2) !== 0,
    });
  }
  // The reversed space is the 33rd character of its row.
  for (const each of [wide, top, bottom])
    expect([share(each + 0.2, 64.2, 0.6, 1.6) > 0.3, share(each, 32, 1, 1) < 0.1]).toEqual([true, true]);
  expect([share(single + 0.2, 32.2, 0.6, 0.6) > 0.3, share(single, 64, 1, 2) < 0.1]).toEqual([true, true]);
  // The bar of the T is in the top half alone, and its stem in both.
  const [bar, stem] = [top, bottom].map((half) => share(half + 0.2, 60, 0.2, 2));
  expect([bar > 1.5 * stem, stem > 0.02]).toEqual([true, true]);
  expect([share(single, 100, 1, 16) > 0.05, share(wide, 100, 1, 16) < 0.03]).toEqual([true, true]);
  expect(share(23.2, 131.2, 0.6, 0.6)).toBeGreaterThan(0.3);
}
