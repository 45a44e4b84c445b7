// What a storage tube keeps.
import { CHARACTER, markType, POINT } from '../../electron/picture/storage.ts';
import { MAX_KEPT_MARKS } from '../../renderer/tube/storage/page-copy.ts';
import { steppedTube, TUBES } from './bench.ts';
import { frameCosts } from './frame-cost.ts';
import { expect, test } from './one-page.ts';
import { mean, spread } from './photo.ts';
import { around, storageDiff, vector } from './pictures.ts';

const { tek4015 } = TUBES;
const LEVEL = vector(500, 1560, 3500, 1560);
const UPRIGHT = vector(2048, 300, 2048, 2800);
/** Eight times, about the middle. */
const ZOOMED = { zoom: 8, x: -3.5, y: -3.5 };
const WHOLE = { left: 0, top: 0, right: 1, bottom: 1 };

async function storing(page, marks, options) {
  const tube = await steppedTube(page, tek4015, options);
  await tube.show(storageDiff(marks));
  await tube.catchUp(0);
  return tube;
}

/** The light that a box holds above that of its darkest pixel. */
function lightIn(photo, box) {
  const pixels = photo.rows(box).flat();
  return (mean(pixels) - Math.min(...pixels)) * pixels.length;
}

test('it is bistable: neither a crossing nor a line drawn again is any brighter', async ({ page }) => {
  const tube = await storing(page, [LEVEL, UPRIGHT]);
  await tube.set({ view: ZOOMED });
  const once = await tube.photoAt(0);
  const [crossing, line] = [once.peak(around(2048, 1560, 60)), once.peak(around(1400, 1560, 60))];
  expect(line).toBeGreaterThan(0.5);
  expect(crossing / line).toBeCloseTo(1, 1.5);
  await tube.show(storageDiff(Array(20).fill(LEVEL)));
  expect((await tube.photoAt(0)).differenceFrom(once)).toBe(0);
});

for (const width of [500, 1500]) {
  test(`at ${width} pixels a sloping line is antialiased: thin, and of one weight all along`, async ({ page }) => {
    const photo = await (await storing(page, [vector(1000, 1540, 3000, 1580)], { width })).photo();
    const rows = photo.rows(around(2000, 1560, 800, 60));
    const columns = rows[0].map((_, x) => rows.map((row) => row[x] - rows[0][x]));
    expect(spread(columns.map(mean))).toBeLessThan(0.2);
    const levels = new Set(columns.flat().map((light) => Math.round(20 * light)));
    expect(levels.size, 'it shades from pixel to pixel').toBeGreaterThan(6);
    expect(Math.max(...columns.map((column) => column.filter((light) => light > 0.1).length))).toBeLessThanOrEqual(3);
  });
}

test('a defocused trace is twice as wide, and a longer on-time stores a larger dot', async ({ page }) => {
  const point = (x, onTime) => [markType(POINT, 'normal'), x, 1500, onTime, 0];
  const tube = await storing(page, [
    vector(1900, 1600, 1900, 1700),
    vector(2200, 1600, 2200, 1700, 'defocused'),
    point(1900, 63),
    point(2200, 1000),
  ]);
  await tube.set({ view: ZOOMED });
  const photo = await tube.photoAt(0);
  const seen = (x, y) => around(2048 + 8 * (x - 2048), 1560 + 8 * (y - 1560), 150);
  expect(lightIn(photo, seen(2200, 1650)) / lightIn(photo, seen(1900, 1650))).toBeCloseTo(2, 0.3);
  expect(lightIn(photo, seen(2200, 1500))).toBeGreaterThan(3 * lightIn(photo, seen(1900, 1500)));
  expect(photo.peak(seen(2200, 1500)) / photo.peak(seen(1900, 1500))).toBeCloseTo(1, 1);
});

for (const plain of [false, true]) {
  test.describe(plain ? 'the Plain tube' : 'the full tube', () => {
    test('stores vectors, dashes and characters where they are addressed', async ({ page }) => {
      const letter = [markType(CHARACTER, 'defocused'), 3000, 2500, 0x4d, 1];
      const dashed = vector(1000, 500, 3000, 500, 'normal', 'long-dash');
      const photo = await (await storing(page, [LEVEL, dashed, letter], { plain, width: 900 })).photo();
      const lit = (...box) => photo.peak(around(...box)) > 0.15;
      expect([lit(510, 1560), lit(3490, 1560), lit(450, 1560), lit(2000, 1620)]).toEqual([true, true, false, false]);
      expect([lit(1036, 500), lit(1084, 500, 1, 16), lit(1132, 500)]).toEqual([true, false, true]);
      expect([lit(3020, 2530), lit(3120, 2530)]).toEqual([true, false]);
    });

    test('zooms without blurring, and gives back the same picture after a zoom or a resize', async ({ page }) => {
      const tube = await storing(page, [LEVEL, vector(0, 0, 4095, 1000)], { plain });
      const before = await tube.photo();
      await tube.set({ view: { zoom: 32, x: -15.5, y: -15.5 } });
      const down = (await tube.photoAt(0)).rows({ left: 0.5, right: 0.501, top: 0.4, bottom: 0.6 }).map(mean);
      const widthAbove = (share) => down.filter((light) => light > share * Math.max(...down)).length;
      // 6 units, at 32 times 480 pixels to 4501 units.
      expect(Math.abs(widthAbove(0.55) - 20.5)).toBeLessThanOrEqual(1);
      expect(widthAbove(0.2) - widthAbove(0.9)).toBeLessThanOrEqual(9);

      await tube.set({ view: { zoom: 1, x: 0, y: 0 } });
      await tube.resize(333);
      expect((await tube.photoAt(0)).peak(around(2000, 1560))).toBeGreaterThan(0.1);
      await tube.resize(480);
      expect((await tube.photoAt(0)).differenceFrom(before)).toBe(0);
    });

    test('starts a new page clean, on its baked plane if it has one', async ({ page }) => {
      const tube = await storing(page, [LEVEL], { plain });
      // The high four bits of each byte, from x 800 to 1200, on the 400 rows below y 2720.
      const baked = new Uint8Array(512 * 3120);
      for (let row = 400; row < 800; row++) baked.fill(row < 600 ? 0xff : 0xf0, 512 * row + 100, 512 * row + 150);
      await tube.show(storageDiff([UPRIGHT], { restart: true, baked }));
      const photo = await tube.photoAt(0);
      expect(photo.peak(around(1000, 1560))).toBeLessThan(0.07);
      expect(photo.peak(around(2048, 1000))).toBeGreaterThan(0.12);
      expect(photo.mean(around(1000, 2620, 150, 80))).toBeGreaterThan(0.7);
      expect(photo.mean(around(1000, 2420, 150, 80))).toBeGreaterThan(0.15);
      expect(photo.mean(around(1000, 2420, 150, 80))).toBeLessThan(0.6);
      expect(photo.peak(around(1000, 500, 300))).toBeLessThan(0.07);
    });
  });
}

test('the old picture is shown, scaled, while a heavy page is made again for a new view', async ({ page }) => {
  const tube = await storing(page, [...Array(4000).fill(UPRIGHT), vector(500, 1660, 3500, 1660)], { width: 300 });
  await tube.set({ view: ZOOMED });
  expect(await tube.paint(0), 'there is more to do').toBe(0);
  const last = around(1000, 2360, 100, 250);
  const meanwhile = await tube.photo();
  expect(meanwhile.peak(last)).toBeGreaterThan(0.1);
  await tube.catchUp(0);
  expect((await tube.photo()).peak(last)).toBeGreaterThan(1.25 * meanwhile.peak(last));
});

test('storing mark by mark leaves the same picture as storing all at once', async ({ page }) => {
  const marks = [vector(0, 0, 90, 40), vector(4095, 3119, 4000, 3000, 'defocused'), vector(2000, 1500, 2010, 1600)];
  const whole = await (await storing(page, marks)).photo();
  const tube = await storing(page, []);
  for (const [at, mark] of marks.entries()) {
    await tube.show(
      storageDiff([mark], { fresh: true, cursor: { shape: 'alpha', x: 900 * at, y: 700, size: 1 } }),
      500 * at,
    );
    for (const afterMs of [5, 100, 499]) await tube.paint(500 * at + afterMs);
  }
  await tube.show(storageDiff(), 2000);
  expect((await tube.photoAt(2000)).differenceFrom(whole)).toBe(0);
});

test('the host is asked once for a page that was joined late, or has outgrown the copy', async ({ page }) => {
  const repaints = () => page.evaluate(() => bench.repaints);
  const tube = await storing(page, [LEVEL], { width: 100 });
  expect(await repaints()).toBe(0);
  await tube.show(storageDiff([LEVEL], { offset: 7 }));
  await tube.show(storageDiff([LEVEL], { offset: 8 }));
  expect(await repaints()).toBe(1);

  await page.evaluate(
    ([diff, marks]) => bench.show({ ...diff, marks: new Int16Array(5 * marks) }, 0),
    [storageDiff([], { restart: true }), MAX_KEPT_MARKS + 1],
  );
  expect([await tube.paint(0), await tube.paint(1)]).toEqual([Infinity, Infinity]);
  expect(await repaints()).toBe(2);
  await tube.show(storageDiff([LEVEL], { restart: true }));
  expect((await tube.photoAt(2)).peak(WHOLE)).toBeGreaterThan(0.05);
});

test('a frame does the same work with a million vectors stored as with ten', async ({ page }) => {
  const [few, many] = await frameCosts(page, [10, 1_000_000], { width: 200, frames: 3 });
  expect(few.work.vertices).toBeGreaterThan(0);
  expect(many.work).toEqual(few.work);
});
