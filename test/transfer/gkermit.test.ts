// Kermit against G-Kermit.
import { writeFileSync } from 'node:fs';
import { EOL } from 'node:os';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { withParity } from '../../electron/protocol/framing.ts';
import { receiveKermit } from '../../electron/transfer/kermit/receive.ts';
import { sendKermit } from '../../electron/transfer/kermit/send.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { contents, EIGHT_BITS, lineToProgram, sevenBits, watcher } from './bench-line.ts';
import { relay, sampleBytes } from './relay.ts';

const FILES = { 'a.bin': sampleBytes(20_000), 'b.txt': Buffer.from('#&~\r\n~~~~###&&&\n'), empty: Buffer.alloc(0) };

const folders = () => [scratchFolder(), scratchFolder()];
const gkermit = (flags, cwd, options = {}) => lineToProgram(`gkermit -q -P ${flags}`, { cwd, pty: true, ...options });

beforeEach((context) => needs(context, 'gkermit', 'socat'));

async function send(flags, options = {}, control = watcher()) {
  const there = scratchFolder();
  const line = gkermit(`${flags} -r`, there, options);
  const files = Object.entries(FILES).map(([name, bytes]) => ({ name, bytes }));
  expect(await sendKermit(line, files, control)).toEqual({ summary: 'Sent 3 files by Kermit: a.bin, b.txt, empty.' });
  await line.ended;
  expect(contents(there)).toEqual(FILES);
  return { written: line.written, last: control.updates.at(-1) };
}

async function receive(flags, options = {}, control = watcher()) {
  const [here, there] = folders();
  for (const [name, bytes] of Object.entries(FILES)) writeFileSync(join(there, name), bytes);
  const line = gkermit(`${flags} -i -s a.bin b.txt empty`, there, options);
  expect(await receiveKermit(line, here, control)).toEqual({
    summary: `Received 3 files in ${here}: a.bin, b.txt, empty.`,
  });
  await line.ended;
  expect(contents(here)).toEqual(FILES);
  return { written: line.written, last: control.updates.at(-1) };
}

describe.for([
  ['sending', send],
  ['receiving', receive],
])('%s', ([, transfer]) => {
  test.concurrent('with no parity', async () => {
    await transfer('');
  });

  test.concurrent('with short packets', async () => {
    await transfer('-e 40', { framing: { ...EIGHT_BITS, baud: 300 } });
  });

  test.concurrent.for([
    ['even', '-p e'],
    ['odd', '-p o'],
    ['one', '-p m'],
    ['zero', '-p s'],
    ['zero', ''],
  ])('with the switch at %s and gkermit %s, every byte has that parity', async ([parity, flags]) => {
    const { written } = await transfer(flags, { framing: sevenBits(parity) });
    expect(written).toEqual(written.map((byte) => withParity(byte, parity)));
  });

  test.concurrent.for([EIGHT_BITS, sevenBits('zero')])(
    'with even parity at the far end only ($parity here)',
    async (framing) => {
      await transfer('-p e', { framing });
    },
  );

  test.concurrent('with even parity at this end only', async () => {
    await transfer('', { framing: sevenBits('even') });
  });

  test.concurrent('through a line that corrupts and drops bytes', async () => {
    const [busy, quiet] = [relay({ seed: 5, every: 3000, faults: 4 }), relay({ seed: 6, every: 70, faults: 2 })];
    const faults = transfer === send ? { outward: busy, inward: quiet } : { inward: busy, outward: quiet };
    const { last } = await transfer('-p e', { framing: sevenBits('even'), ...faults });
    expect([busy.faults, quiet.faults]).toEqual([4, 2]);
    expect(last.retries).toBeGreaterThanOrEqual(4);
  });
});

test.concurrent('Cancel stops gkermit receiving, and it keeps nothing', async () => {
  const there = scratchFolder();
  const line = gkermit('-r', there);
  const control = watcher(({ done }) => done > 1000);
  await expect(sendKermit(line, [{ name: 'a', bytes: FILES['a.bin'] }], control)).rejects.toThrow('Cancelled.');
  await line.ended;
  expect(contents(there)).toEqual({});
});

test.concurrent('Cancel stops gkermit sending, and what came is left as a partial file', async () => {
  const [here, there] = folders();
  writeFileSync(join(there, 'a'), FILES['a.bin']);
  const line = gkermit('-s a', there);
  const control = watcher(({ done }) => done > 1000);
  await expect(receiveKermit(line, here, control)).rejects.toThrow('Cancelled.');
  await line.ended;
  expect(contents(here)).toEqual({ 'a.partial': FILES['a.bin'].subarray(0, control.updates.at(-1).done) });
  expect(control.updates.at(-1)).toMatchObject({ title: 'Receiving a by Kermit', total: 20_000 });
});

test.concurrent("a file sent as text gets this system's line ends", async () => {
  const [here, there] = folders();
  writeFileSync(join(there, 'a'), 'A\n'.repeat(3000));
  await receiveKermit(gkermit('-T -s a', there), here, watcher());
  expect(contents(here).a.toString()).toBe(`A${EOL}`.repeat(3000));
});

test.concurrent('a name with a path stays in the folder, and replaces nothing', async () => {
  const [here, there] = folders();
  writeFileSync(join(there, 'a'), 'new');
  writeFileSync(join(here, 'NOTE.TXT'), 'old');
  await receiveKermit(gkermit('-s a -a ../NOTE.TXT', there), here, watcher());
  expect(contents(here)).toEqual({ 'NOTE.TXT': Buffer.from('old'), 'NOTE-1.TXT': Buffer.from('new') });
});

test.concurrent(
  'when its long packets cannot get through, the failure says how to have it send short ones',
  async () => {
    const [here, there] = folders();
    writeFileSync(join(there, 'a'), FILES['a.bin']);
    const inward = relay({ seed: 1, every: 1000, faults: Infinity });
    await expect(receiveKermit(gkermit('-i -s a', there, { inward }), here, watcher())).rejects.toThrow(
      'gkermit -e 200',
    );
  },
);
