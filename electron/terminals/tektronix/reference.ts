// The 4015's reference page, from the tables that it runs on.
import { CONTROL_NAMES } from '../../protocol/control-names.ts';
import { nameOfCode, SPACE } from '../ascii.ts';
import type { Reference, ReferenceSection } from '../reference.ts';
import { APL_GLYPHS, COMPOSITES, GLYPH_TEXT } from './characters.ts';
import { AFTER_ESC, ALONE, INCREMENTS, type Commands } from './commands.ts';
import { MAX_IGNORED_BYTES, XTERM_ESCAPES, XTERM_SEQUENCES } from './foreign.ts';
import { CONTROL_KEYS } from './keyboard.ts';
import { MAX_WAITING_KEYS } from './tek4015.ts';

const introduction = `A 4015-1 with the Enhanced Graphics Module (Option 34) and a Hard Copy Unit. It draws whatever was
written for a 4010, 4012, 4013 or 4014. Tables and figures are those of the *4015 and 4015-1 Users Manual*.

| Program | Setting |
| --- | --- |
| A shell | \`TERM=tek4015\` |
| gnuplot | \`set terminal tek40xx\`, or \`vttek\` |
| plotutils | \`graph -T tek\` |

The tube keeps all that is written until it is erased, and never scrolls: press PAGE when it fills.`;

function commandSection(title: string, commands: Commands, prefix = '', introduction?: string): ReferenceSection {
  const rows = Object.entries(commands)
    .filter(([code, command]) => commands === ALONE || ALONE[Number(code)] !== command)
    .map(([code, { name, detail, effect }]) => [
      prefix + nameOfCode(Number(code)),
      detail === undefined ? name : `${name}: ${detail}`,
      effect ?? '',
    ]);
  return { title, ...(introduction && { introduction }), columns: ['Codes', 'Function', 'Notes'], rows };
}

const addresses: ReferenceSection = {
  title: 'Addresses',
  introduction:
    'The origin is at the bottom left, and 4096 by 3120 points are in view. Each byte carries five bits. Low X ' +
    'moves the beam; the other bytes are remembered, so they need be sent only when they change.',
  columns: ['Byte', 'Hex', 'Carries', 'Must be followed by'],
  rows: [
    ['High Y', '20 to 3F', 'Y, bits 12 to 8', 'Low X'],
    ['Extra', '60 to 7F', 'Y, bits 2 and 1; then X, bits 2 and 1', 'Low Y'],
    ['Low Y', '60 to 7F, or ESC ? for 7F', 'Y, bits 7 to 3', 'Low X'],
    ['High X', '20 to 3F, after a Low Y', 'X, bits 12 to 8', 'Low X'],
    ['Low X', '40 to 5F', 'X, bits 7 to 3', ''],
  ],
};

const replies: ReferenceSection = {
  title: 'Replies',
  introduction:
    'An address is sent as High X, Low X, High Y and Low Y, each 20 hex plus five bits, in 10-bit units. The GIN ' +
    'terminators follow.',
  columns: ['Cause', 'Before the address'],
  rows: [
    ['ESC ENQ in Alpha Mode', '25 hex, or 27 at Margin 2'],
    ['ESC ENQ in Graph Mode', '29 hex'],
    ['ESC ENQ in the other plot modes', '21 hex'],
    ['ESC ENQ with the crosshair showing', 'Nothing'],
    ['A key with the crosshair showing', "The key's code"],
  ],
};

const foreign: ReferenceSection = {
  title: 'Sequences for later terminals',
  introduction:
    'These leave nothing on the tube. With `period-faults=on`, all but their first two characters are written, as ' +
    `on a real 4015. One is given up at a control character, or after ${MAX_IGNORED_BYTES} bytes. A stream for ` +
    'the 4100 series cannot be drawn, and brings a message that says so.',
  columns: ['Codes', 'Meaning'],
  rows: [
    ...XTERM_SEQUENCES.map(({ introducer, name }) => [`ESC ${nameOfCode(introducer)} …`, name]),
    ...Object.entries(XTERM_ESCAPES).map(([code, name]) => [`ESC ${nameOfCode(Number(code))}`, name]),
  ],
};

const keys: ReferenceSection = {
  title: 'Keys',
  columns: ['Key', 'Function'],
  rows: [
    ...Array.from(CONTROL_KEYS, ([key, code]) => [key, `Sends ${nameOfCode(code)}`]),
    ['CTRL+SHIFT+K to P', `Send ${[...CONTROL_NAMES.slice(-5), 'NUL'].join(', ')}`],
    ['PAGE', 'Erases, and homes the cursor'],
    ['RESET (SHIFT+PAGE)', 'Homes the cursor and restores the modes of power-on, without erasing'],
    ['SHIFT', 'Alone, brings a picture back from Hold, to which it dims after 90 s idle in Alpha Mode'],
    ['TTY_LOCK', 'While it is down, letters are sent as capitals'],
    ['COPY', 'Makes a hard copy'],
    ['RELEASE', 'Ends Page Full without erasing'],
    ['BREAK', 'Holds the line at space while it is down'],
    ['UP, DOWN, LEFT, RIGHT', 'The thumbwheels: move the crosshair one point, or ten with SHIFT'],
  ],
};

const apl: ReferenceSection = {
  title: 'APL',
  introduction:
    'An ASCII character that you type presses the key that bears it, so SHIFT+R is ⍴ and - is +. An APL character ' +
    'typed or pasted as Unicode sends its own code, and an overstruck one sends its two parts with BS between: ' +
    `${Object.keys(COMPOSITES)
      .filter((whole) => whole !== '!')
      .join(' ')}. To paste a whole expression, or to type on an APL layout of ` +
    'your own, set `apl-typing=appearance`, so that brackets, letters and signs arrive as themselves.',
  columns: ['Hex', 'ASCII', 'APL'],
  rows: [0x20, 0x30, 0x40, 0x50, 0x60, 0x70].map((first) => [
    first.toString(16),
    ...[first, first + APL_GLYPHS].map((glyph) =>
      Array.from(GLYPH_TEXT.slice(glyph, glyph + 16), (each, index) => (first + index === SPACE ? 'SP' : each))
        .join(' ')
        .trim(),
    ),
  ]),
};

const choices: ReferenceSection = {
  title: 'Where the manual is silent',
  columns: ['Case', 'Our choice'],
  rows: [
    ['The shapes of the characters', 'Drawn for Afterglow, on the 7 by 9 matrix'],
    ['Dash lengths', 'Multiples of 12 points, in the ratios that plotutils reports; reserved styles are solid'],
    ['An address without its Extra byte', 'The last one holds, as PLOT 10 assumes, until CR, an erase or RESET'],
    ['Bit 5 of the Extra byte', 'Ignored'],
    ['Three Low Y bytes in a row', 'The last two count'],
    ['BS, HT, VT and LF in a plot mode', 'The beam stays where it is, except that LF in Bypass drops it a line'],
    ['BS at the margin; VT on the top line', 'To the last column of the same line; no movement'],
    ['Alpha Mode entered above the top line', 'The cursor comes down to it'],
    ['Changes between plot modes', 'Only onward, from Graph to Point, Special Point and Incremental; back by Alpha'],
    ['The first address after FS', 'Written'],
    ['~ or DEL as an intensity', 'Takes the place of one, and leaves the level as it was'],
    ['Incremental Plot before SP or P', 'The beam is on after RESET, and otherwise as it last was'],
    ['PAGE and ESC FF', 'End write-thru; keep the size, the character set, the line style and defocus'],
    ['The Alpha cursor after a crosshair report', 'Where the crosshair was'],
    ['A hard copy', 'Takes 4 s'],
    ['Data during an erase, a copy or Page Full', 'Waits; none is lost'],
    [
      'Keys during an erase or a copy',
      `Sent at once; up to ${MAX_WAITING_KEYS} wait to act locally, then the oldest goes ahead`,
    ],
    ['Data in LOCAL', 'Discarded'],
    ['150 and 1800 baud; even and odd parity', 'Offered, though the manual leaves the interface to another book'],
  ],
};

export const reference = (): Reference => ({
  introduction,
  sections: [
    commandSection(
      'Control characters',
      ALONE,
      '',
      'NUL and SYN are padding anywhere, and so is DEL outside an address.',
    ),
    commandSection(
      'Escape sequences',
      AFTER_ESC,
      'ESC ',
      'NUL, CR, ESC and DEL are skipped after ESC. The other control characters above do as they do alone, and any ' +
        'other character is dropped.',
    ),
    addresses,
    commandSection('Incremental Plot', INCREMENTS),
    replies,
    foreign,
    keys,
    apl,
    choices,
  ],
});
