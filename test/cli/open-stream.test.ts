// The terminal that `render` and `explain` choose when no model is named.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { afterglow } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

const PLOT = '\x1b\x0c\x1d\x2c\x66\x30\x40\x5f\x41\x1d\x2c\x68\x30\x40\x5f\x1fPLOT';
const run = (input, ...words) => afterglow([...words, '-'], { input });
const terminal = (model, switches = {}) => ({ ms: 0, kind: 'terminal', model, switches });
const recording = (...terminals) =>
  [
    { format: 'afterglow-recording', version: 1 },
    ...terminals,
    { ms: 1, kind: 'received', bytes: Buffer.from('GONE~\x1cKEPT').toString('hex') },
  ]
    .map((line) => `${JSON.stringify(line)}\n`)
    .join('');

test('a plot is drawn on the 4015, and standard error says so', async () => {
  const named = await run(PLOT, 'render', '--format', 'svg', '--model', 'tek4015');
  expect(named.stderr).toBe('');
  expect(await run(PLOT, 'render', '--format', 'svg')).toMatchObject({
    status: 0,
    stdout: named.stdout,
    stderr: expect.stringMatching(/plot.*4015/),
  });
});

test('a stream for another raster terminal stays on the default, with a warning', async () => {
  const { stdout, stderr } = await run('\x1bE\x1bY%%\x1bpA\x1bq\x1bY&&\x1bFa\x1bG\x1bK', 'render', '--format', 'json');
  expect(JSON.parse(stdout).model).toBe('hz1500');
  expect(stderr).toContain('--model h19');
});

test.for([
  ['nothing', ''],
  ['plain text', 'HELLO\r\n'],
  ["the default's own commands", '~\x1c~\x11%%A~\x1fB~\x19'],
  ['a plot on a model that was named', PLOT, '--model', 'hz1500'],
])('nothing is said of %s', async ([, input, ...words]) => {
  expect(await run(input, 'render', ...words)).toMatchObject({ status: 0, stderr: '' });
});

test("a switch is checked against the recording's model", async () => {
  const esprit = recording(terminal('esprit', { 'lead-in': 'esc' }));
  expect((await run(esprit, 'render', '--set', 'lead-in=tilde')).stdout.trim()).toBe('KEPT');
  expect((await run(esprit, 'explain', '--set', 'lead-in=tilde')).stdout).toMatch(/clear screen/i);
  expect(await run(recording(terminal('h19')), 'render', '--set', 'lead-in=tilde')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('lead-in'),
  });
});

test('or against a model that the recording changes to', async () => {
  const path = join(scratchFolder(), 'run.jsonl');
  writeFileSync(path, recording(terminal('h19'), terminal('esprit', { 'lead-in': 'esc' })));
  expect((await afterglow(['render', '--set', 'lead-in=tilde', path])).stdout.trim()).toBe('KEPT');
});

test('a change of direction in a file does not reach the terminal', async () => {
  const { stderr } = await run(recording(terminal('a\u202eb\u2066c')), 'render');
  expect(stderr).toContain('a\ufffdb\ufffdc');
});
