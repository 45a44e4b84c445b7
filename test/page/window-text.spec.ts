// What is copied, searched and pictured from the tube, and what a zoomed or dimmed storage tube tells the user.
import { PNG } from 'pngjs';
import { needs } from '../support/programs.ts';
import { expect, litPixels, test } from './fixture.ts';

const TEK = ['--model', 'tek4015', '--fast'];
const LONG = `${'a'.repeat(70)} straddling-word and more`;

const screenshot = async (app) => PNG.sync.read(await app.download('Save screenshot'));

async function doubleClickFirstRow(app, across) {
  const { width, height } = await app.screen.boundingBox();
  await app.screen.dblclick({ position: { x: width * across, y: height * 0.06 } });
}

test('a wrapped line is copied and found as one, on the screen and on its way off', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const copied = async (text) => {
    await page.keyboard.press('Control+Shift+C');
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(text);
  };
  const cable = await app.openOnCable(['--model', 'vt100', '--fast']);
  cable.send(`${LONG}\r\nnext`);
  await expect(app.screen).toContainText('next');
  await copied(`${LONG}\nnext`);
  await doubleClickFirstRow(app, 0.9);
  await copied('straddling-word');

  await app.button('History').click();
  await app.field('Search').fill('straddling-word');
  await expect(app.drawer).toContainText('0 of 0 lines, and in 1 line on the screen');
  cable.send(`${'\r\n'.repeat(22)}half`);
  await expect(app.screen).toContainText('half');
  await expect(app.drawer).toContainText('0 of 0 lines, and in 1 line on the screen');
  cable.send('\r\n');
  await expect(app.drawer).toContainText('Found in 1 of 1 line.');
});

for (const webGl of [false, true]) {
  test(`a screenshot leaves out the selection, ${webGl ? 'with' : 'without'} WebGL`, async ({ app }) => {
    const cable = await app.openOnCable(['--model', 'h19', '--fast'], { webGl });
    cable.send(`\x1bx5${'.'.repeat(79)}`);
    await expect(app.screen).toContainText('.'.repeat(79));
    await app.button('Tube').click();
    const before = litPixels(await app.glass());
    await doubleClickFirstRow(app, 0.5);
    const selected = async () => expect.poll(async () => litPixels(await app.glass())).toBeGreaterThan(before + 3000);
    await selected();
    // The dots are a hundredth of their row, which is a 25th of the picture.
    const picture = await screenshot(app);
    expect(litPixels(picture) / (picture.width * picture.height)).toBeLessThan(0.005);
    await selected();
  });
}

test('Search covers the erased pages of a storage tube', async ({ app }) => {
  const cable = await app.openOnCable(TEK);
  cable.send('FIRST PAGE\r\nOTHER\x1b\x0cSECOND PAGE\x1b\x0cLIVE PAGE');
  await app.button('History').click();
  await app.field('Search').fill('page');
  await expect(app.drawer).toContainText('Found in 2 of 3 lines, and in 1 line on the screen');
});

test('a crosshair that is out of view is shown before a key sends it', async ({ app, page }) => {
  const cable = await app.openOnCable(TEK);
  await app.button('Copies').click();
  for (let times = 0; times < 3; times++) await app.button('Zoom in').click();
  for (let times = 0; times < 10; times++) await app.button('Look left').click();
  cable.send('\x1b\x1a');
  await expect(app.screen).toHaveCSS('cursor', 'crosshair');
  await page.keyboard.press('A');
  await expect(app.statusLine).toContainText('out of view');
  await page.keyboard.press('B');
  await expect.poll(() => cable.received().toString('latin1')).toMatch(/^B.{4}\r$/s);
});

test('in Hold the status line names SHIFT, and a screenshot is at full light', async ({ app }) => {
  test.setTimeout(150_000);
  const cable = await app.openOnCable(TEK);
  cable.send('STORED TEXT\r\n'.repeat(10));
  await app.button('Tube').click();
  await expect(app.statusLine).toContainText('SHIFT wakes', { timeout: 110_000 });
  expect(litPixels(await app.glass())).toBe(0);
  expect(litPixels(await screenshot(app))).toBeGreaterThan(2000);
  await app.button('Press SHIFT').click();
  await expect(app.statusLine).not.toContainText('SHIFT wakes');
});

test('the prompt of the gnuplot profile has a row to itself', async ({ app, page }) => {
  needs(test, 'gnuplot');
  await app.open(['--profile', 'gnuplot', '--fast']);
  await expect(app.screen).toContainText('gnuplot>');
  await page.keyboard.type('plot sin(x)\n');
  await expect
    .poll(async () => (await app.rows()).filter(Boolean).slice(-2).join('\n'))
    .toMatch(/^\s*-10\s+-5\s+0\s+5\s+10\ngnuplot>\s*$/);
});
