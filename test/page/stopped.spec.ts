// A terminal that has stopped for its operator says so on the status line, and offers the keys that go on.
import { expect, test } from './fixture.ts';

const lines = (count) => Array.from({ length: count }, (_, index) => `LINE ${index + 1}.\r\n`).join('');

test('a held H19 goes on by a page, or is reset out of hold screen mode', async ({ app }) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  cable.send(`\x1b[${lines(60)}`);
  await expect(app.statusLine).toContainText('Held until SCROLL');
  await expect(app.screen).toContainText('LINE 24.');
  await app.button('Next page').click();
  await expect(app.screen).toContainText('LINE 48.');
  await expect(app.screen).not.toContainText('LINE 49.');
  await app.button('Reset terminal').click();
  cable.send(`${lines(30)}THE END`);
  await expect(app.screen).toContainText('THE END');
  await expect(app.statusLine).not.toContainText('Held');
});

test('an H19 that is off line goes back on, and typing still reaches it', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  await app.button('Keyboard').click();
  await app.button('OFF LINE').click();
  await app.button('Go on line').click();
  await expect(app.statusLine).not.toContainText('Off line');
  await page.keyboard.type('x');
  await cable.expectSent('x');
});

test('an Esprit says when it is in line mode, where it keeps the keys', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'esprit']);
  const lit = app.statusLine.locator('.saying', { hasText: 'LINE MODE' });
  await page.keyboard.press('Control+3');
  await expect(lit).toBeVisible();
  await page.keyboard.type('12');
  await expect(app.screen).toContainText('12');
  expect(cable.received()).toHaveLength(0);
  await page.keyboard.press('Control+3');
  await expect(lit).toHaveCount(0);
});

test.describe('a full page on the 4015', () => {
  for (const [remedy, keepsPage] of Object.entries({ 'Next page': false, 'Write over it': true })) {
    test(`goes on at ${remedy}`, async ({ app }) => {
      const cable = await app.openOnCable(['--model', 'tek4015', '--fast', '--set', 'margin-control=1']);
      cable.send(`${lines(35)}THE END`);
      await expect(app.statusLine).toContainText('The page is full');
      await app.button(remedy).click();
      await expect(app.screen).toContainText('THE END');
      expect((await app.screen.textContent()).includes('LINE 35.')).toBe(keepsPage);
    });
  }
});
