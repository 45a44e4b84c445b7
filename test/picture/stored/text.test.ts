import { describe, expect, test } from 'vitest';
import { MAX_TEXT_CELLS } from '../../../electron/picture/stored/page-text.ts';
import { APL, ERASE, polyline, storageBench } from './bench.ts';

const textOf = (stream) => storageBench(stream).stored.text();
const runsOf = (stream) => storageBench(stream).stored.snapshotPages()[0].text;

describe('the text of a page', () => {
  test.each([
    ['keeps spaces and blank lines', '\r\n  A   B\r\n\r\nC\tD', ['', '  A   B', '', 'C D']],
    ['reads from the top, whatever came first', `${polyline([0, 2983])}LOW${polyline([112, 3071])}UP`, ['  UP', 'LOW']],
    ['composes APL overstrikes in either order', `${APL}O\bMM\bO L\b+ a\bF`, ['⌽⌽ ⌹ A\u0332']],
    ['composes nothing in ASCII', "'\b.", ['.']],
    ['reads through underlining', 'ab,cd\r__ __\r\n_\bX', ['ab,cd', 'X']],
    ['keeps text that spaces only pass over', 'A C E\r B D', ['ABCDE']],
    ['gives the newer of two lines printed in one place', 'XXXXXXXX\rOK GO ON', ['OK GO ON']],
    ['keeps overlapping labels whole', `${polyline([0, 3071])}ONE${polyline([20, 3071])}TWO`, ['ONETWO']],
    ['is only that of the live page', `OLD${ERASE}NEW`, ['NEW']],
    ['leaves out write-thru', 'A\x1bpB', ['A']],
  ])('%s', (_, stream, lines) => expect(textOf(stream)).toEqual(lines));

  test('has margin 2 after margin 1', () => {
    const lines = Array.from({ length: 70 }, (_, line) => `line ${line}`);
    expect(textOf(lines.join('\r\n'))).toEqual(lines);
  });

  test("does not take a plot's label for margin 2", () => {
    const labels = `${polyline([0, 3068])}-10${polyline([2048, 3068])}0`;
    expect(textOf(labels)).toEqual([`-10${' '.repeat(34)}0`]);
  });

  test('drops its oldest lines at the bound', () => {
    const lines = Array.from({ length: 400 }, (_, line) => polyline([0, line]) + `<${line}>`.padEnd(70, 'x'));
    const text = textOf(lines.join('')).join('');
    expect(text.length).toBeLessThanOrEqual(MAX_TEXT_CELLS);
    expect(text).toContain('<399>');
    expect(text).not.toContain('<0>');
  });
});

describe('runs of text in a snapshot', () => {
  test('keep inner spaces, and start at the first character that shows', () => {
    expect(runsOf('  A  B \r\n   \r\nC')).toEqual([
      { x: 112, y: 3071, size: 1, text: 'A  B' },
      { x: 0, y: 2895, size: 1, text: 'C' },
    ]);
  });

  test('end at a change of size, a gap, or a character struck over another', () => {
    expect(runsOf('AB\x1b;CD\tE\bF')).toEqual([
      { x: 0, y: 3071, size: 1, text: 'AB' },
      { x: 112, y: 3071, size: 4, text: 'CD' },
      { x: 205, y: 3071, size: 4, text: 'E' },
      { x: 205, y: 3071, size: 4, text: 'F' },
    ]);
  });

  test('go on through an APL overstrike, or a letter struck twice', () => {
    expect(runsOf(`${APL}a[O\bMb\bb`)).toEqual([{ x: 0, y: 3071, size: 1, text: 'A←⌽B' }]);
  });
});
