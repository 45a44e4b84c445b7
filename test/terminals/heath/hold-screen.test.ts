// Hold screen and the input buffer, as in Heath's stock ROM.
import { h19Transcripts } from './suite.ts';

const { transcript } = h19Transcripts();
const HELD = 'ESC "Y7 " ESC [ "ONE" CR LF';

transcript(
  'the terminal stalls before the line feed, and SCROLL lets one line through',
  `
  receive ${HELD} "TWO" CR LF "THREE"
  sent    DC3
  lamp    held on
  text    row 23 "ONE"
  press   A
  sent    a
  press   SCROLL
  sent    DC1 DC3
  text    row 23 "TWO"
  press   SCROLL
  sent    DC1
  lamp    held off
  text    row 23 "THREE"
`,
);

transcript(
  'SHIFT+SCROLL lets 24 lines through',
  `
  receive ${HELD} "FIRST" "\\r\\n"*23 "LAST" CR LF "MORE"
  sent    DC3
  press   SHIFT+SCROLL
  sent    DC1 DC3
  text    row 0 "FIRST"
  text    row 23 "LAST"
`,
);

transcript(
  'SCROLL counts in advance, and wraps, auto line feeds and other rows do not count',
  `
  receive ESC [ ESC "x8" "\\n"*23 "X"*160 CR
  press   SCROLL SCROLL
  receive LF LF
  receive LF
  sent    DC3
`,
);

transcript(
  'from 112 waiting every byte draws X-off, and one X-on follows below 96',
  `
  receive ${HELD} "a"*16 LF "b" LF "c"*93
  sent    DC3
  receive "de"
  sent    DC3 DC3
  # 97 are left at the next stall, and 95 at the one after.
  press   SCROLL
  sent    DC1 DC3
  press   SCROLL
  sent    DC1 DC1 DC3
`,
);

transcript(
  'when the buffer is full the rest wait, and nothing is lost',
  `
  receive ${HELD} "x"*128 "END"
  sent    "\\u0013"*17
  waiting 3
  press   SCROLL
  sent    DC1 DC1
  text    row 23 "x"*48 "END"
`,
);

transcript(
  'with period faults the byte that fills it frees a line, with no bell and one X-on (stock ROM)',
  { set: { 'period-faults': 'on' } },
  `
  receive ${HELD} "x"*127
  sent    "\\u0013"*16
  receive "x"
  sent    DC3 DC1
  receive "END"
  text    row 23 "x"*48 "END"
`,
);

for (const [options, text] of [
  [{ set: { 'period-faults': 'on' } }, 'KEPT'],
  [{ set: { 'period-faults': 'on' }, fast: true }, `${'x'.repeat(19)}KEPT`],
  [{}, `${'x'.repeat(19)}KEPT`],
]) {
  transcript(
    `19 bytes after ESC z are lost only with period faults on a paced line (stock ROM): ${JSON.stringify(options)}`,
    options,
    `
    receive ESC z "x"*19 "KEPT"
    text    row 0 "${text}"
    receive ESC z
    wait    20
    receive "LATER"
    text    row 0 "LATER"
  `,
  );
}

transcript(
  'with nobody there to press SCROLL, the stream goes on',
  { attended: false },
  `
  receive ${HELD} "TWO"
  text    row 23 "TWO"
`,
);

transcript(
  'SCROLL still works when the host has disabled the keyboard',
  `
  receive ESC } ${HELD} "TWO"
  sent    DC3
  press   SCROLL
  sent    DC1
  text    row 23 "TWO"
`,
);

transcript(
  'a reset empties the buffer, and lets the host go on',
  `
  receive ${HELD} "TWO"
  sent    DC3
  press   SHIFT+RESET
  sent    DC1
  receive ESC "x=" ${HELD}
  text    row 0 ""
  rts     low
  press   SHIFT+RESET
  rts     high
`,
);

for (const [faults, text] of [
  ['off', 'AFTER'],
  ['on', ''],
]) {
  transcript(
    `what waits behind ESC z, with period faults ${faults}`,
    { set: { 'period-faults': faults } },
    `
    receive ${HELD} ESC z "AFTER"
    sent    DC3
    press   SCROLL
    sent    DC1
    text    row 0 "${text}"
  `,
  );
}
