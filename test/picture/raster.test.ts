// The general raster picture: its diffs, its text and its snapshot.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyRaster, diffRaster, scrollSelection } from '../../electron/picture/raster-diff.ts';
import { REVERSE, textOf, visibleText } from '../../electron/picture/raster.ts';
import { decodeMessage, encodeMessage } from '../../electron/protocol/codec.ts';
import { findModel } from '../../electron/terminals/catalogue.ts';
import { CellScreen, rasterSnapshot } from '../../electron/terminals/cell-screen.ts';
import { benchTerminal } from '../support/bench-terminal.ts';
import { ROWS, samplePicture } from './sample.ts';

const { tube } = findModel('h19').descriptor;
const { cursor, renditions } = samplePicture();
const pictureOf = (screen) => ({ ...screen.picture(), cells: screen.cells.slice(), cursor, renditions });

function screenWith(letters) {
  const screen = new CellScreen(4, letters.length, 6);
  [...letters].forEach((letter, row) => screen.cellsOf(row).fill(letter.charCodeAt(0)));
  return screen;
}

test.for([
  ['the whole screen', 3, 'xyz '],
  ['all but a status row', 2, 'yz S'],
])('scrolling %s leaves the latest rows, and the others in the history', ([, bottom, shown]) => {
  const screen = screenWith('   S');
  const lines = 'abcdefghijklmnopqrstuvwxyz'.repeat(4);
  for (const letter of lines) {
    screen.moveTo(bottom, 0);
    screen.writeText(Buffer.from(letter), 0, 0);
    screen.scrollUp(0, bottom, 0x20);
  }
  const firsts = (cells) => String.fromCharCode(...cells.filter((_, at) => at % 4 === 0));
  expect(firsts(screen.cells)).toBe(shown);
  expect(
    screen.history
      .since(0)
      .map(({ cells }) => firsts(cells))
      .join(''),
  ).toBe(' '.repeat(bottom) + lines.slice(0, -bottom));
});

test('whatever is done to a screen between two diffs, the viewer ends up with its picture', () => {
  const row = fc.nat(5);
  const edit = fc.oneof(
    fc.tuple(fc.constantFrom('scrollUp', 'insertRow', 'deleteRow'), row, row).map(
      ([name, a, b]) =>
        (screen) =>
          screen[name](Math.min(a, b), Math.max(a, b), 0x20),
    ),
    fc.tuple(fc.nat(23), fc.nat(0xfff)).map(
      ([at, cell]) =>
        (screen) =>
          (screen.cells[at] = cell),
    ),
    fc.tuple(row, fc.constantFrom('single', 'wide', 'top')).map(
      ([at, size]) =>
        (screen) =>
          screen.setSize(at, size),
    ),
    fc.constantFrom(4, 6).map((columns) => (screen) => screen.setColumns(columns, 0x41)),
  );
  fc.assert(
    fc.property(fc.array(fc.array(edit)), (frames) => {
      const screen = screenWith('ABCDEF');
      let seen, shown;
      for (const edits of frames) {
        for (const make of edits) make(screen);
        const diff = diffRaster(seen, pictureOf(screen));
        seen = pictureOf(screen);
        if (diff) shown = applyRaster(shown, decodeMessage(encodeMessage(diff)));
        expect(shown).toEqual({ ...seen, scrolled: undefined });
      }
    }),
  );
});

test('a scroll of a range goes as a move, and only the new row as cells', () => {
  const screen = screenWith('ABCDE');
  const seen = pictureOf(screen);
  screen.scrollUp(1, 3, 0x58);
  const diff = diffRaster(seen, pictureOf(screen));
  expect([diff.scroll, diff.runs, diff.renditions]).toEqual([
    { top: 1, bottom: 3, by: 1 },
    [{ at: 12, cells: new Int16Array(4).fill(0x58) }],
    undefined,
  ]);
  expect(screen.history.count).toBe(0);
  const moved = [
    [0, 2],
    [9, 14],
    [5, 7],
    [14, 18],
  ].map(([from, to]) => scrollSelection({ from, to }, diff));
  expect(moved).toEqual([{ from: 0, to: 2 }, { from: 5, to: 10 }, undefined, undefined]);
});

test('the history keeps each row as long as it was', () => {
  const screen = screenWith('AB');
  screen.setSize(1, 'wide');
  for (let times = 0; times < 2; times++) screen.scrollUp(0, 1, 0x20);
  screen.setColumns(6, 0x43);
  screen.scrollUp(0, 1, 0x20);
  expect(screen.history.since(0).map(({ cells }) => textOf(cells, tube))).toEqual(['AAAA', 'BB', 'CCCCCC']);
});

test('a wide row lists its characters once each, in the text and in a snapshot', () => {
  const picture = samplePicture();
  const { lines, marked, attributes, sizes, columns } = rasterSnapshot(picture, tube, REVERSE);
  expect(visibleText(picture, tube)[ROWS.wide].trim()).toBe('T   Sizes');
  expect([columns, sizes.slice(8, 12)]).toEqual([132, ['wide', 'single', 'top', 'bottom']]);
  expect(new Set([...lines, ...marked, ...attributes].map(({ length }) => length))).toEqual(new Set([132]));
  expect([lines[0].slice(-3), lines[ROWS.top].trim(), marked[ROWS.top].indexOf('#')]).toEqual(['END', 'T   Sizes', 32]);
  expect(attributes[ROWS.attributes].slice(80, 96)).toBe('aaaaa000bbbbb000');
});

test.for([
  ['hz1500', '~\x1fA~\x19B', '10'],
  ['h19', '\x1bpA\x1bqB', '80'],
])("the %s's snapshot gives its one attribute", ([model, stream, expected]) => {
  const bench = benchTerminal(model);
  bench.receive(stream);
  const { attributes, marked, columns } = bench.core.snapshot();
  expect([attributes[0].slice(0, 2), marked[0].slice(0, 2), columns]).toEqual([expected, '# ', 80]);
});
