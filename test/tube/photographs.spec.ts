// The light of each tube, measured from its pixels as it was from photographs of real ones. docs/tube.md has the sources.
import { steppedTube, TUBES } from './bench.ts';
import { expect, test } from './one-page.ts';
import { around, filledScreen, storageDiff, vector } from './pictures.ts';

const bytesAt = (photo, x, y) => [...photo.data.subarray(4 * (y * photo.width + x), 4 * (y * photo.width + x) + 4)];

test('a storage tube has a saturated face, a hard thin trace, and a contrast of 12 to 20', async ({ page }) => {
  const tube = await steppedTube(page, TUBES.tek4015, { width: 2100 });
  await tube.show(storageDiff([vector(2048, 300, 2048, 2800)]));
  await tube.catchUp(0);
  const photo = await tube.photo();
  const [red, face, blue] = [0, 1, 2].map((channel) => photo.mean(around(2600, 1560, 200), channel));
  const [across] = photo.rows(around(2048, 1560, 100, 1));
  const trace = Math.max(...across);

  // The faces were #044712 and #013c09, and the traces #4ff278 and #73f6a0.
  expect(face).toBeGreaterThan((0x3c / 255) ** 2.2);
  expect(face).toBeLessThan(1.1 * (0x47 / 255) ** 2.2);
  expect(Math.max(red, blue) / face).toBeLessThan(0.1);
  const lit = bytesAt(photo, photo.width / 2, photo.height >> 1);
  expect([lit[0] >= 0x4f && lit[0] <= 0x73, lit[1] >= 0xe8, lit[2] >= 0x78 && lit[2] <= 0xa0], `${lit}`).toEqual([
    true,
    true,
    true,
  ]);
  expect(trace / face).toBeGreaterThan(12);
  expect(trace / face).toBeLessThan(20);

  const width = across.reduce((sum, light) => sum + light - face, 0) / (trace - face);
  expect(photo.width / width).toBeGreaterThan(600);
  expect(photo.width / width).toBeLessThan(800);
  expect(photo.mean(around(2048 + 16, 1560, 4, 200)) / face, 'the halo, two widths away').toBeLessThan(1.1);
});

for (const [model, share, cell] of [
  ['vt100', [0.82, 0.8], 0.46],
  ['hz1500', [0.91, 0.8], 0.45],
  ['hz1420', [0.86, 0.77], 0.44],
]) {
  for (const plain of [false, true]) {
    test(`the raster of the ${model} fills its share of the glass, with cells of its shape${plain ? ', in Plain' : ''}`, async ({
      page,
    }) => {
      const tube = await steppedTube(page, TUBES[model], { width: 800, plain });
      await tube.show(filledScreen(TUBES[model]));
      const photo = await tube.photoAt(1000);
      const rows = photo.rows({ left: 0, top: 0, right: 1, bottom: 1 });
      const span = (line) => line.findLastIndex((light) => light > 0.25) + 1 - line.findIndex((light) => light > 0.25);
      const [width, height] = [span(rows[rows.length >> 1]), span(rows.map((row) => row[400]))];
      expect(Math.abs(width / photo.width - share[0])).toBeLessThan(0.01);
      expect(Math.abs(height / photo.height - share[1])).toBeLessThan(0.01);
      expect(Math.abs(width / 80 / (height / 24) - cell)).toBeLessThan(0.015);
    });
  }
}

test('the edges of the H19’s glass are bowed, and the VT100’s are nearly straight', async ({ page }) => {
  const sag = async (model) => {
    const photo = await (await steppedTube(page, TUBES[model], { width: 800 })).photoAt(0);
    const edge = (x) => Array.from({ length: 80 }, (_, y) => bytesAt(photo, x, y)[3]).findIndex((alpha) => alpha > 128);
    return (edge(80) - edge(400)) / photo.height;
  };
  expect(await sag('h19')).toBeGreaterThan(0.02);
  expect(await sag('vt100')).toBeLessThan(0.01);
});
