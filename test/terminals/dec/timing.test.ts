// What takes time on a VT100: smooth scroll, the input buffer with its XOFF, NO SCROLL, a reset and BREAK.
import { FAULTS, suiteFor } from './suite.ts';

const { transcript } = suiteFor('vt100');
const SMOOTH = 'ESC "[?4h" ESC "[24H"';

transcript(
  'smooth scroll moves a scan line a frame, six rows a second, while text goes on',
  `receive ${SMOOTH} LF "a" ${'LF '.repeat(6)} "b"
   offset  10
   line    23 "a"
   wait    51
   offset  7
   wait    948
   line    18 "a"
   line    23 ""
   wait    2
   line    17 "a"
   line    23 " b"
   wait    167
   offset  0`,
);

transcript(
  'it moves five rows a second at 50 Hz, and downwards too',
  { set: { refresh: '50', scroll: 'smooth' } },
  `receive "a" ESC M ESC M
   offset  -10
   wait    199
   line    1 "a"
   wait    1
   line    2 "a"`,
);

transcript(
  'a wrap waits for the scroll before it',
  `receive ${SMOOTH} LF "a"*80 "b"
   line    23 "a"*80
   wait    167
   line    23 "b"`,
);

transcript(
  'it takes no time on a fast line',
  { fast: true },
  `receive ${SMOOTH} "a" LF LF LF
   line    20 "a"
   offset  0`,
);

transcript(
  'XOFF goes at 32 bytes and XON at 16, and past 63 the rest wait in the line',
  `receive ${SMOOTH} LF "\\n"*31
   receive LF
   sent    DC3
   receive "\\n"*31 "END"
   waiting 3
   wait    8250
   sent
   wait    167
   sent    DC1
   wait    3000
   line    23 "END"`,
);

transcript(
  'with period faults what overflows is lost, and shows',
  FAULTS,
  `receive ${SMOOTH} LF LF "x"*70
   sent    DC3
   wait    167
   sent    DC1
   line    23 "x"*61 "▒"`,
);

transcript(
  'with period faults a region jumps one row a frame',
  FAULTS,
  `receive ESC "[1;9r" ESC "[9Ha" LF LF
   line    7 "a"
   wait    17
   line    6 "a"`,
);

transcript(
  'with period faults a reset loses input until it sends XON',
  FAULTS,
  `receive ESC c "lost"
   wait    1000
   sent    DC1
   receive "kept"
   line    0 "kept"`,
);

transcript(
  'NO SCROLL holds the screen until it is pressed again, or CTRL+Q is; CTRL+S holds nothing',
  `press   NO_SCROLL
   sent    DC3
   lamp    no-scroll on
   receive "a"
   line    0 ""
   press   NO_SCROLL
   sent    DC1
   press   CTRL+S
   sent    DC3
   receive "b"
   line    0 "ab"
   press   NO_SCROLL
   sent    DC3
   press   CTRL+Q
   sent    DC1
   lamp    no-scroll off`,
);

transcript(
  'without auto XON/XOFF it neither sends nor obeys them',
  { set: { 'auto-xon-xoff': 'off' } },
  `press   NO_SCROLL
   receive DC3 ESC c ${SMOOTH} "\\n"*50
   press   A
   sent    "a"`,
);

transcript(
  'XOFF holds any number of keys, and none is lost',
  `receive DC3
   type    "abcdefgh"
   lamp    locked on
   refusal "none"
   receive DC1
   sent    "abcdefgh"`,
);

transcript(
  'with period faults, seven codes lock the keyboard, and XON or SET-UP frees it',
  { set: { 'period-faults': 'on' } },
  `receive DC3
   type    "abcdefgh"
   lamp    locked on
   refusal "XOFF"
   receive DC1
   sent    "abcdefg"
   receive DC3
   press   UP UP UP SET-UP
   sent    ESC "[A" ESC "[A" ESC "[A"
   press   SET-UP
   refusal "none"`,
);

transcript(
  'BREAK lasts 233 ms, and with SHIFT 3.5 s without DTR',
  `press   BREAK
   wait    232
   break   on
   dtr     high
   wait    1
   break   off
   press   SHIFT+BREAK
   wait    3499
   dtr     low
   wait    1
   dtr     high
   break   off`,
);
