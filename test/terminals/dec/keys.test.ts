// The codes that the VT100's keys send.
import { suiteFor } from './suite.ts';

const { transcript } = suiteFor('vt100');
const KEYS = 'UP DOWN RIGHT LEFT PF1 PF4 KP0 KP9 KP_MINUS KP_COMMA KP_PERIOD ENTER';
const sequences = (start, lasts) => Array.from(lasts, (last) => `ESC "${start}${last}"`).join(' ');

for (const [modes, input, sent] of [
  ['ANSI', '', `${sequences('[', 'ABCD')} ${sequences('O', 'PS')} "09-,." CR`],
  ['application keypad', 'ESC =', `${sequences('[', 'ABCD')} ${sequences('O', 'PSpymlnM')}`],
  ['application cursor key', 'ESC "[?1h"', `${sequences('O', 'ABCDPS')} "09-,." CR`],
  ['VT52', 'ESC "[?1h" ESC "[?2l"', `${sequences('', 'ABCDPS')} "09-,." CR`],
  ['VT52 application', 'ESC "[?2l" ESC =', `${sequences('', 'ABCDPS')} ${sequences('?', 'pymlnM')}`],
]) {
  transcript(`the arrows and the keypad in ${modes} mode`, `receive ${input}\npress ${KEYS}\nsent ${sent}`);
}

transcript(
  'the control keys, and RETURN and ENTER in new line mode',
  `press   BACK_SPACE TAB LINE_FEED CTRL+ESC DELETE RETURN SHIFT+UP
   sent    BS HT LF ESC DEL CR ESC "[A"
   receive ESC "[20h"
   switch  backspace del
   press   RETURN ENTER BACK_SPACE
   sent    CR LF CR LF DEL`,
);

transcript(
  'CTRL works with letters, six other keys and a PC’s usual ones, and CAPS LOCK with letters only',
  `press   CTRL+A CTRL+SPACE CTRL+[ CTRL+\\ CTRL+] CTRL+\` CTRL+/ CTRL+SHIFT+2 CTRL+SHIFT+6 CTRL+SHIFT+- CTRL+1 CTRL+DELETE
   sent    SOH NUL ESC FS GS RS US NUL RS US
   press   CAPS_LOCK A 1 SHIFT+1
   sent    "A1!"`,
);

transcript(
  'CTRL+BREAK sends the answerback',
  { set: { answerback: 'Lab \\\\2\\x07' } },
  `press   CTRL+BREAK
   sent    "Lab " \\ "2" BEL`,
);

transcript(
  'the margin bell rings on reaching column 73',
  { set: { 'margin-bell': 'on' } },
  `receive "x"*71
   receive "x"
   bell
   receive "x"*8`,
);

transcript(
  'unlike new line mode, implicit-cr leaves RETURN alone',
  { set: { 'implicit-cr': 'on' } },
  `receive "a" LF
   cursor  row 1 column 0
   press   RETURN
   sent    CR`,
);
