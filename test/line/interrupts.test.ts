// Ctrl+C and Ctrl+S against a real shell that has minutes of output on its way.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { startTcpServer } from '../support/peers/tcp.ts';
import { benchLink, benchSession } from './bench-session.ts';

async function counting(model, switches = {}, before = '') {
  const bench = benchSession(model, switches);
  await bench.session.connect(`exec:trap 'echo STOPPED; sleep 60' INT; ${before} seq 1 1000000`);
  await expect.poll(bench.screen).toMatch(/^24 /m);
  return bench;
}

/** Longer than a smooth scroll and a turn of the line. */
const SETTLE_MS = 500;

async function moves({ screen, idle }) {
  await idle();
  await sleep(SETTLE_MS);
  const before = screen();
  await sleep(SETTLE_MS);
  return screen() !== before;
}

test.for([
  ['smooth', []],
  ['jump', ['NO_SCROLL']],
  ['smooth', ['NO_SCROLL']],
  ['smooth', ['CTRL+S']],
])('in %s scroll and after %j, Ctrl+C ends the output', async ([scroll, keys]) => {
  const bench = await counting('vt100', { scroll });
  for (const key of keys) bench.key(key);
  await sleep(SETTLE_MS);
  bench.key('CTRL+C');
  await expect.poll(bench.screen).toContain('STOPPED');
});

test.for([
  ['vt100', { scroll: 'jump' }],
  ['vt100', { scroll: 'smooth' }],
  ['h19', {}],
])('on the %s with %j, Ctrl+S holds the output until Ctrl+Q, and none is lost', async ([model, switches]) => {
  const bench = await counting(model, switches);
  bench.key('CTRL+S');
  // What a VT100 has in its own buffer may still scroll up, which takes up to 3 s.
  await expect.poll(() => moves(bench), { timeout: 6000 }).toBe(false);
  bench.key('CTRL+Q');
  expect(await moves(bench)).toBe(true);
  const numbers = bench.session.emulator.text().slice(0, 23).map(Number);
  expect(numbers).toEqual(numbers.map((_, row) => numbers[0] + row));
});

test.for(['-ixon', 'stop undef'])('Ctrl+S holds nothing after stty %s', async (modes) => {
  const bench = await counting('vt100', {}, `stty ${modes} -echo;`);
  bench.key('CTRL+S');
  expect(await moves(bench)).toBe(true);
});

test.for(['ixany', '-ixany'])('any key ends Ctrl+S only with ixany, given %s', async (mode) => {
  const bench = await counting('vt100', {}, `stty ${mode} -echo;`);
  bench.key('CTRL+S');
  expect(await moves(bench)).toBe(false);
  bench.type('x');
  expect(await moves(bench)).toBe(mode === 'ixany');
});

test('on any link, Ctrl+C hurries through what has arrived, and then the scroll is smooth again', async () => {
  const [bench, far] = [benchSession('vt100', { scroll: 'smooth' }), benchLink({ pacedByHardware: 'both' })];
  await bench.session.play('far', 'vt100', false, far.open);
  far.send(`${'line\r\n'.repeat(10_000)}END`);
  bench.key('CTRL+C');
  await expect.poll(bench.screen).toContain('END');
  await sleep(SETTLE_MS);
  far.send('\r\n1\r\n2\r\nLATER');
  expect(bench.screen()).not.toContain('LATER');
});

test.for([
  [
    'reads it as a key and then sets the terminal back',
    'stty raw; echo READY; head -c1; stty sane; echo AFTER; cat',
    [],
  ],
  ['is given it after Ctrl+V', 'echo READY; head -n1 >/dev/null; echo AFTER; cat', ['CTRL+V']],
])('Ctrl+S holds nothing for a program that %s', async ([, command, before]) => {
  const bench = benchSession('vt100');
  await bench.session.connect(`exec:stty -ixany; ${command}`);
  await expect.poll(bench.screen).toContain('READY');
  for (const key of [...before, 'CTRL+S', 'RETURN']) bench.key(key);
  await expect.poll(bench.screen).toContain('AFTER');
});

test('one Ctrl+C gets through megabytes that wait in a socket', async () => {
  const [bench, server] = [benchSession('vt100', { scroll: 'smooth' }), await startTcpServer()];
  onTestFinished(() => server.stop());
  await bench.session.connect(`tcp://127.0.0.1:${server.port}`);
  (await server.socket()).write(`${'a line\r\n'.repeat(400_000)}END`);
  await expect.poll(bench.screen).toMatch(/(a line *\n){23}/);
  bench.key('CTRL+C');
  await expect.poll(bench.screen).toContain('END');
});
