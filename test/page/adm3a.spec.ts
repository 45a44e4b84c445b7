// The ADM-3A in the window: its nameplate, its keys, and the tube that each emulation brings.
import { expect, test } from './fixture.ts';

const isGreen = ({ data }) => {
  const sums = [0, 1, 2].map((channel) =>
    data.reduce((sum, value, at) => (at % 4 === channel && data[at + 1 - channel] > 150 ? sum + value : sum), 0),
  );
  return sums[1] > 1.5 * sums[2];
};

test('the nameplate opens the switches, and a pole of the baud rate puts the last one out', async ({ app, page }) => {
  await app.open(['--model', 'adm3a', 'demo:']);
  await page.keyboard.press('Control+Shift+A');
  await app.button('Nameplate').click();
  await app.drawer.getByRole('switch', { name: /\b300 baud/ }).click();
  await expect(app.statusLine).toContainText('300 8N1');
  await expect(app.drawer.getByRole('switch', { name: /9600 baud/ })).not.toBeChecked();
});

test('the PC’s keys send what CTRL and the arrowed letters do, and WordStar’s arrows leave CTRL+K alone', async ({
  app,
  page,
}) => {
  const cable = await app.openOnCable(['--model', 'adm3a']);
  for (const key of ['ArrowLeft', 'ArrowDown', 'ArrowUp', 'ArrowRight', 'Home', 'Delete', 'Backspace', 'Tab'])
    await page.keyboard.press(key);
  await cable.expectSent('\b\n\v\f\x1e\x7f\b\t');
  await app.button('Key map').click();
  await app.field('Arrows send').selectOption('wordstar');
  await app.screen.click();
  for (const key of ['ArrowUp', 'Control+k']) await page.keyboard.press(key);
  await cable.expectSent('\b\n\v\f\x1e\x7f\b\t\x05\v');
});

test('a Kaypro ’84 has a green tube and a 25th row, through a reload and back', async ({ app, page }) => {
  await app.open(['--model', 'adm3a', '--fast', 'demo:']);
  await expect(app.screen).toContainText('Find the way out');
  await app.button('Switches').click();
  await app.field('Emulation').selectOption('kaypro84');
  await expect.poll(async () => (await app.rows())[24]).toContain('The 25th line');
  await expect.poll(async () => isGreen(await app.glass())).toBe(true);
  await page.reload();
  await expect.poll(async () => (await app.rows())[24]).toContain('The 25th line');
  await app.button('Switches').click();
  await app.field('Emulation').selectOption('adm3a');
  await expect(app.screen).toContainText('Find the way out');
  expect([isGreen(await app.glass()), (await app.rows()).length]).toEqual([false, 24]);
});
