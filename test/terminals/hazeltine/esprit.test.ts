// The Hazeltine Esprit Reference Manual, in Hazeltine mode.
import { describe } from 'vitest';
import { esprit } from '../../../electron/terminals/hazeltine/dialects.ts';
import { KEYS_ESPRIT } from '../../../electron/terminals/hazeltine/keys.ts';
import { auxTranscripts, familyTranscripts } from './family.ts';
import { suiteFor } from './suite.ts';

const ENDINGS = { end: 'CR NUL', nul: 'NUL' };
/** Two fields, in columns 2 to 4 and 7 to 8, on a background screen. */
const FORM = 'ESC ETB "A:" ESC US "123" ESC EM "B:" ESC US "45" ESC EM';

describe('with the tilde as lead-in', () => {
  familyTranscripts(suiteFor('esprit', '~', { 'lead-in': 'tilde' }).transcript, ENDINGS);
});

const { transcript, coversEveryRowOf } = suiteFor('esprit', 'ESC');
familyTranscripts(transcript, ENDINGS);
auxTranscripts(transcript);

transcript(
  'NUL and DEL are ignored even inside a command (7.3)',
  `
  receive  ESC NUL DC1 DEL j NUL 0xff g
  cursor   row 7 column 10
`,
);

transcript(
  "with period faults, so is curses's coordinate 0",
  { 'period-faults': 'on' },
  `
  receive  ESC DC1 0x80 j g
  cursor   row 7 column 10
`,
);

transcript(
  "with even parity, curses's coordinate 0 arrives as NUL",
  { parity: 'even' },
  `
  receive  "A" ESC DC1 NUL ETX
  cursor   row 3 column 0
`,
);

transcript(
  "so it does when the cable's frame gives the even parity",
  { frame: '7e' },
  `
  receive  "A" ESC DC1 NUL ETX
  cursor   row 3 column 0
`,
);

transcript(
  'replies end with the EOM character and a NUL (4.2.6, 7.3)',
  { eom: 'etx' },
  `
  receive  "A" BS ESC !
  sent     A ETX NUL
  switch   eom eot
  receive  ESC !
  sent     A EOT NUL
  switch   eom nul
  receive  ESC ENQ
  sent     0x60 0x60 NUL NUL
`,
);

transcript(
  'the field tabs sound the alarm when there is nowhere to go (6.3.3)',
  `
  receive  ${FORM} HT
  bell
  cursor   row 0 column 9
  receive  ESC DC4
  cursor   row 0 column 7
  receive  ESC DC4
  cursor   row 0 column 2
  receive  DLE DLE ESC DC4
  cursor   row 0 column 2
  receive  ESC DC4
  bell
  cursor   row 0 column 2
`,
);

transcript(
  'horizontal tab needs the lead-in (6.3.3)',
  `
  receive  SO ESC : "A" ESC :
  cursor   row 0 column 16
`,
);

transcript(
  'clear field and clear foreground (6.3.2)',
  `
  receive  ${FORM} ESC SYN
  cursor   row 0 column 9
  receive  ESC DC2 ESC SYN
  text     row 0 "A:123B:45"
  cursor   row 0 column 2
  receive  DLE ESC SYN
  text     row 0 "A:   B:45"
  cursor   row 0 column 2
  receive  HT ESC GS
  text     row 0 "A:   B:"
  marked   row 0 "  ###  ##"
  cursor   row 0 column 2
`,
);

transcript(
  'page transmit works in any mode, and field transmit in block mode only (6.3.4)',
  `
  receive  ${FORM} ESC SO
  sent     "12345" CR NUL
  cursor   row 0 column 2
  receive  DLE ESC ) ESC # ESC )
  sent     "123" CR NUL
  cursor   row 0 column 2
  receive  BS ESC )
  cursor   row 0 column 2
`,
);

transcript(
  'in block mode keys fill the fields, and nothing goes until ENTER (4.1.2, 6.1.3)',
  `
  receive  ${FORM} ESC GS ESC #
  lamp     block on
  type     "x\\tyz"
  press    SHIFT+TAB SHIFT+ENTER
  sent     "yz" CR NUL
  press    ENTER
  sent     "x  yz" CR NUL
  receive  ESC $
  lamp     block off
  press    A ENTER SHIFT+ENTER
  sent     a CR CR
`,
);

transcript(
  'background is protected from the keyboard in block mode (3.5)',
  `
  receive  ${FORM} ESC DC2
  press    BLOCK
  type     "uvwxyz"
  bell
  text     row 0 "A:uvwB:xy"
  marked   row 0 "  ###  ##"
  press    BLOCK
  lamp     block off
`,
);

transcript(
  'block mode does not scroll, insert or delete (6.2.2, 6.3.2)',
  `
  receive  "TOP" ESC # ESC SUB ESC DC3
  press    LINE SHIFT+LINE
  cursor   row 0 column 3
  receive  ESC DC1 N w "ABC" LF
  text     row 0 "TOP"
  text     row 23 column 78 "AC"
  cursor   row 23 column 79
`,
);

transcript(
  'in block mode the keyboard clears the screen only from home (4.1.3)',
  `
  receive  "A" ESC #
  press    CTRL+HOME_CLR
  text     row 0 "A"
  press    SHIFT+HOME_CLR CTRL+HOME_CLR
  text     row 0 ""
`,
);

transcript(
  'in block mode the lead-in and a key make a message (4.1.1)',
  `
  press    BLOCK ESC SHIFT+Q
  sent     ESC Q CR NUL
  press    ESC ESC A
  text     row 0 "a"
`,
);

transcript(
  'block and local modes lead only to normal mode (6.1.3, 6.1.4)',
  `
  receive  ESC # ESC .
  press    SHIFT+LOCAL CTRL+3 CTRL+0
  lamp     block on
  text     row 0 ""
  press    BLOCK SHIFT+LOCAL BLOCK CTRL+3
  lamp     block blinking
`,
);

transcript(
  "line mode sends the row's foreground, and scrolls at the bottom (6.3.4)",
  `
  receive  ESC . ESC DC1 \` w "? "
  type     "RUN"
  press    RETURN
  sent     "RUN" " "*75 CR NUL
  text     row 22 "? RUN"
  cursor   row 23 column 0
  press    ENTER
  sent     " "*80 CR NUL
  press    LINE
  text     row 21 "? RUN"
  receive  ESC $
  press    A CTRL+3 B CTRL+3 C
  sent     a c
`,
);

transcript(
  'local mode writes on the screen, sends nothing and ignores the line (6.1.4)',
  `
  press    LOCAL
  lamp     block off
  press    SHIFT+LOCAL A ESC SHIFT+1 ESC CTRL+K SHIFT+BREAK
  lamp     block blinking
  break    off
  receive  "X"
  text     row 0 "a"
  cursor   row 1 column 1
  press    SHIFT+LOCAL B
  sent     b
`,
);

transcript(
  'monitor mode shows every code and obeys only CR (6.1.2)',
  `
  press    CTRL+1
  receive  "A" ESC FS BEL LF NUL DEL CR
  text     row 0 "A␛␜␇␊␀␡␍"
  cursor   row 0 column 0
  press    CTRL+2
  receive  ESC FS
  text     row 0 ""
`,
);

transcript(
  'the test patterns (6.3.4, Appendix C)',
  `
  receive  "A" ESC 0x22
  text     row 23 "H"*80
  marked   row 23 ""
  receive  "A" ESC 8
  text     row 0 column 29 "␝␞␟ !"
  text     row 1 column 0 "PQR"
  cursor   row 0 column 0
  press    CTRL+0
  text     row 23 "U"*80
  marked   row 23 ""
  press    CTRL+0
  text     row 23 "*"*80
  marked   row 23 "#"*80
`,
);

transcript(
  'cursor shapes and key click (Appendix C)',
  `
  shape    {"shape": "block", "blinkMs": 0}
  press    CTRL+9 CTRL+6
  shape    {"shape": "underline", "blinkMs": 533}
  press    CTRL+8 CTRL+7
  shape    {"shape": "block", "blinkMs": 267}
  press    CTRL+5 CTRL+4 A B
  shape    {"blinkMs": 0}
  clicks   2
  sent     "ab"
  press    CTRL+4 CTRL+SHIFT+2 CTRL+SHIFT+6
  clicks   1
  sent     NUL RS
`,
);

transcript(
  'three switches style the foreground (4.2.10 to 4.2.12)',
  { underline: 'on', reverse: 'on' },
  `
  lit      foreground {"level": 1, "underline": true, "reverse": true}
  lit      background {"underline": false, "reverse": false}
`,
);

transcript(
  'the keypad modes, which < enters and > leaves (Appendix G)',
  `
  receive  ESC ;
  press    KP0 KP_PERIOD KP_COMMA KP_MINUS ENTER
  sent     ESC 0 ESC . ESC , - CR
  receive  ESC <
  press    KP9 KP_COMMA 9
  sent     STX 9 CR STX , CR 9
  receive  ESC =
  press    KP0 KP9 KP_PERIOD KP_COMMA KP_MINUS ENTER
  sent     ESC "?p" ESC "?y" ESC "?n" ESC "?l" ESC "?m" ESC "?M"
  receive  ESC >
  press    KP0
  sent     0
`,
);

transcript(
  'function keys send their commands in full duplex (Appendix F)',
  `
  receive  "AB"
  press    HOME_CLR SHIFT+HOME_CLR CTRL+HOME_CLR UP SHIFT+LINE_FEED SHIFT+UP LEFT SHIFT+LEFT SHIFT+BACK_SPACE
  sent     ESC DC2 ESC FS ESC FF ESC FF ESC VT BS DLE DLE
  press    SHIFT+TAB LINE SHIFT+LINE CLEAR_FIELD SHIFT+CLEAR_FIELD CTRL+CLEAR_FIELD CTRL+SHIFT+CLEAR_FIELD
  sent     ESC DC4 ESC SUB ESC DC3 ESC SYN ESC GS ESC SI ESC CAN
  press    RUB_OUT CAPS_LOCK A 1
  sent     DEL A 1
  text     row 0 "AB"
`,
);

transcript(
  'and in half duplex act, most without sending (Appendix F)',
  { duplex: 'half' },
  `
  receive  ${FORM}
  press    SHIFT+UP SHIFT+UP SHIFT+UP UP SHIFT+LINE_FEED LEFT LEFT SHIFT+LEFT
  cursor   row 1 column 8
  press    SHIFT+BACK_SPACE SHIFT+TAB
  sent     DLE ESC DC4
  press    CLEAR_FIELD
  text     row 0 "A:123B:"
  press    SHIFT+CLEAR_FIELD LINE
  text     row 1 "A:   B:"
  press    SHIFT+LINE SHIFT+LEFT CTRL+CLEAR_FIELD
  text     row 0 "A"
  marked   row 1 ""
  press    CTRL+SHIFT+CLEAR_FIELD SHIFT+HOME_CLR
  marked   row 1 "#"*80
  cursor   row 0 column 0
  press    CTRL+HOME_CLR ESC CTRL+E CTRL+C
  text     row 0 ""
  sent     ESC ENQ ETX NUL
`,
);

transcript(
  'AUX turns the port off and on (4.1.3)',
  `
  press    AUX
  receive  "A"
  press    AUX
  receive  "B"
  printed  "B"
`,
);

transcript(
  'SHIFT and BREAK reads baud, parity, lead-in and emulation (4.2)',
  `
  switch   baud 3600
  switch   lead-in tilde
  press    BREAK UP
  break    off
  sent     ESC FF
  line     {"baud": 9600}
  press    SHIFT+BREAK UP
  sent     ~ FF
  line     {"baud": 3600, "stopBits": 1}
  wait     199
  break    on
  wait     51
  break    off
  receive  ~ US
  switch   emulation adm3a
  switch   parity odd
  announces esprit
  press    SHIFT+BREAK
  announces adm3a
  receive  "C" "A"
  text     row 0 "C?"
  marked   row 0 column 0 "  "
`,
);

coversEveryRowOf(esprit, KEYS_ESPRIT);
