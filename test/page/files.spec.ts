// Text, programs, captures and printouts, in and out through the page.
import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cpmOnExec, withTools } from '../support/peers/cpm.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expect, test, textFile } from './fixture.ts';

/** Every byte value, and a whole number of XMODEM blocks. */
const PROGRAM = Buffer.from(Array.from({ length: 2048 }, (_, index) => index * 7));

async function openFilesOn(app, far) {
  const cable = await app.plug({ far });
  await app.open(['--model', 'hz1500', cable.path]);
  await app.button('Files').click();
}

const contentOf = (path) => () => {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
};

test('a text file is sent with its delay, shows its progress and can be cancelled', async ({ app, page }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  await app.button('Files').click();
  await app.choose('Send text file…', textFile('short.bas', '10 END\n'));
  await cable.expectSent('10 END\r');

  await app.field('Line delay (ms)').fill('10000');
  await page.keyboard.press('Enter');
  await app.choose('Send text file…', textFile('long.bas', '20 REM\n'.repeat(50)));
  await expect(page.getByRole('progressbar')).toBeVisible();
  await cable.expectSent('10 END\r20 REM\r');
  await app.button('Cancel').click();
  await app.button('Cancel now').click();
  await expect(app.statusLine).toContainText('It stopped at the start of line 2 of 50.');
  await expect(page.getByRole('progressbar')).toBeHidden();
});

test('XMODEM-1K sends a program to lrzsz', async ({ app }) => {
  needs(test, 'rx');
  const folder = scratchFolder();
  await openFilesOn(app, `SYSTEM:cd ${folder} && exec rx -c pip.com`);
  await app.field('Send XMODEM in 1K blocks').check();
  await app.choose('Send by XMODEM', { name: 'PIP.COM', mimeType: 'application/octet-stream', buffer: PROGRAM });
  await expect.poll(contentOf(join(folder, 'pip.com')), { timeout: 40_000 }).toEqual(PROGRAM);
});

test('XMODEM receives a program from lrzsz, where the user says', async ({ app }) => {
  needs(test, 'sx');
  const [from, to] = [join(scratchFolder(), 'from'), join(scratchFolder(), 'to')];
  writeFileSync(from, PROGRAM);
  await openFilesOn(app, `EXEC:sx ${from}`);
  await app.button('Receive by XMODEM').click();
  await app.answer(to);
  await expect.poll(contentOf(to)).toEqual(PROGRAM);
});

test('Kermit sends several files to gkermit', async ({ app }) => {
  needs(test, 'gkermit');
  const folder = scratchFolder();
  await openFilesOn(app, `SYSTEM:cd ${folder} && gkermit -i -P -r,pty,rawer`);
  await app.choose('Send by Kermit', [textFile('ONE.TXT', 'first'), textFile('TWO.TXT', 'second')]);
  await expect.poll(contentOf(join(folder, 'TWO.TXT'))).toEqual(Buffer.from('second'));
  expect(readFileSync(join(folder, 'ONE.TXT'), 'utf8')).toBe('first');
});

test('files on CP/M are ticked from the keyboard, and the list outlasts a reload', async ({ app, page }) => {
  const many = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`A:F${10 + at}.DAT`, PROGRAM]));
  const folder = scratchFolder();
  await app.open(['--fast', cpmOnExec(withTools({ files: many })).address]);
  await expect(app.screen).toContainText('A>');
  await app.button('Files').click();
  await app.button('Fetch from CP/M…').click();
  await app.answer(folder);
  const dialog = page.getByRole('dialog');
  await app.button('Select all').click();
  await expect(dialog).toContainText('44 of 44 ticked');
  await app.button('Select none').click();
  await expect(app.button('OK')).toBeDisabled();

  for (const [drive, words] of [
    ['H', 'could not select the drive'],
    ['B', 'Drive B has no files'],
    ['A', 'F10.DAT2,048 bytes'],
  ]) {
    await dialog.getByRole('combobox', { name: 'Drive' }).selectOption(drive);
    await app.button('List this drive').click();
    await expect(dialog).toContainText(words);
  }
  await page.reload();
  await expect(dialog.getByRole('checkbox', { name: 'DUMP.COM' })).toBeFocused();
  for (const key of ['ArrowDown', 'Space', 'ArrowDown', 'ArrowDown', 'Space', 'Enter']) await page.keyboard.press(key);
  await expect(app.statusLine).toContainText('Received 2 files');
  expect(readdirSync(folder).sort()).toEqual(['F10.DAT', 'F12.DAT']);
  expect(readFileSync(join(folder, 'F12.DAT'))).toEqual(PROGRAM);
});

test('a file that is too large is refused at once', async ({ app }) => {
  const path = join(scratchFolder(), 'huge.img');
  writeFileSync(path, '');
  truncateSync(path, 33 * 2 ** 20);
  await app.open(['--model', 'hz1500']);
  await app.button('Files').click();
  await app.choose('Send by XMODEM', path);
  await expect(app.statusLine).toContainText('huge.img is too large: the most that can go at once is 32 MB.');
});

test('a question can be declined, and a capture keeps what arrives', async ({ app, page }) => {
  const path = join(scratchFolder(), 'capture.txt');
  const cable = await app.openOnCable(['--model', 'hz1500']);
  await app.button('Files').click();
  await app.button('Capture to a text file…').click();
  await page.getByRole('dialog').press('Escape');
  await expect(page.getByRole('dialog')).toBeHidden();
  await app.button('Capture to a text file…').click();
  await app.answer(path);
  await expect(app.statusLine).toContainText('Capturing');
  await expect(app.typingField).toBeFocused();
  cable.send('KEEP THIS\r\n');
  await expect(app.screen).toContainText('KEEP THIS');
  await app.button('Stop capturing').click();
  await expect.poll(() => readFileSync(path, 'utf8')).toContain('KEEP THIS');
  expect(cable.received()).toHaveLength(0);
});

test('the auxiliary port prints in the drawer, or goes to a link', async ({ app }) => {
  const cable = await app.openOnCable(['--model', 'esprit']);
  await app.button('Printer').click();
  // ESC / enables the auxiliary port with the display.
  cable.send('\x1b/INVOICE 42\r\n');
  await expect(app.field('Printout')).toContainText('INVOICE 42');
  expect((await app.download('Save as text')).toString()).toContain('INVOICE 42');
  await app.button('Tear off').click();
  await expect(app.field('Printout')).toHaveText('');

  const printer = await app.plug();
  await app.field('Auxiliary link').fill(printer.path);
  await app.button('Open').click();
  await expect(app.drawer).toContainText('Connected');
  cable.send('TOTAL');
  await printer.expectSent('TOTAL');
});

test('a file is sent raw, paused and resumed, and what comes back is captured raw', async ({ app, page }) => {
  const path = join(scratchFolder(), 'punched.bin');
  const cable = await app.openOnCable(['--model', 'hz1500', '--set', 'parity=even']);
  await app.button('Files').click();
  await app.button('Capture raw…').click();
  await app.answer(path);
  await app.choose('Send raw…', {
    name: 'focal.bin',
    mimeType: 'application/octet-stream',
    buffer: Buffer.concat([PROGRAM, PROGRAM, PROGRAM]),
  });
  await expect(app.statusLine).toContainText(/bytes\/s, \d+ s left/);
  await app.button('Pause').click();
  await page.reload();
  await app.button('Resume').click();
  await expect(app.statusLine).toContainText('Sent focal.bin raw: 6,144 bytes.');
  await expect.poll(() => cable.received().subarray(-2048)).toEqual(PROGRAM);
  cable.send(PROGRAM.toString('latin1'));
  await expect.poll(contentOf(path)).toEqual(PROGRAM);
});

test('the status line offers the RETURN that a listing lacks, and shows a locked keyboard', async ({ app }) => {
  const cable = await app.openOnCable(['--model', 'hz1500']);
  await app.button('Files').click();
  await app.choose('Send text file…', textFile('short.bas', '10 PRINT\n20 END'));
  await app.button('Send RETURN').click();
  await cable.expectSent('10 PRINT\r20 END\r');
  cable.send('~\x15');
  await expect(app.statusLine).toContainText('The keyboard is locked. Press RESET.');
});

test('sz draws an offer, and nothing is written until a folder is chosen', async ({ app }) => {
  needs(test, 'sz');
  const [from, to] = [scratchFolder(), scratchFolder()];
  writeFileSync(join(from, 'game.com'), PROGRAM);
  await app.open(['--model', 'h19', `exec:cd ${from}; sz game.com; echo FINISHED; sleep 60`]);
  await app.button('Choose a folder…').click();
  expect(readdirSync(to)).toEqual([]);
  await app.answer(to);
  await expect(app.screen).toContainText('FINISHED');
  expect(readFileSync(join(to, 'game.com'))).toEqual(PROGRAM);
  await expect(app.button('Decline')).toBeHidden();
});

test('declining the offer stops rz', async ({ app }) => {
  needs(test, 'rz');
  await app.open(['--model', 'h19', `exec:cd ${scratchFolder()}; rz; echo STOPPED; sleep 60`]);
  await app.button('Decline').click();
  await expect(app.screen).toContainText('STOPPED');
});

test('dropped files are offered to the host, and keep their dates', async ({ app, page }) => {
  needs(test, 'rz');
  const folder = scratchFolder();
  await app.open(['--model', 'h19', `exec:cd ${folder}; exec sh`]);
  await expect(app.statusLine).toContainText('Connected');
  const dataTransfer = await page.evaluateHandle(() => {
    const carried = new DataTransfer();
    for (const name of ['one', 'two']) carried.items.add(new File([name], name, { lastModified: 400_000_000_000 }));
    return carried;
  });
  await app.screen.dispatchEvent('drop', { dataTransfer });
  await app.button('ZMODEM').click();
  await expect(app.statusLine).toContainText('Sent 2 files');
  expect([readFileSync(join(folder, 'two'), 'utf8'), statSync(join(folder, 'one')).mtimeMs]).toEqual([
    'two',
    400_000_000_000,
  ]);
});

test('a rate that is refused during a paste goes back to the one in force', async ({ app, page }) => {
  await app.openOnCable(['--model', 'hz1500', '--set', 'line-delay=10000']);
  await app.button('Files').click();
  await app.choose('Send text file…', textFile('long.bas', '20 REM\n'.repeat(50)));
  await expect(page.getByRole('progressbar')).toBeVisible();
  await app.button('Connect').click();
  await app.field('Stop bits').selectOption('2');
  await expect(app.statusLine).toContainText('cannot be changed during the paste');
  await expect(app.field('Stop bits')).toHaveValue('auto');
  await app.field('Rate and frame').fill('300');
  await page.keyboard.press('Enter');
  await expect(app.field('Rate and frame')).toHaveValue('');
});
