// What a kiosk's page shows and does. What its backend enforces is in test/backend/kiosk.test.ts.
import { startTcpServer } from '../support/peers/tcp.ts';
import { expect, test } from './fixture.ts';

test('it fills the screen, has no context menu, and a reload undoes a visitor’s switches', async ({ app, page }) => {
  await app.open(['--model', 'hz1500', '--kiosk']);
  await app.button('Switches').click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  const menuOpens = () =>
    document.body.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true }));
  expect(await page.evaluate(menuOpens)).toBe(false);

  await expect(app.field('Baud rate')).toHaveText('9600');
  await expect(page.getByRole('switch', { name: '110 baud' })).toBeDisabled();
  await expect(app.field('DTR')).toHaveCount(0);
  await app.field('Case').selectOption('upper');
  await expect(page.getByRole('switch', { name: 'Upper and lower case' })).not.toBeChecked();
  await page.reload();
  await app.button('Switches').click();
  await expect(app.field('Case')).toHaveValue('both');
});

test('it says that the link is down until it has opened it again', async ({ app }) => {
  const sockets = [];
  const host = app.stopAfterwards(await startTcpServer((socket) => socket.write(`CALL ${sockets.push(socket)} `)));
  await app.open(['--kiosk', `tcp://127.0.0.1:${host.port}`]);
  await expect(app.screen).toContainText('CALL 1');
  sockets[0].end();
  await expect(app.statusLine).toContainText('keeps trying');
  await expect(app.button('Reconnect')).toBeHidden();
  await expect(app.screen).toContainText('CALL 2');
  await expect(app.statusLine).toBeHidden();
});

for (const [model, key, words] of [
  ['vt100', 'F9', 'SET-UP'],
  ['h19', 'F10', 'Off line'],
]) {
  test(`it says why the keys of a ${model} do nothing after ${key}, until they work again`, async ({ app, page }) => {
    await app.open(['--model', model, '--kiosk']);
    await page.keyboard.press(key);
    await expect(app.statusLine).toContainText(words);
    await page.keyboard.press(key);
    await expect(app.statusLine).toBeHidden();
  });
}

test('it says that the terminal is switched off, or that the host has stopped the keys', async ({ app }) => {
  const host = app.stopAfterwards(await startTcpServer((socket) => socket.write('\x13')));
  await app.open(['--kiosk', '--between-visitors', 'stay', '--set', 'flow=xon-xoff', `tcp://127.0.0.1:${host.port}`]);
  await expect(app.statusLine).toContainText('The host has sent XOFF');
  await app.button('Power').click();
  await expect(app.statusLine).toContainText('The terminal is switched off.');
});

test('it says in words that the host has locked a VT102, which has a lamp for that', async ({ app }) => {
  const host = app.stopAfterwards(await startTcpServer((socket) => socket.write('\x1b[2h')));
  await app.open(['--kiosk', '--model', 'vt102', `tcp://127.0.0.1:${host.port}`]);
  await expect(app.statusLine).toContainText('The keyboard is locked');
});
