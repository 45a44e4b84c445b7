// Section 2 of the booklet's list. What it does not describe is as in Heath's stock ROM.
import { expect, test } from 'vitest';
import { sharedTranscripts } from './shared-commands.ts';
import { h19Transcripts } from './suite.ts';

const { transcript, rowsLacking } = h19Transcripts({ mode: 'ansi' });
const csi = (rest) => `ESC "[${rest}"`;

// prettier-ignore
const afterBracket = {
  up: 'A', down: 'B', right: 'C', left: 'D', home: 'H', save: 's', restore: 'u', wrap: '?7h', noWrap: '?7l',
  clear: '2J', eraseBelow: '0J', eraseAbove: '1J', eraseRight: '0K', eraseLeft: '1K', eraseLine: '2K',
  insertLine: 'L', deleteLine: 'M', deleteCharacter: 'P', insert: '4h', noInsert: '4l',
  graphics: '10m', text: '11m', reverse: '7m', normal: '0m', sentNormal: 'm',
  page: '0p', line25: 'q', line: '1p', character: '2p', lock: '2h', unlock: '2l', powerUp: 'z',
};

sharedTranscripts(transcript, {
  ...Object.fromEntries(Object.entries(afterBracket).map(([name, rest]) => [name, csi(rest)])),
  at: (row, column) => csi(`${row + 1};${column + 1}H`),
  set: (mode) => csi(`>${mode}h`),
  reset: (mode) => csi(`>${mode}l`),
  baud: (code) => csi(`${code}r`),
  reverseIndex: 'ESC M',
  alternate: 'ESC O',
  otherAutoCr: [[csi('20h'), csi('20l')]],
});

transcript(
  'counts repeat, 0 is 1, and a parameter is one byte',
  `
  receive ESC "[9B" ESC "[300C" ESC "[3A" ESC "[0D"
  cursor  row 6 column 43
  receive ESC "[99B" ESC "[99D"
  cursor  row 23 column 0
`,
);

transcript(
  'counts repeat the edits, as far as there is screen',
  `
  receive "ABCDE" CR LF "F" CR LF "G" ESC "[1;2H" ESC "[2P"
  text    row 0 "ADE"
  receive ESC "[255P" ESC "[3L"
  text    row 3 "A"
  receive ESC "[4M"
  text    row 0 "F"
  receive LF ESC "[200M"
  text    row 0 "F"
  text    row 1 ""
`,
);

transcript(
  'f is H; 0 is 1; no parameter is home, and no column the first',
  `
  receive ESC "[12;40f"
  cursor  row 11 column 39
  receive ESC "[5H"
  cursor  row 4 column 0
  receive ESC "[0;0H"
  cursor  row 0 column 0
  receive "A" LF ESC "[f"
  cursor  row 0 column 0
`,
);

transcript(
  'J, K and p with no parameter take 0, and J and K only their first',
  `
  receive "ABC" CR LF "D" ESC "[1;3H" ESC "[3J" ESC "[K"
  text    row 0 "AB"
  text    row 1 "D"
  receive BS ESC "[0;2K" ESC "[J" ESC "[p"
  sent    "A" " "*1919 CR
  bell
`,
);

transcript(
  'only the cursor report is answered',
  `
  receive ESC "[10;5H" ESC "[6n" ESC Z ESC "[c" ESC "[5n" ESC "[n"
  sent    ESC "[10;5R"
`,
);

transcript(
  'it is not a VT100',
  `
  receive ESC "(B" ESC "[;5H" ESC ESC "[" ESC "[3" CR "A" ESC "[" ESC "[K" ESC 7 ESC E
  text    row 0 "B5H[A[K"
`,
);

transcript(
  'm stops at the first number that it does not know, and 0 leaves graphics alone',
  `
  receive ESC "[1;7m" "A" ESC "[7;10;4;11m" "a" ESC "[0m" "a"
  text    row 0 "A──"
  marked  row 0 " #"
`,
);

transcript(
  'h and l skip numbers that they do not know, but after > stop above 16',
  `
  receive ESC "[>0;10;12;4;17;5h" ESC "[?1;7l" ESC "[3;4h" "AB" CR "C" ESC "[1;80H" "DE"
  shape   block 267
  text    row 0 "CAB" " "*76 "E"
`,
);

transcript(
  'the sixteenth parameter is dropped',
  `
  receive ESC "[>" "0;"*14 "4;5;5h"
  shape   block 267
`,
);

transcript(
  'an endless parameter ends at 128 codes',
  `
  receive ESC "[" "0"*126 "2C" ESC "[" "0"*127 "2C"
  text    row 0 "  C"
`,
);

transcript(
  's, u, z and q do nothing if given a parameter, and r needs exactly one',
  `
  receive "A" ESC "[0s" ESC "[0z" ESC "[0q" ESC "[1u" "B" ESC "[u" ESC "[r" ESC "[1;24r"
  text    row 0 "AB"
  cursor  row 0 column 0
  framing 9600 8N1
`,
);

transcript(
  'it is ?2h that returns to Heath mode',
  `
  receive ESC "[?2l" ESC C ESC "[?2h" ESC C
  cursor  row 0 column 1
`,
);

test('every row of "ANSI mode" has a transcript', () => {
  expect(rowsLacking('ANSI mode')).toEqual([]);
});

transcript(
  'an empty last parameter is not a 0 (stock ROM)',
  `
  receive ESC "[7;m" "A" ESC "[7;0m" "B"
  marked  row 0 "#"
`,
);
