// The right margin: by default as vttest and ncurses expect it, and with period faults as the firmware was seen to treat it.
import { FAULTS, suiteFor } from './suite.ts';

const { transcript } = suiteFor('vt102');

const both = (what, input, expected, firmware) => {
  transcript(`${what}, by default`, `receive ${input}\n${expected}`);
  transcript(`${what}, with period faults`, FAULTS, `receive ${input}\n${firmware}`);
};

const BACK_TO_THE_MARGIN = {
  'cursor position': 'ESC "[2;80H"',
  'cursor forward': 'ESC "[C"',
  'up and down': 'ESC "[A" ESC "[B"',
  'index and reverse index': 'ESC D ESC M',
  'backspace and tab': 'BS HT',
  'carriage return': 'CR ESC "[99C"',
  'erase in line': 'ESC "[K"',
  'erase in display': 'ESC "[2J"',
  'delete character': 'ESC "[P"',
  'autowrap off': 'ESC "[?7l"',
};

for (const [what, codes] of Object.entries(BACK_TO_THE_MARGIN))
  both(`a pending wrap and ${what}`, `ESC "[2;80Ha" ${codes} "b"`, 'line 1 " "*79 "b"\nline 2 ""', 'line 2 "b"');

both('a pending wrap and a scroll', 'ESC "[24;80Ha" LF "b"', 'line 23 " "*79 "b"', 'line 23 "b"');
both('a pending wrap, attributes and a tab', 'ESC "[80Ca" ESC "[1m" HT "b"', 'line 1 "b"', 'line 1 "b"');
both(
  'a pending wrap that is saved while a status line is written',
  'ESC "[80Ca" ESC 7 ESC "[24Hs" ESC 8 "b"',
  'line 0 " "*79 "a"\nline 1 "b"',
  'line 0 " "*79 "b"',
);
both(
  'a wrap on the last row, below the region',
  'ESC "[3;5r" ESC "[24;80Habc"',
  'line 23 "bc" " "*77 "a"',
  'line 23 " c" " "*77 "b"',
);
both(
  'a position from a double row',
  'ESC "[2H" ESC "#6" ESC "[9;70H"',
  'cursor row 8 column 69',
  'cursor row 8 column 39',
);
both(
  'a position from a double row to the first',
  'ESC "[2H" ESC "#6" ESC "[1;70H"',
  'cursor row 0 column 69',
  'cursor row 0 column 69',
);
