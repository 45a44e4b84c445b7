// The family table: which code calls which command, on each model and in each emulation.
// prettier-ignore
import {
  ACK, BEL, BS, CAN, code, CR, DC1, DC2, DC3, DC4, DLE, EM, ENQ, ESC, ETB, FF, FS, GS, HT, LF, NAK, RS, SI, SO, SOH, STX,
  SUB, SYN, US, VT,
} from '../ascii.ts';
import * as cursor from './commands/cursor.ts';
import * as editing from './commands/editing.ts';
import * as fields from './commands/fields.ts';
import * as modes from './commands/modes.ts';
import { extend } from './dialect.ts';
import { BACKGROUND_SPACE, FOREGROUND_SPACE } from './machine.ts';
import { TILDE } from './configuration.ts';

const teletype = {
  [BEL]: modes.soundAlarm,
  [BS]: cursor.cursorLeft,
  [LF]: cursor.lineFeed,
  [CR]: cursor.carriageReturn,
};

const hazeltine = {
  blank: FOREGROUND_SPACE,
  skipsFill: false,
  alone: { ...teletype, [DLE]: cursor.cursorRight },
  afterLeadIn: {
    [ENQ]: cursor.sendCursorAddress,
    [ACK]: modes.keyboardUnlock,
    [VT]: cursor.cursorDown,
    [FF]: cursor.cursorUp,
    [SI]: editing.clear.toEndOfLine,
    [DC1]: cursor.addressCursor,
    [DC2]: cursor.homeCursor,
    [DC3]: editing.deleteLine,
    [NAK]: modes.keyboardLock,
    [CAN]: editing.clear.toEndOfScreen,
    [EM]: modes.backgroundFollows,
    [SUB]: editing.insertLine,
    [FS]: editing.clear.screen,
    [GS]: fields.clearForeground,
    [US]: modes.foregroundFollows,
  },
};

const auxPort = {
  [code('*')]: modes.auxWithoutDisplay,
  [code('/')]: modes.auxWithDisplay,
  [code('?')]: modes.auxOff,
};

const espritKeypad = {
  [code(';')]: modes.selectKeypad['mode-1'],
  [code('<')]: modes.selectKeypad['mode-2'],
  [code('>')]: modes.selectKeypad.numeric,
};

/** 1500 manual, 4.5.2. */
export const hazeltine1500 = extend(hazeltine, {
  name: 'hz1500',
  title: 'Commands',
  leadIn: TILDE,
  alone: { [HT]: fields.fieldTab },
  afterLeadIn: { [ETB]: editing.clearToEndOfScreenBackground, [GS]: fields.clearForegroundAndHome },
});

/** 1420 manual, 4.4. */
export const hazeltine1420 = extend(hazeltine, {
  name: 'hz1420',
  title: 'Commands',
  alone: { [HT]: fields.fieldTabRoundScreen, [SO]: cursor.horizontalTab },
  afterLeadIn: {
    ...auxPort,
    [SOH]: modes.selectForeground.blinking,
    [STX]: modes.selectForeground.blank,
    [US]: modes.selectForeground['high-intensity'],
    [code('!')]: cursor.sendCharacter,
    [code('"')]: editing.displayTestPattern('O'),
    // The other way round from the Esprit.
    [code('<')]: modes.selectKeypad.numeric,
    [code('>')]: modes.selectKeypad.function,
  },
  remoteOnly: [modes.auxWithoutDisplay.name], // 3.2.3
});

/** Esprit manual, 6.3. */
export const esprit = extend(hazeltine, {
  name: 'esprit',
  title: 'Commands',
  skipsFill: true, // 7.3
  alone: { [HT]: fields.fieldTabOrAlarm },
  afterLeadIn: {
    ...auxPort,
    ...espritKeypad,
    [SO]: fields.pageTransmit,
    [DC4]: fields.reverseFieldTab,
    [SYN]: fields.clearField,
    [ETB]: editing.clearToEndOfScreenBackground,
    [code('!')]: cursor.sendCharacter,
    [code('"')]: editing.displayTestPattern('H'),
    [code('#')]: modes.setBlockMode,
    [code('$')]: modes.resetBlockMode,
    [code(')')]: fields.fieldTransmit,
    [code('.')]: modes.setLineMode,
    [code('8')]: editing.displayAsciiPattern,
    [code(':')]: cursor.horizontalTab,
    [code('=')]: modes.selectKeypad['mode-3'],
  },
  remoteOnly: [cursor.sendCursorAddress.name], // Appendix F
});

/** Esprit manual, 6.4. */
const emulation = { leadIn: ESC, blank: BACKGROUND_SPACE, skipsFill: true, alone: teletype, afterLeadIn: espritKeypad };

export const adm3a = extend(emulation, {
  name: 'adm3a',
  title: 'ADM-3A commands',
  alone: {
    [VT]: cursor.cursorUp,
    [FF]: cursor.cursorRight,
    [SO]: modes.keyboardUnlock,
    [SI]: modes.keyboardLock,
    [SUB]: editing.clearToBackground.screen,
    [RS]: cursor.homeCursor,
  },
  afterLeadIn: { [code('=')]: cursor.addressAsAdm3a },
  keyCodes: { [cursor.cursorDown.name]: LF },
});

export const regent25 = extend(emulation, {
  name: 'regent25',
  title: 'Regent 25 commands',
  alone: {
    [SOH]: cursor.homeToBottomLeft,
    [ACK]: cursor.cursorRight,
    [VT]: cursor.addressVertical,
    [FF]: editing.clearToBackground.screen,
    [DLE]: cursor.addressHorizontal,
    [DC2]: modes.auxWithDisplay,
    [DC4]: modes.auxOff,
    [NAK]: cursor.cursorLeft,
    [SUB]: cursor.cursorUp,
  },
  afterLeadIn: {
    [code('3')]: modes.auxWithoutDisplay,
    [code('4')]: modes.transparentPrintOff,
    [code('5')]: modes.keyboardLock,
    [code('6')]: modes.keyboardUnlock,
    [code('=')]: modes.selectKeypad['mode-3'],
    [code('K')]: editing.clearToBackground.toEndOfLine,
    [code('Y')]: cursor.addressAsRegent,
    [code('k')]: editing.clearToBackground.toEndOfScreen,
  },
  // As the terminfo entry expects of the arrow keys.
  keyCodes: { [cursor.cursorDown.name]: LF, [cursor.cursorLeft.name]: NAK },
});
