// The VT100's controls and sequences, as its firmware was seen to treat them. Each holds with period faults off and on.
import { describe, expect, test } from 'vitest';
import { CONTROLS } from '../../../electron/terminals/dec/commands.ts';
import { vt100Dialect } from '../../../electron/terminals/dec/vt100-dialect.ts';
import { suiteFor } from './suite.ts';

const ROWS = 'ESC "[2Ha" ESC "[3Hb" ESC "[4Hc" ESC "[5Hd"';

const RULES = {
  'BS stops at the left edge, and HT at the right': `
    receive "a" BS BS "b" HT "c" ESC "[1;74H" HT "d" BEL
    bell
    line    0 "b       c" " "*70 "d"`,
  'LF, VT, FF and IND keep the column, unless in new line mode; NEL never does': `
    receive "a" LF VT FF ESC D "b" ESC E "c" ESC "[20h" ESC D "d" ESC M "e" ESC "[20l" LF
    line    4 " b"
    line    5 "ce"
    line    6 "d"
    cursor  row 6 column 2`,
  'bit 8 is dropped, and NUL, DEL and unused controls do nothing': `
    receive 0xc1 NUL DEL SOH US 0x9b "[2C" 0xe2
    line    0 "A  b"`,
  'CAN and SUB end a sequence and print the error character': `
    receive ESC "[7m" ESC "[3" CAN "C" SUB
    line    0 "▒C▒"
    attributes 0 "888"`,
  'controls act inside a sequence, and ESC starts it again': `
    receive ESC "[1" LF NUL "2C" ESC "[9" ESC "[2Cx"
    cursor  row 1 column 15`,
  'numbers stop at 255, and fifteen parameters count': `
    receive ESC "[257m" ESC "[" "2;"*14 "4;1mx" ESC "[99999C"
    attributes 0 "2"
    cursor  row 0 column 79`,
  'a colon or a late marker voids a sequence; a leading one disables moves and reports only': `
    receive ESC "[2:3Ca" ESC "[3?hb" ESC "[?5Cc" ESC "[?6n" ESC "[>3h" ESC "[?2;2Hd"
    line    0 "abc"
    line    1 " d"`,
  'moves count 0 as 1, and stop at a margin only if they meet it': `
    receive ESC "[5;9r" ESC "[12;9H" ESC "[0D" ESC "[C" ESC "[D" ESC "[99A"
    cursor  row 4 column 7
    receive ESC "[3;1f" ESC "[99A"
    cursor  row 0 column 0
    receive ESC "[99B"
    cursor  row 8 column 0
    receive ESC "[10H" ESC "[99B"
    cursor  row 23 column 0`,
  'erasing includes the cursor, clears attributes, and takes each parameter in turn': `
    receive ESC "#8" ESC "[7m" ESC "[2;3Hx" BS ESC "[1J" ESC "[4;3H" ESC "[J" ESC "[3;9H" ESC "[0;1K"
    line    0 ""
    line    1 "   " "E"*77
    attributes 1 ""
    line    2 ""
    line    3 "EE"
    receive ESC "[4H" ESC "[2K"
    line    3 ""
    receive ESC "[2J"
    line    1 ""
    cursor  row 3 column 0`,
  'the region scrolls both ways, and bad margins are ignored': `
    receive ${ROWS} ESC "[3;4r" ESC "[4;4r" ESC "[3;25r" ESC "[4H" LF
    line    1 "a"
    line    2 "c"
    line    4 "d"
    receive ESC M ESC M
    line    2 ""
    line    3 "c"
    receive ESC "[24Hz" LF
    line    23 "z"`,
  'origin mode counts from the margin, modulo 256': `
    receive ESC "[5;9r" ESC "[?6h" ESC "[20;2H" ESC "[6n"
    sent    ESC "[5;2R"
    receive ESC "[255;4H" ESC "[6n"
    cursor  row 2 column 3
    sent    ESC "[" DEL
    receive ESC "[?6l"
    cursor  row 0 column 0`,
  'attributes add up, and only 0 clears them': `
    receive ESC "[1ma" ESC "[4mb" ESC "[5mc" ESC "[7;22;27md" ESC "[7;me"
    attributes 0 "137f"`,
  'printing elsewhere clears the wrap flag': `
    receive ESC "[1;80Ha" CR "b" ESC "[1;80Hc"
    line    0 "b" " "*78 "c"`,
  'tab stops are set and cleared, and outlast a change of width': `
    receive ESC "[1;9H" ESC "[g" CR HT "a" ESC "[3g" ESC "[1;4H" ESC H
    line    0 " "*16 "a"
    receive ESC "[?3h" HT "b" HT "c"
    line    0 "   b" " "*127 "c"`,
  'changing the width always clears, resets the margins and cancels the second parameter': `
    receive "a" ESC "#6" ESC "[2;3r" ESC "[?3;7l" "x"*81 LF LF
    columns 80
    sizes   single
    line    1 "x"
    cursor  row 3 column 1
    receive ESC "[?3h"
    columns 132`,
  'the saved cursor has the attributes, the sets, the shift and origin mode': `
    receive ESC "[1m" ESC ")0" SO ESC "[3;9r" ESC "[?6h" ESC 7 ESC "[m" SI ESC "[?6l" ESC 8 "q" ESC "[H"
    line    2 "─"
    attributes 2 "1"
    cursor  row 2 column 0`,
  'with nothing saved, restoring gives home and the defaults': `
    receive ESC "[7m" ESC "(0" LF ESC 8 "q"
    line    0 "q"
    attributes 0 ""`,
  'each of G0 and G1 takes five sets, and ignores others': `
    receive ESC "(A#" ESC "(B#" ESC "(0_q" ESC "(Kq" ESC "(1q" ESC "(2q" SO
    receive ESC ")A#" ESC ")B#" ESC ")0q" ESC ")1q" ESC ")2q" SI
    line    0 "£# ──q─£#─q─"`,
  'a single shift gives US, or while shifted out UK with only reverse; a shift cancels it': `
    receive ESC "(0" ESC ")0" ESC "[1;7m" ESC N "qq" SO ESC O "#" ESC N SI "q"
    line    0 "q─£─"
    attributes 0 "9989"`,
  'doubling a row loses its right half, but for bold, underline and blink': `
    receive ESC "[1;7m" "x"*50 ESC "#6"
    cursor  row 0 column 39
    receive ESC "#5"
    line    0 "x"*40
    attributes 0 "9"*40 "1"*10`,
  'a double row wraps at 40': `
    receive ESC "[2H" ESC "#3" "x"*41 ESC "#4" ESC "[2;70H"
    sizes   single top bottom
    cursor  row 1 column 39`,
  'erasing the screen makes rows single, but the cursor’s only from its first column': `
    receive ESC "#6" LF ESC "#6" LF ESC "#6" ESC "[2;2H" ESC "[J"
    sizes   wide wide single
    receive ESC "[1J"
    sizes   single wide
    receive CR ESC "[J"
    sizes   single single`,
  'it identifies itself, and reports its status and parameters': `
    receive ESC "[c" ESC Z ESC "[1c" ESC "[5n" ESC "[x" ESC "[1x" ENQ
    sent    ESC "[?1;2c" ESC "[?1;2c" ESC "[0n" ESC "[2;1;1;112;112;1;0x" ESC "[3;1;1;112;112;1;0x"
    switch  baud 300
    switch  word 7
    switch  answerback VAX\\r
    receive ESC "[x" ENQ
    sent    ESC "[2;1;2;48;48;1;0x" "VAX" CR`,
  'reports that XOFF holds merge, are composed when sent, and have an order': `
    receive DC3 ESC "[5n" ESC Z ESC "[6n" ESC "[6n" ESC "[3;4H"
    receive DC1
    sent    ESC "[3;4R" ESC "[?1;2c" ESC "[0n"`,
  'the host lights the lamps': `
    receive ESC "[1;2;3;4q" ESC "[0;2q"
    lamp    l1 off
    lamp    l2 on`,
  'modes that change nothing in the cells': `
    receive ESC "[?1;4;5;8;9h" ESC = "a" ESC "[?1;4;5;8;9l" ESC > "b"
    line    0 "ab"
    lamp    no-repeat on`,
  'the editing commands of later terminals do nothing': `
    receive "abc" CR ESC "[L" ESC "[M" ESC "[P" ESC "[@" ESC "[4h" ESC "[?25l" "x"
    line    0 "xbc"`,
  'a reset, or a test, starts again from the switches and sends XON': `
    receive ESC "[?3h" ESC "[3g" ESC "[7m" "a" ESC c
    sent    DC1
    receive HT "b"
    columns 80
    line    0 "        b"
    attributes 0 ""
    receive ESC "[2;1y"
    sent    DC1
    line    0 ""`,
  'VT52 mode moves, erases, draws and identifies': `
    receive ESC "[?2l" ESC "Y%%abc" ESC D ESC D ESC K ESC A ESC C "d" ESC B ESC F "q" ESC G "q" ESC H ESC I ESC Z
    sent    ESC "/Z"
    line    5 "       d"
    line    6 "     a  ─q"
    receive ESC J ESC "[2C" ESC < ESC "[2Cx"
    line    0 "2C  x"
    line    5 ""`,
  'a VT52 address ignores a coordinate that is out of range, and keeps an interrupted row': `
    receive ESC "[?2l" ESC "Y%%" ESC "Y8(" ESC "Y&p"
    cursor  row 6 column 8
    receive ESC "Y#" ESC "Y!"
    cursor  row 3 column 1`,
};

describe.for(['off', 'on'])('period faults %s', (faults) => {
  const { transcript, covered } = suiteFor('vt100');
  for (const [rule, lines] of Object.entries(RULES))
    transcript(rule, { set: { 'period-faults': faults }, fast: true }, lines);

  test('these run every control and every escape sequence', () => {
    const { commands } = covered();
    const all = [CONTROLS, vt100Dialect.ansi, vt100Dialect.vt52].flatMap(Object.values);
    expect(all.map(({ name }) => name).filter((name) => !commands.has(name))).toEqual([]);
  });
});
