// A collector's everyday jobs, done in the page.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch.ts';
import { expect, test } from './fixture.ts';

const rows = Array.from({ length: 12 }, (_, row) => String.fromCharCode(0x22 + row));
const PLOT = `\x1b\x0c${rows.map((y) => `\x1d${y}f0@${y}f8_`).join('')}\x1d0f0@\x1fLABEL\n\x1d l @\x1f`;

test('a hint shows the plot that has just come, and a button and a key change over', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'vt100']);
  cable.send(`$ plot\r\n${PLOT}$ `);
  await app.button('Show plots').click();
  await expect(app.screen).toHaveText('LABEL');
  await page.reload();
  await expect(app.screen).toHaveText('LABEL');
  await app.button('Copies').click();
  await expect(app.drawer.getByRole('button', { name: /SVG/ }).first()).toBeVisible();
  await app.button('Show the text').click();
  await expect(app.screen).toHaveText('$ plot $');
  await page.keyboard.press('Control+Shift+Z');
  await expect(app.screen).toHaveText('LABEL');
  await page.keyboard.type('l');
  await cable.expectSent('l');
  cable.send('l');
  await expect(app.screen).toHaveText('$ plot $ l');
});

test('the crosshair of a plot beside the text follows the pointer', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'vt100', '--set', 'plots=on', '--fast']);
  cable.send(`\x1b[?38h${PLOT}\x1b\x1a`);
  await expect(app.screen).toHaveAttribute('data-pointer', 'aiming');
  const box = await app.screen.boundingBox();
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 4, { steps: 2 });
  await page.keyboard.type('p');
  await expect.poll(() => cable.received().length).toBe(6);
  const [key, highX, , highY] = cable.received();
  // Half way across, and about three quarters of the way up, in steps of 32 points.
  expect([String.fromCharCode(key), [15, 16].includes(highX & 31), [17, 18, 19].includes(highY & 31)]).toEqual([
    'p',
    true,
    true,
  ]);
});

test('bytes are entered in hex, recalled, and seen both ways', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  await app.button('Doctor').click();
  await app.field('Hex view').check();
  const entry = app.field('Bytes to send, in hex');
  await entry.fill('80 c3 0x');
  await entry.press('Enter');
  await expect(app.drawer.getByRole('alert')).toContainText('"0x" is not a byte');
  await expect(entry).toBeFocused();
  await entry.fill('80 c3 00');
  await entry.press('Enter');
  await cable.expectSent('\x80\xc3\x00');
  cable.send('OK\xff');
  await expect(app.field('Bytes in hex')).toHaveText(/TX 000000 +80 c3 00 +···\s+RX 000000 +4f 4b ff +OK·/);
  await page.keyboard.press('ArrowUp');
  await expect(entry).toHaveValue('80 c3 00');
  await page.keyboard.press('Enter');
  await cable.expectSent('\x80\xc3\x00'.repeat(2));
});

test('a script logs in, with its step in the status line and its password unseen', async ({ app, page }) => {
  const script = join(scratchFolder(), 'login.txt');
  writeFileSync(script, 'await Password:\nask The password\nkey RETURN\nawait never');
  const cable = await app.openOnCable(['--script', script]);
  await expect(app.statusLine).toContainText('line 1: await Password:');
  cable.send('Password:');
  await expect(page.getByRole('dialog')).toContainText('The password');
  await page.reload();
  await page.getByRole('dialog').locator('input[type=password]').fill('sesame');
  await page.keyboard.press('Enter');
  await expect(app.statusLine).toContainText('line 4: await never');
  await page.keyboard.type('x');
  await cable.expectSent('sesame\rx');
  await expect(app.statusLine).not.toContainText('await');
});

test('a capture begins with the boot that had already gone by', async ({ app }) => {
  const cable = await app.openOnCable([]);
  cable.send('Booting\r\nA>');
  await expect(app.screen).toContainText('A>');
  const path = join(scratchFolder(), 'log.txt');
  await app.button('Files').click();
  await app.field('Begin with what has already arrived').check();
  await app.button('Capture to a text file…').click();
  await app.answer(path);
  await expect(app.statusLine).toContainText('Capturing');
  cable.send('DIR\r\n');
  await expect.poll(() => readFileSync(path, 'utf8')).toBe('Booting\r\nA>DIR\r\n');
});
