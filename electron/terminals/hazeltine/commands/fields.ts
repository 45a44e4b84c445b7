// The commands that work on fields. A field is a run of foreground cells, and carries on from one row to the next.
import { GLYPH } from '../../../picture/raster.ts';
import type { CellScreen } from '../../cell-screen.ts';
import type { Command } from '../dialect.ts';
import { COLUMNS, FOREGROUND, FOREGROUND_SPACE, type Machine } from '../machine.ts';

export const isForeground = (cell = 0): boolean => (cell & FOREGROUND) !== 0;

/** The first field that starts at `from` or later. A foreground cell at home starts one (1420 4.4). */
function fieldFrom({ cells }: CellScreen, from: number): number | undefined {
  let inField = from > 0 && isForeground(cells[from - 1]);
  for (let at = from; at < cells.length; at++) {
    const foreground = isForeground(cells[at]);
    if (foreground && !inField) return at;
    inField = foreground;
  }
  return undefined;
}

export const nextField = (screen: CellScreen): number | undefined => fieldFrom(screen, screen.at + 1);
export const nextFieldOrFirst = (screen: CellScreen): number | undefined => nextField(screen) ?? fieldFrom(screen, 0);

function startOfField({ cells }: CellScreen, within: number): number {
  let start = within;
  while (start > 0 && isForeground(cells[start - 1])) start--;
  return start;
}

/** Moves to the start of the cursor's field and gives its cells. From background, moves on to the next and gives none. */
function takeField(screen: CellScreen): Int16Array | undefined {
  const { cells } = screen;
  let end = screen.at;
  while (end < cells.length && isForeground(cells[end])) end++;
  if (end === screen.at) {
    screen.at = nextField(screen) ?? screen.at;
    return undefined;
  }
  screen.at = startOfField(screen, screen.at);
  return cells.subarray(screen.at, end);
}

function transmitForeground(machine: Machine, what: string, cells: Int16Array): void {
  const codes = [];
  for (const cell of cells) if (isForeground(cell)) codes.push(cell & GLYPH);
  machine.reply(`${what} transmit: ${codes.length} characters`, codes);
}

function moveToFirstField(screen: CellScreen): void {
  screen.at = fieldFrom(screen, 0) ?? 0;
}

function eraseForeground(machine: Machine): void {
  const { cells } = machine.screen;
  if (cells.some((cell) => isForeground(cell) && cell !== FOREGROUND_SPACE)) machine.keepInHistory();
  for (let at = 0; at < cells.length; at++)
    if (isForeground(cells[at])) machine.screen.erase(FOREGROUND_SPACE, at, at + 1);
}

export const fieldTab: Command = {
  name: 'Field tab',
  does: 'Moves to the start of the next foreground field. With none below, stays.',
  choice: 'A field starts at each foreground cell that follows a background one.',
  run({ screen }) {
    screen.at = nextField(screen) ?? screen.at;
  },
};

export const fieldTabRoundScreen: Command = {
  ...fieldTab,
  does: 'Moves to the start of the next foreground field, searching on from home.',
  run({ screen }) {
    screen.at = nextFieldOrFirst(screen) ?? screen.at;
  },
};

export const fieldTabOrAlarm: Command = {
  ...fieldTab,
  does: 'Moves to the start of the next foreground field. With none below, sounds the alarm.',
  run(machine) {
    const field = nextField(machine.screen);
    if (field === undefined) machine.soundAlarm();
    else machine.screen.at = field;
  },
};

export const reverseFieldTab: Command = {
  name: 'Reverse field tab',
  does: 'Moves back to the nearest start of a foreground field. With none above, sounds the alarm.',
  run(machine) {
    const { screen } = machine;
    let at = screen.at - 1;
    while (at >= 0 && !isForeground(screen.cells[at])) at--;
    if (at < 0) machine.soundAlarm();
    else screen.at = startOfField(screen, at);
  },
};

export const clearForeground: Command = {
  name: 'Clear foreground',
  does: 'Turns every foreground character into a space and moves to the first field.',
  run(machine) {
    eraseForeground(machine);
    moveToFirstField(machine.screen);
  },
};

export const clearForegroundAndHome: Command = {
  name: clearForeground.name,
  does: 'Turns every foreground character into a space and moves home.',
  run(machine) {
    eraseForeground(machine);
    machine.screen.moveTo(0, 0);
  },
};

export const clearField: Command = {
  name: 'Clear field',
  does: "Clears the cursor's field and moves to its start. From background, only moves to the next field.",
  run: ({ screen }) => takeField(screen)?.fill(FOREGROUND_SPACE),
};

export const pageTransmit: Command = {
  name: 'Page transmit',
  does: 'Sends all foreground data and the end of message, and moves to the first field.',
  choice: 'Spaces are kept, and nothing separates the fields.',
  replies: true,
  run(machine) {
    transmitForeground(machine, 'Page', machine.screen.cells);
    moveToFirstField(machine.screen);
  },
};

export const fieldTransmit: Command = {
  name: 'Field transmit',
  does: "In block mode, sends the cursor's field and moves to its start. From background, only moves to the next field.",
  replies: true,
  barred: ({ modes }) => (modes.operating === 'block' ? undefined : 'block mode only'),
  run(machine) {
    const field = takeField(machine.screen);
    if (field) transmitForeground(machine, 'Field', field);
  },
};

/** What RETURN does in line mode. No remote command asks for it (Esprit 6.3.4). */
export function transmitLine(machine: Machine): void {
  const { screen } = machine;
  screen.column = 0;
  transmitForeground(machine, 'Line', screen.cells.subarray(screen.at, screen.at + COLUMNS));
  machine.feedLine();
}
