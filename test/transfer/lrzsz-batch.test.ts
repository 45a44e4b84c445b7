// YMODEM and ZMODEM against lrzsz.
import { linkSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { receiveYmodem, receiveZmodem, sendYmodem, sendZmodem } from '../../electron/transfer/protocols.ts';
import { ZmodemDetector } from '../../electron/transfer/zmodem/detector.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { contents, lineToProgram, watcher } from './bench-line.ts';
import { relay, sampleBytes } from './relay.ts';

beforeEach((context) => needs(context, 'sb', 'rb', 'sz', 'rz'));

const DATA = sampleBytes(70_001);
const FILES = { 'a.bin': DATA, empty: Buffer.alloc(0), 'z.txt': Buffer.from('@\r\x18\x18\x18\x18\x18\x1a\x1a') };
const DATE = new Date('1983-05-17T12:34:56Z');
const outgoing = (files) => Object.entries(files).map(([name, bytes]) => ({ name, bytes, modifiedMs: +DATE }));

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) {
    writeFileSync(join(folder, name), bytes);
    utimesSync(join(folder, name), DATE, DATE);
  }
  return folder;
}

async function send(protocol, command, { files = FILES, cwd = scratchFolder(), control = watcher(), ...options } = {}) {
  const line = lineToProgram(command, { cwd, ...options });
  const outcome = await protocol(line, outgoing(files), control);
  expect(await line.ended).toBe(0);
  expect(contents(cwd)).toEqual(files);
  return { outcome, line, cwd, last: control.updates.at(-1) };
}

async function receive(
  protocol,
  command,
  { files = FILES, here = scratchFolder(), control = watcher(), ...options } = {},
) {
  const line = lineToProgram(`${command} ${Object.keys(files).join(' ')}`, { cwd: folderOf(files), ...options });
  const outcome = await protocol(line, here, control);
  expect(await line.ended).toBe(0);
  return { outcome, here, stored: contents(here), last: control.updates.at(-1) };
}

describe.for([
  { name: 'YMODEM', sendBy: sendYmodem, receiveBy: receiveYmodem, rx: 'rb', sx: 'sb -k' },
  { name: 'ZMODEM', sendBy: sendZmodem, receiveBy: receiveZmodem, rx: 'rz', sx: 'sz' },
])('$name', ({ name, sendBy, receiveBy, rx, sx }) => {
  test.concurrent('sends several files, with exact lengths and dates', async () => {
    const { outcome, cwd, last } = await send(sendBy, rx);
    expect(outcome).toEqual({ summary: `Sent 3 files by ${name}: a.bin, empty, z.txt.` });
    expect(statSync(join(cwd, 'a.bin')).mtime).toEqual(DATE);
    expect(last).toMatchObject({ done: 70_010, total: 70_010 });
  });

  test.concurrent('receives several files, with exact lengths and dates', async () => {
    const { outcome, here, stored } = await receive(receiveBy, sx);
    expect([outcome, stored]).toEqual([{ summary: `Received 3 files in ${here}: a.bin, empty, z.txt.` }, FILES]);
    expect(statSync(join(here, 'a.bin')).mtime).toEqual(DATE);
  });

  test.concurrent('sends through a line that corrupts and drops bytes', async () => {
    const outward = relay({ seed: 7, every: 9000, faults: 2 });
    const { last } = await send(sendBy, rx, { files: { a: DATA }, outward });
    expect([outward.faults, last.retries > 0]).toEqual([2, true]);
  });

  test.concurrent('receives through a line that corrupts and drops bytes', async () => {
    const { stored, last } = await receive(receiveBy, sx, { inward: relay({ seed: 8, every: 9000, faults: 2 }) });
    expect([stored, last.retries > 0]).toEqual([FILES, true]);
  });

  test.concurrent('a name with a path stays in the folder, and replaces nothing', async () => {
    const path = join(folderOf({ A: 'new' }), 'A');
    const here = folderOf({ A: 'old' });
    await receiveBy(lineToProgram(`${sx} --full-path ${path}`, { cwd: here }), here, watcher());
    expect(contents(here)).toEqual({ A: Buffer.from('old'), 'A-1': Buffer.from('new') });
  });

  test.concurrent('names cross as they are, both ways', async () => {
    const names = ['notes[1].txt', 'log-12:30.txt', 'отчет.txt', 'книга.txt'];
    const files = Object.fromEntries(names.map((name) => [name, Buffer.from(name)]));
    const [sent, received] = [await send(sendBy, rx, { files }), await receive(receiveBy, sx, { files })];
    expect([received.stored, sent.outcome.warning, received.outcome.warning]).toEqual([files, undefined, undefined]);
  });

  test.concurrent('Cancel stops the receiver', async () => {
    const line = lineToProgram(rx, { cwd: scratchFolder() });
    const control = watcher(({ done }) => done > 5000);
    await expect(sendBy(line, outgoing(FILES), control)).rejects.toThrow('Cancelled.');
    expect(await line.ended).not.toBe(0);
  });

  test.concurrent('Cancel stops the sender, and what came is left', async () => {
    const here = scratchFolder();
    const line = lineToProgram(`${sx} a.bin`, { cwd: folderOf(FILES) });
    const control = watcher(({ done }) => done > 5000);
    await expect(receiveBy(line, here, control)).rejects.toThrow(/^Cancelled\..*a\.bin\.partial/);
    expect(await line.ended).not.toBe(0);
    expect(contents(here)).toEqual({ 'a.bin.partial': DATA.subarray(0, 5120) });
  });
});

test.concurrent('YMODEM sends a name that needs a long header', async () => {
  await send(sendYmodem, 'rb', { files: { [`${'long'.repeat(50)}.txt`]: Buffer.from('abc') } });
});

test.concurrent('YMODEM receives short blocks', async () => {
  expect((await receive(receiveYmodem, 'sb')).stored).toEqual(FILES);
});

test.concurrent('YMODEM names XMODEM for what it is', async () => {
  await expect(receive(receiveYmodem, 'sx', { files: { a: DATA } })).rejects.toThrow('is sending XMODEM');
});

describe('ZMODEM', () => {
  test.concurrent.for([
    ['the 16-bit CRC', 'sz -o'],
    ['every control code escaped', 'sz -e'],
    ['a window', 'sz -w 4096'],
    ['short frames', 'sz -l 2048'],
    ['8K subpackets', 'sz --start-8k'],
  ])('receives with %s', async ([, command]) => {
    expect((await receive(receiveZmodem, command)).stored).toEqual(FILES);
  });

  test.concurrent('sends with the 32-bit CRC, and escapes control codes when asked', async () => {
    const { line } = await send(sendZmodem, 'rz -e');
    expect(Buffer.from(line.written).includes('*\x18C')).toBe(true);
    expect(line.written).not.toContain(0x01);
  });

  test.concurrent('a file that rz already has is reported, and the rest are sent', async () => {
    const cwd = folderOf({ 'a.bin': 'old' });
    await expect(send(sendZmodem, 'rz', { cwd })).rejects.toThrow(/refused a\.bin, and took 2 of 3 files.*rz -y/);
  });

  test.concurrent('sends only the rest of a file that rz resumes', async () => {
    const cwd = folderOf({ a: DATA.subarray(0, 65_536) });
    const { line } = await send(sendZmodem, 'rz -r', { files: { a: DATA }, cwd });
    expect(line.written.length).toBeLessThan(10_000);
  });

  test.concurrent.for([66_000, DATA.length])('resumes from a partial file of %i bytes', async (length) => {
    let passed = 0;
    const inward = (bytes) => ((passed += bytes.length), bytes);
    const here = folderOf({ 'a.partial': DATA.subarray(0, length) });
    const { outcome, stored } = await receive(receiveZmodem, 'sz', { files: { a: DATA }, here, inward });
    expect([stored, outcome.summary]).toEqual([{ a: DATA }, expect.stringContaining('Resumed a after')]);
    expect(passed).toBeLessThan(10_000);
  });

  test.concurrent('leaves a partial file of other data, and a short file under the real name', async () => {
    const before = { a: DATA.subarray(0, 500), 'a.partial': DATA.subarray(1, 500) };
    const { stored } = await receive(receiveZmodem, 'sz', { files: { a: DATA }, here: folderOf(before) });
    expect(stored).toEqual({ ...before, 'a-1': DATA });
  });

  test.concurrent.for([symlinkSync, linkSync])('does not resume through a link (%#)', async (link) => {
    const [here, elsewhere] = [scratchFolder(), folderOf({ victim: DATA.subarray(0, 500) })];
    link(join(elsewhere, 'victim'), join(here, 'a.partial'));
    const { stored } = await receive(receiveZmodem, 'sz', { files: { a: DATA }, here });
    expect([stored.a, contents(elsewhere).victim.length]).toEqual([DATA, 500]);
  });

  test.concurrent.for([
    ['sz a.bin', 'sz', (line) => receiveZmodem(line, scratchFolder(), watcher())],
    ['rz', 'rz', (line) => sendZmodem(line, outgoing({ b: DATA }), watcher())],
  ])('%s is detected, and the transfer can begin after its header has gone by', async ([command, sighting, begin]) => {
    const line = lineToProgram(command, { cwd: folderOf(FILES) });
    const detector = new ZmodemDetector();
    let seen;
    while (!seen) seen = detector.feed(Uint8Array.of(await line.read(30_000)));
    expect([seen, line.written]).toEqual([sighting, []]);
    expect((await begin(line)).summary).toContain('1 file');
  });
});
