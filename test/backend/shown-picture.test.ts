// Keys and exports act on the picture that the page is showing.
import { PNG } from 'pngjs';
import { expect, onTestFinished, test } from 'vitest';
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { startBackend } from './start-backend.ts';

const ERASE = '\x1b\x0c';

async function onErasedPage(ending = '') {
  const host = await startTcpServer((socket) => socket.write(`FIRST${ERASE}SECOND${ending}`));
  onTestFinished(() => host.stop());
  const { page } = await startBackend({ model: 'tek4015', fast: true }, `tcp://127.0.0.1:${host.port}`);
  await expect.poll(page.screen).toBe('SECOND');
  page.send({ type: 'view-page', page: 1 });
  await expect.poll(page.screen).toBe('FIRST');
  return { page, host };
}

test('a key at an erased page brings back the crosshair, and only the next one answers it', async () => {
  const { page, host } = await onErasedPage('\x1b\x1a');
  page.type('A');
  await expect.poll(page.screen).toBe('SECOND');
  expect(page.notices.join()).toContain('waiting for a point');
  page.type('B');
  await expect.poll(() => host.received().toString('latin1')).toMatch(/^B.{4}\r$/);
});

test('COPY at an erased page copies that page, and stays on it', async () => {
  const { page } = await onErasedPage();
  for (const chord of ['SHIFT', 'COPY']) page.send({ type: 'press', stroke: parseChord(chord) });
  await expect.poll(() => page.status.tray).toEqual([1]);
  page.send({ type: 'export', copy: 1, format: 'svg' });
  await expect.poll(() => page.files).toHaveLength(1);
  expect(Buffer.from(page.files[0].bytes).toString()).toContain('FIRST');
  expect(page.screen()).toBe('FIRST');
});

test('a picture without the glass is in the chosen phosphor', async () => {
  const { page } = await startBackend({ model: 'h19', fast: true }, 'exec:echo HELLO; sleep 60');
  await expect.poll(page.screen).toContain('HELLO');
  page.send({ type: 'prefer', preferences: { phosphor: 'P3' } });
  page.send({ type: 'export', copy: null, format: 'png' });
  await expect.poll(() => page.files).toHaveLength(1);
  const picture = PNG.sync.read(Buffer.from(page.files[0].bytes));
  const brightest = (channel) =>
    picture.data.reduce((most, value, at) => (at % 4 === channel && value > most ? value : most), 0);
  expect(brightest(0), 'amber is mostly red').toBeGreaterThan(200);
  expect(brightest(2), 'and has little blue').toBeLessThan(100);
});
