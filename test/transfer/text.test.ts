import { expect, test } from 'vitest';
import { withParity } from '../../electron/protocol/framing.ts';
import { decodeText, readText } from '../../electron/system/text-file.ts';
import { sampleBytes } from './relay.ts';

const TEXT = '10 PRINT “⍴”\r\n20 END\r\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const latin1 = (text) => Buffer.from(text, 'latin1');

test.for([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16 with a mark', utf16(`\ufeff${TEXT}`)],
  ['big-endian UTF-16 with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16 with a Ctrl-Z', utf16(`\ufeff${TEXT}\x1a`)],
  ['big-endian UTF-16 with a Ctrl-Z', utf16(`\ufeff${TEXT}\x1a`).swap16()],
  ['UTF-16 with XMODEM padding', Buffer.concat([utf16(`\ufeff${TEXT}`), Buffer.alloc(82, 0x1a)])],
  ['UTF-32', Uint32Array.from(`\ufeff${TEXT}`, (character) => character.codePointAt(0))],
  ['a closing Ctrl-Z', Buffer.from(`${TEXT}\x1a`)],
  ['paper tape', Buffer.from(`\0\0\0\0${TEXT.replaceAll('\n', '\n\0\0')}`)],
])('reads %s', ([, view]) => {
  expect(decodeText(new Uint8Array(view.buffer, view.byteOffset, view.byteLength))).toBe(TEXT);
});

const withEvenParity = (bytes) => bytes.map((byte) => withParity(byte, 'even'));
/** Its length is odd in every encoding's units, so that over many lines a cut falls at each place in it. */
const LINE = 'REM “cafe\u0301” ⍴ 😀 \r\n';

test.for([
  ['UTF-8', LINE, LINE, (text) => Buffer.from(text)],
  ['UTF-16', `${LINE} `, `${LINE} `, (text) => utf16(`\ufeff${text}`)],
  [
    'tape with parity',
    '10 PRINT "QUICK"\r\n',
    '10 PRINT "QUICK"\r\n\0\0\x13\x7f\0',
    (text) => withEvenParity(latin1(text)),
  ],
  [
    'tape with none',
    '1 END\r\n',
    '1 END\r\n\0\0\0\0',
    (text) => latin1(`${'\0'.repeat(40_000)}${text}${'\0'.repeat(40_000)}`),
  ],
])('a long file of %s is the same wherever it is cut', ([, read, written, encode]) => {
  const pieces = [...readText(encode(written.repeat(20_000)), () => undefined)()];
  expect(pieces.length).toBeGreaterThan(10);
  expect(pieces.join('') === read.repeat(20_000)).toBe(true);
  expect(pieces.filter((piece) => /^[^ -~]/.test(piece))).toEqual([]);
});

test('reads Windows-1252', () => {
  expect(decodeText(latin1('10 PRINT \x93HELLO\x94 \x96 \x85\xa0\x80'))).toBe('10 PRINT “HELLO” – …\u00a0€');
});

function withRemarks(bytes) {
  const remarks = [];
  return [decodeText(bytes, (remark) => remarks.push(remark)), ...remarks];
}

test('a Ctrl-Z ends the text only in the last record of a CP/M file, and what it cuts off is remarked on', () => {
  const keys = 'ED X.TXT\nI\nhello\n\x1aE\n';
  expect(withRemarks(latin1(keys))).toEqual([keys]);
  expect(withRemarks(latin1(keys.padEnd(256, '.')))).toEqual([keys.padEnd(256, '.')]);
  expect(withRemarks(latin1('10 END\r\n'.padEnd(128, '\x1a')))).toEqual(['10 END\r\n']);
  expect(withRemarks(latin1('10 END\r\n\x1a\xe5\0old text'.padEnd(128, '.')))).toEqual([
    '10 END\r\n',
    expect.stringContaining('119 bytes after its Ctrl-Z'),
  ]);
});

test('WordStar’s print controls are remarked on', () => {
  expect(withRemarks(latin1('Th\xe5 \x13en\xe4\x13 \x8d\n'))).toEqual([
    'The end \r\n',
    expect.stringContaining('WordStar'),
  ]);
});

test('UTF-16 with no mark is refused with its cause', () => {
  expect(() => decodeText(utf16(TEXT))).toThrow('UTF-16 with no byte-order mark');
});

test('an empty file is empty text', () => {
  expect(decodeText(new Uint8Array())).toBe('');
});

test.for([
  ['random bytes', sampleBytes(5000)],
  ['a short CP/M program', latin1('\x11\x09\x01\x0e\x09\xcd\x05\x00\xc9HELLO$')],
  ['tokenised BASIC', latin1('\xff\x0f\x12\x0a\x00\x91 "HI"\x00\x00\x00\x1a')],
])('refuses %s', ([, bytes]) => {
  expect(() => decodeText(bytes)).toThrow(/not plain text.*Send it by XMODEM or Kermit/);
});

const LISTING = '10 PRINT "HELLO"\r\n20 GOTO 10\r\n';
const ones = (byte) => byte.toString(2).replaceAll('0', '').length;

test.for([
  ['mark', () => 1],
  ['even', (byte) => ones(byte) % 2],
  ['odd', (byte) => 1 - (ones(byte) % 2)],
])('reads a tape with %s parity, leader, rubouts and a Ctrl-Z', ([, bit]) => {
  const punched = latin1(`${LISTING.replaceAll('\n', '\n\0\x7f')}\x1a`).map((byte) => byte | (bit(byte) << 7));
  expect(decodeText(Buffer.concat([Buffer.alloc(20), punched, Buffer.alloc(20, 0xff)]))).toBe(LISTING);
});

test('reads a tape whose leader is longer than its text', () => {
  expect(decodeText(Buffer.concat([Buffer.alloc(20_000), latin1(LISTING)]))).toBe(LISTING);
});

test.for([
  ['Th\xe5 \x13quic\xeb\x13 \xa0brow\xee \x8d\nfox.\r\n\x1a\x1a', 'The quick  brown \r\nfox.\r\n'],
  ['REM perch\xe9 \xe8 gi\xe0 l\xe0\n', 'REM perché è già là\n'],
  ['Un caf\xe9 et un th\xe9, s\x92il vous pla\xeet.', 'Un café et un thé, s’il vous plaît.'],
])('tells WordStar from accents in %j', ([file, text]) => {
  expect(decodeText(latin1(file))).toBe(text);
});

test.for([
  ['an RTF document', '{\\rtf1\\ansi 10 PRINT\\par}'],
  ['a PDF document', '%PDF-1.4\n1 0 obj'],
  ['a Word document', '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1'],
  ['a Word document', 'PK\x03\x04\x14\0\x06\0[Content_Types].xml'],
])('refuses %s by name', ([name, file]) => {
  expect(() => decodeText(latin1(file))).toThrow(new RegExp(`${name}.*save it as plain text`));
});
