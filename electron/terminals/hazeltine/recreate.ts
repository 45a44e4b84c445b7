// Writes the codes that bring a fresh terminal to this one's picture and modes, in its own language. What only the
// keyboard can set is beyond it, and a glyph that no code enters (a control, the lead-in, a parity error) becomes `?`.
import { GLYPH } from '../../picture/raster.ts';
import { code, DEL, SPACE } from '../ascii.ts';
import { addressCursor } from './commands/cursor.ts';
import { insertLine } from './commands/editing.ts';
import * as commands from './commands/modes.ts';
import type { Command } from './dialect.ts';
import { BACKGROUND, COLUMNS, FOREGROUND, LAST_COLUMN, LAST_ROW, type Machine } from './machine.ts';

export function recreate({ screen, modes, configuration }: Machine): number[] {
  const { language } = configuration;
  const codes: number[] = [];
  const foreground =
    language.spell(commands.foregroundFollows)?.command ?? commands.selectForeground[modes.foregroundStyle];
  let mark = BACKGROUND;

  const send = (command: Command) => codes.push(...(language.spell(command)?.codes ?? []));
  const moveTo = (row: number, column: number) => {
    send(addressCursor);
    codes.push(...(language.spell(addressCursor)?.command.operands?.encode?.(row, column) ?? []));
  };
  const select = (wanted: number) => {
    if (wanted !== mark) send(wanted === FOREGROUND ? foreground : commands.backgroundFollows);
    mark = wanted;
  };
  const write = (row: number, onRow: number, columns = COLUMNS) => {
    const cells = screen.cells.subarray(row * COLUMNS, row * COLUMNS + columns);
    const length = cells.findLastIndex((cell) => cell !== language.dialect.blank) + 1;
    if (length > 0) moveTo(onRow, 0);
    for (const cell of cells.subarray(0, length)) {
      const glyph = cell & GLYPH;
      select(cell & FOREGROUND);
      codes.push(glyph < SPACE || glyph === DEL || glyph === language.leadIn ? code('?') : glyph);
    }
  };

  // Writing the last cell would scroll, so the bottom row is written one higher and pushed down.
  if (language.spell(insertLine)) {
    write(LAST_ROW, LAST_ROW - 1);
    moveTo(0, 0);
    send(insertLine);
  } else write(LAST_ROW, LAST_ROW, configuration.wrap ? LAST_COLUMN : COLUMNS);
  for (let row = 0; row < LAST_ROW; row++) write(row, row);
  moveTo(screen.row, screen.column);

  // On the 1420 this also sets the style, which outlasts a return to background.
  select(FOREGROUND);
  select(modes.mark);
  if (modes.keypad !== 'numeric') send(commands.selectKeypad[modes.keypad]);
  if (modes.operating === 'block') send(commands.setBlockMode);
  if (modes.operating === 'line') send(commands.setLineMode);
  if (modes.locked) send(commands.keyboardLock);
  if (!modes.printing) send(commands.auxOff);
  if (modes.transparent) send(commands.auxWithoutDisplay);
  return codes;
}
