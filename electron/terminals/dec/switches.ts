// The features of SET-UP A and B, as switches. A pole that is on is a 1 on the SET-UP B screen.
import type { Choice, ChoiceSetting, Pole, Setting, SwitchBank } from '../../protocol/switches.ts';
import { CR, hex, prints } from '../ascii.ts';

/** In the order in which SET-UP steps through them, and by which the terminal parameters report numbers them. */
export const SPEEDS = '50 75 110 134.5 150 200 300 600 1200 1800 2000 2400 3600 4800 9600 19200'.split(' ');
export const MAX_BRIGHTNESS = 31;
export const MAX_ANSWERBACK_CODES = 20;
export const MAX_COLUMNS = 132;

const choices = (...values: string[]): Choice[] => values.map((value) => ({ value }));
const speeds = SPEEDS.map((value): Choice => ({ value, aliases: [String(parseInt(value))] }));

/** One bit of SET-UP B. `values` are what a 0 and a 1 mean. */
interface Bit {
  readonly pole: Omit<Pole, 'number'>;
  readonly setting?: Omit<ChoiceSetting, 'poles'>;
}

function bit(name: string, label: string, values: [string, string], usual: 0 | 1, on: string, help: string): Bit {
  const both = values.map((value, digit): Choice => ({ value, poles: String(digit) }));
  return { pole: { name: label, on }, setting: { name, label, help, choices: both, default: values[usual] } };
}

function group(number: number, bits: readonly Bit[], ...wider: Setting[]): SwitchBank {
  return {
    label: `SET-UP B, group ${number}`,
    poles: bits.map(({ pole }, index) => ({ ...pole, number: index + 1 })),
    settings: [...wider, ...bits.flatMap(({ setting }, index) => (setting ? { ...setting, poles: [index] } : []))],
  };
}

const OFF_ON: [string, string] = ['off', 'on'];

// prettier-ignore
export const BIT_GROUPS: readonly SwitchBank[] = [
  group(1, [
    bit('scroll', 'Scroll', ['jump', 'smooth'], 0, 'SMOOTH', 'Smooth scroll moves six rows a second, so the host must obey XOFF.'),
    bit('auto-repeat', 'Auto repeat', OFF_ON, 1, 'REPEAT', 'A key that is held for half a second repeats.'),
    bit('screen', 'Background', ['dark', 'light'], 0, 'LIGHT', 'The background of the screen.'),
    bit('cursor', 'Cursor', ['underline', 'block'], 1, 'BLOCK', 'The shape of the cursor.'),
  ]),
  group(2, [
    bit('margin-bell', 'Margin bell', OFF_ON, 0, 'BELL', 'Rings when text brings the cursor to the eighth column from the right.'),
    bit('key-click', 'Key click', OFF_ON, 1, 'CLICK', 'A tick from the keyboard for each key.'),
    bit('mode', 'Mode', ['vt52', 'ansi'], 1, 'ANSI', 'Which escape sequences apply.'),
    bit('auto-xon-xoff', 'Auto XON/XOFF', OFF_ON, 1, 'XON/XOFF', 'The terminal sends and obeys XON and XOFF. NO SCROLL needs it.'),
  ]),
  group(3, [
    bit('character-set', 'Character set', ['us', 'uk'], 0, 'UK £', 'In the UK set, # shows as £.'),
    bit('wrap', 'Wrap', OFF_ON, 1, 'WRAP', 'Text goes on to the next row after the last column. Terminfo needs it on.'),
    bit('new-line', 'New line', OFF_ON, 0, 'NEW LINE', 'A line feed also returns the carriage, and RETURN sends CR LF.'),
    bit('interlace', 'Interlace', OFF_ON, 0, 'INTERLACE', 'It is kept and shown, but does not change the picture.'),
  ]),
  group(4, [
    { pole: { name: 'Even parity, or odd', on: 'EVEN' } },
    { pole: { name: 'Parity enabled', on: 'PARITY' } },
    bit('word', 'Bits per character', ['7', '8'], 1, '8 BITS', 'Data bits. Bit 8 is sent as 0, and dropped when received.'),
    bit('refresh', 'Power', ['60', '50'], 0, '50 HZ', 'Frames a second, which set the pace of smooth scroll and of blinking.'),
  ], {
    name: 'parity', label: 'Parity', poles: [0, 1], default: 'none',
    help: 'A parity bit follows the data bits, so a 7E1 host needs word=7 as well.',
    choices: [{ value: 'none', poles: '00' }, { value: 'none', poles: '10' }, { value: 'even', poles: '11' }, { value: 'odd', poles: '01' }],
  }),
];

const EVERY_EIGHT = 'every-8';
const NO_TABS = 'none';
const COLUMN_PATTERN = '(?:[1-9]\\d?|1[0-2]\\d|13[0-2])';

/** 1 for each column, counted from 0, that the value of `tabs` gives a stop. */
export function tabStopsOf(value: string): Uint8Array {
  const listed = value.split(',').map(Number);
  return Uint8Array.from({ length: MAX_COLUMNS }, (_, column) =>
    Number(value === EVERY_EIGHT ? column > 0 && column % 8 === 0 : listed.includes(column + 1)),
  );
}

export function tabsValue(stops: Uint8Array): string {
  if (stops.join() === tabStopsOf(EVERY_EIGHT).join()) return EVERY_EIGHT;
  return [...stops].flatMap((stop, column) => (stop ? column + 1 : [])).join() || NO_TABS;
}

/** A printing character other than the backslash, `\\`, `\r`, or `\x` and two hex digits. */
const ANSWERBACK_CODE = String.raw`[ -\[\]-~]|\\\\|\\r|\\x[0-7][0-9a-fA-F]`;

export const answerbackCodes = (value: string): number[] =>
  Array.from(value.matchAll(new RegExp(ANSWERBACK_CODE, 'g')), ([spelt]) =>
    spelt === '\\r' ? CR : spelt.startsWith('\\x') ? parseInt(spelt.slice(2), 16) : spelt.charCodeAt(0),
  );

export const answerbackValue = (codes: readonly number[]): string =>
  codes
    .map((code) =>
      prints(code) ? String.fromCharCode(code).replace('\\', '\\\\') : code === CR ? '\\r' : `\\x${hex(code)}`,
    )
    .join('');

export const setUpA: SwitchBank = {
  label: 'SET-UP A',
  poles: [],
  settings: [
    {
      name: 'local',
      label: 'Local',
      help: 'In local, keys go to the screen and what the host sends is lost.',
      default: 'off',
      choices: choices(...OFF_ON),
    },
    {
      name: 'columns',
      label: 'Columns',
      help: 'Changing the width clears the screen.',
      default: '80',
      choices: choices('80', String(MAX_COLUMNS)),
    },
    {
      name: 'tabs',
      label: 'Tab stops',
      help: `Columns from 1, as in 9,17,41; or ${EVERY_EIGHT}, or ${NO_TABS}.`,
      default: EVERY_EIGHT,
      maxLength: 4 * MAX_COLUMNS,
      form: {
        pattern: `${EVERY_EIGHT}|${NO_TABS}|${COLUMN_PATTERN}(?:, ?${COLUMN_PATTERN})*`,
        words: `${EVERY_EIGHT}, ${NO_TABS}, or columns up to ${MAX_COLUMNS} with commas between`,
      },
    },
    {
      name: 'brightness',
      label: 'Brightness',
      help: 'What the up and down arrows set in SET-UP.',
      default: String(MAX_BRIGHTNESS),
      min: 0,
      max: MAX_BRIGHTNESS,
      unit: 'steps',
    },
  ],
};

export const setUpB: SwitchBank = {
  label: 'SET-UP B',
  poles: [],
  settings: [
    {
      name: 'baud',
      label: 'Baud rate',
      help: 'R SPEED, at which the line runs both ways. There are two stop bits at 110 baud, otherwise one.',
      default: '9600',
      choices: speeds,
    },
    {
      name: 'transmit-baud',
      label: 'Transmit speed',
      help: 'T SPEED. It is shown and reported, but a serial adapter has one rate for both ways.',
      default: 'same',
      choices: [{ value: 'same', label: 'The same' }, ...speeds],
    },
    {
      name: 'answerback',
      label: 'Answerback',
      help: 'What ENQ and CTRL+BREAK send. Write \\r for CR, \\xNN for another control and \\\\ for a backslash.',
      default: '',
      maxLength: 4 * MAX_ANSWERBACK_CODES,
      form: {
        pattern: `(?:${ANSWERBACK_CODE}){0,${MAX_ANSWERBACK_CODES}}`,
        words: `up to ${MAX_ANSWERBACK_CODES} ASCII characters, with \\r, \\xNN and \\\\ as escapes`,
      },
    },
  ],
};

export const additions: SwitchBank = {
  label: 'Beyond the real terminal',
  poles: [],
  settings: [
    {
      name: 'plots',
      label: 'Plots',
      help: 'A Tektronix shares the line, as in xterm, and the tube shows whichever has been written to.',
      default: 'off',
      choices: choices(...OFF_ON),
    },
    {
      name: 'later-codes',
      label: 'Later codes',
      help: 'Obeys the later ANSI codes that hobby boards send, and decodes UTF-8.',
      default: 'off',
      choices: choices(...OFF_ON),
    },
  ],
};

/** The real VT102 had these among further groups of bits. */
export const vt102Features: SwitchBank = {
  label: 'VT102',
  poles: [],
  settings: [
    {
      name: 'duplex',
      label: 'Duplex',
      help: 'Half is local echo: what is typed also goes to the screen.',
      default: 'full',
      choices: choices('full', 'half'),
    },
    {
      name: 'print-extent',
      label: 'Print extent',
      help: 'What Print screen prints: all of it, or the scrolling region.',
      default: 'screen',
      choices: choices('screen', 'region'),
    },
    {
      name: 'print-form-feed',
      label: 'Print form feed',
      help: 'Print screen ends with a form feed.',
      default: 'off',
      choices: choices(...OFF_ON),
    },
  ],
};
