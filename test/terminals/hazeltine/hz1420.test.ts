// The Hazeltine 1420 Reference Manual, sections 3 to 5.
import { describe } from 'vitest';
import { hazeltine1420 } from '../../../electron/terminals/hazeltine/dialects.ts';
import { KEYS_1420 } from '../../../electron/terminals/hazeltine/keys.ts';
import { auxTranscripts, familyTranscripts } from './family.ts';
import { suiteFor } from './suite.ts';

describe('with the tilde as lead-in', () => {
  familyTranscripts(suiteFor('hz1420', '~', { 'lead-in': 'tilde' }).transcript);
});

const { transcript, coversEveryRowOf } = suiteFor('hz1420', 'ESC');
familyTranscripts(transcript);
auxTranscripts(transcript);

transcript(
  'the form of Figure 4-1, filled in and cleared (4.5)',
  `
  receive  ESC NAK ESC FS ESC DC1 b b ESC EM "NAME " ESC DC1 b d "EMPLOYEE NO " ESC DC1 DEL d "DEPT "
  receive  ESC DC1 b f "ADDRESS " ESC DC1 h h "  " ESC DC1 h j "  " ESC DC1 h l "  " ESC DC1 DEL l "ZIP "
  receive  ESC DC2 ESC US HT ESC ACK
  cursor   row 2 column 7
  receive  "Jones, J. F." HT "1645" HT "Personnel" HT "145 Main Street" HT HT HT "Greenlawn, N. Y." HT "11743"
  text     row 2 "  NAME Jones, J. F."
  text     row 4 "  EMPLOYEE NO 1645             DEPT Personnel"
  text     row 12 "          Greenlawn, N. Y.     ZIP 11743"
  receive  ESC GS HT
  text     row 4 "  EMPLOYEE NO                  DEPT"
  cursor   row 2 column 7
`,
);

transcript(
  'clear foreground moves to the first field',
  `
  receive  "NAME " ESC US "JONES" ESC GS
  text     row 0 "NAME"
  cursor   row 0 column 5
`,
);

transcript(
  'field tab searches on from home, which counts if it is foreground',
  `
  receive  DLE "A" DLE HT
  cursor   row 0 column 0
  receive  "B" DLE DLE HT
  cursor   row 0 column 2
  receive  ESC 0x22 DLE HT
  cursor   row 0 column 1
`,
);

transcript(
  'horizontal tab goes to the next row, and from the last stop home',
  `
  receive  SO "A" SO
  cursor   row 0 column 16
  receive  ESC DC1 H a SO
  cursor   row 2 column 0
  receive  ESC DC1 H w SO
  cursor   row 0 column 0
`,
);

transcript(
  'the latest foreground command styles all foreground, which stays in memory',
  `
  receive  ESC SOH "A" ESC EM "B"
  lit      foreground {"level": 1, "blink": {"onMs": 667, "offMs": 333}}
  lit      background {"blink": null}
  receive  ESC STX "C" BS ESC !
  sent     C CR
  lit      foreground {"concealed": true}
  marked   row 0 column 0 "# #"
  cursor   row 0 column 2
  receive  ESC US
  lit      foreground {"level": 1, "blink": null}
`,
);

transcript(
  'the test pattern is background O',
  `
  receive  ESC US "A" ESC 0x22
  text     row 23 "O"*80
  marked   row 0 ""
  cursor   row 0 column 0
`,
);

transcript(
  'NUL spoils a command, and ETB is not one (4.4, Appendix C)',
  `
  receive  "AB" ESC NUL DC2 BS ESC ETB
  text     row 0 "AB"
  cursor   row 0 column 1
`,
);

transcript(
  'function keys send their commands in full duplex (Table 3-2)',
  `
  receive  "AB"
  press    SHIFT+TAB DEL HOME LEFT RIGHT UP DOWN CLEAR CLEAR_FIELD ENTER KP_MINUS KP_PLUS
  sent     SO DEL ESC DC2 BS DLE ESC FF ESC VT ESC FS ESC GS CR - +
  text     row 0 "AB"
  switch   lead-in tilde
  press    HOME
  sent     ~ DC2
`,
);

transcript(
  'and in half duplex act without sending (Table 3-2)',
  { duplex: 'half' },
  `
  receive  "AB" ESC US "CD"
  press    DOWN DOWN UP RIGHT RIGHT LEFT
  cursor   row 1 column 5
  press    SHIFT+TAB
  sent     SO
  cursor   row 1 column 8
  press    HOME
  cursor   row 0 column 0
  press    CLEAR_FIELD
  text     row 0 "AB"
  press    CLEAR
  text     row 0 ""
`,
);

transcript(
  'the additional keyboard commands (Table 3-1)',
  { duplex: 'half' },
  `
  press    ESC CTRL+B
  sent     ESC STX
  lit      foreground {"concealed": true}
  press    ESC CTRL+A
  sent     ESC SOH
  lit      foreground {"blink": {"onMs": 667, "offMs": 333}}
  press    ESC CTRL+DEL A ESC CTRL+Y B
  sent     ESC US a ESC EM b
  marked   row 0 column 0 "# #"
  press    CTRL+SHIFT+\\
  sent     RS
  press    ESC SHIFT+' ESC CTRL+Z
  sent     ESC 0x22 ESC SUB
  text     row 0 ""
  press    ESC CTRL+S RIGHT ESC CTRL+O
  sent     ESC DC3 ESC SI
  text     row 0 "O"
  press    DOWN ESC CTRL+X
  sent     ESC CAN
  text     row 2 ""
`,
);

transcript(
  'of the port commands, only no-display cannot be keyed (3.2.3)',
  { duplex: 'half' },
  `
  press    ESC SHIFT+8 ESC SHIFT+/
  sent     ESC * ESC ?
  printed  ESC * ESC ?
  receive  "A"
  printed
  text     row 0 "A"
  press    ESC /
  sent     ESC /
  receive  "B"
  printed  "B"
`,
);

transcript(
  'the keystrokes of Appendix B',
  `
  press    CTRL+SHIFT+2 CTRL+\\ CTRL+] CTRL+SHIFT+6 ALL_CAPS A 1
  sent     NUL FS GS RS A 1
`,
);

transcript(
  'FCTN makes one function key, and locks the others out meanwhile (4.6)',
  { 'lead-in': 'tilde' },
  `
  press    FCTN
  lamp     power blinking
  press    A ENTER KP_MINUS HOME KP3
  sent     ESC 3 CR
  lamp     power on
  press    KP3 FCTN FCTN KP2
  sent     "32"
  switch   duplex half
  press    FCTN KP_COMMA FCTN KP_PERIOD
  sent     ESC , CR ESC . CR
  text     row 0 ""
`,
);

transcript(
  '> enters function mode until < leaves it',
  `
  receive  ESC >
  lamp     power blinking
  press    KP1 FCTN KP2 KP_PLUS
  sent     ESC 1 CR ESC 2 CR +
  receive  ESC <
  press    KP1
  sent     1
  lamp     power on
`,
);

transcript(
  'the lamp blinks while the keyboard is locked, as it is without display (4.4)',
  `
  receive  ESC NAK
  lamp     power blinking
  receive  ESC ACK ESC *
  lamp     power blinking
  press    A
  receive  ESC /
  lamp     power on
`,
);

transcript(
  'off line, only SHIFT and ON LN works (Table 3-2)',
  `
  press    ON_LN A
  sent     a
  press    SHIFT+ON_LN A BREAK
  break    off
  receive  "X"
  press    SHIFT+ON_LN B
  sent     b
  text     row 0 ""
`,
);

transcript(
  'BREAK lasts 200 to 250 ms, and reads baud and parity (3.1.2)',
  `
  switch   baud 600
  switch   parity even
  line     {"baud": 9600, "parity": "zero", "stopBits": 2}
  press    BREAK
  line     {"baud": 600, "parity": "even"}
  wait     199
  break    on
  wait     51
  break    off
  receive  "A" 0xc2
  text     row 0 "A?"
`,
);

transcript(
  'the font switch (3.1.5)',
  { case: 'upper' },
  `
  press    A
  sent     A
  receive  "b"
  text     row 0 "B"
`,
);

transcript(
  'in half duplex, input on the auxiliary port is displayed too (5.4.2)',
  { duplex: 'half' },
  `
  aux      "HI"
  sent     "HI"
  text     row 0 "HI"
`,
);

coversEveryRowOf(hazeltine1420, KEYS_1420);
