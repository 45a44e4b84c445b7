// What each control character, escape sequence and Incremental Plot character does (Tables 2-1, F-3 and F-5, and
// Appendix G). The decoder, its report and the reference page all read these rows.
import { BEAMS, LINE_STYLES } from '../../picture/storage.ts';
import { BEL, BS, CAN, code, CR, ENQ, ETB, FF, FS, GS, HT, LF, RS, SI, SO, SPACE, SUB, US, VT } from '../ascii.ts';
import type { Control, PlotMode } from './control.ts';
import type { Size } from './tube.ts';

export interface Command {
  readonly name: string;
  /** What tells this row from others of the same name. */
  readonly detail?: string;
  /** For the reference page. */
  readonly effect?: string;
  /** Returns false if the mode or a switch rules it out. */
  readonly run: (control: Control) => boolean;
}

/** By seven-bit code. */
export type Commands = Readonly<Record<number, Command>>;

const always =
  (action: (control: Control) => void) =>
  (control: Control): boolean => {
    action(control);
    return true;
  };

const enter = (mode: PlotMode, name: string, effect: string): Command => ({
  name,
  effect,
  run: (control) => control.enterPlot(mode),
});

/** These do the same after ESC as alone. */
const EITHER_WAY: Commands = {
  [BEL]: {
    name: 'Bell',
    effect: 'After GS, also makes the first vector a written one.',
    run: always((control) => control.ring()),
  },
  [BS]: {
    name: 'Backspace',
    effect: 'Erases nothing, so the next character overstrikes.',
    run: (control) => control.moveCursor('back'),
  },
  [HT]: { name: 'Tab', effect: 'One space to the right.', run: (control) => control.moveCursor('forward') },
  [LF]: {
    name: 'Line feed',
    effect: 'Past the last line, goes to the top and changes margin.',
    run: (control) => control.lineFeed(),
  },
  [VT]: { name: 'Reverse line feed', run: (control) => control.moveCursor('up') },
  [GS]: enter('graph', 'Graph Mode', 'Addresses draw vectors. The first is dark.'),
  [RS]: enter('incremental', 'Incremental Plot Mode', 'Characters step the beam.'),
  [US]: {
    name: 'Alpha Mode',
    effect: 'Text starts where the beam is. Does not cancel the crosshair.',
    run(control) {
      if (control.mode === 'gin') return false;
      control.enterAlpha();
      return true;
    },
  },
};

export const ALONE: Commands = {
  ...EITHER_WAY,
  [CR]: {
    name: 'Carriage return',
    effect: 'Also selects Alpha Mode, and cancels the crosshair.',
    run: always((control) => control.carriageReturn()),
  },
  [FS]: enter('point', 'Point Plot Mode', 'Addresses write points.'),
};

const size = (selected: Size, detail: string): Command => ({
  name: 'Character size',
  detail,
  run: always(({ writer }) => (writer.size = selected)),
});

/** 60 to 77 hex: eight codes for each beam, of which the last three are reserved and draw solid. */
const beamsAndVectors: Commands = Object.fromEntries(
  BEAMS.flatMap((beam, row) =>
    Array.from({ length: 8 }, (_, column): [number, Command] => {
      const style = LINE_STYLES[column] ?? 'solid';
      const run = always(({ writer }) => writer.select(beam, style));
      return [code('`') + 8 * row + column, { name: 'Beam and vectors', detail: `${beam}, ${style}`, run }];
    }),
  ),
);

export const AFTER_ESC: Commands = {
  ...EITHER_WAY,
  [ENQ]: {
    name: 'Report',
    effect: "Sends the status and the beam's address, or the crosshair's address if it is showing. Sets Bypass.",
    run: (control) => control.report(),
  },
  [FF]: {
    name: 'Erase and home',
    effect: 'Selects Alpha Mode and Margin 1.',
    run: always((control) => control.page()),
  },
  [SO]: {
    name: 'APL characters',
    effect: 'Only with character-set=program.',
    run: (control) => control.selectSet(true),
  },
  [SI]: {
    name: 'ASCII characters',
    effect: 'Only with character-set=program.',
    run: (control) => control.selectSet(false),
  },
  [ETB]: {
    name: 'Make copy',
    effect: 'Not while the crosshair is showing.',
    run(control) {
      if (control.mode === 'gin') return false;
      control.copy();
      return true;
    },
  },
  [CAN]: {
    name: 'Bypass',
    effect: 'No text is written until BEL, BS, HT, LF, VT, CR, US, a vector, a copy or an erase.',
    run: always((control) => control.setBypass()),
  },
  [SUB]: {
    name: 'GIN Mode',
    effect: "Shows the crosshair. The next key sends its own code and the crosshair's address. Sets Bypass.",
    run: always((control) => control.showCrosshair()),
  },
  [FS]: enter('special-point', 'Special Point Plot Mode', 'An intensity character comes before each address.'),
  [code('8')]: size(1, '74 characters, 35 lines'),
  [code('9')]: size(2, '81 characters, 38 lines'),
  [code(':')]: size(3, '121 characters, 58 lines'),
  [code(';')]: size(4, '133 characters, 64 lines'),
  ...beamsAndVectors,
};

const step = (detail: string, dx: number, dy: number): Command => ({
  name: 'Step',
  detail,
  run: always((control) => control.step(dx, dy)),
});

export const INCREMENTS: Commands = {
  [SPACE]: { name: 'Beam off', run: always((control) => (control.penDown = false)) },
  [code('P')]: {
    name: 'Beam on',
    effect: 'Each step writes a point.',
    run: always((control) => (control.penDown = true)),
  },
  [code('D')]: step('north', 0, 1),
  [code('E')]: step('north-east', 1, 1),
  [code('A')]: step('east', 1, 0),
  [code('I')]: step('south-east', 1, -1),
  [code('H')]: step('south', 0, -1),
  [code('J')]: step('south-west', -1, -1),
  [code('B')]: step('west', -1, 0),
  [code('F')]: step('north-west', -1, 1),
};

/** What an address comes to, and the other things that the decoder names without a row above. */
export const DATA_NAMES = {
  vector: 'Vector',
  darkVector: 'Dark vector',
  point: 'Point',
  intensity: 'Intensity',
  partOfAddress: 'Part of an address',
} as const;
