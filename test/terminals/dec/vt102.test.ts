// What the VT102 adds. These rest on memory of DEC's manual; test/ncurses has vttest and curses check the editing.
import { suiteFor } from './suite.ts';

const { transcript } = suiteFor('vt102');

transcript(
  'it identifies itself and its printer',
  `receive ESC "[c" ESC "[?15n"
   sent    ESC "[?6c" ESC "[?10n"`,
);

transcript(
  'lines are inserted and deleted only between the margins',
  `receive "a" ESC E "b" ESC E "c" ESC E "d" ESC "[2;3r" ESC "[L" ESC "[2;5H" ESC "[L"
   cursor  row 1 column 0
   line    0 "a"
   line    2 "b"
   line    3 "d"
   receive ESC "[M"
   line    1 "b"
   receive ESC "[99M"
   line    1 ""
   line    3 "d"`,
);

transcript(
  'characters are inserted and deleted within the row',
  `receive ESC "#6" "abc" "-"*36 "z" LF CR "next" ESC "[H" ESC "[4h" "12" ESC "[4l" ESC "[2P"
   line    0 "12c" "-"*35
   receive ESC "[255P"
   line    0 "12"
   line    1 "next"`,
);

transcript(
  'the host can lock the keyboard, and turn on local echo',
  `receive ESC "[2h"
   press   A
   lamp    locked on
   refusal "SET-UP twice"
   receive ESC "[2l" ESC "[12l"
   press   B
   sent    "b"
   line    0 "b"`,
);

transcript(
  'it prints the cursor line, the region and the screen',
  `receive ESC "(0lqk" ESC "(B" ESC "[?1i"
   printed "+-+" CR LF
   receive ESC "[1;2r" ESC "[?19l" ESC "[?18h" ESC "[i"
   printed "+-+" CR LF CR LF FF
   receive ESC "[?19h" ESC "[?18l"
   press   SHIFT+ENTER
   printed "+-+" "\\r\\n"*24`,
);

transcript(
  'auto print sends each row as the cursor leaves it',
  `receive ESC "[?5i" "one" CR LF "x"*81 ESC "[?4i" LF
   printed "one" CR LF "x"*80 CR LF`,
);

transcript(
  'the printer controller passes all but its own ending, in either mode',
  `receive ESC "[5i" "a" ESC "[4m" ESC ESC "[4i" "b" ESC "[?2l" ESC W ESC E ESC X "c"
   printed "a" ESC "[4m" ESC ESC E
   line    0 "bc"`,
);
