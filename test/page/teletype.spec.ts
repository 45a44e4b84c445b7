// The Teletype in the window: its paper, its keys, its knob, and its reader and punch.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch.ts';
import { expect, test, textFile } from './fixture.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const ASR33 = ['--model', 'asr33'];
const lines = (count) => Array.from({ length: count }, (_, index) => `LINE ${index + 1} OF THE ROLL\r\n`).join('');
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function drop(page, target, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const carried = new DataTransfer();
      carried.items.add(new File([Uint8Array.from(bytes)], name));
      return carried;
    },
    [name, [...bytes]],
  );
  await target.dispatchEvent('drop', { dataTransfer });
}

/** Counts the page's animation frames, its copies of inked rows, and its sounds. */
function countWork() {
  const counts = (window.counts = { frames: 0, images: 0, sounds: 0 });
  for (const [owner, method, name] of [
    [CanvasRenderingContext2D.prototype, 'clearRect', 'frames'],
    [CanvasRenderingContext2D.prototype, 'drawImage', 'images'],
    [AudioBufferSourceNode.prototype, 'start', 'sounds'],
  ]) {
    const real = owner[method];
    owner[method] = function (...rest) {
      counts[name]++;
      return real.apply(this, rest);
    };
  }
}

test('the paper has the same ink after a reload, a frame draws only what is in sight, and a still one draws none', async ({
  app,
  page,
}) => {
  await page.addInitScript(countWork);
  const cable = await app.openOnCable([...ASR33, '--fast']);
  cable.send(`${lines(5000)}PASSWORD\rXXXXXXXX\r\n`);
  await expect(app.screen).toContainText('XXXXXXXX');
  await app.expectSamePictureAfterReload();
  const counts = () => page.evaluate(() => window.counts);
  const before = await counts();
  await page.waitForTimeout(1500);
  expect(await counts()).toEqual(before);

  cable.send('A');
  await expect.poll(async () => (await counts()).frames).toBeGreaterThan(before.frames);
  const after = await counts();
  expect((after.images - before.images) / (after.frames - before.frames)).toBeLessThan(35);
  expect(after.sounds).toBeGreaterThan(before.sounds);
});

test('it is rolled back, searched, copied from, saved and torn off', async ({ app, page }) => {
  const cable = await app.openOnCable([...ASR33, '--fast']);
  cable.send(`${lines(200)}$ `);
  await expect(app.screen).toContainText('LINE 200');
  await page.keyboard.press('PageUp');
  await expect(app.statusLine).toContainText('Rolled back');
  await page.keyboard.type('a');
  await expect(app.statusLine).not.toContainText('Rolled back');

  await app.button('Paper').click();
  await app.field('Search the paper').fill('line 7');
  await expect(app.drawer).toContainText('Match 11 of 11.');
  await app.button('Later').click();
  await expect(app.drawer).toContainText('Match 1 of 11.');
  await expect(app.statusLine).toContainText('Rolled back');
  await page.keyboard.press('Control+Shift+C');
  await expect.poll(() => clipboard(page)).toBe('LINE 7');

  expect((await app.download('Save as text')).toString()).toBe(`${lines(200).replaceAll('\r', '')}$`);
  expect((await app.download('Save the paper as PDF')).toString('latin1')).toMatch(/^%PDF.*\/Count 4 /s);
  await app.button('Tear off').click();
  await expect(app.screen).toHaveText('$');
  await app.button('History').click();
  await expect(app.drawer).toContainText('LINE 200 OF');
  await cable.expectSent('A');
});

test('a key repeats only with REPT, and the knob has LOCAL and OFF', async ({ app, page }) => {
  const cable = await app.openOnCable(ASR33);
  await page.keyboard.down('a');
  for (let again = 0; again < 5; again++) await page.keyboard.down('a');
  await page.waitForTimeout(700);
  await cable.expectSent('A');
  await page.keyboard.down('F2');
  await expect.poll(() => cable.received().toString()).toMatch(/^A{4,}$/);
  for (const key of ['F2', 'a']) await page.keyboard.up(key);

  await page.keyboard.press('Control+Shift+A');
  await app.button('Knob to LOCAL').click();
  await page.keyboard.type('hi');
  await expect(app.screen).toHaveText('HI');
  await app.button('Knob to OFF').click();
  await expect(app.button('Power')).toHaveAttribute('aria-pressed', 'false');
  await app.button('Knob to LINE').click();
  await page.keyboard.press('Control+Shift+K');
  await expect.poll(() => cable.received().toString().replace(/^A+/, '')).toBe('\x1b');
});

test('a dropped tape is named, and outlasts STOP and a reload with no row lost or read twice', async ({
  app,
  page,
}) => {
  const cable = await app.openOnCable([...ASR33, '--baud', '300']);
  const tape = Buffer.from(':0100000041BF\r\n'.repeat(10));
  await drop(page, app.screen, 'game.hex', tape);
  await app.button('Put it in the reader').click();
  await expect(app.drawer).toContainText(
    'game.hex is Intel HEX with no parity, of 150 rows. The checksum of line 1 is wrong.',
  );
  const holes = () => app.field('Tape in the reader').locator('.tape-strip path').first().getAttribute('d');
  const atRest = await holes();
  await app.button('START').click();
  await expect(app.statusLine).toContainText('Reading game.hex');
  await expect.poll(holes).not.toBe(atRest);
  await app.button('Stop the reader').click();
  await expect(app.drawer).toContainText('It is at STOP.');
  await page.reload();
  await app.button('Tape').click();
  await app.button('START').click();
  await expect(app.drawer).toContainText('The tape has run out.');
  await cable.expectSent(tape.toString());

  await drop(page, app.field('Tape in the reader'), 'other.pt', [1, 2, 3]);
  await expect(app.drawer).toContainText('other.pt has 3 rows.');
  await app.choose('Load a tape…', textFile('empty.pt', ''));
  await expect(app.statusLine).toContainText('empty.pt is empty');
});

test('the punch makes leader in LOCAL, saves as it goes, and offers to trim', async ({ app, page }) => {
  await app.open([...ASR33, '--fast', '--set', 'local=on']);
  const path = join(scratchFolder(), 'mine.ptp');
  await app.button('Tape').click();
  await app.button('Punch to a file…').click();
  await app.answer(path);
  await expect(app.drawer).toContainText(path);
  await app.button('ON').click();
  await page.keyboard.press('F1');
  await page.keyboard.type('ok');
  await expect(app.drawer).toContainText('22 rows punched.');
  await expect.poll(() => readFileSync(path, 'latin1')).toBe(`${'\0'.repeat(20)}OK`);
  await app.button('REL.').click();
  expect((await app.download('Save it with leader and trailer trimmed')).toString()).toBe('OK');
});
