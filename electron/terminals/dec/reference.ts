// The reference pages of the VT100 and VT102, from the tables that they run on.
import { parseChord } from '../../protocol/keyboard.ts';
import { code, DEL, nameOfCode } from '../ascii.ts';
import type { Reference, ReferenceSection } from '../reference.ts';
import { LATER_FINALS, NO_EFFECT } from './additions.ts';
import { GLYPH_TEXT, glyphOf } from './character-sets.ts';
import { CONTROLS, cursor } from './commands.ts';
import { MAX_NUMBER, MAX_PARAMETERS } from './control-sequence.ts';
import type { Command, Dialect, Escapes, Final } from './dialect.ts';
import { codesOf, SPECIAL_KEYS } from './key-codes.ts';
import { RESET_MS } from './logic-board.ts';
import { MAX_STRING_CODES } from './modern.ts';
import { LABEL } from './plotter.ts';
import { BREAK_MS, LOCK_AT_CODES, WATERMARKS } from './port.ts';
import { SET_UP_KEYS } from './set-up.ts';

export const VT100_INTRODUCTION = `The VT100 with the Advanced Video Option. Its terminal type is \`vt100\`, or \`vt52\` with \`mode=vt52\`. It follows what DEC's
firmware was seen to do on a simulator of the board, which was not compared with real hardware. "Our choice" marks what
that did not settle. Rows and columns count from 1.

- **Wrapping.** A character in the last column leaves the cursor there. With autowrap on, the next character wraps,
  unless a move or an erase has come between. That is what vttest and ncurses expect. The firmware's own rule is among
  the period faults.
- **Double-size rows** hold 40 or 66 characters. The firmware has two faults that are not imitated: changing a row's
  width from about 3% of cursor positions corrupts the screen, and doubling under a lit cursor can leave a reversed cell.
- **Smooth scroll** moves six rows a second, or five at 50 Hz, and takes no time with \`--fast\`.
- **The input buffer** holds ${WATERMARKS.capacity} bytes during smooth scroll, NO SCROLL and SET-UP. XOFF is sent at ${WATERMARKS.high} and XON at ${WATERMARKS.low}.
- **XOFF from the host** holds reports and keys until XON. After ${LOCK_AT_CODES} codes KBD LOCKED lights, and with period faults further
  keys are lost. SET-UP sends what was held.
- **Two single shifts in a row** count as one. The firmware shifts two characters, the first into an unintended set.
- **A recording** that is begun during SET-UP or NO SCROLL starts as if that had just ended.
- **A parity error** shows ▒.`;

export const VT102_INTRODUCTION = `The VT102 is the [VT100](vt100.md) with commands to insert and delete, a keyboard lock, local echo and a printer port. Its
terminal type is \`vt102\`, or \`vt52\` with \`mode=vt52\`. **All that it adds rests on memory** of DEC's manual; vttest's VT102
screens and ncurses agree with the editing commands. In all else it follows the VT100's firmware, wrapping included,
though the real VT102 had firmware of its own. Rows and columns count from 1.

- **The printer** is the Printer drawer, or the link given to \`--aux\`. It is always ready. Our choice: rows are printed
  without their trailing spaces, and with ASCII in place of the special graphics.
- **SET-UP and the lamps** are the VT100's. The real VT102 had further groups of bits, for its modem and printer; of
  those, \`duplex\`, \`print-extent\` and \`print-form-feed\` are in the Switches drawer. Its modem protocols are left out.`;

const DIFFERENCES: ReferenceSection = {
  title: 'Period faults',
  introduction: `Input is lost only on a paced line: never with \`--fast\`, nor when
\`render\` reads a plain stream. What a network or a pseudo-terminal has already buffered still arrives after XOFF.`,
  columns: ['Input', 'By default', 'With period-faults=on, as the firmware'],
  rows: [
    [
      'A character in the last column, a move or an erase, and another in the last column of any row',
      'The second stays where it was put. Save cursor keeps a wrap that is pending.',
      'The second wraps, even if autowrap has since been turned off.',
    ],
    [
      'A wrap on row 24, below the scrolling region',
      'The character goes to column 1.',
      'It overwrites the last column, and the cursor goes to column 2.',
    ],
    [
      'Cursor position, from a double-width row',
      'The column is limited by the row that it goes to.',
      'It is also limited by the row that it leaves, unless it goes to row 1 outside origin mode.',
    ],
    ['An interrupt key, such as CTRL+C, during NO SCROLL', 'It also ends NO SCROLL.', 'It is only sent.'],
    [
      'A title or other string: ESC ], P, X, ^ or _',
      `It is dropped, up to the next ESC, CAN or SUB, or ${MAX_STRING_CODES} codes. BEL, CR or LF also ends a title.`,
      'Its text prints.',
    ],
    [
      'A colour: 38, 48 or 58 in ESC [ m, and then 5;n or 2;r;g;b',
      'It sets no attribute.',
      'Each number counts, so 38;5;1 gives blink and bold.',
    ],
    [
      'A code from SP to / in a control sequence, as in ESC [ 2 SP q',
      'The whole sequence is dropped.',
      'The sequence ends there, and the rest prints.',
    ],
    ['xterm’s ESC [ > … m, ESC [ ? 4 m and ESC [ > … q', 'They are dropped.', 'They set attributes and lamps.'],
    [
      'XOFF with bit 8 set, on a line of eight data bits',
      'It is ignored, since it is likelier part of a dash in UTF-8.',
      'It holds the keyboard.',
    ],
    ['A byte that finds the input buffer full', 'It waits in the line.', 'It is lost, and ▒ shows where.'],
    [
      'Bytes straight after a reset',
      'They are read.',
      `They are lost for ${RESET_MS} ms (our choice), until the terminal sends XON.`,
    ],
    ['Jump scroll of less than the whole screen', 'It takes no time.', 'It moves one row a frame.'],
  ],
};

const COLUMNS = ['Sequence', 'Function', 'Remarks'];

const row = (sequence: string, { name, remark }: Command): string[] => [sequence, name, remark];

const escapeRows = (escapes: Escapes): string[][] =>
  Object.entries(escapes).map(([key, command]) =>
    row(`ESC ${Array.from(key).join(' ')}${command === cursor.address ? ' row column' : ''}`, command),
  );

function finalRows([key, final]: [string, Final]): string[][] {
  if (key.startsWith('*')) return [];
  const spelt = (parameters: string): string =>
    ['ESC [', key.slice(0, -1), parameters, key.slice(-1)].filter(Boolean).join(' ');
  if (final.form === 'operands') return [row(spelt(final.operands), final.command)];
  return Object.entries(final.commands)
    .filter(([, command]) => command !== NO_EFFECT)
    .map(([parameter, command]) => row(spelt(parameter), command));
}

const LATER_CODES: ReferenceSection = {
  title: 'Later codes',
  introduction: `No real one had these. With \`later-codes=on\` they act as in xterm, and colours, faint and italics change nothing.

On a line of eight data bits, 9B hex is ESC [, and UTF-8 is decoded. Each character takes one cell, as its nearest glyph:
box drawing as the special graphics, a letter without its accent, and ▒ where nothing is near. \`await\` and a capture have
the character itself. Any other byte loses bit 8 as usual. A WordStar document mostly reads, but a few of its marked letters pass for UTF-8.`,
  columns: COLUMNS,
  rows: Object.entries(LATER_FINALS).flatMap(finalRows),
};

const PLOTS: ReferenceSection = {
  title: 'Plots',
  introduction: `With \`plots=on\`, in ANSI mode, a [Tektronix 4015](tek4015.md) with its usual switches shares the line. It never dims to Hold.
[The window](../window.md#plots-beside-text) says how to use it.`,
  columns: ['Codes', 'The line goes to'],
  rows: [
    ['ESC [ ? 38 h', 'The Tektronix, until ESC [ ? 38 l, ESC ETX or CAN, or until the text is asked for by hand.'],
    ['ESC FF, or GS', 'The Tektronix, until it is back in Alpha Mode.'],
    ['US, with the beam at the bottom left corner', 'The text at once. That is how gnuplot and plotutils end.'],
    [
      'Any other text in Alpha Mode',
      `The Tektronix, as a label, if one of its commands follows. It goes to the text after a second line, ${LABEL.maxCodes} codes or a silence of about ${LABEL.silenceMs} ms.`,
    ],
  ],
};

function reportRows({ identity, finals }: Dialect): string[][] {
  return [
    [
      'Cursor position',
      'ESC [ row ; column R',
      'In origin mode the row counts from the margin. From two rows above it, the report is garbled.',
    ],
    [
      'Terminal parameters',
      'ESC [ 2;1;1;112;112;1;0 x',
      'That is for no parity, 8 bits and 9600 baud each way, as SET-UP has them.',
    ],
    ['Identity', `ESC [ ${identity}`, 'In VT52 mode it is ESC / Z.'],
    ['Status', 'ESC [ 0 n', ''],
    ...('?n' in finals ? [['Printer status', 'ESC [ ? 10 n', '']] : []),
    ['Answerback', 'The message', 'It is empty by default.'],
  ];
}

function keyRows(): string[][] {
  const states = [true, false].flatMap((ansi) =>
    [false, true].map((application) => ({
      modes: { ansi, cursorKeys: application, applicationKeypad: application, newLine: false },
      capsLock: false,
      backSpaceSendsDelete: false,
    })),
  );
  return SPECIAL_KEYS.map((key) => [
    key,
    ...states.map((state) => codesOf(parseChord(key), state)?.map(nameOfCode).join(' ') ?? ''),
  ]);
}

function graphicRows(): string[][] {
  const codes = Array.from({ length: DEL - code('_') }, (_, place) => code('_') + place);
  return codes.map((each) => [nameOfCode(each), GLYPH_TEXT.charAt(glyphOf(each, 'graphics'))]);
}

export function reference(dialect: Dialect, introduction: string): Reference {
  const localKeys = Object.entries(dialect.localKeys).map(([chord, { name }]) => `\n- ${chord}: ${name}.`);
  const sections = [
    DIFFERENCES,
    {
      title: 'SET-UP',
      introduction: `SET-UP, which is F9 on a PC, enters and leaves. Each change moves one of the switches below, so the Switches drawer
shows it, a profile keeps it and a reset does not undo it (our choice). A mode, width or tab stop that the _host_ has set
shows in SET-UP but moves no switch until SHIFT+S.`,
      columns: ['Key', 'Screen', 'Function'],
      rows: Object.entries(SET_UP_KEYS).map(([key, { page, does }]) => [
        key.replace(/^[A-Z]$/, 'SHIFT+$&'),
        page ?? 'Both',
        does,
      ]),
    },
    {
      title: 'Control codes',
      introduction: `Bit 8 is dropped. Controls act even inside a sequence, and ESC starts a new one. CAN and SUB end a sequence and print ▒.
NUL, DEL and the other controls are ignored.`,
      columns: COLUMNS,
      rows: Object.entries(CONTROLS).map(([control, command]) => row(nameOfCode(Number(control)), command)),
    },
    {
      title: 'ANSI mode',
      introduction: `There are up to ${MAX_PARAMETERS} parameters, each at most ${MAX_NUMBER}. One that is left out is 0, and a count, row or column of 0 is 1. The
sequences that end in J, K, g, h, l, m, n and q apply each parameter in turn, except that a leading mode 3 or 6 cancels
the second. A leading \`<\`, \`=\`, \`>\` or \`?\` disables A, B, C, D, h, l and n, but for the rows below that have it, and the
VT100's other sequences overlook it. A colon, or one of those four later on, voids the sequence.`,
      columns: COLUMNS,
      rows: [...escapeRows(dialect.ansi), ...Object.entries(dialect.finals).flatMap(finalRows)],
    },
    LATER_CODES,
    PLOTS,
    {
      title: 'VT52 mode',
      introduction:
        'The margins, attributes and modes stay in force. An ESC Y that is cut short leaves its row for the next.',
      columns: COLUMNS,
      rows: escapeRows(dialect.vt52),
    },
    {
      title: 'Reports',
      introduction:
        'While XOFF holds them, requests of one kind merge. They are composed when they are sent, in this order.',
      columns: ['Report', 'Codes', 'Remarks'],
      rows: reportRows(dialect),
    },
    {
      title: 'Keys',
      introduction: `The arrows follow the cursor key mode, and the keypad the keypad mode. While a host has the application keypad, a PC's
keypad lies over the VT100's key for key, with PF1 (GOLD in KED and EDT) on Num Lock; its tall + is the comma, and with Shift the
minus. At other times its /, *, - and + type themselves, and with \`pc-keypad=digits\` all of it always does. **On a laptop**, F1 to F4 are
PF1 to PF4, and Alt with a digit, minus, comma, full stop or Enter is that key of the keypad.

- CTRL makes a code with a letter, the space bar, \`[\`, \`\\\`, \`]\`, the backquote (RS) or \`/\` (US).
  The real one made no others; here @, ^, _, the minus and 2 to 8 make the codes that they do in a PC's terminals.
- NO SCROLL sends XOFF and holds the screen, until it is pressed again or, by our choice, CTRL+Q or CTRL+C is.
- BREAK lasts ${BREAK_MS.short} ms. With SHIFT it lasts ${BREAK_MS.long} ms and drops DTR, and with CTRL it sends the answerback message.${localKeys.join('')}`,
      columns: ['Key', 'ANSI', 'ANSI, application', 'VT52', 'VT52, application'],
      rows: keyRows(),
    },
    { title: 'Special graphics', columns: ['Code', 'Graphic'], rows: graphicRows() },
  ];
  return { introduction, sections };
}
