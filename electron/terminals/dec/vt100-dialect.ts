// The sequences of the VT100 with the Advanced Video Option, in ANSI mode and in VT52 mode.
import * as does from './commands.ts';
import { cursor, erase, tabs } from './commands.ts';
import type { ByParameter, Command, Dialect, Escapes, Final, Finals } from './dialect.ts';
import { ansi, ANSI_MODES, commandsOf, keypad, PRIVATE_MODES, type NumberedModes } from './mode-commands.ts';

export const withOperands = (command: Command, operands = 'count'): Final => ({ form: 'operands', command, operands });
export const first = (commands: ByParameter): Final => ({ form: 'first', commands });
export const each = (commands: ByParameter): Final => ({ form: 'each', commands });

/** The rows for h and l, with `marker` before them. */
export const modeFinals = (marker: string, modes: NumberedModes): Finals => ({
  [`${marker}h`]: each(commandsOf(modes, 'set')),
  [`${marker}l`]: each(commandsOf(modes, 'reset')),
});

/** The rows of finals that act the same after any private marker. */
const whateverMarker = (finals: Finals): Finals => ({
  ...finals,
  ...Object.fromEntries(Object.entries(finals).map(([final, row]) => [`*${final}`, row])),
});

const NO_ROM = 'No alternate ROM is fitted, so the usual glyphs show.';

const designations = (intermediate: string, slot: 'g0' | 'g1'): Escapes => ({
  [`${intermediate}A`]: does.designate(slot, 'uk', 'the UK set'),
  [`${intermediate}B`]: does.designate(slot, 'us', 'the US set'),
  [`${intermediate}0`]: does.designate(slot, 'graphics', 'special graphics'),
  [`${intermediate}1`]: does.designate(slot, 'us', 'the alternate ROM', NO_ROM),
  [`${intermediate}2`]: does.designate(slot, 'graphics', 'the alternate ROM’s graphics', NO_ROM),
});

const inBothModes: Escapes = { '=': keypad.set, '>': keypad.reset, Z: does.identify };

const STATUS_REPORTS: ByParameter = {
  5: does.request('Report status', 'status', 'See Reports.'),
  6: does.request('Report cursor position', 'position', 'See Reports.'),
};

export const vt100Dialect: Dialect = {
  title: 'VT100',
  identity: '?1;2c',
  ansi: {
    ...inBothModes,
    7: cursor.save,
    8: cursor.restore,
    D: cursor.index,
    E: cursor.nextLine,
    H: tabs.set,
    M: cursor.reverseIndex,
    N: does.singleShift(2),
    O: does.singleShift(3),
    c: does.reset,
    '#3': does.rowSize('Double height, top half', 'top'),
    '#4': does.rowSize('Double height, bottom half', 'bottom'),
    '#5': does.rowSize('Single width', 'single'),
    '#6': does.rowSize('Double width', 'wide', 'The right half of the row loses its text and its reverse video.'),
    '#8': does.alignmentDisplay,
    ...designations('(', 'g0'),
    ...designations(')', 'g1'),
  },
  vt52: {
    ...inBothModes,
    '<': ansi.set,
    A: cursor.up,
    B: cursor.down,
    C: cursor.forward,
    D: cursor.backward,
    F: does.graphicsMode.set,
    G: does.graphicsMode.reset,
    H: cursor.home,
    I: cursor.reverseIndex,
    J: erase.toEndOfScreen,
    K: erase.toEndOfLine,
    Y: cursor.address,
  },
  finals: {
    A: withOperands(cursor.up),
    B: withOperands(cursor.down),
    C: withOperands(cursor.forward),
    D: withOperands(cursor.backward),
    n: each(STATUS_REPORTS),
    ...whateverMarker({
      H: withOperands(cursor.position, 'row ; column'),
      f: withOperands(cursor.position, 'row ; column'),
      J: each({ 0: erase.toEndOfScreen, 1: erase.fromStartOfScreen, 2: erase.screen }),
      K: each({ 0: erase.toEndOfLine, 1: erase.fromStartOfLine, 2: erase.line }),
      c: first({ 0: does.identify }),
      g: each({ 0: tabs.clear, 3: tabs.clearAll }),
      m: each(does.RENDITIONS),
      q: each(does.LEDS),
      r: withOperands(does.setMargins, 'top ; bottom'),
      x: first({ 0: does.requestParameters(false), 1: does.requestParameters(true) }),
      y: first({ 2: does.confidenceTest }),
    }),
    ...modeFinals('', ANSI_MODES),
    ...modeFinals('?', PRIVATE_MODES),
  },
  localKeys: {},
};
