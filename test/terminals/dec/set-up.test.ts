// SET-UP A and B: what they show, and that their keys move the same switches as everything else does.
import { suiteFor } from './suite.ts';

const { transcript } = suiteFor('vt100');
const features = (bits, transmit, receive) =>
  JSON.stringify(bits.padEnd(49) + `T SPEED${transmit.padStart(6)}   R SPEED${receive.padStart(6)}`);

transcript(
  'SET-UP A shows the tab stops, and keeps the screen and what arrives meanwhile',
  `receive "before"
   press   SET-UP
   sizes   top bottom wide single
   line    1 "SET-UP A"
   attributes 1 "5"*8
   line    2 "TO EXIT PRESS \\"SET-UP\\""
   attributes 2 "2"*22
   line    22 " " "       T"*9
   line    23 "1234567890"*8
   attributes 23 "00000000008888888888"*4
   cursor  row 22 column 0
   refusal "SET-UP"
   receive " after"
   press   X SET-UP
   line    0 "before after"`,
);

transcript(
  'its keys set tab stops, the width and the brightness',
  `press   SET-UP TAB 2 3 RETURN SPACE RIGHT RIGHT LEFT 2 9 DOWN DOWN UP
   line    22 "  T"
   columns 132
   moved   tabs=3 columns=132 brightness=30`,
);

transcript(
  'SET-UP B shows the switches, whoever moved them',
  { set: { scroll: 'smooth', parity: 'even', word: '7', baud: '134.5' } },
  `press   SET-UP 5
   line    0 "SET-UP B"
   line    23 ${features('1 1101  2 0111  3 0100  4 1100', '134', '134')}
   attributes 23 "00888800"*3 "008888"
   switch  character-set uk
   switch  baud 19200
   line    23 ${features('1 1101  2 0111  3 1100  4 1100', '19200', '19200')}`,
);

transcript(
  '6 flips the bit below the cursor, and 7 and 8 step the speeds',
  `press   SET-UP 5 6 RIGHT RIGHT 6 TAB TAB TAB RIGHT RIGHT 6 RIGHT 6 7
   line    23 ${features('1 1101  2 0111  3 0100  4 1110', '19200', '9600')}
   moved   scroll=smooth parity=even transmit-baud=19200
   press   8 7 8
   moved   scroll=smooth parity=even baud=50`,
);

transcript(
  'the answerback is typed between delimiters, or ends at twenty characters',
  `press   SET-UP 5 SHIFT+A
   type    "/Hi"
   press   RETURN
   line    22 "A= /Hi◆"
   type    "/"
   moved   answerback=Hi\\r
   press   SHIFT+A
   type    "/abcdefghijklmnopqrst"
   line    22 ""
   moved   answerback=abcdefghijklmnopqrst`,
);

transcript(
  'what the host has set shows, but moves a switch only when it is saved',
  `receive ESC "[?5h" ESC "[?7l"
   press   SET-UP 5
   line    23 ${features('1 0111  2 0111  3 0000  4 0010', '9600', '9600')}
   moved
   press   RIGHT RIGHT RIGHT RIGHT 6 SHIFT+S
   line    0 "Wait"
   moved   wrap=off
   wait    1000
   line    0 "SET-UP A"`,
);

transcript(
  'recalling undoes what was not saved, but a reset does not',
  `press   SET-UP 3 SHIFT+S 9 0
   sent    DC1
   columns 132
   line    0 ""
   switch  cursor underline
   press   SET-UP SHIFT+R
   moved   tabs=none cursor=underline
   columns 80`,
);

transcript(
  'in local, keys go to the screen and the host is not heard',
  `press   SET-UP 4 SET-UP
   lamp    local on
   lamp    on-line off
   refusal "SET-UP, 4"
   receive "host"
   type    "ab"
   press   LEFT X
   line    0 "ax"`,
);
