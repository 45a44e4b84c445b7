// History, the printout and the analyser: selecting, searching, and what they keep.
import { expect, test, textFile } from './fixture.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const lines = (from, count) => Array.from({ length: count }, (_, index) => `line ${from + index}.\r\n`).join('');

test('Ctrl+C copies what is selected in History while the host prints, and otherwise interrupts', async ({
  app,
  page,
}) => {
  const cable = await app.openOnCable(['--model', 'h19', '--fast']);
  cable.send(`TREASURE\r\n${lines(1, 25)}`);
  await app.button('History').click();
  await expect(app.drawer).toContainText('TREASURE');
  await app.field('Lines that scrolled off').dblclick({ position: { x: 30, y: 16 } });
  cable.send(lines(26, 5));
  await expect(app.screen).toContainText('line 30.');
  await page.keyboard.press('Control+c');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('TREASURE');

  await app.screen.click();
  await page.keyboard.press('x');
  await page.keyboard.press('Control+c');
  await cable.expectSent('x\x03');
  await expect(app.field('Lines that scrolled off')).toContainText('line 7.');
});

test('History’s shortcut goes to Search, which covers the screen too', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'h19', '--fast']);
  cable.send(lines(1, 40));
  await expect(app.screen).toContainText('line 40.');
  await page.keyboard.press('Control+Shift+Y');
  await page.keyboard.type('7.');
  await expect(app.field('Lines that scrolled off')).toHaveText('line 7. line 17. On the screenline 27. line 37.');
  await expect(app.drawer).toContainText('Found in 2 of 17 lines, and in 2 lines on the screen.');
  await app.screen.click();
  await page.keyboard.press('Control+Shift+Y');
  await expect(app.field('Search')).toBeFocused();
  await page.keyboard.press('Control+Shift+Y');
  await expect(app.drawer).toBeHidden();
  expect(cable.received()).toHaveLength(0);
});

test('a printout can be rolled back and copied from, and Tear off empties it', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'esprit', '--fast']);
  await app.button('Printer').click();
  cable.send(`\x1b/${lines(1, 200)}`);
  const printout = app.field('Printout');
  await expect(printout).toContainText('line 200.');
  await printout.hover();
  await page.mouse.wheel(0, -10_000);
  const { width } = await printout.boundingBox();
  await printout.dblclick({ position: { x: (width / 84) * 7.5, y: (width / 84) * 5 } });
  await page.keyboard.press('Control+c');
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(/^[12]\.$/);
  expect(cable.received()).toHaveLength(0);
  await app.button('Tear off').click();
  await expect(printout).toHaveText('');
});

test('the analyser keeps its rows and its filter behind another drawer, and does not listen there', async ({
  app,
  page,
}) => {
  const cable = await app.openOnCable(['--model', 'h19', '--set', 'duplex=half']);
  const traffic = app.field('Line traffic');
  await app.button('Doctor').click();
  await expect(app.drawer).toContainText('a recording holds your passwords');
  await page.keyboard.type('x');
  await expect(traffic).toContainText('TX 78');
  cable.send('\x1bY!!BEFORE');
  await app.field('Filter').fill('ESC Y');
  await expect(traffic.locator('time')).toHaveCount(1);
  await app.button('Tube').click();
  await expect(traffic).toBeHidden();
  // Requests keep their order, so once this key shows, the backend has been told to stop listening.
  await page.keyboard.type('#');
  await expect(app.screen).toContainText('#');
  cable.send('\x1bY""BEHIND');
  await expect(app.screen).toContainText('BEHIND');
  await app.button('Doctor').click();
  await expect(traffic).toHaveText(/1b 59 21 21/);
  await expect(traffic.locator('time')).toHaveCount(1);
});

test('the replay’s seek bar stays wide beside a drawer', async ({ app }) => {
  await app.openOnCable(['--model', 'h19', '--set', 'duplex=half']);
  await app.button('Doctor').click();
  await app.choose('Replay…', textFile('a-capture-with-a-long-name.txt', lines(1, 400)));
  await expect(app.field('Position')).toBeVisible();
  expect((await app.field('Position').boundingBox()).width).toBeGreaterThan(300);
});
