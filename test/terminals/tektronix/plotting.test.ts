// Graph Mode, the three other plot modes, and GIN. `,f0@` is the manual's address of the centre: 512, 390.
import { expect, test } from 'vitest';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { tekTranscripts } from './bench.ts';

const { transcript } = tekTranscripts();

transcript(
  'an address, then a lone Low X',
  `
  receive   0x1d 0x2c 0x66 0x30 0x40
  mode      graph
  beam      2048,1560
  marks
  receive   0x5f
  marks     vector 2048,1560 2172,1560
`,
);

transcript(
  "the manual's examples of addresses (Graph Mode Summary; Appendix C)",
  `
  receive   GS "&m$T" "&h!P"
  marks     vector 592,820 192,800
`,
);

transcript(
  'every shortened address (Graph Mode Summary)',
  `
  receive   GS ",f0@" "-@"
  beam      2048,1688
  receive   "g@"
  beam      2048,1692
  receive   "g1@"
  beam      2176,1692
  receive   ",h@"
  beam      2176,1568
  receive   US "text" GS "A"
  beam      2180,1568
`,
);

transcript(
  'the Extra byte holds until CR, an erase or RESET (Appendix F)',
  `
  receive   GS ",nf0@"
  beam      2050,1563
  receive   "gA" US GS "B"
  beam      2058,1567
  receive   CR
  beam      0,1567
  receive   GS "B"
  beam      2056,1564
  receive   "ag@" ESC FF GS "@"
  beam      2048,1564
  receive   "ag@"
  press     SHIFT+PAGE
  receive   GS "@"
  beam      2048,1564
`,
);

transcript(
  'of three Low Y bytes the last two count, and bit 5 of the Extra byte does nothing',
  `
  receive   GS ",aqf0@" CR GS ",cqf0@"
  beam      2049,1560
  receive   CR
  beam      0,1560
`,
);

transcript(
  'GS abandons half an address',
  `
  receive   GS ",f" GS "-f0@"
  beam      2048,1688
`,
);

transcript(
  'DEL is a Low Y unless strapped out, and ESC ? always is (Table A-2)',
  `
  receive   GS SP DEL SP @
  beam      0,124
  switch    del-implies-loy off
  receive   "," DEL "f" DEL "0" DEL "@"
  beam      2048,1560
  receive   SP ESC ? SP @
  beam      0,124
`,
);

transcript(
  'BEL after GS writes the first vector (step 25a)',
  `
  receive   GS BEL ",f0@"
  bell
  marks     vector 0,3071 2048,1560
`,
);

transcript(
  'a beam or a style takes effect in mid-line (Table F-3)',
  `
  receive   GS "@" ESC a "A" ESC j "B" ESC s "C" ESC l "D" ESC g "E"
  marks     vector 0,0 4,0 dotted then vector 4,0 8,0 dot-dash defocused then vector 8,0 12,0 short-dash write-thru then vector 12,0 16,0 long-dash defocused then vector 16,0 20,0
`,
);

transcript(
  'an erase keeps style and defocus but ends write-thru; RESET ends all three',
  `
  receive   ESC i ESC FF GS "@A" ESC q ESC FF GS "@A" ESC i
  press     SHIFT+PAGE
  receive   GS "@A"
  marks     vector 0,0 4,0 dotted defocused then vector 0,0 4,0 dotted then vector 0,0 4,0
`,
);

transcript(
  'format characters leave a plot alone, as does a line end that follows ESC',
  `
  receive   GS ",f0@" BS HT VT LF ESC CR LF SYN "A"
  marks     vector 2048,1560 2052,1560
`,
);

transcript(
  'a vector selects Margin 1, and Alpha Mode starts no higher than the top line',
  `
  receive   "\\n"*35 GS "8k0@"
  beam      2048,3116
  receive   CR
  beam      0,3071
`,
);

transcript(
  'Point Plot writes each address, the first too',
  `
  receive   FS ",f0@" "A" ESC h "B" ESC p "C"
  mode      point
  marks     point 2048,1560 6.3% then point 2052,1560 6.3% then point 2056,1560 6.3% defocused then point 2060,1560 6.3% write-thru
`,
);

transcript(
  'Special Point Plot takes an intensity before each address (Fig. F-3)',
  `
  receive   ESC FS "@" ",f0@" "w" "A" SP "B" "x" "C" "~" "D" "?" "E"
  mode      special-point
  marks     point 2048,1560 0.9% then point 2052,1560 100% then point 2056,1560 14% defocused then point 2060,1560 56% then point 2064,1560 56% then point 2068,1560 100% defocused
`,
);

transcript(
  'the intensity serves Point and Incremental Plot too, until RESET (Appendix F)',
  `
  receive   ESC FS "r" ESC FF FS ",f0@" RS "PA"
  press     SHIFT+PAGE
  receive   FS "@"
  marks     point 2048,1560 69% then point 2049,1560 69% then point 2048,1560 6.3%
`,
);

transcript(
  'plot modes lead only onward, and back by way of Alpha (Fig. F-4)',
  `
  receive   GS FS GS
  mode      point
  receive   ESC FS FS GS
  mode      special-point
  receive   RS GS FS ESC FS
  mode      incremental
  receive   ESC US ESC GS
  mode      graph
  receive   ESC RS
  mode      incremental
`,
);

transcript(
  'Incremental Plot wraps round, and ignores what is not in Table F-5',
  `
  receive   GS "@" RS SP "JZz"
  beam      4095,4095
  marks
`,
);

transcript(
  'ESC ENQ at home',
  `
  receive   0x1b 0x05
  sent      0x25 0x20 0x20 0x37 0x3f 0x0d
`,
);

transcript(
  'the status byte in each mode and margin (GIN Mode Summary)',
  `
  receive   "\\n"*35 ESC ENQ
  sent      0x27 "0 7?" CR
  receive   GS ",of0@" ESC ENQ
  sent      0x29 "0 ,&" CR
  mode      graph
  receive   FS ESC ENQ
  sent      0x21 "0 ,&" CR
`,
);

transcript(
  'LF in Bypass drops the beam a line, even in Graph Mode (Appendix G)',
  `
  receive   GS ",f0@" ESC CAN LF
  beam      2048,1472
  mode      graph
`,
);

transcript(
  'a key sends the crosshair, and the echo of it is not written',
  `
  receive   0x1b 0x1a
  crosshair 2048 1560
  cursor    crosshair 2048 1560
  press     SHIFT+A
  sent      0x41 0x30 0x20 0x2c 0x26 0x0d
  mode      alpha
  receive   "A0 ,&" CR "OK"
  wrote     "OK"
`,
);

transcript(
  'the terminator strap (Table A-2)',
  { set: { 'gin-terminator': 'cr-eot' } },
  `
  receive   ESC ENQ
  sent      "%  7?" CR EOT
  switch    gin-terminator none
  receive   ESC ENQ
  sent      "%  7?"
`,
);

transcript(
  'the crosshair reports from 4 to 1023 and 0 to 779 (Transmission Limits)',
  `
  crosshair 0 0
  receive   ESC SUB ESC ENQ
  sent      " $  " CR
  crosshair 4095 4095
  receive   ESC SUB ESC ENQ
  sent      "??8+" CR
`,
);

transcript(
  'only CR and an erase cancel the crosshair, and it cannot be copied (Table 2-1)',
  `
  receive   ESC SUB GS US FS RS ESC ETB BEL "text" LF
  bell
  mode      gin
  marks
  face
  receive   CR
  mode      alpha
  receive   ESC SUB ESC FF
  mode      alpha
`,
);

transcript(
  'in half duplex Bypass keeps the echo of a report from printing (GIN Mode Summary)',
  { set: { duplex: 'half' } },
  `
  receive   ESC SUB
  press     SHIFT+A
  sent      "A0 ,&" CR
  marks
`,
);

test('in half duplex the echo of the CR that ends a report clears Bypass (GIN Mode Summary)', () => {
  const written = (terminator) => {
    const bench = benchTerminal('tek4015', { duplex: 'half', 'gin-terminator': terminator }, { fast: true });
    bench.receive('\x1b\x05HI');
    return String.fromCharCode(...bench.out.marks.map(([, , , glyph]) => glyph));
  };
  expect([written('cr'), written('none')]).toEqual(['HI', '']);
});
