// What the keys do, beyond printing their characters: a table for each model, by chord.
import { BS, code, CR, DEL, ESC, FS, GS, HT, LF, NUL, RS, SO, US } from '../ascii.ts';
import * as cursor from './commands/cursor.ts';
import { clear, deleteLine, insertLine } from './commands/editing.ts';
import { clearField, clearForeground, fieldTransmit, pageTransmit, reverseFieldTab } from './commands/fields.ts';
import * as modes from './commands/modes.ts';
import type { Command } from './dialect.ts';
import type { KeyEncoder } from './key-encoder.ts';
import { BACKGROUND, FOREGROUND, type Modes } from './machine.ts';

/** The manuals give 200 to 250 ms. */
const BREAK_MS = 225;
const SLOW_BLINK_MS = 533;
const FAST_BLINK_MS = 267;

interface Described {
  readonly does: string;
  readonly choice?: string;
}

export type KeyAction = Described &
  (
    | { readonly kind: 'code'; readonly code: number }
    /** Sends the command in full duplex. In half duplex it acts, and sends only if `alwaysSends`. */
    | { readonly kind: 'command'; readonly command: Command; readonly alwaysSends: boolean }
    /** A key of the numeric pad. In block mode it runs `inBlockMode` instead, if it has one. */
    | { readonly kind: 'pad'; readonly code: number; readonly inBlockMode?: Command }
    /** `despite` names what the key gets past: nothing else works while the keyboard is locked out in that way. */
    | { readonly kind: 'local'; readonly run: (encoder: KeyEncoder) => void; readonly despite?: readonly Lockout[] }
  );

export type Lockout = 'locked' | 'off-line' | 'function-key';
export type KeyTable = Readonly<Record<string, KeyAction>>;

const sends = (sent: number, does: string): KeyAction => ({ kind: 'code', code: sent, does });
const control = (sent: number): KeyAction => sends(sent, 'A control code.');
const calls = (command: Command, alwaysSends = false): KeyAction => ({
  kind: 'command',
  command,
  alwaysSends,
  does: `${command.name}.`,
});
const local = (does: string, run: (encoder: KeyEncoder) => void, ...despite: Lockout[]): KeyAction => ({
  kind: 'local',
  does,
  run,
  despite,
});
const selects = (does: string, selected: Partial<Modes>): KeyAction =>
  local(does, ({ machine }) => Object.assign(machine.modes, selected));

/** Enters a mode, or leaves it for normal mode. */
const toggles = (does: string, operating: Modes['operating'], enter: (encoder: KeyEncoder) => void): KeyAction =>
  local(does, (encoder) => {
    if (encoder.machine.modes.operating === operating) encoder.obey(modes.resetBlockMode);
    else enter(encoder);
  });

const PAD_NAMES: Readonly<Record<string, string>> = { ',': '_COMMA', '.': '_PERIOD', '-': '_MINUS', '+': '_PLUS' };
export const padName = (character: string): string => `KP${PAD_NAMES[character] ?? character}`;

const pad = (characters: string): KeyTable =>
  Object.fromEntries(
    Array.from(characters, (character) => [
      padName(character),
      { kind: 'pad', code: code(character), does: 'Numeric pad; SHIFT and CTRL do not alter it.' },
    ]),
  );

// A mechanical latch, which no lockout holds.
const capsLock = local(
  'Latches letters to upper case.',
  (encoder) => (encoder.allCaps = !encoder.allCaps),
  ...(['locked', 'off-line', 'function-key'] as const),
);

const timedBreak = local('Reads the switches that are pending, and sends a break of 225 ms.', (encoder) => {
  encoder.housing.readSwitches();
  encoder.startBreak(BREAK_MS);
});

const common: KeyTable = {
  ESC: sends(ESC, 'Escape.'),
  RETURN: sends(CR, 'Carriage return.'),
  LINE_FEED: sends(LF, 'Line feed.'),
  BACK_SPACE: sends(BS, 'Cursor left. With backspace=del it sends DEL.'),
  TAB: sends(HT, 'Field tab.'),
};

/** 1500 manual, Table 3-1 and Appendix II. */
export const KEYS_1500: KeyTable = {
  ...common,
  'SHIFT+_': sends(DEL, 'Rubout.'),
  'SHIFT+LINE_FEED': calls(cursor.cursorUp),
  'SHIFT+BACK_SPACE': calls(cursor.cursorRight),
  HOME: calls(cursor.homeCursor),
  CLEAR: calls(clear.screen),
  'SHIFT+CLEAR': calls(clearForeground),
  'CTRL+CLEAR': calls(clear.toEndOfLine),
  'CTRL+SHIFT+CLEAR': calls(clear.toEndOfScreen),
  ALL_CAPS: capsLock,
  BREAK: local('Sends a break for as long as it is down.', (encoder) => encoder.startBreak(Infinity)),
  RESET: {
    ...local(
      'Blanks the display while it is down, frees the keyboard and selects background.',
      (encoder) => {
        encoder.resetHeld = true;
        Object.assign(encoder.machine.modes, { locked: false, mark: BACKGROUND });
        encoder.housing.abandonCommands();
      },
      'locked',
    ),
    choice: 'The text and the cursor stay, and a command that is half received is forgotten.',
  },
  'CTRL+0': control(NUL),
  'CTRL+SHIFT+L': control(FS),
  'CTRL+SHIFT+M': control(GS),
  'CTRL+SHIFT+N': control(RS),
  'CTRL+SHIFT+O': control(US),
  'CTRL+SPACE': sends(code('`'), 'Grave accent, the address of row 0 and column 0.'),
  ...pad('0123456789,.'),
};

/** 1420 manual, Table 3-2 and Appendix B. */
export const KEYS_1420: KeyTable = {
  ...common,
  'SHIFT+TAB': sends(SO, 'Horizontal tab.'),
  DEL: sends(DEL, 'Rubout.'),
  'CTRL+DEL': control(US),
  'CTRL+SHIFT+\\': control(RS), // Appendix B
  HOME: calls(cursor.homeCursor),
  LEFT: calls(cursor.cursorLeft),
  RIGHT: calls(cursor.cursorRight),
  UP: calls(cursor.cursorUp),
  DOWN: calls(cursor.cursorDown),
  CLEAR: calls(clear.screen),
  CLEAR_FIELD: calls(clearForeground),
  ALL_CAPS: capsLock,
  FCTN: local(
    'Makes the next of f0 to f11 send ESC, its character and CR, and locks the other keys out until then. Again: cancels.',
    (encoder) => (encoder.functionKeyDue = !encoder.functionKeyDue && encoder.machine.modes.keypad === 'numeric'),
    'function-key',
  ),
  BREAK: timedBreak,
  'SHIFT+ON_LN': {
    ...local(
      'Goes off line, which locks the other keys out, or back on line.',
      ({ machine }) => (machine.modes.operating = machine.onLine ? 'off-line' : 'normal'),
      'off-line',
    ),
    choice: 'What is received while off line is ignored.',
  },
  ...pad('0123456789,.-+'),
  ENTER: { kind: 'pad', code: CR, does: 'As RETURN.' },
};

/** Esprit manual, 4.1 and Appendixes C and F. */
export const KEYS_ESPRIT: KeyTable = {
  ...common,
  'SHIFT+TAB': calls(reverseFieldTab, true),
  'SHIFT+LINE_FEED': calls(cursor.cursorUp),
  'SHIFT+BACK_SPACE': calls(cursor.cursorRight, true),
  RUB_OUT: sends(DEL, 'Rubout.'),
  LEFT: calls(cursor.cursorLeft),
  'SHIFT+LEFT': calls(cursor.cursorRight),
  UP: calls(cursor.cursorUp),
  'SHIFT+UP': calls(cursor.cursorDown),
  'SHIFT+HOME_CLR': calls(cursor.homeCursor),
  'CTRL+HOME_CLR': { ...calls(clear.screen), does: 'Clear screen. In block mode, only from home.' },
  CLEAR_FIELD: calls(clearField),
  'SHIFT+CLEAR_FIELD': calls(clearForeground),
  'CTRL+CLEAR_FIELD': calls(clear.toEndOfLine),
  'CTRL+SHIFT+CLEAR_FIELD': calls(clear.toEndOfScreen),
  LINE: calls(insertLine),
  'SHIFT+LINE': calls(deleteLine),
  CAPS_LOCK: capsLock,
  'SHIFT+BREAK': timedBreak,
  AUX: local('Turns the auxiliary output off or on.', (encoder) =>
    encoder.obey(encoder.machine.auxOutput ? modes.auxOff : modes.auxWithDisplay),
  ),
  BLOCK: toggles('Enters or leaves block mode, which lights the lamp. The emulations have none.', 'block', (encoder) =>
    encoder.obey(encoder.machine.configuration.language.spell(modes.setBlockMode)?.command),
  ),
  'SHIFT+LOCAL': toggles(
    'Enters or leaves local mode, in which the lamp blinks, keys write on the screen and the line is ignored.',
    'local',
    (encoder) => encoder.obey(modes.setLocalMode),
  ),
  'CTRL+1': {
    ...selects('Monitor mode on: every code is shown, and only CR is obeyed.', { monitor: true }),
    choice: 'NUL and DEL are shown too. CR starts a new row only with auto LF on, as it does elsewhere.',
  },
  'CTRL+2': selects('Monitor mode off.', { monitor: false }),
  'CTRL+3': toggles('Enters or leaves line mode, which the status line shows.', 'line', (encoder) =>
    encoder.obey(modes.setLineMode),
  ),
  'CTRL+4': local('Key click on or off.', (encoder) => (encoder.click = !encoder.click)),
  'CTRL+5': selects('Steady cursor.', { cursorBlinkMs: 0 }),
  'CTRL+6': {
    ...selects('Slowly blinking cursor.', { cursorBlinkMs: SLOW_BLINK_MS }),
    choice: '32 frames on, 32 off.',
  },
  'CTRL+7': { ...selects('Fast blinking cursor.', { cursorBlinkMs: FAST_BLINK_MS }), choice: '16 frames on, 16 off.' },
  'CTRL+8': selects('Block cursor.', { cursorShape: 'block' }),
  'CTRL+9': selects('Underline cursor.', { cursorShape: 'underline' }),
  'CTRL+0': local('Memory test: a screen of background U, then of foreground *. Not in block mode.', (encoder) => {
    if (encoder.machine.modes.operating === 'block') return;
    encoder.machine.clearScreen(encoder.memoryTestCell);
    encoder.memoryTestCell ^= 0x7f | FOREGROUND;
  }),
  ...pad('0123456789,.-'),
  ENTER: { kind: 'pad', code: CR, inBlockMode: pageTransmit, does: 'As RETURN. In block mode, page transmit.' },
  'SHIFT+ENTER': {
    kind: 'pad',
    code: CR,
    inBlockMode: fieldTransmit,
    does: 'As RETURN. In block mode, field transmit.',
  },
};
