// The H19's reference page, from the tables that it runs on.
import { parseChord } from '../../protocol/keyboard.ts';
import { BS, code, DEL, hex, nameOfCode } from '../ascii.ts';
import type { Reference, ReferenceSection } from '../reference.ts';
import { Switchboard } from '../switchboard.ts';
import { ANSI_ESCAPES, ANSI_FINALS, type Final } from './ansi-sequences.ts';
import { MAX_BRACKET_CODES, MAX_PARAMETERS } from './bracket-reader.ts';
import { GLYPH_TEXT, graphicFor } from './cells.ts';
import { CONTROLS } from './commands.ts';
import { HEATH_ESCAPES, type Escape } from './heath-sequences.ts';
import { CONTROL_KEYS, FUNCTION_KEYS, KEYPAD, outputOf } from './key-codes.ts';
import type { Command } from './logic-board.ts';
import { powerUpModes, type Modes } from './modes.ts';
import { RESET_MS, WATERMARKS } from './port.ts';

const INTRODUCTION = `The H19, or Z19, with the Watzman/HUG ROM (Heath Users' Group part 885-4600). Its terminal type is \`h19\`, or \`h19-a\`
with \`mode=ansi\`. What the ROM adds follows its booklet, _The Watzman/HUG H19 ROM_. The booklet only lists the rest, so
the base behaviour follows Heath's stock ROM. "Our choice" marks what no source settles. Rows and columns count from 0.

- **The 25th line** (row 24) is entered only by addressing or restoring the cursor. Scrolling and erasing elsewhere
  leave it alone, and with the cursor on it they affect nothing else.
- **The clock** is at the right of the 25th line. Our choices: it takes columns 72 to 79, gives way to text there, is
  never transmitted, and restarts from 00:00:00 at a reset. The window can set it from the computer's clock.
- **Transmitted cells** carry the sequences for graphics and reverse video, and the page and the 25th line go to the host even when off line.
- **Hold screen** stops the host before a line feed that would scroll. SCROLL lets one line through and SHIFT+SCROLL 24.
  The real terminal has no lamps; ours shows HELD meanwhile.
- **The input buffer** holds ${WATERMARKS.capacity} bytes while the screen is held. From ${WATERMARKS.high - 1} each byte draws an X-off, and below ${WATERMARKS.low + 1} one X-on
  follows; with hardware handshaking RTS drops and rises at those points (our choice). When it is full, further bytes
  wait in the line. With \`period-faults=on\` the byte that fills it releases a line, with one X-on. Our choice:
  a reset lets a stopped host go on.
- **A reset** by ESC z, with \`period-faults=on\`, loses what is in the input buffer and, on a paced line, the next ${RESET_MS} ms of
  input, which is 19 bytes at 9600 baud.
- **OFF LINE** sends the keys to the screen, and loses what the host sends. It and CAPS LOCK stay down through a reset.
- **A parity error** shows no sign (our choice): the character stands as it came.`;

const DEPARTURES: ReferenceSection = {
  title: 'Differences from the stock ROM',
  introduction: `These are all that were found by running Heath's stock ROM (444-46) on random and edge-case input. None is imitated,
and the Watzman ROM may have mended some. Those that begin with ESC [ are in ANSI mode.`,
  columns: ['Input', 'The stock ROM', 'Afterglow'],
  rows: [
    ['ESC L or ESC M on the 25th line', 'Scrambles the main screen', 'Leaves the main screen alone'],
    [
      'ESC o, ESC b, ESC [ 1 K or ESC [ 1 J on the row that crosses the end of video memory',
      'Stops erasing at the crossing',
      'Erases it all',
    ],
    ['ESC [ 5 H or ESC [ 5 ; H', 'Goes to column 71, or 79 with f', 'Goes to the first column'],
    ['ESC [ r or ESC [ 1 ; 24 r', 'Selects 110 baud', 'Does nothing'],
    [
      'A number from 320 up, as in ESC [ 320 C',
      'Overflows by rotation, and moves 65',
      'Takes it modulo 256, and moves 64',
    ],
    [`More than ${MAX_PARAMETERS} parameters`, 'Each later one overwrites the last', 'Drops the later ones'],
    ['A parameter equal to the final’s code, as in ESC [ 104 ; 4 h', 'Ends the list there', 'Goes on with the list'],
    ['ESC [ > 0 l', 'Hangs, or writes garbage', 'Does nothing'],
    [`A sequence of more than ${MAX_BRACKET_CODES} codes`, 'Reads it all', 'Ends it there'],
    ['SCROLL while the keyboard is disabled', 'Ignores it', 'Scrolls'],
  ],
};

type Row = readonly [sequence: string, name: string, remark: string];

const row = (sequence: string, { name, remark }: Command): Row => [sequence, name, remark];
const OPERANDS = { plain: '', address: ' line column', time: ' HHMMSS CR' };
const PARAMETERS = { bare: '', count: ' count', position: ' line ; column' };

function escapeRows([character, escape]: [string, Escape]): Row[] {
  const start = `ESC ${character}`;
  if (escape.form === 'ignored') return [];
  if (escape.form === 'bracket') {
    return Object.entries(ANSI_FINALS).flatMap(([prefix, finals]) =>
      Object.entries(finals).flatMap((final) => finalRows(`${start} ${prefix}`.trim(), final)),
    );
  }
  if (escape.form !== 'choice') return [row(start + OPERANDS[escape.form], escape.command)];
  return Object.entries(escape.commands).map(([next, each]) => row(`${start} ${nameOfCode(Number(next))}`, each));
}

function finalRows(start: string, [character, final]: [string, Final]): Row[] {
  if (final.form === 'ignored') return [];
  if ('command' in final) return [row(`${start}${PARAMETERS[final.form]} ${character}`, final.command)];
  return Object.entries(final.commands).map(([parameter, each]) => row(`${start} ${parameter} ${character}`, each));
}

function keyRows(): string[][] {
  const plain = powerUpModes(new Switchboard([]));
  const spelt = (chord: string, modes: Partial<Modes>): string => {
    const state = { modes: { ...plain, ...modes }, capsLock: false, backSpaceCode: BS };
    return outputOf(parseChord(chord), state)?.codes.map(nameOfCode).join(' ') ?? '';
  };
  const columns: Partial<Modes>[] = [
    {},
    { ansi: true },
    { keypadAlternate: true },
    { keypadAlternate: true, ansi: true },
    { nativeKeyboard: true },
  ];
  const keys = [...CONTROL_KEYS.keys(), ...FUNCTION_KEYS.keys(), 'ERASE', 'SHIFT+ERASE'];
  return [
    ...[...keys, ...KEYPAD.map(({ name }) => name)].map((chord) => ({ chord, label: chord })),
    ...KEYPAD.map(({ name, shifted }) => ({
      chord: `SHIFT+${name}`,
      label: `SHIFT+${name}${shifted ? ` (${shifted.legend})` : ''}`,
    })),
  ].map(({ chord, label }) => [label, ...columns.map((modes) => spelt(chord, modes))]);
}

function graphicRows(): string[][] {
  return Array.from({ length: DEL - code('^') }, (_, place) => {
    const glyph = graphicFor(code('^') + place);
    return [nameOfCode(code('^') + place), GLYPH_TEXT.charAt(glyph), `0x${hex(glyph)}`];
  });
}

export function reference(): Reference {
  const columns = ['Sequence', 'Function', 'Remarks'];
  const sections = [
    {
      title: 'Control codes',
      introduction: 'Bit 8 is dropped. NUL is padding, even inside a sequence. DEL and other controls are ignored.',
      columns,
      rows: Object.entries(CONTROLS).map(([control, each]) => row(nameOfCode(Number(control)), each)),
    },
    {
      title: 'Heath mode',
      introduction: `In ESC Y, line and column are each one character, with SP for 0. CAN for the line cancels the sequence, and for the
column keeps the present one. ESC and an unknown character are both dropped.`,
      columns,
      rows: Object.entries(HEATH_ESCAPES).flatMap(escapeRows),
    },
    {
      title: 'ANSI mode',
      introduction: `This is not a VT100: ESC ( B prints a B, and a leading semicolon ends a sequence. There are up to ${MAX_PARAMETERS} parameters of
one byte each. Lines and columns count from 1 here, a count of 0 is 1, and H or f alone is home. The sequences that end
in h, l and m take several parameters, of which an empty last one is not a 0, and m stops at the first that it does not know. Our choices: a line with no column
gives the first column; r needs exactly one parameter, so that a VT100's scrolling region is not taken for a baud rate;
and a sequence ends at the ${MAX_BRACKET_CODES}th code after ESC [.`,
      columns,
      rows: Object.entries(ANSI_ESCAPES).flatMap(escapeRows),
    },
    {
      title: 'Keys',
      introduction: `Keypad shifted mode inverts SHIFT for the keypad. The names in brackets are keys in scripts and on a PC, and give
those codes in either state. While inserting, IC gives the sequence that exits insert character mode. With CTRL, ESC,
ERASE, the function keys and the keypad act on the screen and send nothing, but for the keypad's alternate codes.
SHIFT+RESET resets the terminal. Our choices: native codes take precedence over alternate ones, and keys repeat as the
computer's own do, with no need of REPEAT.`,
      columns: ['Key', 'Heath', 'ANSI', 'Heath, alternate', 'ANSI, alternate', 'Native'],
      rows: keyRows(),
    },
    {
      title: 'Graphics',
      introduction:
        'The cell is the byte that Transmit character sends, and that shows the graphic in transparent mode.',
      columns: ['Code', 'Graphic', 'Cell'],
      rows: graphicRows(),
    },
    DEPARTURES,
  ];
  return { introduction: INTRODUCTION, sections };
}
