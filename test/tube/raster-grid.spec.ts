// The tube with pictures that are not 80 single-width columns at rest.
import { columnOf, expectSample, ROWS, samplePicture } from '../picture/sample.ts';
import { steppedTube, TUBES } from './bench.ts';
import { expect, test } from './one-page.ts';
import { rasterPicture } from './pictures.ts';

const { h19 } = TUBES;

/** The inverse of the face's curve is near enough the curve itself, backwards. */
const meter = (photo, plain) => (row, column, rows, columns) => {
  const [u, v] = [(column + columns / 2) / 66 - 1, (row + rows / 2) / 12 - 1];
  const x = (at) => 0.5 + ((at / 132 - 0.5) / (plain ? 1 : 1 + 0.013 * v * v)) * h19.faceplate.fill.x;
  const y = (at) => 0.5 + ((at / 24 - 0.5) / (plain ? 1 : 1 + 0.021 * u * u)) * h19.faceplate.fill.y;
  return photo.mean({ left: x(column), top: y(row), right: x(column + columns), bottom: y(row + rows) });
};

for (const plain of [false, true]) {
  const name = plain ? 'the Plain tube' : 'the full tube';

  test(`${name} goes from 80 columns to 132, with every attribute and size of row`, async ({ page }) => {
    const tube = await steppedTube(page, h19, { plain, width: 1400 });
    await tube.show(rasterPicture(h19, [[20, 36, '        ', true]]), 0);
    await tube.paint(0);
    await tube.show(samplePicture(), 1000);
    const light = meter(await tube.photoAt(1200), plain);
    expectSample(expect, light);
    const later = meter(await tube.photoAt(1900), plain);
    const kept = (bits) =>
      [later, light].map((of) => of(ROWS.attributes + 0.2, columnOf(bits) + 2, 0.4, 2)).reduce((a, b) => a / b);
    expect([kept(8) > 0.9, kept(12) < 0.6]).toEqual([true, true]);
  });

  test(`${name} shows a smooth scroll part way, within its range alone`, async ({ page }) => {
    const tube = await steppedTube(page, h19, { plain, width: 700 });
    const picture = samplePicture();
    const lit = new Int16Array(132).fill(0x820);
    for (const row of [15, 18]) picture.cells.set(lit, row * 132);
    const litRows = async (smooth, nowMs) => {
      await tube.show(
        { ...picture, smooth: { top: 17, bottom: 21, leaving: { cells: lit, size: 'single' }, ...smooth } },
        nowMs,
      );
      const light = meter(await tube.photoAt(nowMs + 200), plain);
      const halves = Array.from({ length: 16 }, (_, half) => 14.5 + half / 2);
      return halves.filter((row) => light(row + 0.15, 60, 0.2, 10) > 0.15);
    };
    expect(await litRows({ offset: 5 }, 0)).toEqual([15, 15.5, 17, 18.5, 19]);
    expect(await litRows({ offset: -5 }, 1000)).toEqual([15, 15.5, 17.5, 18, 21.5]);
    expect(await litRows({ offset: 10 }, 2000)).toEqual([15, 15.5, 17, 17.5, 19, 19.5]);
  });
}
