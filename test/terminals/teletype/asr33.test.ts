// The Model 33's functions, keys and drum, as Bulletin 310B has them.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_PAPER } from '../../../electron/picture/paper.ts';
import { resolveModel } from '../../../electron/terminals/catalogue.ts';
import { keyboard } from '../../../electron/terminals/teletype/keyboard.ts';
import { FUNCTIONS } from '../../../electron/terminals/teletype/typing-unit.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { bytesOf, textOf, transcriptsFor } from '../../support/transcript.ts';

const { transcript, covered } = transcriptsFor('asr33', {
  /** A string for each line, joined by + where one is in parts. */
  paper: ({ core }, words) =>
    expect(core.snapshot().lines).toEqual(
      words
        .join('\0')
        .replaceAll('\0+\0', '\x01')
        .split('\0')
        .map((line) => line.split('\x01').map(textOf).join('')),
    ),
  struck: ({ core }, [, row, , col, text]) =>
    expect(core.snapshot().overstrikes).toContainEqual({ row: Number(row), col: Number(col), text: textOf(text) }),
  /** Bytes for the punch, and the words of the controls among them. */
  tape: ({ out }, words) =>
    expect(out.tape.splice(0)).toEqual(words.flatMap((word) => (/^\w+-o/.test(word) ? word : bytesOf([word])))),
});

transcript(
  'the carriage and the paper move apart (574-100-101, 4.01)',
  `
  receive  "AB" LF "C" CR LF "D"
  paper    "AB" "  C" "D"
  cursor   row 2 column 1
`,
);

transcript(
  'strikes add up, and a space makes none',
  `
  receive  "OK" CR "/ " CR "X"
  paper    "XK"
  struck   row 0 column 0 "O/X"
  cursor   row 0 column 1
`,
);

transcript(
  'other controls and DEL make no mark and do not space',
  `
  receive  "A" BS HT VT FF NUL DEL ESC EOT "B"
  paper    "AB"
`,
);

transcript(
  'bit 8 is ignored, whatever the keyboard’s parity',
  { set: { parity: 'even' } },
  `
  receive  0xc1 0x41 0x8d 0x8a 0x87
  paper    "AA" ""
  bell
`,
);

transcript(
  'the wheel has capitals only, and arrows in its 1963 edition (574-100-201, figure 6)',
  `
  receive  "az\`{|}~^_"
  switch   wheel 1967
  receive  "~^_"
  paper    "AZ@[\\\\]↑↑←^^_"
`,
);

transcript(
  'the bells ring near the margin, and characters pile up at it (3.03, 3.04, 4.01)',
  `
  receive  "-"*60
  receive  "-"
  bell
  receive  "-"*9
  receive  "A"
  bell
  receive  "BCD"
  paper    "-"*70 + "AD"
  struck   row 0 column 71 "BCD"
  cursor   row 0 column 71
`,
);

transcript(
  'automatic CR and LF acts at the 72nd character (3.03)',
  { set: { 'auto-crlf': 'on', 'margin-bell': 'off' } },
  `
  receive  "-"*71 "AB"
  paper    "-"*71 + "A" "B"
`,
);

transcript(
  'double spacing feeds two lines (3.02)',
  { set: { spacing: 'double', 'implicit-cr': 'on' } },
  `
  receive  "A" LF "B"
  paper    "A" "" "B"
`,
);

const FAULTY = { set: { 'period-faults': 'on', 'margin-bell': 'off' } };

// From column 60 the return takes 167 ms. After 100 of them the carriage is at 24.
transcript(
  'with period faults, a character is struck where the returning carriage is',
  FAULTY,
  `
  receive  " "*60 CR "AB"
  paper    "B" + " "*23 + "A"
`,
);

transcript(
  'a line feed, a fill or a pause is time enough, and so is nothing after half a line',
  FAULTY,
  `
  receive  " "*72 CR LF "A" " "*70 CR NUL " B"
  receive  LF CR " "*70 CR
  wait     200
  receive  "C" " "*35 CR " D"
  paper    "" "AB" "CD"
`,
);

transcript(
  'at the defaults the carriage is never late',
  { set: { 'margin-bell': 'off' } },
  `
  receive  " "*60 CR "AB"
  paper    "AB"
`,
);

transcript(
  'SHIFT flips bit 5, and locks the keys that have no upper sign',
  `
  press    1 2 3 4 5 6 7 8 9 0 : - ; , . / SPACE
  sent     "1234567890:-;,./ "
  press    SHIFT+1 SHIFT+2 SHIFT+3 SHIFT+4 SHIFT+5 SHIFT+6 SHIFT+7 SHIFT+8 SHIFT+9 SHIFT+: SHIFT+- SHIFT+; SHIFT+, SHIFT+. SHIFT+/
  sent     "!\\"#$%&'()*=+<>?"
  press    SHIFT+K SHIFT+L SHIFT+M SHIFT+N SHIFT+O SHIFT+P SHIFT+A SHIFT+0 SHIFT+Z
  sent     "[\\\\]^_@"
`,
);

transcript(
  'letters are capitals, and CTRL clears bit 7',
  `
  press    A B C D E F G H I J K L M N O P Q R S T U V W X Y Z
  sent     "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
  type     "az↑←"
  sent     "AZ^_"
  press    CTRL+Q CTRL+S CTRL+G CTRL+SHIFT+K CTRL+SHIFT+L CTRL+SHIFT+M CTRL+SHIFT+N CTRL+SHIFT+O CTRL+SHIFT+P CTRL+1
  sent     DC1 DC3 BEL ESC FS GS RS US NUL 1
  press    RETURN LINE_FEED RUB_OUT ESC REPT SHIFT CTRL
  sent     CR LF DEL ESC
  paper    ""
  hold     BREAK
  break    on
  lift     BREAK
  break    off
`,
);

transcript(
  'WRU and HERE IS start the drum, which sends its own eight bits (574-100-201, 2.10)',
  { set: { answerback: String.raw`\r\n\xffERIE`, parity: 'one' } },
  `
  receive  ENQ ENQ
  sent     CR LF 0xff "ERIE"
  wait     800
  press    HERE_IS
  sent     CR LF 0xff "ERIE"
`,
);

transcript(
  'in half duplex the set prints what it sends, a cycle at a time, and does not answer itself (3.07)',
  { set: { duplex: 'half', answerback: 'ME' } },
  `
  type     "ABC\\u0005"
  sent     "ABC" ENQ
  paper    "A"
  wait     100
  paper    "AB"
  receive  "!"
  paper    "ABC!"
`,
);

transcript(
  'in LOCAL nothing is sent or received, and HERE IS punches two inches of leader (2.06)',
  { set: { local: 'on', parity: 'even' } },
  `
  receive  "LOST"
  press    HERE_IS A C BREAK
  wait     2200
  tape     "\\u0000"*20 0x41 0xc3
  paper    "AC"
  break    off
`,
);

transcript(
  'the paper and the carriage outlast the power',
  `
  receive  "ONE" CR LF "TWO"
  power
  receive  "!"
  paper    "ONE" "TWO!"
`,
);

transcript(
  'a manual reader and punch take no orders',
  `
  receive  DC1 DC2 DC3 DC4 0xff
  tape     DC1 DC2 DC3 DC4 0xff
`,
);

transcript(
  'automatic ones do, and WRU stops the reader too (574-100-104, 2.67; 574-125-100, 1.04)',
  { set: { reader: 'auto', punch: 'auto', answerback: 'A' } },
  `
  receive  0x91 DC2 DC3 0x94 ENQ
  tape     0x91 reader-on DC2 punch-on DC3 reader-off 0x94 punch-off ENQ reader-off
  sent     A
`,
);

test('the transcripts cover every function and each of the 53 keys', () => {
  const { commands, keys } = covered();
  expect([...commands].sort()).toEqual(
    Object.values(FUNCTIONS)
      .map(({ name }) => name)
      .sort(),
  );
  expect(keyboard.rows.flat()).toHaveLength(53);
  expect(keyboard.rows.flat().filter(({ name }) => !keys.has(name))).toEqual([]);
});

test.for(['tty33', 'teletype', 'ASR-33', 'Teletype Model 33'])('%s names it', (name) => {
  expect(resolveModel(name).model.descriptor.name).toBe('asr33');
});

test('it can type 00 to 5F and 7F, and small letters as capitals', () => {
  const { core } = benchTerminal('asr33');
  expect(
    Array.from({ length: 0x100 }, (_, code) => String.fromCharCode(code)).filter(
      (each) => each < '\x80' !== core.canType(each),
    ),
  ).toEqual([...'`{|}~']);
});

const streams = fc.array(fc.oneof(fc.nat(255), fc.constantFrom(10, 13, 32, 65, 88)), { maxLength: 400, size: 'max' });

test('every byte goes to the punch, and the paper is what a plain model of a typewriter makes of them', () => {
  const check = (bytes) => {
    const bench = benchTerminal('asr33', { wheel: '1967' });
    bench.receive(bytes);
    const rows = [[]];
    let column = 0;
    for (const code of bytes.map((byte) => byte & 0x7f)) {
      if (code === 10) rows.push([]);
      if (code === 13) column = 0;
      if (code < 32 || code === 127) continue;
      if (code > 32)
        rows.at(-1)[column] = (rows.at(-1)[column] ?? '') + String.fromCharCode(code >= 96 ? code - 32 : code);
      column = Math.min(71, column + 1);
    }
    expect(bench.out.tape).toEqual(bytes);
    expect(bench.core.snapshot()).toEqual({
      lines: rows.map((row) => Array.from(row, (place) => place?.at(-1) ?? ' ').join('')),
      overstrikes: rows.flatMap((places, row) =>
        places.flatMap((text, col) => (text.length > 1 ? { row, col, text } : [])),
      ),
      cursor: { row: rows.length - 1, col: column },
    });
  };
  fc.assert(fc.property(streams, check));
});

test('recreate gives the paper that is in sight, whatever the switches, and works no tape', () => {
  const switches = { spacing: 'double', 'auto-crlf': 'on', 'implicit-cr': 'on' };
  const check = (bytes) => {
    const [first, second] = [benchTerminal('asr33', switches), benchTerminal('asr33', { ...switches, local: 'on' })];
    first.receive(bytes);
    second.terminal.restore(Uint8Array.from(first.core.recreate()));
    expect([second.core.paper.rows(), second.core.paper.column]).toEqual([
      first.core.paper.rows().slice(-30),
      first.core.paper.column,
    ]);
    expect([second.out.tape, second.out.sounds]).toEqual([[], []]);
  };
  fc.assert(fc.property(streams, check));
});

test('the paper keeps its latest lines, and a place its first strikes and its newest', () => {
  const bench = benchTerminal('asr33', { 'margin-bell': 'off' });
  bench.core.receive(Buffer.from(Array.from({ length: MAX_PAPER.rows + 5 }, (_, line) => `${line}\r\n`).join('')));
  bench.core.receive(Buffer.from(`${'A'.repeat(1000)}Z`));
  const { lines, overstrikes } = bench.core.snapshot();
  expect([lines[0], lines.at(-2), bench.core.paper.truncated]).toEqual(['5', String(MAX_PAPER.rows + 4), true]);
  expect(overstrikes).toEqual([{ row: MAX_PAPER.rows, col: 71, text: `${'A'.repeat(255)}Z` }]);
});
