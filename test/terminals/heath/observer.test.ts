// What the parser tells an observer, which the analyser prints and the stream identifier scores.
import { expect, test } from 'vitest';
import { benchTerminal } from '../../support/bench-terminal.ts';

function report(stream, switches = {}, typed = '') {
  const bench = benchTerminal('h19', switches);
  const told = [];
  let bytes = '';
  bench.core.observer = {
    take: (byte) => (bytes += byte === 0x1b ? '␛' : String.fromCharCode(byte)),
    conclude(...words) {
      told.push([bytes, ...words].filter(Boolean).join(' | '));
      bytes = '';
    },
  };
  for (const character of typed) bench.operate({ type: 'press', stroke: { character, ctrl: false } });
  bench.receive(stream.replaceAll('␛', '\x1b'));
  return told;
}

test('Heath mode', () => {
  expect(report('␛Y%H␛Fa\0\f␛␛rM␛a␛xA␛X12:00:00\r␛S')).toEqual([
    '␛Y%H | command | Cursor addressing | row 5, column 40',
    '␛F | command | Enter graphics mode',
    'a | text | ─',
    '\0 | fill | NUL',
    '\f | ignored | FF',
    '␛ | ignored | Repeated ESC',
    '␛rM | command | Select baud rate 19200',
    "␛a | unknown | Not in the H19's Heath mode",
    "␛x | unknown | Not in the H19's Heath mode",
    'A | text | A',
    '␛X12:00:00\r | command | Set clock | 12:00:00',
    '␛S | ignored | Function key response',
  ]);
});

test('ANSI mode', () => {
  expect(report('␛[6;41H␛[H␛[3A␛[>1;5h␛[0;1m', { mode: 'ansi' })).toEqual([
    '␛[6;41H | command | Cursor addressing | row 5, column 40',
    '␛[H | command | Home cursor',
    '␛[3A | command | Cursor up | 3 times',
    '␛[>1;5h | command | Enable 25th line | also Disable cursor',
    "␛[0;1m | unknown | Not in the H19's ANSI mode | acts only as Exit reverse video mode",
  ]);
});

test.for(['[1m', '[1;24r', '[r', '[?1h', '[?25l', '[?2l', '[c', '[0q', '[3g', '[@', '[5n', '7', '(', 'D'])(
  "a VT100's ESC %s is unknown",
  (sequence) => {
    expect(report(`␛${sequence}`, { mode: 'ansi' })).toEqual([`␛${sequence} | unknown | Not in the H19's ANSI mode`]);
  },
);

test('what is typed in half duplex is not reported as received', () => {
  expect(report('b', { duplex: 'half' }, 'a')).toEqual(['b | text | b']);
});
