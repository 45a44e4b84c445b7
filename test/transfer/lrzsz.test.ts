// XMODEM against lrzsz.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { receiveXmodem } from '../../electron/transfer/xmodem/receive.ts';
import { sendXmodem } from '../../electron/transfer/xmodem/send.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lineToProgram, sevenBits, watcher } from './bench-line.ts';
import { relay, sampleBytes } from './relay.ts';

beforeEach((context) => needs(context, 'sx', 'rx'));

const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 127, 0x1a)]);
const stored = (cwd) => readFileSync(join(cwd, 'out'));

async function send(command, bytes, blockBytes, { cwd = scratchFolder(), control = watcher(), ...options } = {}) {
  const line = lineToProgram(command, { cwd, ...options });
  const said = await sendXmodem(line, { name: 'PIP.COM', bytes }, blockBytes, control);
  expect(await line.ended).toBe(0);
  expect(stored(cwd)).toEqual(padded(bytes));
  return { line, said, last: control.updates.at(-1) };
}

async function receive(command, bytes, { cwd = scratchFolder(), control = watcher(), ...options } = {}) {
  writeFileSync(join(cwd, 'in'), bytes);
  const line = lineToProgram(command, { cwd, ...options });
  await receiveXmodem(line, join(cwd, 'out'), control);
  expect(await line.ended).toBe(0);
  expect(stored(cwd)).toEqual(padded(bytes));
  expect(readdirSync(cwd).sort()).toEqual(['in', 'out']);
  return control.updates.at(-1);
}

test.concurrent.for([
  ['rx out', 128, 0x01],
  ['rx out', 1024, 0x01],
  ['rx -c out', 128, 0x01],
  ['rx -c out', 1024, 0x02],
])(
  'sends to %s in blocks of %i, past block 255 and whatever the parity switch says',
  async ([command, size, start]) => {
    const { line, said, last } = await send(command, sampleBytes(33_000), size, { framing: sevenBits('even') });
    expect(line.written[0]).toBe(start);
    expect(said.summary).toBe('Sent PIP.COM (33,000 bytes) by XMODEM.');
    expect(said.warning).toEqual(command.includes('-c') ? undefined : expect.stringMatching(/Only a checksum.*rx -c/));
    expect(last).toMatchObject({ title: 'Sending PIP.COM by XMODEM', done: 33_000, total: 33_000 });
  },
);

test.concurrent.for(['sx in', 'sx -k in'])('receives from %s', async (command) => {
  await receive(command, sampleBytes(33_000), { framing: sevenBits('odd') });
});

test.concurrent('an empty file goes both ways', async () => {
  await send('rx -c out', Buffer.alloc(0), 1024);
  await receive('sx in', Buffer.alloc(0));
});

test.concurrent('falls back to the checksum for a sender that does not hear C', async () => {
  const cwd = scratchFolder();
  const deafToC = (bytes) => bytes.filter((byte) => byte !== 0x43);
  writeFileSync(join(cwd, 'in'), sampleBytes(1000));
  const line = lineToProgram('sx in', { cwd, outward: deafToC });
  // Nothing is lost by hurrying the waits that follow a C.
  const hurried = { ...line, read: (ms) => line.read(line.written.includes(0x15) ? ms : 0) };
  expect((await receiveXmodem(hurried, join(cwd, 'out'), watcher())).warning).toContain('Only a checksum');
  expect(stored(cwd)).toEqual(padded(sampleBytes(1000)));
});

test.concurrent('sends through a line that corrupts and drops bytes', async () => {
  const faults = {
    outward: relay({ seed: 1, every: 3000, faults: 2 }),
    inward: relay({ seed: 2, every: 6, faults: 1 }),
  };
  const { last } = await send('rx -c out', sampleBytes(9000), 1024, faults);
  expect(last.retries).toBeGreaterThanOrEqual(2);
});

test.concurrent('receives through a line that corrupts and drops bytes', async () => {
  const faults = {
    inward: relay({ seed: 3, every: 2000, faults: 2 }),
    outward: relay({ seed: 4, every: 40, faults: 1 }),
    longestWaitMs: 3000,
  };
  expect((await receive('sx in', sampleBytes(9000), faults)).retries).toBeGreaterThanOrEqual(2);
});

test.concurrent('Cancel stops rx on a terminal, whose input it empties after each block', async (context) => {
  needs(context, 'socat');
  const line = lineToProgram('rx -c out', { cwd: scratchFolder(), pty: true });
  const cancel = new AbortController();
  const write = async (bytes) => {
    await line.write(bytes);
    if (bytes[1] === 2) cancel.abort(new Error('Cancelled.'));
  };
  const sending = sendXmodem({ ...line, write }, { name: 'A', bytes: sampleBytes(9000) }, 128, {
    ...watcher(),
    signal: cancel.signal,
  });
  await expect(sending).rejects.toThrow('Cancelled.');
  // Left to its own time-outs, rx would outlast the test.
  await line.ended;
});

test.concurrent('Cancel stops rx', async () => {
  const cwd = scratchFolder();
  const line = lineToProgram('rx -c out', { cwd });
  const control = watcher(({ done }) => done > 1000);
  await expect(sendXmodem(line, { name: 'A', bytes: sampleBytes(9000) }, 128, control)).rejects.toThrow('Cancelled.');
  expect(await line.ended).not.toBe(0);
});

test.concurrent('Cancel stops sx, the old file stays, and what came is left beside it', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'out'), 'precious');
  const cancelling = watcher(({ done }) => done > 1000);
  await expect(receive('sx in', sampleBytes(9000), { cwd, control: cancelling })).rejects.toSatisfy(
    (error) => error === cancelling.signal.reason,
  );
  expect(cancelling.signal.reason.message).toMatch(/^Cancelled\. What arrived \(1,024 bytes\) is in .*out\.partial\.$/);
  expect(stored(cwd).toString()).toBe('precious');
  expect(readFileSync(join(cwd, 'out.partial'))).toEqual(sampleBytes(9000).subarray(0, 1024));
});

test.concurrent('the file is whole when a stall leaves sx with a spare ACK for its EOT', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'in'), sampleBytes(2000));
  // A NAK that was held up on the line arrives just ahead of the fifth ACK.
  let acks = 0;
  const outward = (bytes) => (bytes[0] === 0x06 && ++acks === 5 ? Uint8Array.of(0x15, 0x06) : bytes);
  await receiveXmodem(lineToProgram('sx in', { cwd, outward }), join(cwd, 'out'), watcher());
  expect(stored(cwd)).toEqual(padded(sampleBytes(2000)));
});

test.concurrent('YMODEM is named for what it is', async () => {
  await expect(receive('sb in', sampleBytes(300))).rejects.toThrow('The far end is sending YMODEM');
});
