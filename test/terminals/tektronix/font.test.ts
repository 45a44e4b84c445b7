// The two character sets.
import { expect, test } from 'vitest';
import { parseFont } from '../../../electron/picture/font.ts';
import { tube } from '../../../electron/terminals/tektronix/tube.ts';

const font = parseFont(tube.font);
const PRINTING = Array.from({ length: 94 }, (_, index) => 0x21 + index);

test.for([0, 0x80])('the set from %i has 94 different glyphs, seven dots wide', (first) => {
  expect(font.width).toBe(7);
  const drawings = PRINTING.map((code) => font.glyphs.get(first + code)?.join(' '));
  expect(new Set(drawings.filter(Boolean)).size).toBe(94);
});

test('each glyph has its Unicode, as in ISO-IR-68', () => {
  expect(tube.glyphText).toHaveLength(256);
  const points = {
    0x21: 0xa8,
    0x3f: 0x5c,
    0x40: 0xaf,
    0x45: 0x220a,
    0x4d: 0x2223,
    0x50: 0x22c6,
    0x54: 0x223c,
    0x7e: 0x24,
  };
  for (const [code, point] of Object.entries(points))
    expect(tube.glyphText.charCodeAt(0x80 + Number(code))).toBe(point);
});

test('an overstrike is known in either order, and each part adds dots to the other', () => {
  expect([tube.overstrikes['○∣'], tube.overstrikes['∣○']]).toEqual(['⌽', '⌽']);
  const dotsOf = (character) => font.glyphs.get(tube.glyphText.lastIndexOf(character)).map(String);
  for (const [under, over] of Object.keys(tube.overstrikes)) {
    expect(dotsOf(over).filter((dot) => !dotsOf(under).includes(dot)).length, under + over).toBeGreaterThan(1);
  }
});
