import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFont } from '../../electron/picture/font.ts';
import { applyRaster, diffRaster } from '../../electron/picture/raster.ts';
import { decodeMessage, encodeMessage } from '../../electron/protocol/codec.ts';

test('a message comes through the codec as it went in', () => {
  const message = fc.record(
    { text: fc.string({ unit: 'binary' }), marks: fc.int16Array(), files: fc.array(fc.uint8Array()) },
    { noNullPrototype: true },
  );
  fc.assert(fc.property(message, (sent) => void expect(decodeMessage(encodeMessage(sent))).toEqual(sent)));
});

test('a message cannot claim more bytes than it has, or the same bytes twice', () => {
  const whole = encodeMessage({ bytes: new Uint8Array(8) });
  expect(() => decodeMessage(whole.subarray(0, -1))).toThrow('out of place');
  expect(() => decodeMessage(whole.subarray(0, 10))).toThrow('cut short');
  expect(() => decodeMessage(encodeMessage([new Uint8Array(8), { $array: [1, 0, 8] }]))).toThrow('out of place');
});

test('a diff turns any cells into any others, whatever scroll it is told of', () => {
  const cells = fc.uint8Array({ minLength: 240, maxLength: 240, max: 2 });
  fc.assert(
    fc.property(cells, cells, fc.nat(5), (seen, now, scrolled) => {
      expect(applyRaster(seen, diffRaster(seen, { cells: now }, scrolled)).cells).toEqual(now);
    }),
  );
});

test('a scroll goes as a move, and only the new row as cells', () => {
  const rows = (text) => Uint8Array.from([...text].flatMap((letter) => Array(80).fill(letter.charCodeAt(0))));
  expect(diffRaster(rows('ABC'), { cells: rows('BCD') }, 1)).toEqual({
    scroll: 1,
    runs: [{ at: 160, cells: rows('D') }],
  });
});

test('a ragged glyph is refused by its code', () => {
  expect(() => parseFont('41 42\n#. ##\n.# #')).toThrow('Glyph 42');
});
