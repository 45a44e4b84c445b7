// The VT100's dots and its three levels of light.
import { expect, test } from 'vitest';
import { CharacterGenerator } from '../../../electron/picture/dots.ts';
import { NORMAL } from '../../../electron/picture/raster.ts';
import { tube } from '../../../electron/terminals/dec/picture.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';

function scanLines(character, columns, size = 'single', lighting = NORMAL) {
  const dots = new CharacterGenerator(tube, columns).dots(
    tube.glyphText.lastIndexOf(character),
    lighting,
    size,
    'none',
  );
  return dots.join('').match(new RegExp(`.{${dots.length / 10}}`, 'g'));
}

test('a cell is 10 dots wide, or 9 at 132 columns, and a rule crosses all of it', () => {
  expect([80, 132].map((columns) => scanLines('─', columns)[4])).toEqual(['1111111111', '111111111']);
});

test('each dot lights the next, before the width is doubled', () => {
  expect(new Set(scanLines('│', 80))).toEqual(new Set(['0001100000']));
  expect(scanLines('│', 80, 'wide')[0]).toBe('00000011110000000000');
});

test('the five rules are on scan lines 1, 3, 5, 7 and 9, and the underline on 9', () => {
  const lit = (lines) => lines.findIndex((line) => line.includes('1')) + 1;
  expect(Array.from('⎺⎻─⎼⎽', (rule) => lit(scanLines(rule, 80)))).toEqual([1, 3, 5, 7, 9]);
  expect(lit(scanLines(' ', 80, 'single', { ...NORMAL, underline: true }))).toBe(9);
});

test('no two characters look alike, even with their dots stretched', () => {
  const characters = [...new Set(tube.glyphText)];
  expect(new Set(characters.map((character) => scanLines(character, 132).join())).size).toBe(126);
});

test('blink drops a level, reverse is a level lower and blinks by unreversing, and a light screen inverts it', () => {
  const { core, receive } = benchTerminal('vt100');
  const {
    0: plain,
    1: bold,
    4: blink,
    5: boldBlink,
    8: reverse,
    9: boldReverse,
    12: reverseBlink,
  } = core.picture().renditions;
  expect(bold.level).toBeGreaterThan(plain.level);
  expect(plain.level).toBeGreaterThan(reverse.level);
  expect([blink.blink.off.level, boldBlink.blink.off.level, boldReverse.level]).toEqual([
    reverse.level,
    plain.level,
    plain.level,
  ]);
  expect([blink.blink.onMs, reverseBlink.reverse, reverseBlink.blink.off.reverse]).toEqual([883, true, false]);
  receive('\x1b[?5h');
  expect({ ...core.picture().renditions }).toMatchObject({ 0: reverse, 8: plain });
});
