import { appendFileSync, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { legibleText } from '../../electron/picture/strikes.ts';
import { joinWrapped } from '../../electron/picture/wrapped.ts';
import { Printout } from '../../electron/session/printout.ts';
import { Capture, MAX_PENDING_BYTES } from '../../electron/transfer/capture.ts';
import { Capturing } from '../../electron/transfer/capturing.ts';
import { benchLink, benchSession } from '../line/bench-session.ts';
import { benchTerminal } from '../support/bench-terminal.ts';
import { scratchFolder } from '../support/scratch.ts';

test('adds to what the file holds', async () => {
  const [path, onFailure] = [join(scratchFolder(), 'log'), vi.fn()];
  writeFileSync(path, 'old ');
  const capture = await Capture.open(path, onFailure);
  for (const character of 'A⍴B') capture.add(Buffer.from(character));
  await capture.close();
  capture.add(Buffer.from('late'));
  expect(readFileSync(path, 'utf8')).toBe('old A⍴B');
  expect(onFailure).not.toHaveBeenCalled();
});

test('a missing folder is refused at once', async () => {
  await expect(Capture.open(join(scratchFolder(), 'no', 'log'), vi.fn())).rejects.toThrow('no such file or folder');
});

test.runIf(existsSync('/dev/full'))('a full disk is reported once', async () => {
  const onFailure = vi.fn();
  const capture = await Capture.open('/dev/full', onFailure);
  capture.add(Buffer.from('A'));
  capture.add(Buffer.from('B'));
  await capture.close();
  expect(onFailure.mock.calls.map(([error]) => error.message)).toEqual([expect.stringContaining('the disk is full')]);
});

test('past its bound it stops, and keeps what came before', async () => {
  const [path, onFailure] = [join(scratchFolder(), 'log'), vi.fn()];
  const capture = await Capture.open(path, onFailure);
  for (const text of ['A', 'B', 'x'.repeat(MAX_PENDING_BYTES), 'C']) capture.add(Buffer.from(text));
  await capture.close();
  expect(onFailure.mock.calls.map(([error]) => error.message)).toEqual([expect.stringContaining('not keeping up')]);
  expect(readFileSync(path, 'utf8')).toBe('AB');
});

async function captured(kind, model, stream, switches = {}) {
  const { session } = benchSession(model, switches, { fast: true });
  const [far, path] = [benchLink(), join(scratchFolder(), 'log')];
  await session.connection.open('tcp://bench:1', far.open);
  const capturing = new Capturing(session, kind, expect.fail);
  await capturing.start(path);
  far.send(stream);
  await session.line.until(() => session.line.backlog === 0);
  await capturing.stop();
  return readFileSync(path, kind === 'raw' ? 'latin1' : 'utf8');
}

test.for([
  ['hz1500', 'helx\blo\r\nA> ', 'hello\r\nA> '],
  ['hz1500', 'helx\b \blo!\b \b\r\n', 'hello\r\n'],
  ['h19', 'hello\b\x1bK\r\n', 'hell\r\n'],
  ['h19', 'helx\x1bDlo\n\nB\n', 'hello\r\n\r\nB\r\n'],
  ['hz1500', '~\x11\x60\x62NAME~\x11\x6a\x62ADDRESS~\x11\x65\x64CITY', 'NAME      ADDRESS\r\n     CITY'],
  ['h19', '\x1bY" NAME\x1bY"4CITY\x1bY"*ADDRESS', 'NAME      ADDRESS   CITY'],
  ['h19', 'FIRST\x1bESECOND', 'FIRST\r\nSECOND'],
  ['h19', 'ONE\rTWO\rTHREE\r\n', 'ONE\r\nTWO\r\nTHREE\r\n'],
  ['hz1500', 'SAME\rSAME\r\nEND', 'SAME\r\nSAME\r\nEND', { 'auto-lf': 'on' }],
  ['h19', `\tLD\tA,B\r\n${'x'.repeat(132)}\r\n`, `\tLD\tA,B\r\n${'x'.repeat(132)}\r\n`],
  ['vt100', 'DB 0\x1bE'.repeat(60), 'DB 0\r\n'.repeat(60)],
  ['vt100', 'A\x1bD\r\x1bE'.repeat(30), 'A\r\n\r\n'.repeat(30)],
  ['vt100', 'A\r\x0b'.repeat(40), 'A\r\n'.repeat(40)],
  ['hz1500', 'DB 0\r\r'.repeat(30) + '.', `${'DB 0\r\n\r\n'.repeat(30)}.`, { 'auto-lf': 'on' }],
  ['h19', '   *\r*\r'.repeat(30) + '.', `${'   *\r\n*\r\n'.repeat(30)}.`, { 'auto-lf': 'on' }],
  ['h19', 'echo one three\b\b\b\b\b\x1b@two \x1bO\r\n', 'echo one two three\r\n'],
  ['h19', 'abXcd\b\b\b\x1bN', 'abcd'],
  ['vt102', 'one three\x1b[5D\x1b[4htwo \x1b[4l\r\n', 'one two three\r\n'],
  ['vt102', '$ abXYcd\r\x1b[4C\x1b[2P\r\n', '$ abcd\r\n'],
  ['vt100', '$ one three\r\x1b[6Ctwo three\r\n', '$ one two three\r\n'],
  ['tek4015', 'B\bBO\bO_\bLD\b_\r\nUNDER\r_____\r\n', 'BOLD\r\nUNDER\r\n'],
  ['tek4015', '\x1b\x0eO\bMR\x1b\x0f', '⌽⍴'],
])('on the %s, %j is kept as it was shown', async ([model, stream, text, switches]) => {
  expect(await captured('text', model, stream, switches)).toBe(text);
});

test('a raw capture keeps every value, even XON and XOFF that the line has obeyed', async () => {
  const all = String.fromCharCode(...Array(256).keys());
  expect(await captured('raw', 'hz1500', all, { flow: 'xon-xoff', parity: 'even' })).toBe(all);
});

test.for([
  ['B\bBO\bOL\bLD\bD\r\n', 'BOLD\n'],
  ['_\bU_\bN D\b_\r\n', 'UN D\n'],
  ['BOLD plain\rBOLD\r\n', 'BOLD plain\n'],
  ['ONE\rTWO\r\n\x0cTHREE', 'ONE\nTWO\n\nTHREE'],
  ['~\x1fA~\x19B\x1b[?2004h ~QC~\x11\x65\x64D', 'AB C\n     D', {}],
  ['A\rA\r\rB', 'A\nA\n\nB', { 'auto-lf': 'on' }],
  ['\x1bP\x1b[1mA\x1b(0\x0eb~\r\n', 'Ab~\n'],
])('the printout prints %j as %j', ([codes, text, switches]) => {
  const printout = new Printout();
  printout.print(Buffer.from(codes), switches && benchTerminal('hz1500', switches).terminal);
  expect(printout.paper.rows().map(legibleText).join('\n')).toBe(text);
});

test('the printout strikes over, expands tabs, and folds a line that is longer than its widest paper', () => {
  const printout = new Printout();
  printout.print(Buffer.from('A\b_\tB\r\nCD\r__\r\n'));
  expect([printout.paper.rows(), printout.paper.columns]).toEqual([['A\b_       B', 'C\b_D\b_', ''], 80]);
  printout.print(Buffer.from('X'.repeat(140)));
  expect([joinWrapped(printout.paper.rows(2)), printout.paper.last, printout.paper.columns]).toEqual([
    ['X'.repeat(140)],
    3,
    132,
  ]);
});

test('a line is in the file before it is finished, and is corrected there', async () => {
  const path = join(scratchFolder(), 'log');
  writeFileSync(path, 'old ');
  const capture = await Capture.open(path, vi.fn());
  for (const line of ['hel', 'helx', 'hel']) {
    capture.endWith(Buffer.from(line));
    await expect.poll(() => readFileSync(path, 'utf8')).toBe(`old ${line}`);
  }
  capture.add(Buffer.from('hello'));
  await capture.close();
  expect(readFileSync(path, 'utf8')).toBe('old hello');
});

async function withUnfinishedLine() {
  const [path, onFailure] = [join(scratchFolder(), 'log'), vi.fn()];
  const capture = await Capture.open(path, onFailure);
  capture.endWith(Buffer.from('DIRR'));
  await expect.poll(() => readFileSync(path, 'utf8')).toBe('DIRR');
  const finish = () => (capture.add(Buffer.from('DIR.')), capture.close());
  return { path, onFailure, finish };
}

test('it follows its file to another name, and leaves alone the one that takes its place', async () => {
  const { path, finish } = await withUnfinishedLine();
  renameSync(path, `${path}.1`);
  writeFileSync(path, 'Notes that matter.');
  await finish();
  expect([path, `${path}.1`].map((each) => readFileSync(each, 'utf8'))).toEqual(['Notes that matter.', 'DIR.']);
});

test('it takes back nothing that another program has added', async () => {
  const { path, finish } = await withUnfinishedLine();
  appendFileSync(path, ' a note ');
  await finish();
  expect(readFileSync(path, 'utf8')).toBe('DIRR a note DIR.');
});

test('it says so when its file has been deleted', async () => {
  const { path, onFailure, finish } = await withUnfinishedLine();
  rmSync(path);
  await finish();
  expect(onFailure.mock.calls.map(([error]) => error.message)).toEqual([expect.stringContaining('has been deleted')]);
});
