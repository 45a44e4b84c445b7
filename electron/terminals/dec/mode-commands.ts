// The commands that set and reset modes, and the numbers by which ESC [ h and l know them.
import { command, type ByParameter, type Command } from './dialect.ts';
import type { LogicBoard } from './logic-board.ts';
import type { Mode } from './modes.ts';
import { MAX_COLUMNS } from './switches.ts';

export interface ModeCommands {
  readonly set: Command;
  readonly reset: Command;
}

export type NumberedModes = Readonly<Record<number, ModeCommands>>;

interface Effects extends Partial<Pick<Command, 'remark' | 'clearsSecond'>> {
  /** Runs when the mode has been set or reset. */
  readonly after?: (board: LogicBoard) => void;
}

export function pair(mode: Mode, setName: string, resetName: string, { after, ...more }: Effects = {}): ModeCommands {
  const making = (name: string, on: boolean): Command =>
    command(
      name,
      (board) => {
        board.modes[mode] = on;
        after?.(board);
      },
      more,
    );
  return { set: making(setName, true), reset: making(resetName, false) };
}

export const onOff = (mode: Mode, words: string): ModeCommands => pair(mode, `${words} on`, `${words} off`);

const width = (columns: number): Command =>
  command(`${columns} columns`, (board) => board.setColumns(columns), {
    remark: 'Always clears the screen, resets the margins and homes the cursor.',
    clearsSecond: true,
  });

export const keypad = pair('applicationKeypad', 'Application keypad', 'Numeric keypad');

export const ansi = pair('ansi', 'Enter ANSI mode', 'Enter VT52 mode', {
  remark: 'Resets the character sets.',
  after: (board) => board.resetCharacterSets(),
});

export const ANSI_MODES: NumberedModes = { 20: pair('newLine', 'New line mode', 'Line feed mode') };

export const PRIVATE_MODES: NumberedModes = {
  1: pair('cursorKeys', 'Application cursor keys', 'Normal cursor keys'),
  2: ansi,
  3: { set: width(MAX_COLUMNS), reset: width(80) },
  4: pair('smoothScroll', 'Smooth scroll', 'Jump scroll'),
  5: pair('lightScreen', 'Light screen', 'Dark screen'),
  6: pair('origin', 'Origin at the margin', 'Origin at the corner', {
    remark: 'Homes the cursor.',
    clearsSecond: true,
    after: ({ display }) => display.home(),
  }),
  7: onOff('autoWrap', 'Autowrap'),
  8: onOff('autoRepeat', 'Auto repeat'),
  9: onOff('interlace', 'Interlace'),
};

export const commandsOf = (modes: NumberedModes, which: 'set' | 'reset'): ByParameter =>
  Object.fromEntries(Object.entries(modes).map(([number, commands]) => [number, commands[which]]));
