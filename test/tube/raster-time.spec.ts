// A raster tube as time passes: decay, blinking, power, and how little it draws.
import { steppedTube, TUBES } from './bench.ts';
import { expect, test } from './one-page.ts';
import { blinking, filledScreen, NORMAL, overCells, rasterPicture } from './pictures.ts';

const { h19 } = TUBES;
const MIDDLE = { left: 0.4, top: 0.4, right: 0.6, bottom: 0.6 };
const CURSOR = overCells(h19, 12.2, 40.2, 0.6, 0.6);
const blinkingCursor = rasterPicture(h19, [], { cursor: { row: 12, column: 40, shape: 'block', blinkMs: 267 } });
const blinkingField = rasterPicture(h19, [[12, 39, '###', true]], { lit: [NORMAL, blinking(250)] });

/** Fills the screen, clears it at time 0, and gives the share of the light that is left at a time. */
async function cleared(page, settings) {
  const tube = await steppedTube(page, h19, { width: 160, ...settings });
  const dark = (await tube.photoAt(-2000)).mean(MIDDLE);
  await tube.show(filledScreen(h19, 0.8), -1000);
  const lit = (await tube.photoAt(-1000)).mean(MIDDLE);
  await tube.show(rasterPicture(h19), 0);
  return { tube, left: async (nowMs) => ((await tube.photoAt(nowMs)).mean(MIDDLE) - dark) / (lit - dark) };
}

test('P1 falls to a tenth in 27 ms and a hundredth in 60, and P4 is dark within a frame', async ({ page }) => {
  const p1 = await cleared(page, { phosphor: 'P1' });
  expect(await p1.left(27)).toBeCloseTo(0.1, 1.7);
  expect(await p1.left(60)).toBeCloseTo(0.01, 2.4);
  expect(await p1.left(95)).toBe(0);
  expect(await p1.tube.paint(96)).toBe(Infinity);
  const p4 = await cleared(page, { phosphor: 'P4' });
  expect(await p4.left(1000 / 60)).toBeLessThan(0.003);
});

test('a lengthened trail is the same at 30, 60 and 144 Hz', async ({ page }) => {
  const photos = [];
  for (const hertz of [30, 60, 144]) {
    const { tube, left } = await cleared(page, { persistence: 1 });
    for (let frame = 1; frame < hertz / 6; frame++) await tube.paint((1000 * frame) / hertz);
    expect(await left(1000 / 6)).toBeGreaterThan(0.1);
    photos.push(await tube.photo());
  }
  expect(photos.map((photo) => photo.differenceFrom(photos[0]))).toEqual([0, 0, 0]);
});

test('drawing only what changed leaves the same picture as drawing it all', async ({ page }) => {
  const text = [
    [0, 0, 'TOP'],
    [0, 77, '   ', true],
    [12, 38, 'MIDDLE'],
    [24, 0, '  ', true],
    [24, 78, '##'],
  ];
  const piecemeal = await steppedTube(page, h19, { width: 700 });
  for (let count = 0; count <= text.length; count++) {
    await piecemeal.show(
      rasterPicture(h19, [...text.slice(0, count), [3 * count, 9 * count, 'gone', true]]),
      100 * count,
    );
    await piecemeal.paint(100 * count + 50);
    await piecemeal.show(rasterPicture(h19, text.slice(0, count)), 100 * count + 50);
    await piecemeal.paint(100 * count + 99);
  }
  const photo = await piecemeal.photo();
  const whole = await steppedTube(page, h19, { width: 700 });
  await whole.show(rasterPicture(h19, text));
  expect(photo.differenceFrom(await whole.photoAt(0))).toBe(0);
});

test('with a steady cursor nothing is due, and the same picture again draws nothing', async ({ page }) => {
  const tube = await steppedTube(page, h19);
  const picture = { ...blinkingCursor, cursor: { ...blinkingCursor.cursor, blinkMs: 0 } };
  await tube.show(picture);
  expect(await tube.paint(0)).toBe(Infinity);
  await tube.takeCounts();
  await tube.show(picture, 100);
  expect(await tube.paint(100)).toBe(Infinity);
  expect((await tube.takeCounts()).draws).toBe(0);
});

test('a blinking cursor is drawn only at its edges in time, and only round itself', async ({ page }) => {
  const tube = await steppedTube(page, h19);
  await tube.show(blinkingCursor);
  expect(await tube.paint(0)).toBe(267);
  const on = await tube.photo();
  expect(on.mean(CURSOR)).toBeGreaterThan(0.5);
  await tube.takeCounts();
  expect(await tube.paint(270), 'while it fades').toBe(270);
  expect((await tube.takeCounts()).canvasPixels).toBeLessThan(0.04 * on.width * on.height);
  expect(await tube.paint(290)).toBe(534);
  expect((await tube.photo()).mean(CURSOR)).toBeLessThan(0.02);
  expect((await tube.photoAt(534)).differenceFrom(on)).toBe(0);
});

for (const plain of [false, true]) {
  test(`a field blinks${plain ? ' on the Plain tube' : ''}, but only while there is one`, async ({ page }) => {
    const tube = await steppedTube(page, h19, { plain });
    await tube.show(blinkingField);
    expect((await tube.photoAt(100)).mean(CURSOR)).toBeGreaterThan(0.1);
    expect((await tube.photoAt(350)).mean(CURSOR)).toBeLessThan(0.02);
    await tube.show(rasterPicture(h19, [], { renditions: blinkingField.renditions }), 360);
    expect(await tube.paint(400)).toBe(Infinity);
  });
}

test('reduced motion steadies the cursor, and makes a blinking field dim slowly instead', async ({ page }) => {
  const tube = await steppedTube(page, h19, { reducedMotion: true });
  await tube.show(blinkingCursor);
  expect(await tube.paint(300)).toBe(Infinity);
  expect((await tube.photo()).mean(CURSOR)).toBeGreaterThan(0.5);
  await tube.show(blinkingField, 300);
  expect(await tube.paint(400)).toBe(1000);
  const lit = (await tube.photo()).mean(CURSOR);
  const dimmed = (await tube.photoAt(1100)).mean(CURSOR) / lit;
  expect(dimmed).toBeGreaterThan(0.3);
  expect(dimmed).toBeLessThan(0.7);
});

test('the tube warms up in about a second, and collapses to a spot when it is switched off', async ({ page }) => {
  const tube = await steppedTube(page, h19, { cold: true, width: 320 });
  const edge = { left: 0.4, top: 0.1, right: 0.6, bottom: 0.2 };
  const centre = { left: 0.495, top: 0.495, right: 0.505, bottom: 0.505 };
  await tube.show(filledScreen(h19, 0.8));
  const cold = await tube.photoAt(0);
  expect(cold.mean(MIDDLE)).toBeLessThan(0.01);

  await tube.setPower(true, 0);
  const [early, readable, warm] = [await tube.photoAt(250), await tube.photoAt(900), await tube.photoAt(1200)];
  expect(early.mean(MIDDLE)).toBeLessThan(0.2 * warm.mean(MIDDLE));
  expect(readable.mean(MIDDLE)).toBeGreaterThan(0.8 * warm.mean(MIDDLE));
  expect(await tube.paint(1200)).toBe(Infinity);

  await tube.setPower(false, 2000);
  const shrinking = await tube.photoAt(2080);
  expect(shrinking.mean(edge)).toBeLessThan(0.02);
  expect(shrinking.mean(centre)).toBeGreaterThan(0.3);
  const spot = await tube.photoAt(2300);
  expect(spot.peak(centre)).toBeGreaterThan(0.3);
  expect(spot.mean(MIDDLE)).toBeLessThan(0.02);
  expect(await tube.paint(3000)).toBe(Infinity);
  expect((await tube.photo()).differenceFrom(cold)).toBe(0);
});
