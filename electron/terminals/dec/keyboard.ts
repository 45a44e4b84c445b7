// The VT100's 83 keys as they lie, and the PC keys that stand for them.
import type { Keyboard, KeyCap } from '../../protocol/keyboard.ts';

const key = (name: string, legend: string, more: Partial<KeyCap> = {}): KeyCap => ({ name, legend, ...more });

const letters = (row: string): KeyCap[] =>
  Array.from(row, (letter) => key(letter, letter, { prints: [letter.toLowerCase(), letter] }));

/** What the strip above the digits says of their work in SET-UP, cut short. */
// prettier-ignore
const IN_SET_UP: Readonly<Record<string, string>> = {
  2: 'TAB', 3: 'NO TABS', 4: 'LOCAL', 5: 'A/B', 6: '1/0', 7: 'T SPEED', 8: 'R SPEED', 9: '80/132', 0: 'RESET',
};

/** Each pair is a key's character without and with SHIFT. */
const symbols = (...pairs: string[]): KeyCap[] =>
  pairs.map((pair) => {
    const [plain, shifted] = [pair.charAt(0), pair.charAt(1)];
    return key(plain, plain, { upperLegend: shifted, prints: [plain, shifted], hint: IN_SET_UP[plain] });
  });

const digits = (row: string, gapBefore: number): KeyCap[] =>
  Array.from(row, (digit, place) => key(`KP${digit}`, digit, { gapBefore: place === 0 ? gapBefore : 0 }));

const once = true;

/** RETURN and ENTER are two rows high, so each is in both rows, and is drawn as one cap. */
const rows = [
  [
    key('SET-UP', 'SET-UP', { width: 1.5, gapBefore: 0.5, once }),
    key('UP', '↑', { gapBefore: 9.5 }),
    key('DOWN', '↓'),
    key('LEFT', '←'),
    key('RIGHT', '→'),
    ...[1, 2, 3, 4].map((number) => key(`PF${number}`, `PF${number}`, { gapBefore: number === 1 ? 1.7 : 0 })),
  ],
  [
    key('ESC', 'ESC', { gapBefore: 0.5, once }),
    ...symbols('1!', '2@', '3#', '4$', '5%', '6^', '7&', '8*', '9(', '0)', '-_', '=+', '`~'),
    key('BACK_SPACE', 'BACK\nSPACE'),
    key('BREAK', 'BREAK', { once }),
    ...digits('789', 0.7),
    key('KP_MINUS', '−'),
  ],
  [
    key('TAB', 'TAB', { width: 1.5, gapBefore: 0.5, once }),
    ...letters('QWERTYUIOP'),
    ...symbols('[{', ']}'),
    key('RETURN', '', { once }),
    key('DELETE', 'DELETE'),
    ...digits('456', 1.2),
    key('KP_COMMA', ','),
  ],
  [
    key('CTRL', 'CTRL'),
    key('CAPS_LOCK', 'CAPS\nLOCK', { width: 1.25, latch: 'caps-lock', once }),
    ...letters('ASDFGHJKL'),
    ...symbols(';:', `'"`),
    key('RETURN', 'RETURN', { width: 1.75, once }),
    ...symbols('\\|'),
    ...digits('123', 1.2),
    key('ENTER', 'ENTER'),
  ],
  [
    key('NO_SCROLL', 'NO\nSCROLL', { once }),
    key('SHIFT', 'SHIFT', { width: 1.75 }),
    ...letters('ZXCVBNM'),
    ...symbols(',<', '.>', '/?'),
    key('SHIFT', 'SHIFT', { width: 1.75 }),
    key('LINE_FEED', 'LINE\nFEED'),
    key('KP0', '0', { width: 2, gapBefore: 1.7 }),
    key('KP_PERIOD', '.'),
    key('ENTER', ''),
  ],
  [key('SPACE', '', { prints: [' ', ' '], width: 9, gapBefore: 3.25 })],
];

const keypadDigits = (prefix: string): [string, string][] =>
  Array.from('0123456789', (digit) => [prefix + digit, `KP${digit}`]);

export const keyboard: Keyboard = {
  rows,
  pcKeys: {
    Enter: 'RETURN',
    'Ctrl+Enter': 'LINE_FEED',
    Backspace: 'BACK_SPACE',
    Delete: 'DELETE',
    'Ctrl+Backspace': 'DELETE',
    Tab: 'TAB',
    Escape: 'ESC',
    ArrowUp: 'UP',
    ArrowDown: 'DOWN',
    ArrowLeft: 'LEFT',
    ArrowRight: 'RIGHT',
    F1: 'PF1',
    F2: 'PF2',
    F3: 'PF3',
    F4: 'PF4',
    F6: 'NO_SCROLL',
    ScrollLock: 'NO_SCROLL',
    F8: 'BREAK',
    Pause: 'BREAK',
    F9: 'SET-UP',
    NumLock: 'PF1',
    NumpadDivide: 'PF2',
    NumpadMultiply: 'PF3',
    NumpadSubtract: 'PF4',
    NumpadAdd: 'KP_COMMA',
    'Shift+NumpadAdd': 'KP_MINUS',
    NumpadComma: 'KP_COMMA',
    NumpadDecimal: 'KP_PERIOD',
    NumpadEnter: 'ENTER',
    ...Object.fromEntries([...keypadDigits('Numpad'), ...keypadDigits('Alt+Digit')]),
    'Alt+Minus': 'KP_MINUS',
    'Alt+Comma': 'KP_COMMA',
    'Alt+Period': 'KP_PERIOD',
    'Alt+Enter': 'ENTER',
  },
  aliases: { GOLD: 'PF1' },
  repeat: { delayMs: 500, perSecond: 30, notWithCtrl: true, stoppedBy: 'no-repeat' },
};
