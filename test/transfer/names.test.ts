// Names as they cross between two systems.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeName, farNames, localName } from '../../electron/transfer/file-name.ts';

test.for([
  ['../../etc/passwd', 'passwd'],
  ['C:\\DOS\\..\\A.TXT', 'A.TXT'],
  ['..\\a.txt', 'a.txt'],
  ['B:PIP.COM', 'PIP.COM'],
  ['DKA0:[USER.SRC]PROG.FOR;12', 'PROG.FOR'],
  ['PS:<GAMES>ZORK.EXE', 'ZORK.EXE'],
  ['..', 'unnamed'],
  ['.profile', '_profile'],
  ['-rf', '_rf'],
  ['a\x1b\0\u202eb', 'a___b'],
  ['notes[1].txt', 'notes[1].txt'],
  ['NOTES[1].TXT', 'NOTES[1].TXT'],
  ["it's 50% & more!~;1", "it's 50% & more!~;1"],
  ['log-12:30.txt', 'log-12:30.txt', 'log-12_30.txt'],
  ['nul.txt', 'nul.txt', '_nul.txt'],
  ['a*b\\c. ', 'a*b\\c. ', 'a_b_c'],
])('%j is stored as %j', ([offered, name, onWindows = name]) => {
  expect([localName(offered, false), localName(offered, true)]).toEqual([name, onWindows]);
});

test('a long name keeps its start and its extension', () => {
  expect(localName(`a${'b'.repeat(300)}.txt`, false)).toMatch(/^ab{200,240}\.txt$/);
});

test('a name that is not UTF-8 keeps its letters', () => {
  expect(decodeName(Buffer.from('café', 'latin1'))).toBe('café');
});

const piece = fc.oneof(
  fc.constantFrom('.', '/', '\\', ' ', ':', 'a', 'A', '語'.repeat(50)),
  fc.string({ unit: 'binary' }),
);
const anyName = fc.array(piece).map((pieces) => pieces.join(''));

test('no name is a path, a hidden file or a control code', () => {
  fc.assert(
    fc.property(anyName, fc.boolean(), (offered, windows) => {
      const name = localName(offered, windows);
      expect(name).not.toMatch(/^$|^[.-]|[/\p{Cc}]/u);
      if (windows) expect(name).not.toMatch(/[ .]$|[\\:*?"<>|]/);
      expect(Buffer.byteLength(`${name}-1000.partial`)).toBeLessThanOrEqual(255);
    }),
  );
});

const room = (bytes, eightBits) => ({ eightBits, fits: ({ length }) => length <= bytes });

test.for([
  [['my notes[1].txt', 'отчет.txt'], room(255, true), ['my notes[1].txt', 'отчет.txt']],
  [['a.txt', 'A.TXT', 'a-1.txt'], room(255, true), ['a.txt', 'A-2.TXT', 'a-1.txt']],
  [['отчет.txt', 'книга.txt', 'é'], room(255, false), ['_____.txt', '_____-1.txt', 'e']],
  [['chapter-one.txt', 'chapter-two.txt'], room(11, true), ['chapter.txt', 'chapt-1.txt']],
])('%j are sent under names that fit and differ', ([names, limits, expected]) => {
  expect(farNames(names, limits)).toEqual(expected);
});

test('no two names of a batch are alike, in however little room', () => {
  fc.assert(
    fc.property(fc.array(anyName), fc.integer({ min: 5, max: 255 }), fc.boolean(), (names, bytes, eightBits) => {
      const sent = farNames([...names, ...names], room(bytes, eightBits));
      expect(new Set(sent.map((name) => name.toUpperCase())).size).toBe(2 * names.length);
      expect(sent.filter((name) => Buffer.byteLength(name) > bytes)).toEqual([]);
    }),
  );
});
