import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseFont } from '../../electron/picture/font.ts';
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

test('a ragged glyph is refused by its code', () => {
  expect(() => parseFont('41 42\n#. ##\n.# #')).toThrow('Glyph 42');
});
