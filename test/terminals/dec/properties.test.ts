// What holds for any stream: the observer hears every byte, and `recreate` gives a terminal that goes on alike.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { benchTerminal } from '../../support/bench-terminal.ts';

const number = fc.constantFrom('', '1', '2', '3', '5', '23', '24', '40', '41', '79', '80', '132', '255');
const piece = fc.oneof(
  fc.constantFrom('a', 'q#', 'hello', '\x1b[2;80Hz', '\x1b[80C', ...'\b\t\n\r\x0e\x0f\x18\x11\x13\x05'),
  fc.tuple(number, number, fc.constantFrom(...'ABCDHHHJKLMPgmnqr')).map(([a, b, final]) => `\x1b[${a};${b}${final}`),
  fc
    .tuple(fc.constantFrom('?1', '?2', '?3', '?5', '?6', '?7', '4', '20'), fc.constantFrom('h', 'h', 'l'))
    .map(([mode, final]) => `\x1b[${mode}${final}`),
  fc
    .constantFrom(...'7 8 D E H M < < F G Y!O #3 #5 #6 (0 )0 (A (B [7m ]0;t\x07 [5i [4i'.split(' '))
    .map((rest) => `\x1b${rest}`),
);
const stream = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));

const outcome = ({ core, out }) => [core.snapshot(), core.picture().renditions, core.lamps, out.sent, out.printed];

test.for([
  ['vt100', 'off'],
  ['vt100', 'on'],
  ['vt102', 'off'],
])('a recreated %s with period faults %s goes on as the first does, from any byte', ([model, faults]) => {
  fc.assert(
    fc.property(stream, fc.nat(), (codes, cut) => {
      const [first, second] = [0, 1].map(() => benchTerminal(model, { 'period-faults': faults }, { fast: true }));
      const at = cut % (codes.length + 1);
      first.receive(codes.slice(0, at));
      second.terminal.restore(Uint8Array.from(first.core.recreate()));
      for (const bench of [first, second]) {
        bench.out.sent.length = bench.out.printed.length = 0;
        bench.receive(`${codes.slice(at)}\x11end`);
      }
      expect(outcome(second)).toEqual(outcome(first));
    }),
    { numRuns: 150 },
  );
});

test('smooth scroll changes only when things happen', () => {
  fc.assert(
    fc.property(stream, (codes) => {
      const [smooth, jump] = ['smooth', 'jump'].map((scroll) => benchTerminal('vt100', { scroll }));
      for (const bench of [smooth, jump]) bench.receive(`\x1b[1;2r${codes}`);
      smooth.wait(30_000);
      expect(smooth.core.snapshot()).toEqual(jump.core.snapshot());
    }),
  );
});

test('the observer is told each sequence in words', () => {
  const { core, receive } = benchTerminal('vt100');
  const heard = [];
  let taken = '';
  core.observer = {
    take: (byte) => (taken += String.fromCharCode(byte)),
    conclude(...words) {
      heard.push([taken, ...words.filter(Boolean)]);
      taken = '';
    },
  };
  receive('\x1b[3;4H\x1b[1;7m\x1b(0q\0\x1b]0;t\x07\x1b[L\x1b[3\x1bM');
  expect(heard).toEqual([
    ['\x1b[3;4H', 'command', 'Cursor position', 'row 3, column 4'],
    ['\x1b[1;7m', 'command', 'Bold', 'also Reverse video'],
    ['\x1b(0', 'command', 'G0 is special graphics'],
    ['q', 'text', '─'],
    ['\0', 'fill', 'NUL'],
    ['\x1b]0;t\x07', 'ignored', 'Operating system command'],
    ['\x1b[L', 'unknown', "Not in the VT100's ANSI mode"],
    ['\x1b[3', 'ignored', 'Unfinished sequence'],
    ['\x1bM', 'command', 'Reverse index'],
  ]);
});
