// The three Hazeltines.
import espritFont from '../../../assets/fonts/esprit.txt?raw';
import font1420 from '../../../assets/fonts/hz1420.txt?raw';
import font1500 from '../../../assets/fonts/hz1500.txt?raw';
import { code, DEL, SPACE } from '../ascii.ts';
import type { Model } from '../core.ts';
import { CABINET_1420, CABINET_1500, CABINET_ESPRIT } from './cabinets.ts';
import { HazeltineCore } from './core.ts';
import { adm3a, esprit, hazeltine1420, hazeltine1500, regent25 } from './dialects.ts';
import { TIMING_1420 } from './input-queue.ts';
import { KEYS_1420, KEYS_1500, KEYS_ESPRIT } from './keys.ts';
import { LAYOUT_1420, LAYOUT_1500, LAYOUT_ESPRIT } from './layouts.ts';
import { BANKS_1420, BANKS_1500, BANKS_ESPRIT, ROLES } from './switches.ts';
import type { Variant } from './variant.ts';

/** Unicode's pictures for the control codes, then ASCII, then whatever the model keeps in DEL's place. */
const glyphText = (last: string): string =>
  String.fromCharCode(...Array.from({ length: DEL }, (_, glyph) => (glyph < SPACE ? 0x2400 + glyph : glyph))) + last;

const POWER_LAMP = { name: 'power', legend: 'POWER ON', usuallyOn: true };
/** MAME's figure for the 1420. The others are taken to match. */
const ALARM_HERTZ = 1000;
const QUESTION_MARK = { glyph: code('?'), alarm: false };

const FAMILY_CHOICES = [
  ['Scrolling', 'The row that comes in is foreground spaces, as after Delete line.'],
  ['Parity errors', 'A damaged code ends the command that it falls in.'],
  ['Half duplex', "Keys and the host are parsed apart, so neither breaks into the other's command."],
  ['Appearance', 'The font is our own drawing. The places of the special keys are approximate.'],
] as const;

const AUX_COMMANDS_CHOICE = [
  'Auxiliary port',
  "The port's own commands, when they come from the host, are not sent to it.",
] as const;

const hz1500: Variant = {
  descriptor: {
    name: 'hz1500',
    maker: 'Hazeltine',
    title: 'Hazeltine 1500',
    summary: 'The 1977 classic: two intensities on a white tube, and a tilde for its lead-in.',
    tube: {
      kind: 'raster',
      cell: { width: 9, height: 11 },
      font: font1500,
      glyphOrigin: { x: 1, y: 1 },
      glyphText: glyphText('␦'),
      underlineRow: 10,
      aspect: 9 / 6,
      faceplate: { fill: { x: 0.91, y: 0.8 }, bow: 0.035, corner: 0.07, colour: 0x141513, gloss: 0.7 },
      spotLines: 0.215,
      phosphor: 'P4',
    },
    keyboard: LAYOUT_1500,
    banks: BANKS_1500,
    roles: ROLES,
    lamps: [POWER_LAMP],
    sounds: { bell: { hertz: ALARM_HERTZ, ms: 200 } },
    cabinet: CABINET_1500,
    features: ['aux-port'],
  },
  dialect: hazeltine1500,
  languages: [{}],
  keys: KEYS_1500,
  stopBits: 1,
  parityError: { glyph: DEL, alarm: true },
  auxInput: 'none',
  introduction: `Follows the *Hazeltine 1500 Video Display Terminal Reference Manual* (HI-1056A, 1977), whose sections are cited here.

The tilde starts every command and is never displayed: a program that prints one loses the next character too.
HT moves between fields, so have the host expand tabs (\`stty tab3\`). Normal text is background, and the brighter text is foreground.
A character with bad parity sounds the alarm and shows as PE, or as ␦ in text. Replies end with CR.`,
  choices: [
    ...FAMILY_CHOICES,
    ['Switches', 'Each takes effect at once. The EIA pair and the six unused poles share the third bank.'],
    ['Aux Out', 'It carries all that is received, and in half duplex all that is keyed.'],
    ['DEL in an address', 'It is column 31, as it is in replies.'],
  ],
};

const hz1420: Variant = {
  descriptor: {
    name: 'hz1420',
    maker: 'Hazeltine',
    title: 'Hazeltine 1420',
    summary: 'The 1979 economy model, with arrow keys, function keys, and blinking or hidden fields.',
    tube: {
      kind: 'raster',
      cell: { width: 7, height: 10 },
      font: font1420,
      glyphOrigin: { x: 1, y: 1 },
      glyphText: glyphText('␡'),
      underlineRow: 9,
      aspect: 8.5 / 5.75,
      faceplate: { fill: { x: 0.86, y: 0.77 }, bow: 0.035, corner: 0.07, colour: 0x171817, gloss: 0.3 },
      spotLines: 0.215,
      phosphor: 'P4',
    },
    keyboard: LAYOUT_1420,
    banks: BANKS_1420,
    roles: ROLES,
    lamps: [POWER_LAMP],
    sounds: { bell: { hertz: ALARM_HERTZ, ms: 250 } },
    cabinet: CABINET_1420,
    features: ['aux-port'],
  },
  dialect: hazeltine1420,
  languages: [{}, { 'lead-in': 'tilde' }],
  keys: KEYS_1420,
  stopBits: 2,
  parityError: QUESTION_MARK,
  auxInput: 'keyed',
  queue: TIMING_1420,
  transparentLocksKeyboard: true,
  powerLampBlinks: true,
  introduction: `Follows the *Hazeltine 1420 Video Display Terminal Reference Manual* (HI-1079, revision B, 1981), whose sections are cited here.

HT moves between fields, so have the host expand tabs (\`stty tab3\`). Replies end with CR, and a character with bad parity shows as \`?\`.
The POWER ON lamp blinks while the keyboard is locked out or in function mode. If the host leaves it locked, switch off and on.

Nothing is lost at any speed, unless you set \`period-faults=on\` to test padding meant for a real one. Then the 54-character queue
fills by the weights of Tables 4-1 and 4-2, and each overrun loses 54 characters (4.7).`,
  choices: [
    ...FAMILY_CHOICES,
    [
      'Letters',
      "The manual gives 5 by 8 dots. As an owner's chips show, g, j, p, q and y use a ninth line, and the zero has no slash.",
    ],
    ['Switches', "Places and codings are MAME's, but for auto LF, which is on when the manual says so."],
    AUX_COMMANDS_CHOICE,
    [
      'Auxiliary input',
      'The optional port is always fitted. Its input goes to the host, and in half duplex to the screen.',
    ],
    ['NUL and DEL', 'Inside an address they are coordinates, as in Figure 4-1. Elsewhere they are fill.'],
    ['Overrun', 'Characters are obeyed at once and taken back if they are lost, so an alarm among them still sounds.'],
  ],
};

const espritI: Variant = {
  descriptor: {
    name: 'esprit',
    maker: 'Hazeltine',
    title: 'Hazeltine Esprit',
    summary: 'The green-screen Hazeltine, with block mode.',
    servesAs: [{ title: 'ADDS Regent 25', switches: { emulation: 'regent25' } }],
    tube: {
      kind: 'raster',
      cell: { width: 9, height: 12 },
      font: espritFont,
      glyphOrigin: { x: 1, y: 1 },
      glyphText: glyphText('␡'),
      underlineRow: 10,
      aspect: 1.4,
      faceplate: { fill: { x: 0.88, y: 0.84 }, bow: 0.025, corner: 0.06, colour: 0x121613, gloss: 0.3 },
      spotLines: 0.215,
      phosphor: 'P31',
    },
    keyboard: LAYOUT_ESPRIT,
    banks: BANKS_ESPRIT,
    roles: ROLES,
    // The Esprit has no lamp for line mode, so that one is only in the status line.
    lamps: [POWER_LAMP, { name: 'block', legend: 'BLOCK MODE' }, { name: 'line', legend: 'LINE MODE' }],
    sounds: { bell: { hertz: ALARM_HERTZ, ms: 300 }, click: { hertz: ALARM_HERTZ, ms: 6 } },
    cabinet: CABINET_ESPRIT,
    features: ['aux-port'],
  },
  dialect: esprit,
  emulations: { adm3a, regent25 },
  languages: [{}, { 'lead-in': 'tilde' }, { emulation: 'adm3a' }, { emulation: 'regent25' }],
  keys: KEYS_ESPRIT,
  stopBits: 1,
  parityError: QUESTION_MARK,
  auxInput: 'sent',
  nulAfterMessage: true,
  alarmAtPowerOn: true,
  introduction: `Follows the *Hazeltine Esprit Video Display Terminal Reference Manual* (HI-1094), whose sections are cited here.

Replies and blocks end with the EOM character and a NUL. In half duplex a NUL also follows each keyed CR, ETX, EOT or NUL (5.4.2).
In block mode, the lead-in key and one more key send those two codes as a message; the lead-in twice sends nothing.
HT moves between fields, so have the host expand tabs (\`stty tab3\`). A character with bad parity shows as \`?\`.`,
  choices: [
    ...FAMILY_CHOICES,
    ['Switches', 'Every place and coding, and the four EOM characters.'],
    AUX_COMMANDS_CHOICE,
    [
      'Coordinate 0',
      'NUL and DEL are skipped even inside a command (7.3). But curses sends 80 hex for 0 (with even parity, NUL), and that is taken unless period-faults is on.',
    ],
    ['Addresses', 'Codes that the table leaves blank give the last row or column, as on the 1420.'],
    [
      'Block mode',
      'Writing in the last cell leaves the cursor there. Insert and delete line work in every other mode.',
    ],
    [
      'Keypad modes',
      'Minus and ENTER send their usual codes in modes 1 and 2. A function sequence is never displayed.',
    ],
    ['Locked keyboard', 'Only the host, or switching off and on, frees it.'],
    ['Emulations', 'The cursor treats the edges as in Hazeltine mode, and scrolling brings in background spaces.'],
    ['Self-test', 'It always passes, so power-on gives the alarm and a clear screen.'],
  ],
};

export const HAZELTINES: readonly Variant[] = [hz1500, hz1420, espritI];

export const hazeltineModels: readonly Model[] = HAZELTINES.map((variant) => ({
  descriptor: variant.descriptor,
  languages: variant.languages,
  backspace: { actsAs: 'bs', typed: true },
  create: (switches, wiring) => new HazeltineCore(variant, switches, wiring),
}));
