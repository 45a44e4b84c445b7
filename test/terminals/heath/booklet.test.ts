// The booklet's instructions and BASIC programs, as the bytes that they exchange with the terminal.
import { expect, test } from 'vitest';
import { parseFont } from '../../../electron/picture/font.ts';
import { byteOfCell } from '../../../electron/terminals/heath/cells.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { h19, h19Transcripts } from './suite.ts';

const { transcript } = h19Transcripts();

transcript(
  'setting the clock from the keyboard',
  `
  press   OFF_LINE ESC SHIFT+X
  type    "09:41"
  tube    column 72 "09:41:00"
  type    "30\\r"
  press   OFF_LINE
  wait    1000
  tube    column 72 "09:41:31"
`,
);

transcript(
  'the clock demonstration reads seven bytes',
  `
  receive ESC "X120000" CR LF
  receive ESC E ESC "x5" ESC e
  sent    "120000" CR
  wait    62000
  receive ESC e
  sent    "120102" CR
  receive ESC "Y+," ESC p " THE TIME IS 12 HOURS, 1 MINUTE, AND 2 SECONDS P.M. " ESC q CR LF
  text    row 11 column 12 " THE TIME IS 12 HOURS, 1 MINUTE, AND 2 SECONDS P.M. "
  marked  row 11 " "*12 "#"*52
  shape   none 0
`,
);

transcript(
  'transmit current line, demonstration 1: the line that comes back draws the same line',
  `
  receive "THIS IS A TEST LINE " ESC "Ffaad" ESC G ESC ^
  sent    "THIS IS A TEST LINE " ESC "Ffaad" ESC G " "*56
  receive CR LF "THIS IS A TEST LINE " ESC "Ffaad" ESC G " "*52 CR LF
  text    row 0 "THIS IS A TEST LINE ┌──┘"
  text    row 1 "THIS IS A TEST LINE ┌──┘"
`,
);

const ROWS = Array.from({ length: 24 }, (_, row) => `LINE ${String(row + 1).padStart(2, '0')}`);

transcript(
  'transmit current line, demonstration 2: a screen dump reads 80 bytes a line',
  `
  receive ${ROWS.map((text) => `"${text}"`).join(' CR LF ')} ESC j ESC H
  ${ROWS.map((text, row) => `receive ${row > 0 ? 'CR LF' : ''} ESC ^\nsent "${text}" " "*73`).join('\n')}
  receive ESC k
  cursor  row 23 column 7
  text    row 0 "LINE 01"
`,
);

transcript(
  'transmit character, reached with the shifted keypad',
  `
  receive ESC "x6" "TEST LINE " ESC "Fih~r" ESC G ESC "pX" ESC q
  text    row 0 "TEST LINE ▒→¶◤X"
  press   KP4
  sent    ESC D
  receive ESC D ESC _
  sent    0xd8
  receive ESC D ESC D ESC D
  press   KP_PERIOD KP_PERIOD
  sent    ".."
  receive ESC _
  sent    BS
  # The program adds 96 to a control code, and prints it in graphics mode.
  receive ESC E "THE CHARACTER WAS " ESC "Fh" ESC q ESC G ESC "y6"
  text    row 0 "THE CHARACTER WAS →"
`,
);

transcript(
  'the native mode key test',
  `
  receive ESC "x?" CR LF
  press   F1 ERASE KP1 SHIFT+ENTER SHIFT+X
  sent    0xd3 0xca 0x81 0x9b X
`,
);

transcript(
  'native keys in transparent mode, off line: f1 is a reversed S, and the keypad gives graphics',
  `
  press   OFF_LINE
  type    "\\u001bx?\\u001bx@"
  press   F1 KP2
  text    row 0 "S┼"
  marked  row 0 "##"
`,
);

test('the transparent mode demonstration shows 256 different cells, five times', () => {
  const bench = benchTerminal('h19', { wrap: 'off' });
  const round = [...Array(256).keys(), ...Array(64).fill(0x20)];
  bench.receive('\x1bE\x1bv\x1bx@');
  for (let times = 0; times < 5; times++) bench.receive(round);
  const { cells } = bench.core.picture();
  expect(Array.from(cells.subarray(0, 1600), byteOfCell)).toEqual(Array(5).fill(round).flat());

  const { glyphs } = parseFont(h19.descriptor.tube.font);
  const dotsOf = (cell) => {
    const dots = Array(80).fill(cell >> 7);
    for (const [x, y] of glyphs.get(cell & 0x7f)) dots[8 * y + x] ^= 1;
    return dots.join('');
  };
  expect(new Set(Array.from(cells.subarray(0, 256), dotsOf)).size).toBe(256);
});
