// The three views of a terminal, and the parts of its cabinet that work.
import { PNG } from 'pngjs';
import { expect, litPixels, test } from './fixture.ts';

const VIEWS = ['Close up', 'Whole terminal', 'Glass only'];
const WINDOWS = [
  [640, 480, false],
  [1280, 720, true],
  [3840, 2160, false],
];

async function chooseView(app, page, view) {
  await app.button('Tube').click();
  await app.field('View').selectOption({ label: view });
  await expect(page.locator('.window')).toHaveAttribute('data-view', view.split(' ')[0].toLowerCase());
  await app.button('Tube').click();
}

/** Calls `check` with the place in the window of a share of the picture, which fills `fill` of the glass. */
async function inEachWindow(app, page, fill, check) {
  for (const [width, height, drawer] of WINDOWS) {
    await page.setViewportSize({ width, height });
    if (drawer) await app.button('Switches').click();
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    const box = await app.screen.boundingBox();
    const at = (x, y) => [
      box.x + box.width * (0.5 + (x - 0.5) * fill[0]),
      box.y + box.height * (0.5 + (y - 0.5) * fill[1]),
    ];
    await check(at, 4096 / (box.width * fill[0]));
    if (drawer) await app.button('Switches').click();
  }
}

for (const view of VIEWS) {
  test(`${view}: a selection takes the very cells that are dragged over`, async ({ app, page, context }) => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    const cable = await app.openOnCable(['--model', 'vt100']);
    cable.send('abcdef\x1b[24;75Huvwxyz');
    await expect(app.screen).toContainText('xyz');
    await chooseView(app, page, view);
    await inEachWindow(app, page, [0.82, 0.8], async (at) => {
      for (const [row, from, wanted] of [
        [0, 1, 'bcd'],
        [23, 76, 'wxy'],
      ]) {
        await page.mouse.move(...at(from / 80, (row + 0.5) / 24));
        await page.mouse.down();
        await page.mouse.move(...at((from + 3) / 80, (row + 0.5) / 24));
        await page.mouse.up();
        await page.keyboard.press('Control+Shift+C');
        await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(wanted);
      }
    });
  });

  test(`${view}: the crosshair is within a pixel of the pointer, and stays there in a zoom`, async ({ app, page }) => {
    const cable = await app.openOnCable(['--model', 'tek4015', '--fast']);
    await chooseView(app, page, view);
    await inEachWindow(app, page, [0.91, 0.91], async (at, unitsToAPixel) => {
      const [x, y] = at(3600 / 4096, 1 - 400 / 3120);
      for (const wheel of [0, -800]) {
        await page.mouse.move(x, y);
        await page.mouse.wheel(0, wheel);
        cable.send('\r\x1b\x1a');
        await expect(app.screen).toHaveAttribute('data-pointer', 'aiming');
        await page.mouse.move(x - 9, y);
        await page.mouse.move(x, y);
        const before = cable.received().length;
        await page.keyboard.type('p');
        await expect.poll(() => cable.received().length).toBe(before + 6);
        const [, highX, lowX, highY, lowY] = cable.received().subarray(before);
        const unitsOf = (high, low) => 4 * (32 * (high & 31) + (low & 31));
        const miss = Math.max(Math.abs(unitsOf(highX, lowX) - 3600), Math.abs(unitsOf(highY, lowY) - 400));
        expect(miss).toBeLessThanOrEqual(4 + unitsToAPixel);
        await expect(app.screen).toHaveAttribute('data-pointer', 'storage');
      }
      await app.button('Whole page').click();
    });
  });
}

test('the shortcut goes through the views, the choice outlasts a reload, and a screenshot is of that view', async ({
  app,
  page,
}) => {
  await app.open(['--model', 'h19', '--fast', 'demo:']);
  await expect(app.screen).toContainText('Welcome');
  await app.button('Tube').click();
  const shots = [];
  for (const view of ['close', 'whole', 'glass']) {
    await expect(app.field('View')).toHaveValue(view);
    shots.push(PNG.sync.read(await app.download('Save screenshot')));
    if (view !== 'glass') await page.keyboard.press('Control+Shift+A');
  }
  await page.reload();
  await expect(page.locator('.window')).toHaveAttribute('data-view', 'glass');
  const orange = ({ data }) => data.filter((red, at) => at % 4 === 0 && red === 0xe9 && data[at + 1] === 0x49).length;
  const [close, whole, glass] = shots;
  expect([orange(close), orange(whole) > 20_000, orange(glass)], 'the band of the badge').toEqual([0, true, 0]);
  expect([glass.width, close.width > glass.width, whole.width > close.width]).toEqual([2400, true, true]);
  // The demo's clock and cursor change between the shots.
  expect(litPixels(close)).toBeGreaterThan(0.98 * litPixels(glass));
  expect(litPixels(glass)).toBeGreaterThan(100_000);
  expect(close.data[3], 'its corner is opaque').toBe(255);
});

test('with the glass alone in a small window, a lamp brings back the status line and does not move the tube', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 640, height: 480 });
  const cable = await app.openOnCable(['--model', 'vt102']);
  await chooseView(app, page, 'Glass only');
  await page.mouse.move(400, 200);
  await expect(app.statusLine).toHaveCSS('opacity', '0');
  const before = await app.screen.boundingBox();
  cable.send('\x1b[1;2;3;4q\x1b[2h');
  await expect(app.statusLine.locator('.saying')).toHaveCount(5);
  await expect(app.statusLine).toHaveCSS('opacity', '1');
  expect(await app.screen.boundingBox()).toEqual(before);
});

test('on the whole terminal the keys type, and a Hazeltine’s access panel opens its switches', async ({
  app,
  page,
}) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  await chooseView(app, page, 'Whole terminal');
  for (const name of ['SHIFT', 'Q', 'KP7', 'ESC'])
    await app.field('Keys').getByRole('button', { name, exact: true }).first().click();
  await cable.expectSent('Q7\x1b');
  await app.button('Lift the access panel').click();
  await expect(app.drawer).toContainText('Baud rate');
});

test('the 4015’s rockers and thumbwheels work', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'tek4015', '--fast']);
  await chooseView(app, page, 'Whole terminal');
  await app.button('LOCAL / LINE switch: line').click();
  await expect(app.statusLine).toContainText('off line');
  await app.button('LOCAL / LINE switch: local').click();
  await expect(app.statusLine).not.toContainText('off line');
  cable.send('\x1b\x1a');
  await expect(app.screen).toHaveAttribute('data-pointer', 'aiming');
  for (const way of ['right', 'right', 'up']) await app.button(`Thumbwheel ${way}`).click();
  await page.keyboard.type('p');
  // From the middle, which is 512 and 390.
  await cable.expectSent(`p${String.fromCharCode(32 + 16, 32 + 2, 32 + 12, 32 + 7)}\r`);
});

test('the tube’s light falls on its surround, and goes with the power', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'vt100', '--fast']);
  const { x, y, width } = await app.screen.boundingBox();
  const clip = { x: x + width / 2, y: y - 9, width: 4, height: 2 };
  const surround = async () => PNG.sync.read(await page.screenshot({ clip })).data[2];
  const dark = await surround();
  cable.send('\x1b[?5h');
  await expect.poll(surround).toBeGreaterThan(dark + 15);
  await app.button('Power').click();
  await expect.poll(surround).toBe(dark);
});
