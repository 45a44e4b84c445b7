// A storage tube as time passes: the writing spot, what glows without storing, and the face as a whole.
import { expect, test } from './one-page.ts';
import { steppedTube, TUBES } from './bench.ts';
import { around, storageDiff, vector } from './pictures.ts';

const { tek4015 } = TUBES;
const LINE = vector(500, 1560, 3500, 1560, 'defocused');
const FACE = around(2048, 900, 400);
const RED = 0;
const event = (name, ageMs = 0) => ({ events: [{ name, ageMs, durationMs: 1000 }] });
const onLine = (photo, x) => photo.peak(around(x, 1560));

test('the spot travels at the writing rate, nearly white, and fades into the stored trace', async ({ page }) => {
  const tube = await steppedTube(page, { ...tek4015, vectorUnitsPerMs: 50 });
  await tube.show(storageDiff([LINE], { fresh: true }));
  // After 30 ms it has come 1500 units.
  const midway = await tube.photoAt(30);
  const paleness = (photo, x) => photo.peak(around(x, 1560), RED);
  expect(paleness(midway, 1980)).toBeGreaterThan(0.6);
  expect(paleness(midway, 600)).toBeLessThan(0.6 * paleness(midway, 1980));
  expect(onLine(midway, 2200)).toBeLessThan(0.1);

  const fading = await tube.photoAt(130);
  expect(await tube.paint(500)).toBe(Infinity);
  const stored = await tube.photo();
  expect(onLine(stored, 3400)).toBeGreaterThan(0.3);
  expect(onLine(fading, 3400)).toBeGreaterThan(1.2 * onLine(stored, 3400));
  expect(paleness(stored, 1980)).toBeLessThan(0.15);
});

test('the spot hurries when it would fall far behind, and marks that are not fresh do not flash', async ({ page }) => {
  const tube = await steppedTube(page, { ...tek4015, vectorUnitsPerMs: 1 });
  await tube.show(storageDiff([vector(0, 0, 4000, 0)], { fresh: true }));
  await tube.show(storageDiff([LINE], { fresh: true }), 10);
  expect(onLine(await tube.photoAt(115), 3450)).toBeGreaterThan(0.5);
  await tube.show(storageDiff([LINE], { restart: true }), 120);
  expect(await tube.paint(120)).toBe(Infinity);
});

test('an erase floods the face, sinks below the background, and is over in its second', async ({ page }) => {
  const tube = await steppedTube(page, tek4015, { width: 240 });
  const clean = await tube.photoAt(0);
  await tube.show(storageDiff([LINE]));
  await tube.paint(0);
  // It began a little before the viewer heard of it.
  await tube.show(storageDiff([], { restart: true, ...event('erase', 50) }), 50);
  expect((await tube.photoAt(60)).mean(FACE)).toBeGreaterThan(0.9);
  expect((await tube.photoAt(420)).mean(FACE)).toBeLessThan(0.6 * clean.mean(FACE));
  expect(await tube.paint(990)).toBe(990);
  expect(await tube.paint(1000)).toBe(Infinity);
  expect((await tube.photo()).differenceFrom(clean)).toBe(0);
});

test('reduced motion tames the erase, the writing spot and the copy bar', async ({ page }) => {
  const tube = await steppedTube(page, tek4015, { width: 240, reducedMotion: true });
  await tube.show(storageDiff([], event('erase')));
  expect((await tube.photoAt(50)).mean(FACE)).toBeLessThan(0.15);
  await tube.show(storageDiff([LINE], { fresh: true }), 2000);
  expect(await tube.paint(2000)).toBe(Infinity);
  await tube.show(storageDiff([], event('copy')), 3000);
  expect((await tube.photoAt(3500)).peak(FACE)).toBeLessThan(0.07);
});

test('the face comes up flooded at power-on, and goes dark at switch-off', async ({ page }) => {
  const tube = await steppedTube(page, tek4015, { width: 240, cold: true });
  await tube.show(storageDiff([LINE], { flooded: true }));
  expect((await tube.photoAt(0)).peak(around(2048, 1560, 900))).toBeLessThan(0.01);
  await tube.setPower(true, 0);
  const flooded = await tube.photoAt(1000);
  expect(flooded.mean(FACE)).toBeGreaterThan(0.2);
  expect(onLine(flooded, 2000), 'writing can still be read').toBeGreaterThan(1.3 * flooded.mean(FACE));
  await tube.setPower(false, 1000);
  expect((await tube.photoAt(2000)).peak(around(2048, 1560, 900))).toBeLessThan(0.01);
});

test('a hard copy sweeps its bar across, and leaves the picture as it was', async ({ page }) => {
  const tube = await steppedTube(page, tek4015, { width: 240 });
  await tube.show(storageDiff([LINE]));
  const before = await tube.photoAt(0);
  await tube.show(storageDiff([], event('copy')));
  for (const part of [0.25, 0.75]) {
    const [row] = (await tube.photoAt(1000 * part)).rows({ left: 0, right: 1, top: 0.3, bottom: 0.301 });
    expect(Math.max(...row)).toBeGreaterThan(0.2);
    expect(row.indexOf(Math.max(...row)) / row.length).toBeCloseTo(part, 1.5);
  }
  expect((await tube.photoAt(1000)).differenceFrom(before)).toBe(0);
});

test('brightness sets the trace, and contrast the background', async ({ page }) => {
  const tube = await steppedTube(page, tek4015);
  await tube.show(storageDiff([LINE]));
  const usual = await tube.photoAt(0);
  await tube.adjust({ contrast: 1 });
  const stark = await tube.photoAt(0);
  expect(stark.mean(FACE)).toBeLessThan(0.6 * usual.mean(FACE));
  expect(onLine(stark, 2000) / onLine(usual, 2000)).toBeCloseTo(1, 1);
  await tube.adjust({ brightness: 0 });
  expect(onLine(await tube.photoAt(0), 2000)).toBeLessThan(0.7 * onLine(usual, 2000));
});

for (const plain of [false, true]) {
  test.describe(plain ? 'the Plain tube' : 'the full tube', () => {
    const options = { plain, width: 700 };

    test('dims to an eighth in Hold, and comes back whole', async ({ page }) => {
      const tube = await steppedTube(page, tek4015, options);
      await tube.show(storageDiff([LINE]));
      const viewed = await tube.photoAt(0);
      await tube.show(storageDiff([], { hold: true }));
      expect(onLine(await tube.photoAt(1000), 2000) / onLine(viewed, 2000)).toBeCloseTo(1 / 8, 1.5);
      await tube.show(storageDiff(), 1000);
      expect((await tube.photoAt(1200)).differenceFrom(viewed)).toBe(0);
    });

    test('shows write-thru at the level of its knob, only while it is refreshed', async ({ page }) => {
      const tube = await steppedTube(page, tek4015, options);
      const clean = await tube.photoAt(0);
      const refresh = async (nowMs, writeThruLevel) => {
        await tube.show(
          storageDiff([], { writeThru: [vector(500, 1560, 3500, 1560, 'write-thru')], writeThruLevel }),
          nowMs,
        );
        return onLine(await tube.photoAt(nowMs), 2000);
      };
      const half = await refresh(0, 0.5);
      expect(half).toBeGreaterThan(3 * onLine(clean, 2000));
      expect(await refresh(30, 0.5), 'refreshing adds little or nothing').toBeLessThan(1.7 * half);
      expect(await refresh(200, 1)).toBeGreaterThan(1.5 * half);
      expect(await tube.paint(300)).toBe(Infinity);
      expect((await tube.photo()).differenceFrom(clean)).toBe(0);
    });

    test('shows the cursors steadily, and stores neither', async ({ page }) => {
      const tube = await steppedTube(page, tek4015, options);
      const clean = await tube.photoAt(0);
      const glows = (photo, x, y) => photo.peak(around(x, y)) > 3 * clean.peak(around(x, y));
      await tube.show(storageDiff([], { cursor: { shape: 'alpha', x: 1000, y: 2000, size: 1 } }));
      expect(await tube.paint(0)).toBe(Infinity);
      const alpha = await tube.photo();
      expect([glows(alpha, 1020, 2025), glows(alpha, 1120, 2025)]).toEqual([true, false]);

      await tube.show(storageDiff([], { cursor: { shape: 'crosshair', x: 3000, y: 700 } }));
      const crosshair = await tube.photoAt(0);
      const places = [
        [3000, 2900],
        [200, 700],
        [1020, 2025],
      ];
      expect(places.map((place) => glows(crosshair, ...place))).toEqual([true, true, false]);
      await tube.show(storageDiff());
      expect((await tube.photoAt(0)).differenceFrom(clean)).toBe(0);
    });
  });
}

test('write-thru is still seen when its frame is slow to come', async ({ page }) => {
  const tube = await steppedTube(page, tek4015);
  await tube.show(storageDiff([], { writeThru: [LINE] }));
  expect(onLine(await tube.photoAt(400), 2000)).toBeGreaterThan(0.15);
});
