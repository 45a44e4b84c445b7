// The Hazeltine 1500 Reference Manual, sections 3 to 5.
import { hazeltine1500 } from '../../../electron/terminals/hazeltine/dialects.ts';
import { KEYS_1500 } from '../../../electron/terminals/hazeltine/keys.ts';
import { familyTranscripts } from './family.ts';
import { suiteFor } from './suite.ts';

const { transcript, coversEveryRowOf } = suiteFor('hz1500', '~');
familyTranscripts(transcript);

transcript(
  'the programming example (Appendix IV)',
  `
  receive  0x7e 0x11 0x6a 0x67 "I AM THE HAZELTINE 1500"
  text     row 7 column 10 "I AM THE HAZELTINE 1500"
`,
);

transcript(
  'NUL and DEL are coordinates, and spoil a command (4.5.1, Appendix II)',
  `
  receive  ~ DC1 DEL NUL
  cursor   row 0 column 31
  receive  ~ NUL DC2
  cursor   row 0 column 31
`,
);

transcript(
  "ESC and the later models' commands mean nothing",
  `
  receive  ESC "A" SO ~ ! ~ 0x22 ~ SO ~ SOH ~ ? "B"
  text     row 0 "AB"
  marked   row 0 column 0 "  #"
`,
);

transcript(
  'clear foreground spares background and moves home (4.5.2i)',
  `
  receive  "NAME " ~ US "JONES" ~ GS
  text     row 0 "NAME"
  marked   row 0 "     " "#"*75
  cursor   row 0 column 0
`,
);

transcript(
  'clear to end of screen with background spaces (4.5.2l)',
  `
  receive  ~ US "ABCD" BS BS ~ ETB
  text     row 0 "AB"
  marked   row 0 "##"
  marked   row 23 ""
  cursor   row 0 column 2
`,
);

transcript(
  'tab stays when no field follows (4.5.2t)',
  `
  receive  "A:" DLE DLE HT
  cursor   row 0 column 4
`,
);

transcript(
  'function keys send their commands in full duplex (Table 3-1)',
  `
  receive  "AB"
  press    SHIFT+LINE_FEED SHIFT+BACK_SPACE HOME CLEAR SHIFT+CLEAR CTRL+CLEAR CTRL+SHIFT+CLEAR SHIFT+_ _
  sent     ~ FF DLE ~ DC2 ~ FS ~ GS ~ SI ~ CAN DEL _
  text     row 0 "AB"
  cursor   row 0 column 2
`,
);

transcript(
  'and in half duplex act without sending (Table 3-1)',
  { duplex: 'half' },
  `
  receive  "ABCD" ~ US "EF" ~ EM CR LF "GHIJ" CR LF "KL"
  press    SHIFT+LINE_FEED SHIFT+BACK_SPACE CTRL+CLEAR
  text     row 1 "GHI"
  text     row 2 "KL"
  press    CTRL+SHIFT+CLEAR
  text     row 2 ""
  press    HOME
  cursor   row 0 column 0
  press    TAB
  sent     HT
  cursor   row 0 column 4
  press    SHIFT+CLEAR
  text     row 0 "ABCD"
  press    CLEAR
  text     row 0 ""
`,
);

transcript(
  'in half duplex a typed command is sent and obeyed (Appendix III)',
  { duplex: 'half' },
  `
  press    SHIFT+^ CTRL+K
  sent     ~ VT
  cursor   row 1 column 0
`,
);

transcript(
  'the keystrokes of Appendix II, on a bit-paired keyboard',
  `
  press    CTRL+0 CTRL+@ CTRL+SHIFT+L CTRL+SHIFT+M CTRL+SHIFT+N CTRL+SHIFT+O CTRL+SPACE SHIFT+2 SHIFT+:
  sent     NUL NUL FS GS RS US \` 0x22 *
`,
);

transcript(
  'ALL CAPS shifts letters only, and stays down through a power cycle (3.1.2j)',
  `
  press    ALL_CAPS A 1 [
  sent     A 1 [
  power
  lamp     caps on
  press    ALL_CAPS A
  sent     a
`,
);

transcript(
  'the UP switch shifts what is keyed and what is received (3.1.2e)',
  { case: 'upper' },
  `
  press    A
  sent     A
  receive  "az{\`" ~ DC1 j g
  text     row 0 "AZ{\`"
  cursor   row 7 column 10
`,
);

transcript(
  'reverse video turns the whole screen (3.1.2f)',
  `
  switch   video reverse
  lit      background {"reverse": true}
  lit      foreground {"reverse": true}
`,
);

transcript(
  'RESET blanks while it is down, unlocks and selects background (3.1.2j, 4.5.2q)',
  `
  receive  ~ US "A" ~ NAK
  hold     RESET
  lit      background {"concealed": true}
  lit      foreground {"concealed": true}
  shape    {"shape": "none"}
  lift     RESET
  lit      foreground {"level": 1}
  receive  "B"
  text     row 0 "AB"
  marked   row 0 column 0 "# #"
  press    C
  sent     c
`,
);

transcript(
  'BREAK lasts as long as the key is down',
  `
  hold     BREAK
  wait     5000
  break    on
  lift     BREAK
  break    off
`,
);

transcript(
  'switches take effect at once (5.2)',
  `
  switch   baud 19200
  switch   parity odd
  line     {"baud": 19200, "parity": "odd", "stopBits": 1}
`,
);

transcript(
  'a parity error shows PE and sounds the alarm (5.2)',
  { parity: 'even' },
  `
  receive  "A" 0xc2 "B" 0x7e 0x91 "D"
  text     row 0 "A␦B␦D"
  bell     2
`,
);

transcript(
  'Aux Out only sends (2.1.1)',
  `
  aux      "HI"
  text     row 0 ""
`,
);

coversEveryRowOf(hazeltine1500, KEYS_1500);
