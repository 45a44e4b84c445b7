// The font: its size, and that lines and blocks meet their neighbours.
import { expect, test } from 'vitest';
import { parseFont } from '../../../electron/picture/font.ts';
import { h19 } from './suite.ts';

const { font, glyphText } = h19.descriptor.tube;
const { width, height, glyphs } = parseFont(font);
const dotsOf = (character) => glyphs.get(glyphText.indexOf(character));

test('it has 128 whole cells of 8 by 10', () => {
  expect([width, height, glyphs.size, new Set(glyphText).size]).toEqual([8, 10, 128, 128]);
});

test('capitals and digits are within 5 by 7, and descenders reach the last scan line', () => {
  const dots = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789').flatMap(dotsOf);
  expect(dots.filter(([x, y]) => x < 2 || x > 6 || y < 1 || y > 7)).toEqual([]);
  for (const letter of 'gjpqy') expect(dotsOf(letter).at(-1)[1]).toBe(9);
});

// prettier-ignore
const ARMS = {
  '│': 'UD', '─': 'LR', '┼': 'UDLR', '┐': 'DL', '┘': 'UL', '└': 'UR', '┌': 'DR', '┬': 'DLR', '┤': 'UDL', '┴': 'ULR', '├': 'UDR',
};

test.for(Object.entries(ARMS))('%s reaches its edges at the same two dots as every other line', ([line, arms]) => {
  const column = (edge) => dotsOf(line).flatMap(([x, y]) => (x === edge ? [y] : []));
  const row = (edge) => dotsOf(line).flatMap(([x, y]) => (y === edge ? [x] : []));
  const wanted = (arm, dots) => (arms.includes(arm) ? dots : []);
  expect([row(0), row(9)]).toEqual([wanted('U', [3, 4]), wanted('D', [3, 4])]);
  expect([column(0), column(7)]).toEqual([wanted('L', [4, 5]), wanted('R', [4, 5])]);
});

test.for(['▗▖▘▝', '▀▗▖', '▐▖▘'])('%s fill a cell exactly', (blocks) => {
  const dots = Array.from(blocks).flatMap(dotsOf).map(String);
  expect([dots.length, new Set(dots).size]).toEqual([80, 80]);
});
