// The VT100 in the page: its keypad from a PC's keys, and SET-UP beside the Switches drawer.
import { expect, test } from './fixture.ts';
import { strike } from './strike.ts';

test("a PC's keypad, or Alt on a laptop, is the VT100's", async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'vt100']);
  cable.send('\x1b=\x1b[c');
  const identity = '\x1b[?1;2c';
  await cable.expectSent(identity);
  for (const key of ['NumLock', 'NumpadAdd', 'Numpad7', 'F4', 'Alt+Digit7', 'Alt+Minus', 'Alt+Enter']) {
    await page.keyboard.press(key);
  }
  await cable.expectSent(identity + Array.from('PlwSwmM', (last) => `\x1bO${last}`).join(''));
});

test('SET-UP moves the switches that the drawer shows, and the line follows', async ({ app, page }) => {
  await app.openOnCable(['--model', 'vt100']);
  for (const key of ['F9', '5', 'ArrowRight', 'ArrowRight', '6', '7', '8', 'F9']) await page.keyboard.press(key);
  await expect(app.statusLine).toContainText('19200 8N1');
  await app.button('Switches').click();
  await expect(page.getByRole('switch', { name: 'Scroll', exact: true })).toBeChecked();
});

const NAMES = { '+': 'Add', '-': 'Subtract', '*': 'Multiply', '/': 'Divide', '.': 'Decimal' };
const SUM = '12+3-4*5/6.7';

async function typeSum(page) {
  for (const key of SUM) await strike(page, { key, code: `Numpad${NAMES[key] ?? key}` });
}

for (const model of ['vt100', 'esprit', 'hz1420', 'h19']) {
  test(`a sum on the keypad types itself on the ${model}`, async ({ app, page }) => {
    const cable = await app.openOnCable(['--model', model, '--set', 'frame=8n']);
    await typeSum(page);
    await cable.expectSent(SUM);
  });
}

test('with pc-keypad=digits it does so even in the application keypad', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'vt100', '--set', 'pc-keypad=digits']);
  cable.send('\x1b=\x1b[5n');
  await cable.expectSent('\x1b[0n');
  await typeSum(page);
  for (const key of ['NumLock', 'NumpadEnter', 'F1']) await page.keyboard.press(key);
  await cable.expectSent(`\x1b[0n${SUM}\r\x1bOP`);
});

test('Ctrl with @, ^ and _ sends the usual codes', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'vt100']);
  for (const key of ['Shift+Digit2', 'Shift+Digit6', 'Shift+Minus', 'Digit6'])
    await page.keyboard.press(`Control+${key}`);
  await cable.expectSent('\0\x1e\x1f\x1e');
});

test('the status line offers the way out of SET-UP and of local, and a mapped F9 leaves SET-UP', async ({
  app,
  page,
}) => {
  const cable = await app.openOnCable(['--model', 'vt100', '--map', 'F9=DIR']);
  await app.button('Keyboard').click();
  const setUp = page.getByRole('button', { name: /^SET-UP/ });
  await setUp.click();
  await expect(app.statusLine).toContainText('SET-UP is F9');
  await page.keyboard.press('F9');
  await expect(app.statusLine).not.toContainText('SET-UP');

  await setUp.click();
  await page.keyboard.press('4');
  await app.button('Go on line').click();
  await expect(app.statusLine).toContainText('SET-UP, 4 and SET-UP again');
  await app.button('Go on line').click();
  await expect(app.statusLine).not.toContainText('off line');
  await page.keyboard.press('F9');
  await cable.expectSent('DIR');
});
