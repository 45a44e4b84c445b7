// The Doctor drawer, the hint line and the replay bar, with the test as the computer at the end of the cable.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AxeBuilder from '@axe-core/playwright';
import { inParity } from '../analysis/streams.ts';
import { heardAt } from '../analysis/uart.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expect, test, textFile } from './fixture.ts';

const BANNER = '\r\nRT-11SJ V04.00 is ready, with 56 KB of memory and two disks\r\n.';

const hintLine = (page) => page.getByRole('region', { name: 'Hint' });
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  await expect(page.getByLabel('Screen')).toHaveCount(1);
  await expect(page.getByRole('button', { name: 'Switches' })).toHaveCount(1);
}

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('the analyser lists both directions as text, and pauses, filters and copies', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  const traffic = app.field('Line traffic');
  await app.button('Doctor').click();
  await page.keyboard.type('ls\n');
  await expect(traffic).toContainText(/TX 6c.*TX 0d Key RETURN/);
  cable.send('~\x1c~\x11(\x05<b>READY</b>\r\n\0\0\0~Q\x01~\x05');
  await expect(traffic).toContainText('RX 7e 11 28 05 Address cursor: row 5, column 40');
  await expect(traffic).toContainText('"<b>READY</b>"');
  await expectAccessible(page);

  await app.button('Pause').click();
  cable.send('LATER');
  await expect(app.screen).toContainText('LATER');
  await expect(traffic).not.toContainText('LATER');
  await app.button('Resume').click();
  await expect(traffic).toContainText('LATER');

  await app.field('Show').selectOption('Problems');
  await expect(traffic.locator('time')).toHaveCount(2);
  await app.field('Filter').fill('invalid');
  await app.button('Copy').click();
  await expect.poll(() => clipboard(page)).toMatch(/^[\d:.]{12}\tRX\t7e 51\t\[unknown\] Invalid command: Q$/);
});

test('a hint keeps off the tube and leaves the focus alone, and one click moves the switch', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1500', '--set', 'parity=odd']);
  cable.send(inParity(BANNER, 'even'));
  await expect(hintLine(page)).toContainText('The host sends even parity; the switch is at odd.');
  await expect(app.typingField).toBeFocused();
  const [glass, hint] = [await app.screen.boundingBox(), await hintLine(page).boundingBox()];
  expect(glass.y + glass.height).toBeLessThanOrEqual(hint.y);
  await expectAccessible(page);

  await expect(app.statusLine).toContainText('7O1');
  await app.button('Set parity to even').click();
  await expect(app.statusLine).toContainText('7E1');
  await expect(hintLine(page)).toBeHidden();
  await expect(app.typingField).toBeFocused();
});

test("an xterm's stream gives the command that sets TERM, and the hint can be dismissed", async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'vt100']);
  cable.send('\x1b[H\x1b[2J\x1b[5d\x1b[9G\x1b[1mHello\x1b[m\x1b[6d\x1b[9G');
  await app.button('Copy the command').click();
  await expect.poll(() => clipboard(page)).toBe('TERM=vt100; export TERM');
  await app.button('Dismiss the hint').click();
  await expect(hintLine(page)).toBeHidden();
});

test('garbage leads to Find baud, which finds a rate that no switch has', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1420']);
  const portRate = () => Number(execFileSync('stty', ['-F', cable.path, 'speed']));
  const speak = () => cable.send(heardAt(Buffer.from(BANNER), 19_200, portRate()));
  cable.farEnd.input.on('data', speak);
  speak();
  speak();
  await app.button('Find baud…').click();
  await page.getByLabel('Send RETURN').check();
  await app.button('Find baud').click();
  await expect(app.drawer).toContainText('The host is at 19200 baud.');
  await expect(app.statusLine).toContainText('9600');
  await expectAccessible(page);
  await app.button('Use 19200 baud').click();
  await expect.poll(portRate).toBe(19_200);
  await expect(hintLine(page)).toBeHidden();
});

test('Record leaves out what is not echoed, unless asked', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'h19']);
  await app.button('Doctor').click();
  for (const [round, included] of [false, true].entries()) {
    const path = join(scratchFolder(), 'session.jsonl');
    await page.getByLabel('Include what is not echoed').setChecked(included);
    await app.button('Record…').click();
    await app.answer(path);
    await expect(app.statusLine).toContainText('Recording');
    await page.keyboard.type('z');
    await cable.expectSent('z'.repeat(round + 1));
    await app.button('Stop recording').click();
    await expect(app.statusLine).not.toContainText('Recording');
    expect(readFileSync(path, 'utf8').includes('"7a"')).toBe(included);
  }
});

test('a replay pauses, seeks, changes speed, and gives way to the live terminal', async ({ app, page }) => {
  const received = (ms, text) => ({ ms, kind: 'received', bytes: Buffer.from(text).toString('hex') });
  const lines = [
    { format: 'afterglow-recording', version: 1, started: '1979-05-01T09:00:00.000Z' },
    { ms: 0, kind: 'terminal', model: 'h19', switches: {} },
    received(0, 'FIRST '),
    // Enough padding for the page to hand the file over in several pieces.
    ...Array(3).fill(received(1, '\0'.repeat(400_000))),
    received(600_000, 'LAST'),
  ];
  const cable = await app.openOnCable(['--model', 'hz1500']);
  cable.send('LIVE');
  await app.button('Doctor').click();
  await app.choose('Replay…', textFile('boot.jsonl', lines.map((line) => `${JSON.stringify(line)}\n`).join('')));
  await expect(app.screen).toContainText('FIRST');
  await expect(page.getByRole('region', { name: 'Replay' })).toContainText('Keys do nothing until it is closed');
  await app.button('Pause the replay').click();
  await app.field('Position').press('End');
  await expect(app.screen).toContainText('FIRST LAST');
  await app.field('Position').fill('100');
  await expect(page.getByRole('region', { name: 'Replay' })).toContainText('5:00 / 10:00');
  await expect(app.screen).not.toContainText('LAST');
  await expectAccessible(page);

  await app.field('Replay speed').selectOption('64');
  await app.button('Play the replay').click();
  await expect(app.screen).toContainText('LAST');
  await app.button('Close the replay').click();
  await expect(app.screen).toContainText('LIVE');
  await expect(app.typingField).toBeFocused();
});
