// What the VT102 adds to the VT100: editing, three modes and a printer. All of it rests on memory of DEC's manual.
import { SPACE } from '../ascii.ts';
import { counted, request } from './commands.ts';
import { command, type Command, type Dialect, type Finals } from './dialect.ts';
import { ANSI_MODES, onOff, pair, PRIVATE_MODES } from './mode-commands.ts';
import { each, first, modeFinals, vt100Dialect, withOperands } from './vt100-dialect.ts';

const editRows = (name: string, edit: 'insertRow' | 'deleteRow'): Command =>
  counted(
    name,
    ({ display }, count) => {
      const { screen, top, bottom } = display;
      if (screen.row < top || screen.row > bottom) return;
      for (let left = Math.min(count, bottom + 1 - screen.row); left > 0; left--)
        screen[edit](screen.row, bottom, SPACE);
      display.toColumn(0);
    },
    'It acts only between the margins, and returns the carriage.',
  );

const deleteCharacter = counted('Delete character', ({ display }, count) => {
  const { screen, lastColumn } = display;
  const kept = Math.max(0, lastColumn + 1 - screen.column - count);
  screen.deleteCells(count, screen.at + lastColumn + 1 - screen.column);
  display.eraseColumns(screen.column + kept, lastColumn);
});

export const EDITING: Finals = {
  L: withOperands(editRows('Insert line', 'insertRow')),
  M: withOperands(editRows('Delete line', 'deleteRow')),
  P: withOperands(deleteCharacter),
};
export const insertMode = pair('insert', 'Insert mode', 'Replace mode');

const printScreen = command('Print screen', ({ printer }) => printer.printScreen());
const printLine = command('Print cursor line', ({ printer, display }) => printer.printRow(display.screen.row));
const autoPrint = onOff('autoPrint', 'Auto print');
const controller = onOff('printerController', 'Printer controller');
const localEcho = onOff('localEcho', 'Local echo');

export const vt102Dialect: Dialect = {
  title: 'VT102',
  identity: '?6c',
  ansi: vt100Dialect.ansi,
  vt52: {
    ...vt100Dialect.vt52,
    V: printLine,
    W: controller.set,
    X: controller.reset,
    ']': printScreen,
    '^': autoPrint.set,
    _: autoPrint.reset,
  },
  finals: {
    ...vt100Dialect.finals,
    ...EDITING,
    i: first({ 0: printScreen, 4: controller.reset, 5: controller.set }),
    '?i': first({ 1: printLine, 4: autoPrint.reset, 5: autoPrint.set }),
    '?n': each({ 15: request('Report printer status', 'printer', 'See Reports.') }),
    ...modeFinals('', {
      ...ANSI_MODES,
      2: pair('keyboardLocked', 'Lock keyboard', 'Unlock keyboard'),
      4: insertMode,
      12: { set: localEcho.reset, reset: localEcho.set },
    }),
    ...modeFinals('?', {
      ...PRIVATE_MODES,
      18: onOff('printFormFeed', 'Form feed after printing'),
      19: pair('printFullScreen', 'Print the whole screen', 'Print the scrolling region'),
    }),
  },
  localKeys: {
    'SHIFT+ENTER': printScreen,
    'CTRL+ENTER': command('Auto print on or off', ({ modes }) => (modes.autoPrint = !modes.autoPrint)),
  },
};
