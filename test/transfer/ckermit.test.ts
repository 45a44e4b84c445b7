// Kermit against C-Kermit, which has sliding windows and a server.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { finishKermit, getKermit, receiveKermit, sendKermit } from '../../electron/transfer/protocols.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { contents, lineToProgram, sevenBits, watcher } from './bench-line.ts';
import { relay, sampleBytes } from './relay.ts';

beforeEach((context) => needs(context, 'kermit', 'socat'));

/** Enough packets for their numbers to go round. */
const FILES = { 'a.bin': sampleBytes(70_000), 'b.bin': sampleBytes(300), empty: Buffer.alloc(0) };
const OUTGOING = Object.entries(FILES).map(([name, bytes]) => ({ name, bytes }));

function ckermit(commands, { files = {}, ...options } = {}) {
  const cwd = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
  const script = join(scratchFolder(), 'script');
  const settings = ['set delay 0', 'set transfer mode manual', 'set file type binary', 'set file names literal'];
  writeFileSync(script, [...settings, ...commands, 'exit\n'].join('\n'));
  return { there: cwd, line: lineToProgram(`kermit ${script} -Y -q`, { cwd, pty: true, ...options }) };
}

const badLine = (busy, quiet) => ({
  [busy]: relay({ seed: 9, every: 3000, faults: 12 }),
  [quiet]: relay({ seed: 10, every: 150, faults: 4 }),
});
const CASES = [
  ['a clean line', [], () => ({})],
  ['a window of three', ['set window 3'], () => ({})],
  ['block check 5', ['set block-check 5'], () => ({})],
  ['even parity', ['set parity even'], () => ({ framing: sevenBits('even') })],
  ['a line that corrupts and drops bytes', [], badLine],
];

test.concurrent.for(CASES)('sends with %s', async ([, settings, options]) => {
  const { line, there } = ckermit([...settings, 'receive'], options('outward', 'inward'));
  expect((await sendKermit(line, OUTGOING, watcher())).summary).toContain('3 files');
  await line.ended;
  expect(contents(there)).toEqual(FILES);
});

test.concurrent.for(CASES)('receives with %s', async ([, settings, options]) => {
  const here = scratchFolder();
  const { line } = ckermit([...settings, 'send *'], { files: FILES, ...options('inward', 'outward') });
  await receiveKermit(line, here, watcher());
  expect(contents(here)).toEqual(FILES);
});

test.concurrent.for([3, 5])(
  'a server with block check %i gives files, says what it lacks, takes a file, and finishes',
  async (check) => {
    const here = scratchFolder();
    const { line, there } = ckermit([`set block-check ${check}`, 'server'], { files: FILES });
    expect((await getKermit(line, here, ['*.bin', 'empty'], watcher())).summary).toContain('3 files');
    expect(contents(here)).toEqual(FILES);
    await expect(getKermit(line, here, ['absent'], watcher())).rejects.toThrow(/saying ".*not found/i);
    await sendKermit(line, [{ name: 'new', bytes: FILES['b.bin'] }], watcher());
    expect(await finishKermit(line, watcher())).toEqual({ summary: 'The Kermit server has finished.' });
    await line.ended;
    expect(contents(there).new).toEqual(FILES['b.bin']);
  },
);

test.concurrent('Cancel stops it in either direction, with a window of packets in flight', async () => {
  const cancelling = () => watcher(({ done }) => done > 20_000);
  const [receiver, sender] = [ckermit(['receive']), ckermit(['send a.bin'], { files: FILES })];
  await expect(sendKermit(receiver.line, OUTGOING, cancelling())).rejects.toThrow('Cancelled.');
  await expect(receiveKermit(sender.line, scratchFolder(), cancelling())).rejects.toThrow('a.bin.partial');
  await Promise.all([receiver.line.ended, sender.line.ended]);
});

test.concurrent('two names that it would store as one are kept apart, and the outcome says how', async () => {
  const { line, there } = ckermit(['set file names converted', 'receive']);
  const files = ['a b', 'a_b'].map((name) => ({ name, bytes: Buffer.from(name) }));
  expect((await sendKermit(line, files, watcher())).warning).toMatch(/a_b to a_b-1.*stored a b as a_b\./);
  await line.ended;
  expect(contents(there)).toEqual({ a_b: files[0].bytes, 'a_b-1': files[1].bytes });
});
