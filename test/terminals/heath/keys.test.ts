// Every key in every mode: the booklet's lists of responses and its native table, and the stock ROM for the rest.
import { expect, test } from 'vitest';
import { parseChord } from '../../../electron/protocol/keyboard.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { h19, h19Transcripts } from './suite.ts';

const { transcript, covered } = h19Transcripts();

const LETTERS = 'A B C D E F G H I J K L M N O P Q R S T U V W X Y Z';
const SYMBOLS = "1 2 3 4 5 6 7 8 9 0 - = ` [ \\ ; ' { , . / SPACE";
const FUNCTIONS = 'BLUE RED GRAY F1 F2 F3 F4 F5';
const KEYPAD = 'KP0 KP1 KP2 KP3 KP4 KP5 KP6 KP7 KP8 KP9 KP_PERIOD ENTER';
const CAPLESS = 'IL DOWN DL LEFT HOME RIGHT IC UP DC';

const held = (modifier, keys) => keys.replace(/\S+/g, `${modifier}+$&`);
const each = (prefix, ends) => ends.replace(/\S+/g, `ESC "${prefix}$&"`);
const run = (first, count) => Array.from({ length: count }, (_, up) => `0x${(first + up).toString(16)}`).join(' ');

transcript(
  'the typewriter keys',
  `
  press ${LETTERS} ${SYMBOLS}
  sent  "abcdefghijklmnopqrstuvwxyz1234567890-=\`[\\\\;'{,./ "
  press ${held('SHIFT', `${LETTERS} ${SYMBOLS}`)}
  sent  "ABCDEFGHIJKLMNOPQRSTUVWXYZ!@#$%^&*()_+~]|:\\"}<>? "
  press RETURN LINE_FEED BACK_SPACE TAB ESC DELETE SHIFT CTRL REPEAT RESET
  sent  CR LF BS HT ESC DEL
`,
);

transcript(
  'CTRL changes only the codes from @ to z',
  `
  press CTRL+C CTRL+SHIFT+Z CTRL+SHIFT+2 CTRL+[ CTRL+SHIFT+[ CTRL+SHIFT+- CTRL+SPACE CTRL+2 CTRL+{
  sent  ETX SUB NUL ESC GS US SP 2 {
`,
);

transcript(
  'CAPS LOCK affects letters only',
  `
  press CAPS_LOCK A 1 [
  sent  "A1["
  lamp  caps-lock on
  type  "b"
  sent  B
  press CAPS_LOCK A
  sent  a
`,
);

transcript(
  'BACK SPACE follows the cable setting, and CTRL+H does not',
  `
  switch backspace del
  press  BACK_SPACE CTRL+H
  sent   DEL BS
  type   "\\b\\r\\u001b~é"
  sent   DEL CR ESC ~
`,
);

for (const [mode, functions, erase, editing, exitInsert, alternate, enterInsert] of [
  ['heath', '', 'J E', 'L B M D H C @ A N', 'O', '?', '@'],
  ['ansi', 'O', '[J [2J', '[L [B [M [D [H [C [4h [A [P', '[4l', 'O', '[4h'],
]) {
  transcript(
    `the function keys in ${mode} mode`,
    { set: { mode } },
    `
    press ${FUNCTIONS} ERASE SHIFT+ERASE
    sent  ${each(functions, 'P Q R S T U V W')} ${each('', erase)}
  `,
  );
  transcript(
    `the keypad in ${mode} mode`,
    { set: { mode } },
    `
    press   ${KEYPAD}
    sent    "0123456789." CR
    press   ${held('SHIFT', KEYPAD)}
    sent    0 ${each('', editing)} . CR
    receive ESC =
    press   ${KEYPAD}
    sent    ${each(alternate, 'p q r s t u v w x y n M')}
    press   ${held('SHIFT', KEYPAD)}
    sent    ${each(alternate, 'p')} ${each('', editing)} ${each(alternate, 'n M')}
    receive ${each('', enterInsert)}
    press   SHIFT+KP7 IC
    sent    ${each('', `${exitInsert} ${exitInsert}`)}
  `,
  );
  for (const keypad of ['normal', 'shifted']) {
    transcript(
      `a PC's editing keys in ${mode} mode, with the keypad ${keypad}`,
      { set: { mode, keypad } },
      `
      press ${CAPLESS} ${held('SHIFT', CAPLESS)}
      sent  ${each('', editing)} ${each('', editing)}
    `,
    );
  }
}

transcript(
  'the native keyboard',
  `
  receive ESC "x?" ESC =
  press   ${FUNCTIONS} ERASE SHIFT+ERASE A ESC
  sent    ${run(0xd0, 8)} 0xca 0xc5 a ESC
  press   ${KEYPAD} ${held('SHIFT', KEYPAD)} UP
  sent    ${run(0x80, 12)} ${run(0x90, 12)} 0x98
`,
);

transcript(
  'with CTRL the special keys act on the screen, but alternate codes are still sent',
  `
  receive "ABC" BS BS
  press   CTRL+SHIFT+KP6 CTRL+ERASE CTRL+KP7 CTRL+F1 CTRL+ESC CTRL+KP0
  text    row 0 "AB7"
  receive ESC =
  press   CTRL+KP7
  sent    ESC "?w"
`,
);

transcript(
  'off line, keys and replies go to the screen and the host is not heard',
  `
  press   OFF_LINE
  lamp    off-line on
  receive "LOST"
  type    "a\\u001bZ"
  text    row 0 "aK"
  type    "\\u001bD\\u001bD\\u001b_"
  cursor  row 0 column 1
  type    "K"
  hold    BREAK
  break   off
  type    "\\u001b]"
  sent    CR
  bell
  press   SHIFT+RESET
  lamp    off-line on
  press   OFF_LINE A
  sent    a
`,
);

transcript(
  'BREAK lasts while it is held',
  `
  hold  BREAK
  break on
  lift  BREAK
  break off
`,
);

transcript(
  'only SHIFT+RESET resets, and it works on a disabled keyboard and in mid-sequence',
  `
  receive "A" ESC } ESC Y
  press   RESET
  text    row 0 "A"
  press   SHIFT+RESET
  receive "B"
  text    row 0 "B"
`,
);

transcript(
  'each key clicks once',
  `
  press  A F1 SCROLL SHIFT
  sent   a ESC S
  clicks 3
`,
);

test('every key has a transcript', () => {
  const { rows, pcKeys } = h19.descriptor.keyboard;
  const names = [...rows.flat().map(({ name }) => name), ...Object.values(pcKeys).map((text) => parseChord(text).key)];
  const { keys } = covered();
  expect(names.filter((name) => !keys.has(name))).toEqual([]);
});

test('a key says whether it changed the terminal', () => {
  const bench = benchTerminal('h19');
  const press = (chord) => bench.operate({ type: 'press', stroke: parseChord(chord) });
  const chords = ['A', 'BREAK', 'RESET', 'CTRL+ERASE', 'SCROLL', 'SHIFT+RESET', 'OFF_LINE', 'A'];
  expect(chords.map(press)).toEqual([false, false, false, true, true, true, true, true]);
});
