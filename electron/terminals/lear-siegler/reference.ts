// The ADM-3A's reference page, from the tables that it runs on.
import { code, ESC, hex, nameOfCode } from '../ascii.ts';
import type { Reference, ReferenceSection } from '../reference.ts';
import { DIALECTS } from './adm3a.ts';
import type { Command, Dialect } from './dialect.ts';
import { FEATURES } from './kaypro84-dialect.ts';
import { codeOfStroke, keyboard } from './keyboard.ts';

const INTRODUCTION = `It follows the _ADM-3A Operators Manual_ (DP104, 1979), which is cited by section. Its terminal type is \`adm3a\`. The switches start
as screen software expects, with 24 lines, lower case and cursor control, and not as the factory set them. Click the nameplate to reach them.

With \`emulation=kaypro2\` it is the console of a Kaypro II or 4 (ROM 81-149C, terminal type \`kaypro2\`), and with \`emulation=kaypro84\` that of a
2/84, 4/84 or 10 (ROM 81-292A, terminal type \`kaypro\`). \`--model kaypro2\` and \`--model kaypro84\` say the same. They follow what those ROMs
were seen to do on a simulated Z80, and have not been compared with real machines. WordStar 3.3, installed for a Kaypro, and Gorilla's Kaypro mode
have been run on the '84 under z80pack, and the same WordStar without its highlighting on the ADM-3A.

- **The keyboard** has no arrow, tab or backspace keys: CTRL with H, J, K, L and I sends those codes, and so do your own keys. Only REPEAT repeats a key.
- **The extension port** is the Printer drawer or \`--aux\`. It gets all that the host sends, and what it sends goes to the host.
- **In half duplex** a Kaypro prints a symbol for any control that is typed and that it does not know, as it would for the host's echo.
- **Our choices**, where the manual is silent: ESC and anything but = are both dropped. A row past the last is the first, and a column past 80 acts as if column 80
  had been printed in. SHIFT+CLEAR sends nothing, and frees a locked keyboard. Small letters have no descenders. Bit 8 and parity errors are ignored.
- **Not imitated:** a beep near the margin, the 250 ms for which a 202 modem's turnaround makes it deaf, BIT 8 at 1 together with parity, and the options for a display
  test and a second baud rate.`;

const FAULTS: ReferenceSection = {
  title: 'The faults of the Kaypros’ ROMs',
  introduction: 'These would spoil a screen, so they happen only with `period-faults=on`.',
  columns: ['Console', 'The ROM', 'By default'],
  rows: [
    ['II', 'An underscore becomes a space when the cursor comes to rest on it.', 'It stays.'],
    ['II', 'LF on the bottom row also goes to the first column.', 'The column is kept.'],
    ['II', 'NUL prints a backquote, so padding shows.', 'It is fill.'],
    ['II', 'A control with bit 8 set prints a Greek letter, and bit 8 of an address counts.', 'Bit 8 is ignored.'],
    [
      '’84',
      'ESC E splits the row at the cursor, and moves the rest of it to the start of a new row.',
      'The whole row moves down.',
    ],
    ['’84', 'An unknown escape takes four more bytes with it.', 'Only its own two are dropped.'],
    [
      'Both',
      'HT prints a symbol. CP/M sends spaces in its place, unless a program goes round it.',
      'It prints spaces up to every eighth column.',
    ],
    [
      'Both',
      'xterm’s codes for bracketed paste, which bash and nano send to any terminal, leave stray characters. So they do on the ADM-3A.',
      'They are dropped whole.',
    ],
  ],
};

const OTHER_CODES: Readonly<Record<string, string>> = {
  adm3a: 'Any other control does nothing, HT and DEL among them.',
  kaypro2:
    'Any other control prints a Greek letter or a sign, and DEL prints a grey block. An operand is sent as its value plus 32, and rows and columns count from 0.',
  kaypro84: `Any other control but NUL prints a symbol. Operands are as on the Kaypro II. Codes 80 to FF hex are blocks of two dots by four, whose bits
are 02 and 01 on the top row, then 08 and 04, 20 and 10, and 40 for the bottom right. A block whose bottom left dot is lit is stored reversed, with its other bits inverted.
Video mode takes those codes in pairs, where the lowest bit of the first is that dot. In a snapshot or a copy, a block is the Braille character of the dots that are lit,
attribute 1 is half intensity, and \`marked\` is reverse as it is stored.`,
};

function commands([value, { title, controls, escapes }]: [string, Dialect]): ReferenceSection {
  const row = (codes: number[], { name, does, operands = [] }: Command): string[] => [
    [...codes.map(nameOfCode), ...operands].join(' '),
    codes.map(hex).join(' '),
    name,
    does.replaceAll('`', ''),
  ];
  return {
    title: `Commands of the ${title}`,
    introduction: OTHER_CODES[value],
    columns: ['Codes', 'Hex', 'Name', 'Does'],
    rows: [
      ...Object.entries(controls).map(([character, command]) => row([code(character)], command)),
      ...Object.entries(escapes).map(([character, command]) => row([ESC, code(character)], command)),
    ],
  };
}

const features = (): ReferenceSection => ({
  title: 'Features of the Kaypro ’84',
  introduction: 'A status line that is not kept scrolls and is erased with the rest.',
  columns: ['Digit', 'After ESC B', 'After ESC C'],
  rows: FEATURES.map(({ on, off }, digit) => [String(digit), on, off]),
});

function keys(): ReferenceSection {
  const sends = (key: string, shift: boolean, ctrl: boolean): string => {
    const sent = codeOfStroke({ key, shift, ctrl }, true);
    return sent === undefined ? '' : nameOfCode(sent);
  };
  return {
    title: 'Keys',
    introduction:
      'HERE IS sends the answer-back, BREAK opens the line while it is held, and SHIFT+CLEAR clears the screen.',
    columns: ['Key', 'Alone', 'SHIFT', 'CTRL'],
    rows: keyboard.rows
      .flat()
      .map(({ name }) => [name, sends(name, false, false), sends(name, true, false), sends(name, false, true)])
      .filter(([, alone]) => alone !== ''),
  };
}

export const reference = (): Reference => ({
  introduction: INTRODUCTION,
  sections: [...Object.entries(DIALECTS).map(commands), features(), FAULTS, keys()],
});
