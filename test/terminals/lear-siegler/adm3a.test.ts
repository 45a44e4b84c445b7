// The ADM-3A's controls, switches and keys, as its Operators Manual has them.
import { expect, test } from 'vitest';
import { CharacterGenerator } from '../../../electron/picture/dots.ts';
import { NORMAL } from '../../../electron/picture/raster.ts';
import { adm3a } from '../../../electron/terminals/lear-siegler/adm3a-dialect.ts';
import { keyboard } from '../../../electron/terminals/lear-siegler/keyboard.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { transcriptsFor } from '../../support/transcript.ts';

const { transcript, covered } = transcriptsFor('adm3a');

transcript(
  'the cursor moves without erasing, and stops at the top and the left (3.2.2)',
  `
  receive  "ABC" BS BS BS BS VT FF "x" LF LF VT "y" CR "z"
  text     row 0 "AxC"
  text     row 1 "z y"
  receive  RS
  cursor   row 0 column 0
`,
);

transcript(
  'an address is the row and then the column, each from a space (figure 3-2)',
  `
  receive  ESC "=7n" "A" ESC "= o"
  text     row 23 column 78 "A"
  cursor   row 0 column 79
`,
);

transcript(
  'the 80th character and a forward space start a new line, which scrolls at the bottom (1.5.5, 3.2.2)',
  `
  receive  "TOP" ESC "=7o" "Z"
  text     row 22 column 79 "Z"
  text     row 0 ""
  cursor   row 23 column 0
  receive  ESC "=7o" FF
  text     row 21 column 79 "Z"
  cursor   row 23 column 0
`,
);

transcript(
  'without AUTO NL the 80th character is typed over (1.5.5)',
  { set: { 'auto-nl': 'off' } },
  `
  receive  "-"*79 "ABC" FF
  text     row 0 "-"*79 "C"
  cursor   row 0 column 79
`,
);

transcript(
  'a line feed on the bottom row scrolls, and the cursor stays (3.2.2)',
  `
  receive  ESC "=7 " "AB" LF "C"
  text     row 22 "AB"
  text     row 23 "  C"
`,
);

transcript(
  'SUB and SHIFT+CLEAR clear, unless that is disabled (table 2-1)',
  `
  receive  "A" LF "B" SUB "C"
  text     row 0 "C"
  text     row 1 ""
  press    CLEAR
  text     row 0 "C"
  press    SHIFT+CLEAR
  text     row 0 ""
  switch   clr-scrn off
  receive  "D" SUB
  press    SHIFT+CLEAR
  text     row 0 "D"
`,
);

transcript(
  'other controls, DEL and bit 8 do nothing (table 3-1)',
  `
  receive  "A" HT NUL DEL CAN ETB DC1 0xc2 0x87 ESC "TC" ESC "[?2004h" "D"
  bell
  text     row 0 "ABCD"
  switch   beep off
  receive  BEL
`,
);

transcript(
  'at ADV a space only moves, from a return until a line feed (table 2-1)',
  { set: { space: 'adv' } },
  `
  receive  "ABCD" CR "  x"
  text     row 0 "ABxD"
  receive  CR LF VT " "
  text     row 0 " BxD"
`,
);

transcript(
  'without the option, small letters are sent and shown as capitals (1.5.2)',
  { set: { display: 'upper', duplex: 'half' } },
  `
  type     "az{"
  sent     "az{"
  text     row 0 "AZ["
`,
);

transcript(
  'without cursor control, all is entered on the bottom row (1.5.4, 3.2.2)',
  { set: { 'cur-ctl': 'off' } },
  `
  cursor   row 23 column 0
  receive  "AB" VT FF LF RS ESC "=C"
  text     row 22 "AB"
  text     row 23 "=C"
  receive  SUB
  cursor   row 23 column 0
`,
);

transcript(
  'twelve lines scroll at the twelfth (table 2-1)',
  { set: { lines: '12' } },
  `
  receive  ESC "=+ " "A" CR LF
  text     row 10 "A"
  cursor   row 11 column 0
`,
);

transcript(
  'only the host locks the keyboard, and only with KB LOCK (tables 2-1 and 3-1)',
  { set: { duplex: 'half' } },
  `
  receive  SI
  switch   kb-lock on
  press    CTRL+O A
  sent     SI "a"
  receive  SI
  press    B
  receive  SO
  press    C
  sent     "c"
  receive  SI
  press    SHIFT+CLEAR D
  sent     "d"
`,
);

transcript(
  'the answer-back is sent for ENQ and HERE IS, if it is fitted (1.6)',
  `
  receive  ENQ
  press    HERE_IS
  switch   answerback Lab\\r
  receive  ENQ
  sent     "Lab" CR
  press    HERE_IS
  sent     "Lab" CR
`,
);

const rowOf = (keys, modifier = '') =>
  keys
    .split(' ')
    .map((key) => modifier + key)
    .join(' ');
const SIGNS = '1 2 3 4 5 6 7 8 9 0 : - [ ] ^ ; @ \\ _ , . / SPACE';
const LETTERS = 'A B C D E F G H I J K L M N O P Q R S T U V W X Y Z';

transcript(
  'the keys are bit-paired, and CTRL makes all 32 controls (figures 1-3 and 3-1)',
  `
  press    ${rowOf(SIGNS)} ${LETTERS}
  sent     "1234567890:-[]^;@\\\\_,./ abcdefghijklmnopqrstuvwxyz"
  press    ${rowOf(SIGNS, 'SHIFT+')} SHIFT+A
  sent     "!\\"#$%&'()0*={}~+\`|" DEL "<>? A"
  press    CTRL+@ CTRL+H CTRL+J CTRL+K CTRL+L CTRL+Z CTRL+[ CTRL+\\ CTRL+] CTRL+^ CTRL+_
  sent     NUL BS LF VT FF SUB ESC FS GS RS US
  press    ESC RETURN LINE_FEED LEFT DOWN UP RIGHT BACK_SPACE TAB SHIFT CTRL REPEAT
  sent     ESC CR LF BS LF VT FF BS HT
  text     row 0 ""
  switch   lc-en off
  press    A 1 SHIFT+1
  sent     "A1!"
  hold     BREAK
  break    on
  lift     BREAK
  break    off
`,
);

transcript(
  'with no modem switch on, nothing can be sent (3.3)',
  { set: { modem: 'none', answerback: 'ME' } },
  `
  press    A HERE_IS
  receive  "B" ENQ
  text     row 0 "B"
`,
);

transcript(
  'the extension port gets all that the host sends (2.6.2)',
  `
  receive  "A" ESC "=!!" "B"
  printed  "A" ESC "=!!" "B"
`,
);

test('every command and every key has a transcript', () => {
  const { commands, keys } = covered();
  const names = Object.values({ ...adm3a.controls, ...adm3a.escapes }).map(({ name }) => name);
  expect(names.filter((name) => !commands.has(name))).toEqual([]);
  expect(keyboard.rows.flat().filter(({ name }) => !keys.has(name))).toEqual([]);
  expect(keyboard.rows.flat()).toHaveLength(59);
});

test.for([
  [{}, { baud: 9600, dataBits: 8, parity: 'none', stopBits: 1, modemLines: true }],
  [
    { word: '7', parity: 'even', stop: '2', baud: '110' },
    { baud: 110, dataBits: 7, parity: 'even', stopBits: 2 },
  ],
  [{ 'bit-8': '1' }, { dataBits: 7, parity: 'one' }],
  [{ modem: '202', turnaround: 'code', 'turnaround-code': 'etx' }, { turnaround: [3] }],
  [{ interface: 'current-loop' }, { modemLines: false }],
])('the switches %j set the line (figure 1-4, 3.3)', ([set, line]) => {
  expect(benchTerminal('adm3a', set).core.interface).toMatchObject(line);
});

test('the cursor is a block of 7 by 9, or two lines of 5 dots (table 1-1)', () => {
  const generator = new CharacterGenerator(benchTerminal('adm3a').core.tube, 80);
  const dots = (shape) => generator.dots(0x20, NORMAL, 'single', shape).join('');
  expect([dots('block'), dots('underline')]).toEqual(['1'.repeat(63), '0'.repeat(49) + '0111110'.repeat(2)]);
});
