// The small commands, and what every command does with bad input.
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { afterglow } from '../support/command.ts';

test.for([
  ['render --model vt220 -', 2, 'hz1500, hz1420, esprit, h19, tek4015'],
  ['serve --set colour=red', 2, 'parity'],
  ['script --set duplex=quarter demo:', 2, 'full, half'],
  ['--set baud', 2, 'NAME=VALUE'],
  ['--baud fast', 2, 'not a rate'],
  ['--baud 0', 2, 'from 1 to'],
  ['rendr', 2, 'telnet://'],
  ['render', 2, 'file'],
  ['script', 2, 'needs a link'],
  ['serve --colour', 2, '--help'],
  ['serve --port 65536', 2, '65535'],
  ['script --model h19 --aux demo: demo:', 2, 'no auxiliary port'],
  ['models vt220', 2, 'esprit'],
  ['terminfo vt220', 2, 'adm3a'],
  ['script /dev/ttyAFTERGLOW0', 1, 'afterglow ports'],
  ['serve /dev/ttyAFTERGLOW0', 1, 'afterglow ports'],
  ['render --model \x1b[2J -', 2, '\u241b[2J'],
])('afterglow %s exits %i in a line or two', async ([words, expected, remedy]) => {
  const { status, stdout, stderr } = await afterglow(words.split(' '));
  expect({ status, stdout, stderr }).toEqual({ status: expected, stdout: '', stderr: expect.stringContaining(remedy) });
  expect(stderr.trimEnd().split('\n').length).toBeLessThanOrEqual(2);
});

test('--version and --help', async () => {
  expect(await afterglow(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
  const { status, stdout } = await afterglow(['--help']);
  expect(status).toBe(0);
  for (const command of ['serve', 'render', 'script', 'models', 'ports', 'terminfo'])
    expect(stdout).toContain(`  ${command} `);
});

test("models lists them all, or one model's switches and keys", async () => {
  const { stdout } = await afterglow(['models']);
  expect(stdout.match(/^\S+/gm)).toEqual([
    'hz1500',
    'hz1420',
    'esprit',
    'h19',
    'tek4015',
    'vt100',
    'vt102',
    'adm3a',
    'asr33',
  ]);
  const one = await afterglow(['models', 'hz1500']);
  expect(one.stdout).toMatch(/baud +9600 +110, 300, 1200, 1800, 2400, 4800, 9600, 19200/);
  expect(one.stdout).toContain('LINE_FEED');
});

test('ports works without udevadm', async () => {
  expect(await afterglow(['ports'], { env: { PATH: '' } })).toMatchObject({ status: 0 });
});
