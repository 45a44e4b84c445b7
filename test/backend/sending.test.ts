// What a page may do around a transfer, and what it is told.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { cpmOnTcp } from '../support/peers/cpm.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startBackend } from './start-backend.ts';

async function onTcp(options) {
  const server = await startTcpServer();
  onTestFinished(() => server.stop());
  const running = await startBackend(options, `tcp://127.0.0.1:${server.port}`);
  let heard = '';
  const socket = (await server.socket()).on('data', (bytes) => (heard += bytes));
  return { ...running, socket, heard: () => heard };
}

test('keys are refused during a paste, Ctrl+C cancels it, and a reloaded page can go on with it', async () => {
  const { page, openPage, heard } = await onTcp({ set: ['baud=300'] });
  page.send({ type: 'paste', text: '10 PRINT\n20 END\n' });
  await expect.poll(heard).toContain('10');
  page.type('x');
  page.send({ type: 'press', stroke: { character: 'c', ctrl: true } });
  await expect.poll(() => page.status.lastTransfer?.offer).toBe('go-on');
  expect([heard(), page.notices]).toEqual(['10 PRINT\r', [expect.stringContaining('Ctrl+C cancels')]]);
  const reloaded = openPage();
  expect(reloaded.status.lastTransfer.text).toContain('line 2 of 2');
  reloaded.send({ type: 'go-on' });
  await expect.poll(heard).toBe('10 PRINT\r20 END\r');
});

test('nothing is sent from behind a replay', async () => {
  const { page, heard } = await onTcp({});
  const file = { name: 'a.txt', bytes: Buffer.from('HELLO\r\n') };
  page.send({ type: 'play', file, atOnce: true });
  await expect.poll(() => page.status.replay).not.toBeNull();
  page.send({ type: 'paste', text: 'A\n' });
  for (const by of ['text', 'raw', 'cpm', 'xmodem']) page.send({ type: 'send', by, files: [file] });
  await expect.poll(() => page.notices).toEqual(Array(5).fill(expect.stringContaining('a replay')));
  expect(heard()).toBe('');
});

test.for([
  ['capture', 'Add to it?'],
  ['record', 'Replace it?'],
])('%s to a file that exists asks "%s"', async ([type, words]) => {
  const [{ page }, path] = [await onTcp({}), join(scratchFolder(), 'old')];
  writeFileSync(path, 'OLD');
  page.send({ type, on: true });
  await expect.poll(() => page.status.question).not.toBeNull();
  page.send({ type: 'answer', id: page.status.question.id, text: path });
  await expect.poll(() => page.status.question?.detail).toContain(words);
  expect(readFileSync(path, 'utf8')).toBe('OLD');
});

test('Send to CP/M asks before it replaces a file', async () => {
  const cpm = await cpmOnTcp({ files: { 'A:NOTE.TXT': 'OLD' } });
  onTestFinished(cpm.stop);
  const { page } = await startBackend({}, cpm.address);
  page.send({ type: 'send', by: 'cpm', files: [{ name: 'note.txt', bytes: Buffer.from('NEW\n') }] });
  await expect.poll(() => page.status.question?.detail).toContain('NOTE.TXT');
  page.send({ type: 'answer', id: page.status.question.id, text: '' });
  await expect.poll(() => page.status.lastTransfer?.verdict).toBe('done');
  expect(String(cpm.files.get('A:NOTE.TXT')).split('\x1a')[0]).toBe('NEW\r\n');
});

test('a typed character that the terminal lacks is named', async () => {
  const { page } = await onTcp({});
  page.type('é');
  await expect.poll(() => page.notices).toEqual(['This terminal has no key for "é" (U+00E9).']);
});

test('an offer of sz outlasts a paste and a mistyped folder, and the next question suggests the last folder', async () => {
  const [{ page, socket, heard }, folder] = [
    await onTcp({ model: 'vt100', set: ['wait-for-echo=off'] }),
    scratchFolder(),
  ];
  const answer = async (text) => {
    page.send({ type: 'receive', by: 'zmodem' });
    await expect.poll(() => page.status.question).not.toBeNull();
    const { id, suggestion } = page.status.question;
    page.send({ type: 'answer', id, text });
    await expect.poll(() => page.status.question).toBeNull();
    return suggestion;
  };
  socket.write('**\x18B00000000000000\r\n');
  await expect.poll(() => page.status.zmodemOffer).toBe('sz');
  page.send({ type: 'paste', text: 'A\n' });
  await expect.poll(() => [heard(), page.status.job]).toEqual(['A\r', null]);
  await answer(join(folder, 'mistyped'));
  await expect.poll(() => page.notices).toEqual([expect.stringContaining('mistyped')]);
  expect(page.status.zmodemOffer).toBe('sz');
  await answer(folder);
  await expect.poll(() => page.status.zmodemOffer).toBeNull();
  page.send({ type: 'cancel-transfer' });
  await expect.poll(() => page.status.job).toBeNull();
  expect(await answer(null)).toBe(folder);
});

test('another paste says that it has ended the offer to go on', async () => {
  const { page, heard } = await onTcp({ set: ['baud=300'] });
  page.send({ type: 'paste', text: '10 PRINT\n20 END\n' });
  await expect.poll(heard).toContain('10');
  page.send({ type: 'cancel-transfer' });
  await expect.poll(() => page.status.lastTransfer?.offer).toBe('go-on');
  page.send({ type: 'paste', text: 'RUN\n' });
  await expect.poll(() => page.notices).toEqual([expect.stringContaining('no longer on offer')]);
});

test('a paste in block mode does not offer RETURN, which would send nothing', async () => {
  const { page, socket } = await onTcp({ model: 'esprit', set: ['frame=8n'] });
  socket.write('\x1b#');
  await expect.poll(() => page.status.lamps.block).toBe('on');
  page.send({ type: 'paste', text: 'FORM' });
  await expect
    .poll(() => page.status.lastTransfer)
    .toEqual({ verdict: 'warning', text: expect.not.stringContaining('RETURN') });
});
