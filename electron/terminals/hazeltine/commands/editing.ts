// The commands that clear, insert and delete, and those that fill the screen with a pattern.
import { code, DEL } from '../../ascii.ts';
import type { Command } from '../dialect.ts';
import { BACKGROUND_SPACE, COLUMNS, FOREGROUND_SPACE, LAST_ROW, type Machine } from '../machine.ts';

const inBlockMode = ({ modes }: Machine) => (modes.operating === 'block' ? 'not in block mode' : undefined);

/** The three clears that every dialect has in some form, leaving `blank`. */
function clearsTo(blank: number, spaces: string): Record<'screen' | 'toEndOfLine' | 'toEndOfScreen', Command> {
  return {
    screen: {
      name: 'Clear screen',
      does: `Fills the screen with ${spaces} and moves to the top left.`,
      run: (machine) => machine.clearScreen(blank),
    },
    toEndOfLine: {
      name: 'Clear to end of line',
      does: `Leaves ${spaces} from the cursor to the end of its row.`,
      run: ({ screen }) => screen.erase(blank, screen.at, (screen.row + 1) * COLUMNS),
    },
    toEndOfScreen: {
      name: 'Clear to end of screen',
      does: `Leaves ${spaces} from the cursor to the end of the screen.`,
      run(machine) {
        machine.keepInHistory(machine.screen.at);
        machine.screen.erase(blank, machine.screen.at);
      },
    },
  };
}

export const clear = clearsTo(FOREGROUND_SPACE, 'foreground spaces');
export const clearToBackground = clearsTo(BACKGROUND_SPACE, 'background spaces');

export const clearToEndOfScreenBackground: Command = {
  ...clearToBackground.toEndOfScreen,
  name: 'Clear to end of screen, background',
};

export const insertLine: Command = {
  name: 'Insert line',
  does: 'Pushes the cursor row and those below it down, leaves foreground spaces, and moves to column 0.',
  barred: inBlockMode,
  run({ screen }) {
    screen.insertRow(screen.row, LAST_ROW, FOREGROUND_SPACE);
    screen.column = 0;
  },
};

export const deleteLine: Command = {
  name: 'Delete line',
  does: 'Pulls the rows below up over the cursor row, adds one of foreground spaces, and moves to column 0.',
  barred: inBlockMode,
  run({ screen }) {
    screen.deleteRow(screen.row, LAST_ROW, FOREGROUND_SPACE);
    screen.column = 0;
  },
};

export const displayTestPattern = (letter: string): Command => ({
  name: 'Display test pattern',
  does: `Fills the screen with background ${letter} and moves home.`,
  run: (machine) => machine.clearScreen(code(letter)),
});

export const displayAsciiPattern: Command = {
  name: 'Display ASCII pattern',
  does: 'Shows the whole character set and moves home.',
  choice: 'The 128 glyphs repeat in order, as background, over the whole screen.',
  run(machine) {
    const { screen } = machine;
    machine.keepInHistory();
    screen.erase(0);
    for (let at = 0; at < screen.cells.length; at++) screen.cells[at] = at & DEL;
    screen.moveTo(0, 0);
  },
};
