// What `explain` is told.
import { expect, test } from 'vitest';
import { bytesOf } from '../../support/transcript.ts';
import { fed, listen } from './bench.ts';

function reported(codes) {
  const bench = fed('');
  const heard = listen(bench);
  bench.receive(bytesOf(codes));
  return heard.conclusions.map(([bytes, verdict, words]) => `${bytes.length} ${verdict}: ${words}`);
}

test('addresses are in 10-bit units, unless they use the Extra byte', () => {
  expect(reported('GS "&m$T" "," NUL "f0@" "af@" "A" FS "B" ESC FS SP')).toEqual([
    '1 command: Graph Mode',
    '4 command: Dark vector to 148, 205',
    '5 command: Vector to 512, 390',
    '3 command: Vector to 2049, 1560 (12-bit)',
    '1 command: Vector to 2053, 1560 (12-bit)',
    '1 command: Point Plot Mode',
    '1 command: Point at 2057, 1560 (12-bit)',
    '2 command: Special Point Plot Mode',
    '1 command: Intensity 14%, defocused',
  ]);
});

test('text, padding, and what does nothing', () => {
  expect(reported('"A" ESC SO "R" NUL DEL SOH ESC "1" ESC "[?38h" ESC ETX ESC CAN "x" FS GS')).toEqual([
    '1 text: A',
    '2 command: APL characters',
    '1 text: ⍴',
    '1 fill: NUL',
    '1 fill: DEL',
    '1 unknown: SOH',
    '2 unknown: ESC 1',
    '6 ignored: ANSI control sequence',
    '2 ignored: xterm: back to the text window',
    '2 command: Bypass',
    '1 ignored: Text in Bypass',
    '1 command: Point Plot Mode',
    '1 ignored: Graph Mode',
  ]);
});

test("a local echo is not the host's, and is not reported", () => {
  const bench = fed('', { duplex: 'half' });
  const heard = listen(bench);
  bench.operate({ type: 'press', stroke: { character: 'a', ctrl: false } });
  expect(bench.out.marks).toHaveLength(1);
  expect(heard).toEqual({ conclusions: [], pending: [] });
});
