// A tube mounted as the page mounts it: its canvas, its frames, and what it does when WebGL lets it down.
import { expect, test } from '@playwright/test';
import { openBench, TUBES } from './bench.ts';
import { Photo } from './photo.ts';
import { around, filledScreen, overCells, rasterPicture, storageDiff, vector } from './pictures.ts';

const { h19, tek4015 } = TUBES;
const MIDDLE = { left: 0.4, top: 0.4, right: 0.6, bottom: 0.6 };
const PLOT = storageDiff([vector(500, 1560, 3500, 1560, 'defocused')], { restart: true, offset: 0 });

const show = (page, picture) => page.evaluate((given) => bench.tube.show(given), picture);
const heard = (page) => page.evaluate(() => bench.heard);
const takeCounts = (page) => page.evaluate(() => bench.takeCounts());
const locate = (page, x, y) => page.evaluate((given) => bench.tube.locate(...given), [x, y]);
const canvasOf = (page) => page.locator('canvas');
const photograph = async (page) => new Photo(await canvasOf(page).screenshot());

/** Mounts a tube under a clock that the test turns, and lets it warm up. */
async function mount(page, tube, picture, preferences = {}) {
  await page.clock.install({ time: 0 });
  await openBench(page);
  await page.clock.pauseAt(3_600_000);
  await page.evaluate((given) => bench.mount(...given), [tube, preferences, 400]);
  await show(page, picture);
  await expect.poll(() => settle(page).then(() => canvasOf(page).getAttribute('height'))).not.toBe('0');
  await settle(page);
}

async function settle(page) {
  await page.clock.fastForward(1200);
  await page.clock.runFor(50);
}

const setHidden = (page, hidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);

for (const deviceScaleFactor of [1, 1.25, 2]) {
  test.describe(`at ${100 * deviceScaleFactor}%`, () => {
    test.use({ deviceScaleFactor });
    test('the canvas has a pixel for each of the screen’s, and follows its element', async ({ page }) => {
      await mount(page, h19, filledScreen(h19));
      await expect(canvasOf(page)).toHaveAttribute('width', String(400 * deviceScaleFactor));
      await page.evaluate(() => void (bench.element.style.width = '320px'));
      await expect
        .poll(() => settle(page).then(() => canvasOf(page).getAttribute('width')))
        .toBe(String(320 * deviceScaleFactor));
      expect((await photograph(page)).mean(MIDDLE)).toBeGreaterThan(0.5);
    });
  });
}

for (const [name, tube, picture] of [
  ['raster', h19, rasterPicture(h19, [[0, 0, 'A>']], { cursor: { row: 0, column: 2, shape: 'block', blinkMs: 0 } })],
  ['storage', tek4015, { ...PLOT, cursor: { shape: 'alpha', x: 0, y: 3071, size: 1 } }],
]) {
  test(`a quiet ${name} tube with a steady cursor draws no frames in five seconds`, async ({ page }) => {
    await mount(page, tube, picture);
    expect((await takeCounts(page)).draws).toBeGreaterThan(0);
    await page.clock.runFor(5000);
    expect(await takeCounts(page)).toMatchObject({ draws: 0, frames: 0 });
    await show(page, picture);
    expect((await takeCounts(page)).frames, 'the count does count').toBe(1);
  });
}

test('a blinking cursor takes a few frames for each blink, and none with reduced motion', async ({ page }) => {
  await mount(page, h19, rasterPicture(h19, [], { cursor: { row: 0, column: 0, shape: 'block', blinkMs: 500 } }));
  await takeCounts(page);
  await page.clock.runFor(2000);
  const { frames } = await takeCounts(page);
  expect(frames).toBeGreaterThanOrEqual(4);
  expect(frames).toBeLessThanOrEqual(10);

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect.poll(() => page.clock.runFor(2000).then(() => takeCounts(page))).toMatchObject({ frames: 0 });
});

test('a hidden window draws nothing and loses nothing', async ({ page }) => {
  await mount(page, tek4015, PLOT);
  await setHidden(page, true);
  await takeCounts(page);
  for (const offset of [1, 2]) {
    await show(page, storageDiff([vector(1000 * offset, 0, 1000 * offset, 900, 'defocused')], { offset, fresh: true }));
  }
  await page.clock.runFor(5000);
  expect(await takeCounts(page)).toMatchObject({ draws: 0, frames: 0 });
  await setHidden(page, false);
  await settle(page);
  const photo = await photograph(page);
  for (const box of [around(1000, 500), around(2000, 500), around(2000, 1560)])
    expect(photo.peak(box)).toBeGreaterThan(0.2);
  expect(await heard(page)).toEqual([]);
});

for (const [name, tube, picture] of [
  ['raster', h19, rasterPicture(h19, [[3, 3, 'KEPT']])],
  ['storage', tek4015, PLOT],
]) {
  test(`a lost GL context gives back the same ${name} picture`, async ({ page }) => {
    await mount(page, tube, picture);
    const before = await photograph(page);
    await canvasOf(page).evaluate(async (canvas) => {
      const lost = new Promise((resolve) => canvas.addEventListener('webglcontextlost', resolve));
      canvas.getContext('webgl').getExtension('WEBGL_lose_context').loseContext();
      await lost;
    });
    await settle(page);
    expect((await photograph(page)).differenceFrom(before)).toBe(0);
    expect(await heard(page)).toEqual([]);
  });
}

test('without WebGL it goes over to Plain, and says so', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind === '2d' ? getContext.call(this, kind, ...rest) : null;
    };
  });
  await mount(page, h19, filledScreen(h19));
  expect(await heard(page)).toEqual([expect.stringContaining('WebGL')]);
  expect((await photograph(page)).mean(MIDDLE)).toBeGreaterThan(0.5);
});

test('it goes over to Plain when the driver refuses a shader', async ({ page }) => {
  await page.addInitScript(() => void (WebGLRenderingContext.prototype.compileShader = () => undefined));
  await mount(page, h19, filledScreen(h19));
  expect(await heard(page)).toEqual([expect.stringContaining('WebGL has failed')]);
  expect((await photograph(page)).mean(MIDDLE)).toBeGreaterThan(0.5);
});

test('only a long run of very slow frames brings on Plain, and the user can have the full tube back', async ({
  page,
}) => {
  await mount(page, tek4015, PLOT);
  const framesTaking = async (ms, count) => {
    for (let frame = 0; frame < count; frame++) {
      await show(page, PLOT);
      await page.clock.fastForward(ms);
    }
  };
  await framesTaking(1000, 12);
  await framesTaking(2000, 9);
  await framesTaking(20, 1);
  await expect(canvasOf(page)).toHaveAttribute('data-tube', 'full');
  await framesTaking(2000, 10);
  await expect(canvasOf(page)).toHaveAttribute('data-tube', 'plain');
  expect(await heard(page)).toEqual([expect.stringContaining('slowly')]);
  await settle(page);
  expect((await photograph(page)).peak(around(2000, 1560))).toBeGreaterThan(0.2);

  const choose = (plain) => page.evaluate((given) => bench.tube.adjust({ ...bench.preferences, plain: given }), plain);
  await choose(false);
  await expect(canvasOf(page), 'turning a knob is no such choice').toHaveAttribute('data-tube', 'plain');
  await choose(true);
  await choose(false);
  await expect(canvasOf(page)).toHaveAttribute('data-tube', 'full');
});

for (const plain of [false, true]) {
  test(`the pointer finds the cell that is lit under it${plain ? ' on the Plain tube' : ''}`, async ({ page }) => {
    await mount(page, h19, rasterPicture(h19, [[24, 79, ' ', true]]), { plain });
    const photo = await photograph(page);
    const lit = photo
      .rows({ left: 0, top: 0, right: 1, bottom: 1 })
      .flatMap((row, y) => row.flatMap((light, x) => (light > 0.4 ? [[x, y]] : [])));
    const middle = [0, 1].map((axis) => lit.reduce((sum, place) => sum + place[axis] + 0.5, 0) / lit.length);
    expect(await locate(page, ...middle)).toEqual({ x: expect.closeTo(79.5, 0.3), y: expect.closeTo(24.5, 0.5) });
    expect(await locate(page, -50, 9000)).toEqual({ x: 0, y: 25 });
  });
}

test('zooming keeps the point under the pointer, and panning stops at the edge', async ({ page }) => {
  await mount(page, tek4015, PLOT);
  const near = ({ x, y }) => ({ x: expect.closeTo(x, 1), y: expect.closeTo(y, 1) });
  const home = await locate(page, 100, 150);
  await page.evaluate(() => bench.tube.view.zoom(4, 100, 150));
  expect(await locate(page, 100, 150)).toEqual(near(home));
  await page.evaluate(() => bench.tube.view.pan(40, -30));
  expect(await locate(page, 140, 120)).toEqual(near(home));

  await settle(page);
  const photo = await photograph(page);
  const down = photo.rows({ left: 0.5, right: 0.501, top: 0, bottom: 1 }).map(([light]) => light);
  expect(Math.abs((await locate(page, 200, down.indexOf(Math.max(...down)) + 0.5)).y - 1560)).toBeLessThan(5);

  await page.evaluate(() => bench.tube.view.pan(9000, 9000));
  expect((await locate(page, 200, 150)).x).toBeGreaterThan(0);
  await page.evaluate(() => bench.tube.view.reset());
  expect(await locate(page, 100, 150)).toEqual(near(home));
});

test('a screenshot is a PNG of the glass without its selection, and disposing leaves nothing behind', async ({
  page,
}) => {
  await mount(page, h19, rasterPicture(h19));
  const png = await page.evaluate(async () => {
    bench.tube.select({ from: 12 * 80, to: 13 * 80 });
    return new Uint8Array(await (await bench.tube.screenshot(2400)).arrayBuffer());
  });
  const selected = overCells(h19, 12.2, 30, 0.6, 20);
  expect(new Photo(Buffer.from(png)).mean(selected)).toBeLessThan(0.1);
  await page.clock.runFor(200);
  expect((await photograph(page)).mean(selected)).toBeGreaterThan(0.3);
  await page.evaluate(() => bench.tube.dispose());
  await takeCounts(page);
  await page.clock.runFor(2000);
  expect(await takeCounts(page)).toMatchObject({ draws: 0, frames: 0 });
  await expect(canvasOf(page)).toHaveCount(0);
});
