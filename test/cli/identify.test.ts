// `afterglow identify`, as a user runs it.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inParity } from '../analysis/streams.ts';
import { afterglow, script, start } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

const FORM = '\x1a\x1b=%(Name of the volume:\x1b=&(Blocks (1-494):';
const identified = (input, ...options) => afterglow(['identify', ...options, '-'], { input });

test('gives the options that show a stream, and why', async () => {
  const input = inParity(FORM, 'odd');
  expect(JSON.parse((await identified(input, '--json')).stdout)).toEqual([
    { model: 'adm3a', set: { parity: 'odd', word: '7' }, reason: expect.stringContaining('Load cursor') },
    { model: 'esprit', set: { emulation: 'adm3a', parity: 'odd' }, reason: expect.stringContaining('Address cursor') },
    ...['kaypro2', 'kaypro84'].map((emulation) =>
      expect.objectContaining({ set: { emulation, parity: 'odd', word: '7' } }),
    ),
  ]);
  expect((await identified(input)).stdout).toContain('--model esprit --set parity=odd --set emulation=adm3a');
});

test('plain text gives an empty list, or its parity in words', async () => {
  const text = 'The quick brown fox jumps over the lazy dog.\r\n';
  expect(await identified(text, '--json')).toMatchObject({ status: 0, stdout: '[]\n', stderr: '' });
  expect((await identified(inParity(text, 'even'))).stdout).toMatch(/Nothing.*\n.*even parity/);
});

test("a VT100's stream is offered the VT100, and so is an xterm's, with the advice to set TERM", async () => {
  const { stdout } = await identified('\x1b(B\x1b[1;24r\x1b[H\x1b[J\x1b[1mHello\x1b[m\x0f');
  expect([stdout.split('\n')[0], stdout.includes('TERM=')]).toEqual(['DEC VT100: --model vt100', false]);
  expect((await identified('\x1b[H\x1b[2J\x1b[5d\x1b[9G\x1b[1mHello\x1b[m')).stdout).toMatch(
    /--model vt100.*TERM=vt100/s,
  );
});

test('finds commands after a long preamble, and answers without waiting for the end of the input', async () => {
  const { child, ended } = start(['identify', '--json', '-']);
  child.stdin.write('A line of a long listing.\r\n'.repeat(20_000) + FORM.repeat(10_000));
  expect(JSON.parse((await ended).stdout)[0].model).toBe('adm3a');
});

test('reads what a recording received, whatever terminal it was made on', async () => {
  const path = join(scratchFolder(), 'session.jsonl');
  await script(
    ['--model', 'hz1500', '--record', path, String.raw`exec:printf '\033E\033pDONE\033q'; cat`],
    ['expect DONE'],
  );
  expect(JSON.parse((await afterglow(['identify', '--json', path])).stdout)[0].model).toBe('h19');
});

test('a missing file is a failure, in one line', async () => {
  const { status, stdout, stderr } = await afterglow(['identify', '--json', join(scratchFolder(), 'none')]);
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^afterglow: Cannot read .*\n$/)]);
});

test('eight-bit controls are named', async () => {
  const rows = Array.from({ length: 9 }, (_, row) => `\x9b${row + 1};1H\x9bK\x9b1mRow ${row}\x9bm`);
  const { stdout } = await afterglow(['identify', '-'], { input: Buffer.from(rows.join(''), 'latin1') });
  expect(stdout).toMatch(/--model vt10[02].*eight-bit controls/s);
});

test('parity is read though a simulator’s banner has none', async () => {
  const banner = 'PDP-8 simulator V3.8-1\r\nListening on its console\r\n';
  const marked = Buffer.from('CONGRATULATIONS!!\r\nYOU HAVE LOADED IT.\r\n*').map((code) => code | 0x80);
  const { stdout } = await afterglow(['identify', '-'], { input: Buffer.concat([Buffer.from(banner), marked]) });
  expect(stdout).toContain('Bit 8 is mark parity');
});
