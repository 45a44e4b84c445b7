// Identifying streams from real programs, and saying nothing of those that tell nothing.
import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { Diagnosis } from '../../electron/analysis/diagnosis.ts';
import { candidatesOf, identify } from '../../electron/analysis/identify.ts';
import { captureEditor } from '../ncurses/editor.ts';
import { needs } from '../support/programs.ts';
import { shown } from './shown.ts';
import { inParity, PROGRAMS, SAMPLE_BYTES, seeded, streamOf, words } from './streams.ts';
import { terminalSetup } from './terminal-setup.ts';

/** Nothing is to be tuned on these. FIRST_STREAM=N tries others. */
const SCORING_SEEDS = Array.from({ length: 100 }, (_, index) => Number(process.env.FIRST_STREAM ?? 7000) + index);

const candidates = (bytes) => candidatesOf(identify(Buffer.from(bytes, 'latin1')));
const best = (bytes) => candidates(bytes).map(({ model, set }) => ({ model, set }))[0];

test('of 100 streams from real programs, 99 are identified, and none draws a hint on the right terminal', async (context) => {
  needs(context, ...PROGRAMS);
  const missed = [];
  const hinted = [];
  const streams = [];
  for (let at = 0; at < SCORING_SEEDS.length; at += 50) {
    streams.push(...(await Promise.all(SCORING_SEEDS.slice(at, at + 50).map(streamOf))));
  }
  for (const stream of streams) {
    const { seed } = stream;
    const top = best(stream.bytes);
    const sameParity = top && (top.set['bit-8'] === '1' ? 'one' : top.set.parity) === stream.set.parity;
    if (!sameParity || !isDeepStrictEqual(shown(top, stream.bytes), shown(stream, stream.bytes))) missed.push(seed);

    // A window may open and close anywhere in a stream.
    for (const size of [40, 300, SAMPLE_BYTES]) {
      const diagnosis = new Diagnosis(terminalSetup(stream.model, stream.set));
      for (let at = 0; at < Math.min(stream.bytes.length, 3 * size); at += size) {
        diagnosis.examine(stream.bytes.subarray(at, at + size), []);
        hinted.push(...diagnosis.findings.map(({ id }) => `${seed} ${stream.type} at ${at}: ${id}`));
      }
    }
  }
  console.info(`Identified ${SCORING_SEEDS.length - missed.length} of ${SCORING_SEEDS.length}.`);
  expect(missed.length, `missed ${missed.join(', ')}`).toBeLessThanOrEqual(1);
  expect(hinted).toEqual([]);
});

test.for([
  ['~\x1cREADY', 'hz1500', {}],
  ['~\x11(eREADY', 'hz1500', {}],
  ['\x1b\x1c\x1b\x11(%READY', 'hz1420', {}],
  ['\x1b\x1c\x1b\x11(\x05READY\x1b\x17', 'esprit', {}],
  ['\x1b?\x1b\x1c\x1b\x11\0\0READY\x1b\x11\0\x05SET\x1b\x17', 'esprit', {}],
  ['~\x1c~\x01ALARM~\x19', 'hz1420', { 'lead-in': 'tilde' }],
  ['\x1aREADY', 'adm3a', {}],
  ['\x1b=%(READY\x1b=&(SET', 'adm3a', {}],
  ['\x1a\0\x1b=%(READY\x03\x1b=&(SET\x15', 'adm3a', {}],
  ['\x1a\0\x1b=%(READY\x18\x1b=&(SET', 'adm3a', { emulation: 'kaypro2' }],
  ['\x1a\x1b=%(\x1bGabc\x1bA', 'adm3a', { emulation: 'kaypro2' }],
  ['\x1a\0\x1b=%(\x1bB0READY\x1bC0', 'adm3a', { emulation: 'kaypro84' }],
  ['\x1a\x1b=%(READY\x1b=8 STATUS', 'adm3a', { emulation: 'kaypro84' }],
  ['\x1a\x1bL \xa0\x80\xb0\x1b*@\x90\x1b=%(\xff\x83\xc1\x9b\xa7\xfe\x80\xb3', 'adm3a', { emulation: 'kaypro84' }],
  ['\x0c\x1bY%(READY\x1bK', 'esprit', { emulation: 'regent25' }],
  ['\x1bE\x1bY%(READY\x1bK', 'h19', {}],
  ['\x1b[2J\x1b[6;9HREADY\x1b[K', 'h19', { mode: 'ansi' }],
  ['\x1b[H\x1b[J\x1b[1mREADY\x1b[m', 'vt100', {}],
  ['\x1b[01;34mbin\x1b[0m  \x1b[01;32ma.out\x1b[0m', 'vt100', {}],
  ['\x1b\x0c\x1d,f0@,f8_\x1fREADY', 'tek4015', {}],
])('%j is for the %s', ([stream, model, set]) => {
  expect(best(stream)).toEqual({ model, set });
});

test('a cursor-right between words is not taken for an address that swallows a letter', () => {
  expect(best(`~\x1c${'Found a swap file by that name\r\n'.replaceAll(' ', '\x10').repeat(20)}`).model).toBe('hz1500');
});

test("an H19's parity comes with a seven-bit word, and it has no mark to set", () => {
  const stream = '\x1bE\x1bY%(The quick brown fox\x1bK';
  expect(best(inParity(stream, 'odd')).set).toEqual({ parity: 'odd', word: '7' });
  expect(best(inParity(stream, 'one')).set).toEqual({});
});

test.for([
  ['vt100', 'vt100', false],
  ['vt102', 'vt102', false],
  ['xterm', 'vt102', true],
  ['xterm-256color', 'vt102', true],
  ['linux', 'vt102', true],
])('TERM=%s is offered the %s', ([type, model, later], context) => {
  needs(context, 'cc');
  const identity = identify(captureEditor(type, { seed: 7001 }).subarray(0, SAMPLE_BYTES));
  expect([candidatesOf(identity)[0].model, identity.later]).toEqual([model, later]);
});

test('text tells nothing, whatever its tildes, form feeds, padding, parity and character set', () => {
  const prose = words(seeded(1), 300);
  const texts = [
    '',
    prose,
    'cd ~/src; ls ~* ~? ~. a~<b ~8 ~=\r\n~\r\n'.repeat(20),
    `\f${prose}\f\n${prose}\f`,
    prose + '\x1a'.repeat(100),
    `${prose}\x13\x11\x07\b\t\0\x7f`.repeat(2),
    '\x1b[?2004h$ ls\r\n\x1b[?2004l\rfile\r\n'.repeat(9),
    inParity(prose, 'even'),
    Buffer.from('“Лёд” — ┌──┐ naïve 日本語の文章 Ûž\n'.repeat(30)),
    'Gr\x81\xe1e, \x93quoted\x94 and \x9bE priced \x9d, in an old code page.\r\n'.repeat(30),
  ];
  expect(texts.map(candidates)).toEqual(texts.map(() => []));
});

test.for([128, 256])('random codes below %d tell nothing', (limit) => {
  const below = seeded(limit);
  for (let round = 0; round < 120; round++) {
    const length = [64, 256, SAMPLE_BYTES][round % 3];
    expect(candidates(Uint8Array.from({ length }, () => below(limit)))).toEqual([]);
  }
});
