// The page on a serial cable: the main job, and what happens when the cable or the host goes away.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterglow } from '../support/command.ts';
import { joinPins } from '../support/peers/loopback.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expect, litPixels, test } from './fixture.ts';

test(
  'keys reach the far end, its text lights the tube, and the parity poles change the bytes',
  { tag: '@quick' },
  async ({ app, page }) => {
    await page.setViewportSize({ width: 760, height: 480 });
    const cable = await app.openOnCable(['--model', 'hz1500'], { webGl: true });
    await expect(app.screen.locator('canvas')).toHaveAttribute('data-tube', 'full');
    await page.keyboard.type('AC');
    await cable.expectSent('AC');

    const dark = litPixels(await app.glass());
    // Lead-in and US: foreground follows.
    cable.send(`~\x1f${'HELLO FROM THE FAR END\r\n'.repeat(10)}`);
    await expect(page.getByLabel('Screen')).toContainText('HELLO FROM THE FAR END');
    await expect.poll(async () => litPixels(await app.glass())).toBeGreaterThan(dark + 500);

    // A has two bits set and C three.
    await page.getByRole('button', { name: 'Switches' }).click();
    await page.getByRole('switch', { name: /even/i }).click();
    await expect(app.statusLine).toContainText('9600 7E1');
    await page.keyboard.type('AC');
    await cable.expectSent('ACA\xc3');
    await page.getByRole('switch', { name: /odd/i }).click();
    await expect(page.getByRole('switch', { name: /even/i })).not.toBeChecked();
    await page.keyboard.press('Enter');
    await page.keyboard.type('AC');
    await cable.expectSent('ACA\xc3\r\xc1C');
  },
);

test('a port that is missing is explained in the words of the command line', async ({ app }) => {
  const path = `serial:${join(scratchFolder(), 'ttyNONE')}`;
  const { stderr } = await afterglow(['script', '--model', 'hz1500', path]);
  await app.open(['--model', 'hz1500']);
  await app.button('Connect').click();
  await app.field('Link address').fill(path);
  await app.button('Open').click();
  const message = app.statusLine.getByRole('alert');
  await expect(message).toContainText('ttyNONE');
  expect(stderr).toContain(await message.textContent());
  await expect(app.statusLine.getByRole('button', { name: 'Reconnect' })).toBeVisible();
});

test('unplugging keeps the screen, and plugging in again goes on', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  cable.send('STILL HERE');
  await expect(app.screen).toContainText('STILL HERE');
  await cable.unplug();
  await expect(app.statusLine).toContainText('Waiting for the adapter');
  await expect(app.screen).toContainText('STILL HERE');

  const again = await app.plug({ path: cable.path });
  await expect(app.statusLine).toContainText('Connected');
  await page.keyboard.type('x');
  await again.expectSent('x');
});

test('Release frees the port, Reconnect takes it back, and any rate can be set', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  await app.button('Connect').click();
  await app.button('Release').click();
  await expect(app.statusLine).toContainText('Released');
  expect((await afterglow(['script', cable.path], { input: 'type other' })).status).toBe(0);
  await expect(app.button('Reconnect')).toHaveCount(1);
  await app.button('Reconnect').click();
  await expect(app.statusLine).toContainText('Connected');
  await page.keyboard.type('!');
  await cable.expectSent('other!');

  await app.field('Rate and frame').fill('115200');
  await page.keyboard.press('Enter');
  await expect(app.statusLine).toContainText('115200 7S1');
  await app.field('DTR').selectOption('off');
  await expect(app.statusLine).toContainText('This link has no DTR line');
  await app.button('Switches').click();
  await expect(app.drawer).toContainText('115200 in force');
});

test('a reload gives the same picture', async ({ app, page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const cable = await app.openOnCable(['--model', 'hz1500']);
  cable.send('plain ~\x1fbright~\x19\r\n'.repeat(30) + 'END');
  await expect(app.screen).toContainText('END');
  const rows = await app.rows();
  expect(rows).toHaveLength(24);
  await app.expectSamePictureAfterReload();
  expect(await app.rows()).toEqual(rows);
});

test('when the host goes away the picture stays, and the page finds it again', async ({ app, page }) => {
  let reachable = true;
  let socket;
  await page.routeWebSocket(/socket/, (route) => {
    socket = route;
    if (reachable) route.connectToServer();
    else route.close();
  });
  const cable = await app.openOnCable(['--model', 'hz1500']);
  cable.send('BEFORE ');
  await expect(app.screen).toContainText('BEFORE');
  reachable = false;
  await socket.close();
  await expect(app.statusLine).toContainText('not answering');
  await expect(app.screen).toContainText('BEFORE');
  cable.send('AFTER');
  reachable = true;
  await expect(app.screen).toContainText('BEFORE AFTER');
  await expect(app.statusLine).toContainText('Connected');
});

test('what the far end sends is only ever text', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  const markup = '<img src=x><b>bold</b>&amp;';
  cable.send(`${markup}${'\r\n'.repeat(24)}${markup}`);
  await expect(app.screen).toContainText(markup);
  await app.button('History').click();
  await app.field('Search').fill('<b>');
  await expect(app.field('Lines that scrolled off')).toContainText(markup);
  await expect(page.locator('img, pre b')).toHaveCount(0);
});

test('a port that is not plugged in yet is waited for, and Reconnect does not end the wait', async ({ app, page }) => {
  const path = join(scratchFolder(), 'ttyLATE');
  const profile = { format: 'afterglow-profile', version: 1, model: 'h19', link: path };
  writeFileSync(join(app.config, 'last.json'), JSON.stringify(profile));
  await app.open([]);
  await expect(app.statusLine).toContainText('Waiting for the adapter');
  await (await app.plug({ path })).unplug();
  await expect(app.statusLine).toContainText('Waiting for the adapter');
  await app.button('Reconnect').click();
  await expect(app.statusLine).toContainText('no serial port');
  const cable = await app.plug({ path });
  await expect(app.statusLine).toContainText('Connected');
  await page.keyboard.type('hi');
  await cable.expectSent('hi');
});

test('the adapter is tested only on consent, and the port and the screen are as they were after it', async ({
  app,
  page,
}) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  cable.send('KEPT');
  await expect(app.screen).toContainText('KEPT');
  app.stopAfterwards({ stop: joinPins(cable.farEnd, 120) });
  await app.button('Connect').click();
  await app.field('Rate and frame').fill('1200 8n1');
  await page.keyboard.press('Enter');
  await expect(app.field('Rate and frame')).toHaveValue('1200,8N1');
  await app.button('Test this adapter').click();
  await expect(page.getByRole('img', { name: /second and third pins/ })).toBeVisible();
  expect(cable.received()).toHaveLength(0);
  await app.button('Send the test pattern').click();
  await page.reload();
  await app.button('Connect').click();
  await expect(app.drawer).toContainText(/at 1200 8N1 works.*240 bytes came back whole/s);
  await app.button('Test again').click();
  await app.button('Stop the test').click();
  await expect(app.button('Test this adapter')).toBeVisible();
  await expect(app.statusLine).toContainText('Connected');
  expect((await app.rows())[0]).toContain('KEPT');
});
