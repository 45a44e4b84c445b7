// A storage tube in the page: plots, pages, copies and the crosshair.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, litPixels, test, textFile } from './fixture.ts';

const TEK = ['--model', 'tek4015', '--fast'];
const ERASE = '\x1b\x0c';

test('gnuplot draws over exec:, and a reload gives the same picture', async ({ app, page }) => {
  needs(test, 'gnuplot');
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const plot = join(scratchFolder(), 'sine.gp');
  writeFileSync(plot, 'set terminal tek40xx\nset title "A SINE WAVE"\nplot sin(x)\npause -1\n');
  await app.open([...TEK, `exec:gnuplot ${plot}`]);
  await expect(app.screen).toContainText('A SINE WAVE');
  await expect.poll(async () => litPixels(await app.glass())).toBeGreaterThan(2000);
  await app.expectSamePictureAfterReload();
  await expect(app.screen).toContainText('A SINE WAVE');
});

test('the mouse moves the crosshair, and the wheel zooms about it', async ({ app, page }) => {
  const cable = await app.openOnCable(TEK);
  const { x, y, width, height } = await app.screen.boundingBox();
  /** In ten-bit units, from the four address bytes that follow the key. */
  const pick = async (across, down) => {
    const already = cable.received().length;
    cable.send('\x1b\x1a');
    await expect(app.screen).toHaveCSS('cursor', 'crosshair');
    await page.mouse.move(x + width * across, y + height * down);
    await page.keyboard.press('A');
    await expect.poll(() => cable.received().length).toBe(already + 6);
    await expect(app.screen).not.toHaveCSS('cursor', 'crosshair');
    const [, highX, lowX, highY, lowY] = cable.received().subarray(already);
    return { x: (highX & 31) * 32 + (lowX & 31), y: (highY & 31) * 32 + (lowY & 31) };
  };

  const centre = await pick(0.5, 0.5);
  expect(Math.hypot(centre.x - 512, centre.y - 390)).toBeLessThan(10);
  const far = await pick(0.75, 0.25);
  expect(far.y).toBeGreaterThan(560);
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.wheel(0, -400);
  const near = await pick(0.75, 0.25);
  expect((near.x - centre.x) / (far.x - centre.x)).toBeCloseTo(0.5, 1);

  await page.mouse.down();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.up();
  const dragged = await pick(0.501, 0.5);
  expect(Math.hypot(dragged.x - near.x, dragged.y - near.y)).toBeLessThan(5);
});

test('erased pages can be stepped through and copied, and the tray saves its copies', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const cable = await app.openOnCable(TEK);
  // ESC ETB makes a hard copy.
  cable.send(`${ERASE}FIRST\x1b\x17${ERASE}SECOND`);
  await expect(app.screen).toHaveText('SECOND');
  await app.button('Copies').click();
  await app.button('Earlier page').click();
  await expect(app.screen).toHaveText('FIRST');
  await app.button('Copy the page’s text').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('FIRST');
  await app.button('Back to live').click();
  await expect(app.screen).toHaveText('SECOND');

  expect((await app.download('Save copy 1 as SVG')).toString()).toContain('FIRST');
  expect((await app.download('Save copy 1 as PDF')).toString('latin1', 0, 5)).toBe('%PDF-');
  expect((await app.download('Save copy 1 as PNG')).toString('latin1', 1, 4)).toBe('PNG');
  await app.button('Discard copy 1').click();
  await expect(app.drawer).toContainText('The tray is empty');
});

test('a plot is opened at once, or dropped on the window', async ({ app, page }) => {
  await app.openOnCable(['--model', 'tek4015', '--set', 'baud=110']);
  await app.button('Files').click();
  await app.field('Speed').selectOption('At once');
  // At 110 baud the padding alone would take 100 seconds.
  await app.choose('Open a plot or capture…', textFile('slow.tek', `${ERASE}${'\0'.repeat(1000)}OPENED`));
  await expect(app.screen).toContainText('OPENED');

  await app.field('Speed').selectOption('Period speed');
  const dataTransfer = await page.evaluateHandle(() => {
    const carried = new DataTransfer();
    carried.items.add(new File(['DROPPED'], 'dropped.tek'));
    return carried;
  });
  await app.screen.dispatchEvent('drop', { dataTransfer });
  await expect(app.screen).toContainText('DROPPED');
});

test('a zoom is shown on the status line, and ends at Whole page or at an erase', async ({ app, page }) => {
  const cable = await app.openOnCable(TEK);
  cable.send('FIRST');
  await expect(app.screen).toHaveText('FIRST');
  for (const end of [() => app.button('Whole page').click(), () => cable.send(`${ERASE}SECOND`)]) {
    await app.screen.hover();
    await page.mouse.wheel(0, -800);
    await expect(app.statusLine).toContainText('Zoomed');
    await end();
    await expect(app.statusLine).not.toContainText('Zoomed');
  }
});

test('typing returns from an erased page to the live one', async ({ app, page }) => {
  const cable = await app.openOnCable(TEK);
  cable.send(`${ERASE}FIRST${ERASE}SECOND`);
  await expect(app.screen).toHaveText('SECOND');
  await app.button('Copies').click();
  await app.button('Earlier page').click();
  await expect(app.screen).toHaveText('FIRST');
  await page.keyboard.type('x');
  await expect(app.screen).toHaveText('SECOND');
  await cable.expectSent('x');
});

test('the crosshair appears under a pointer that is at rest on the tube', async ({ app, page }) => {
  const cable = await app.openOnCable(TEK);
  const { x, y, width, height } = await app.screen.boundingBox();
  await page.mouse.move(x + width * 0.9, y + height * 0.1);
  cable.send('\x1b\x1a');
  await expect(app.screen).toHaveCSS('cursor', 'crosshair');
  await page.keyboard.press('A');
  await expect.poll(() => cable.received().length).toBe(6);
  const [, highX, , highY] = cable.received();
  expect((highX & 31) * 32).toBeGreaterThan(880);
  expect((highY & 31) * 32).toBeGreaterThan(660);
});

test('aiming with the arrows outlasts the next request while the pointer rests on the tube', async ({ app, page }) => {
  const cable = await app.openOnCable(TEK);
  await app.screen.hover();
  const pick = async (keys) => {
    const before = cable.received().length;
    cable.send('\x1b\x1a');
    await expect(app.screen).toHaveCSS('cursor', 'crosshair');
    for (const key of [...keys, 'A']) await page.keyboard.press(key);
    await expect.poll(() => cable.received().length).toBe(before + 6);
    await expect(app.screen).not.toHaveCSS('cursor', 'crosshair');
    const [, highX, lowX] = cable.received().subarray(before);
    return (highX & 31) * 32 + (lowX & 31);
  };
  const start = await pick([]);
  expect(await pick(['Shift+ArrowRight'])).toBe(start + 10);
  expect(await pick(['ArrowRight'])).toBe(start + 11);
});

test('after Power the status line says that PAGE clears the flood', async ({ app }) => {
  await app.openOnCable(TEK);
  await app.button('Power').click();
  await expect(app.button('Power')).toHaveAttribute('aria-pressed', 'false');
  await app.button('Power').click();
  await expect(app.statusLine).toContainText('PAGE clears the flood');
  await app.button('Press PAGE').click();
  await expect(app.statusLine).not.toContainText('flood');
});

test('a screenshot is large and whole however small the glass, and its name has the time', async ({ app, page }) => {
  const cable = await app.openOnCable(TEK);
  // Enough strokes along the bottom to take several frames, and then one along the top.
  const [bottom, top] = ['!`!@!`>@', '6`!@6`>@'];
  cable.send(`${ERASE}\x1d${bottom.repeat(1000)}\x1d${top}\x1fEND`);
  await expect(app.screen).toContainText('END');
  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+Shift+G')]);
  expect(download.suggestedFilename()).toMatch(/^tek4015-\d{8}-\d{6}\.png$/);
  const { width, height, data } = PNG.sync.read(readFileSync(await download.path()));
  expect(width).toBeGreaterThanOrEqual(2400);
  expect(litPixels({ data: data.subarray(0, 4 * width * Math.floor(height / 4)) })).toBeGreaterThan(2000);
  await expect.poll(() => app.screen.locator('canvas').evaluate((canvas) => canvas.width)).toBeLessThan(1100);
});
