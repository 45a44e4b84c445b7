import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BitPlane } from '../../../electron/picture/stored/bit-plane.ts';

const [WIDTH, HEIGHT] = [96, 80];
const isLit = ({ bits, rowBytes }, x, y) => (bits[y * rowBytes + (x >> 3)] & (0x80 >> (x & 7))) !== 0;

function distance(x, y, [x0, y0, x1, y1]) {
  const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2 || 1);
  const nearest = Math.max(0, Math.min(1, along));
  return Math.hypot(x - x0 - nearest * (x1 - x0), y - y0 - nearest * (y1 - y0));
}

/** Pixels that lie on the very edge of the stroke may go either way. */
function wrongPixels(plane, line, width, wasLit = () => false) {
  const wrong = [];
  for (let y = 0; y < HEIGHT; y++) {
    for (let x = 0; x < WIDTH; x++) {
      const outside = distance(x + 0.5, y + 0.5, line) - width / 2;
      if (Math.abs(outside) > 1e-6 && isLit(plane, x, y) !== (outside < 0 || wasLit(x, y))) wrong.push([x, y]);
    }
  }
  return wrong;
}

const place = fc.integer({ min: -80, max: 440 }).map((quarters) => quarters / 4);
const lines = fc
  .tuple(place, place, place, place, fc.boolean(), fc.boolean())
  .map(([x0, y0, x1, y1, upright, level]) => [x0, y0, upright ? x0 : x1, level ? y0 : y1]);
const widths = fc.integer({ min: 1, max: 20 });

test('a stroke lights the pixels within half its width of the line, and no others', () => {
  fc.assert(
    fc.property(lines, widths, (line, width) => {
      const plane = new BitPlane(WIDTH, HEIGHT);
      plane.stroke(...line, width);
      expect(wrongPixels(plane, line, width)).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test('skipping the parts that are already solid loses nothing beside them', () => {
  fc.assert(
    fc.property(lines, widths, (line, width) => {
      const plane = new BitPlane(WIDTH, HEIGHT);
      plane.stroke(48, -100, 48, 200, 32);
      for (let stroke = 0; stroke < 9000; stroke++) plane.stroke(48, 0, 48, 0, 1);
      plane.stroke(...line, width);
      expect(wrongPixels(plane, line, width, (x) => x >= 32 && x < 64)).toEqual([]);
    }),
  );
});
