// The VT100 in the page: its keypad from a PC's keys, and SET-UP beside the Switches drawer.
import { expect, test } from './fixture.ts';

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
