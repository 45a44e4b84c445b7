// The Kaypros' consoles: what their ROMs do, and what is done instead where that would spoil a screen.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { kaypro2 } from '../../../electron/terminals/lear-siegler/kaypro2-dialect.ts';
import { kaypro84 } from '../../../electron/terminals/lear-siegler/kaypro84-dialect.ts';
import { RasterSurface } from '../../../electron/terminals/surfaces/raster.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { textOf, transcriptsFor } from '../../support/transcript.ts';

/** Each transcript is played with the ROM's faults and without, unless it is for only one of those. */
function suiteFor(emulation, dialect, declare) {
  const { transcript, covered } = transcriptsFor('adm3a', {
    attributes: ({ core }, [, row, digits]) =>
      expect(core.snapshot().attributes[row]).toBe(textOf(digits).padEnd(80, '0')),
  });
  const withFaults = (faults) => (title, lines) =>
    transcript(`${title} (period-faults=${faults})`, { set: { emulation, 'period-faults': faults } }, lines);
  const [rom, mended] = [withFaults('on'), withFaults('off')];
  describe(dialect.title, () => {
    declare((title, lines) => [rom, mended].forEach((each) => each(title, lines)), rom, mended);
    test('every command has a transcript', () => {
      const { commands } = covered();
      const acting = Object.values({ ...dialect.controls, ...dialect.escapes }).filter(
        ({ does }) => does !== 'Nothing.',
      );
      expect(acting.filter(({ name }) => !commands.has(name))).toEqual([]);
    });
  });
}

suiteFor('kaypro2', kaypro2, (always, rom, mended) => {
  always(
    'the cursor stops at three edges, and printing wraps at once',
    `
    receive  BS VT "A" ESC "=!n" FF FF FF "BC" BEL
    bell
    text     row 0 "A"
    text     row 1 column 79 "B"
    text     row 2 "C"
    receive  RS LF FF
    cursor   row 1 column 1
  `,
  );
  always(
    'an address is taken modulo 24 and 80',
    `
    receive  ESC "=9r"
    cursor   row 1 column 2
  `,
  );
  always(
    'erasing includes the cursor’s cell, and does not move it',
    `
    receive  "ABC" CR LF "DEF" CR LF "GHI" ESC "= !" CAN
    text     row 0 "A"
    receive  ESC "=!\\"" ETB
    text     row 1 "DE"
    text     row 2 ""
    cursor   row 1 column 2
  `,
  );
  always(
    'ESC E inserts a row and ESC R deletes one, and both go to the first column',
    `
    receive  "ONE" CR LF "TWO" ESC "E" "NEW"
    text     row 1 "NEW"
    text     row 2 "TWO"
    receive  VT ESC "R"
    text     row 0 "NEW"
    cursor   row 0 column 0
  `,
  );
  always(
    'Greek outlasts a clear, and takes only the small letters',
    `
    receive  ESC "G" SUB "Aabp" DEL ESC "A" "a" DEL STX ESC "xb"
    text     row 0 "Aαβπ█a▒βb"
  `,
  );
  rom(
    'the cursor eats an underscore',
    `
    receive  "___" BS BS CR
    text     row 0 ""
  `,
  );
  rom(
    'NUL, HT and controls with bit 8 print, and a scroll returns the carriage',
    `
    receive  ESC "=7 " NUL HT 0x8d 0xc1 LF
    text     row 22 "\`ιμA"
    cursor   row 23 column 0
  `,
  );
  mended(
    'none of that happens',
    `
    receive  ESC "=7 " "_" NUL HT "_" 0x8d 0xc1 BS FF LF
    text     row 22 "A       _"
    cursor   row 23 column 1
    receive  "__" BS BS
    text     row 23 " __"
  `,
  );
});

suiteFor('kaypro84', kaypro84, (always, rom, mended) => {
  always(
    'backspace and forward space go round the ends of rows',
    `
    receive  BS LF BS BEL NUL
    bell
    cursor   row 0 column 79
    receive  FF FF VT
    cursor   row 0 column 1
    receive  ESC "=8 " BS VT LF
    cursor   row 24 column 79
    receive  "AB"
    text     row 24 "B" " "*78 "A"
  `,
  );
  always(
    'an address that is off the screen does nothing',
    `
    receive  ESC "=!!" ESC "=9 " ESC "= p"
    cursor   row 1 column 1
  `,
  );
  always(
    'four attributes take no cell, and a clear turns them off',
    `
    receive  ESC "B0" "a" ESC "B1" "b" ESC "C0" ESC "B2" "c" ESC "B3" "d" ESC "B8" ESC "C1" "e" CAN ESC "G" ESC "A"
    text     row 0 "abcde"
    attributes row 0 "89576"
    marked   row 0 "##"
    receive  SUB "f"
    attributes row 0 ""
  `,
  );
  always(
    'the status line scrolls and is erased unless it is kept',
    `
    receive  ESC "B7" ESC "=8 " "STATUS" RS ETB SUB ESC "=7 " LF ESC "R"
    text     row 24 "STATUS"
    receive  ESC "C7" LF
    text     row 23 "STATUS"
    text     row 24 ""
  `,
  );
  always(
    'a position is remembered',
    `
    receive  "AB" ESC "B6" CR LF ESC "C6" "C" ESC "C6"
    cursor   row 0 column 2
  `,
  );
  always(
    'a block is the Braille of its dots, and in video mode a pair has all eight',
    `
    receive  0x82 0x81 0xc0 0xff ESC "B5" 0x80 0x83 0x81 "x" 0x80 0x81 0xff
    text     row 0 "⠁⠈⢀⢿⠉x⡀⣿"
    attributes row 0 "00000088"
  `,
  );
  always(
    'a pixel spares text, and the bottom left one reverses its cell',
    `
    receive  " A" ESC "*  " ESC "* \\"" ESC "*# " ESC "*" 0x83 0xbf ESC "*" 0x84 SP
    text     row 0 "⡁A"
    attributes row 0 "8"
    text     row 24 column 79 "⢀"
    receive  ESC "   " ESC " # "
    text     row 0 "⠀A"
    attributes row 0 ""
  `,
  );
  always(
    'a line steps by the ROM’s rule',
    `
    receive  ESC "L  ##" ESC "L$ %%"
    text     row 0 "⠑⢄"
    # The slope is 21845, so three steps come to 65535 and fall just short.
    text     row 1 "⠉⠉⠒"
    receive  ESC "D  ##"
    text     row 0 "⠀⠀"
  `,
  );
  rom(
    'ESC E splits the row, an unknown escape takes six bytes, and HT prints',
    `
    receive  "ABCD" BS BS ESC "E" ESC "x1234" HT
    text     row 0 "AB█"
    text     row 1 "CD"
  `,
  );
  mended(
    'none of that happens',
    `
    receive  "ABCD" BS BS ESC "E" ESC "x1234" HT "5"
    text     row 0 "  1234  5"
    text     row 1 "ABCD"
  `,
  );
});

test('bit 8 is no block on a line of seven bits', () => {
  const { receive, core } = benchTerminal('adm3a', { emulation: 'kaypro84', word: '7', parity: 'even' });
  receive([0xc3, 0x8d, 0x0a, 0x41]);
  expect(
    core
      .snapshot()
      .lines.slice(0, 2)
      .map((line) => line.trim()),
  ).toEqual(['C', 'A']);
});

test('a change of emulation keeps the screen in the history, and brings its own tube and rows', () => {
  const { receive, operate, core } = benchTerminal('adm3a', { emulation: 'kaypro2' });
  receive(Buffer.from('\x1bGabc'));
  operate({ type: 'set', name: 'emulation', value: 'kaypro84' });
  expect([core.tube.phosphor, core.snapshot().lines.length]).toEqual(['P31', 25]);
  receive([0x41, 0xff, 0x01]);
  operate({ type: 'set', name: 'emulation', value: 'adm3a' });
  const kept = new RasterSurface(core, () => 24).lostRows.since(0);
  expect(kept.map((row) => row.trim())).toEqual(['αβχ', 'A⢿┼']);
});

const PIECES = [
  '\x1b',
  '\x1b=',
  '\x1bB',
  '\x1bC',
  '\x1bE',
  '\x1bL',
  '\x1b*',
  '\x1bG',
  '\x1b=7o',
  '\r',
  '\n',
  '\b',
  '\x0f',
];
const stream = fc.array(
  fc.oneof(
    fc.constantFrom(...PIECES, ...'01234567 _'),
    fc.nat(255).map((code) => String.fromCharCode(code)),
  ),
  { maxLength: 80, size: 'max' },
);
const switches = fc.record({
  emulation: fc.constantFrom('adm3a', 'kaypro2', 'kaypro84'),
  ...Object.fromEntries(
    ['period-faults', 'cur-ctl', 'auto-nl', 'kb-lock'].map((name) => [name, fc.constantFrom('on', 'off')]),
  ),
  space: fc.constantFrom('space', 'adv'),
  lines: fc.constantFrom('24', '12'),
});

test('a terminal that is recreated at any byte goes on as the first does', () => {
  const property = fc.property(switches, stream, stream, (set, ...parts) => {
    const [before, after] = parts.map((pieces) => Buffer.from(pieces.join(''), 'latin1'));
    const [first, second] = [benchTerminal('adm3a', set), benchTerminal('adm3a', set)];
    first.receive(before);
    second.terminal.restore(Uint8Array.from(first.core.recreate()));
    for (const each of [first, second]) each.receive(after);
    expect([second.core.snapshot(), second.core.keyboardRefusal]).toEqual([
      first.core.snapshot(),
      first.core.keyboardRefusal,
    ]);
  });
  fc.assert(property, { seed: 3, numRuns: 400 });
});
