// Which rows count as one line: those that the terminal itself wrapped, until the end of the first is changed.
import { describe, expect, test } from 'vitest';
import { markedRows } from '../../electron/picture/raster.ts';
import { joinWrapped } from '../../electron/picture/wrapped.ts';
import { benchTerminal } from '../support/bench-terminal.ts';

const FULL = `${'x'.repeat(79)} `;

function linesAfter(model, text) {
  const bench = benchTerminal(model);
  bench.receive(Buffer.from(text, 'latin1'));
  const [display] = bench.core.displays;
  return joinWrapped(markedRows(display.picture(), display.tube).slice(0, 24)).filter(Boolean);
}

describe.for([
  ['hz1500', '~\x12', '~\x0f', '~\x1c'],
  ['esprit', '\x1b\x12', '\x1b\x0f', '\x1b\x1c'],
  ['h19', '\x1bH', '\x1bK', '\x1bE'],
  ['vt100', '\x1b[H', '\x1b[K', '\x1b[H\x1b[J'],
])('on the %s', ([model, home, eraseLine, clear]) => {
  test.for([
    ['a space at the wrap is kept', `${FULL}end`, [`${FULL}end`]],
    ['a wrap scrolls with its rows', `${'\n'.repeat(30)}${FULL}${FULL}end\r\nnext`, [`${FULL}${FULL}end`, 'next']],
    ['an erased end parts the rows', `${FULL}end${home}one${eraseLine}`, ['one', 'end']],
    ['a clear forgets the wrap', `${FULL}end${clear}one\r\ntwo`, ['one', 'two']],
  ])('%s', ([, text, lines]) => expect(linesAfter(model, text)).toEqual(lines));
});

test('a full row that the host ends is a line, even where one had wrapped', () => {
  expect(linesAfter('vt100', `${FULL}end\x1b[H${'y'.repeat(80)}\r\ntwo`)).toEqual(['y'.repeat(80), 'two']);
});

test('a row that is inserted parts a line', () => {
  expect(linesAfter('vt102', `${FULL}end\r\x1b[Lnew`)).toEqual([FULL.trim(), 'new', 'end']);
});

test.for([
  ['hz1500', '~\x11\x60\x61'],
  ['h19', '\x1bY! '],
])('on the %s, a full row that an address follows is a line', ([model, toSecondRow]) => {
  expect(linesAfter(model, `${'y'.repeat(80)}${toSecondRow}two`)).toEqual(['y'.repeat(80), 'two']);
});
