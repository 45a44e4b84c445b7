// The H19's 84 keys as they lie, and the PC keys that stand for them.
import type { Keyboard, KeyCap } from '../../protocol/keyboard.ts';

const key = (name: string, legend: string, more: Partial<KeyCap> = {}): KeyCap => ({ name, legend, ...more });

const letters = (row: string): KeyCap[] =>
  Array.from(row, (letter) => key(letter, letter, { prints: [letter.toLowerCase(), letter] }));

/** Each pair is a key's character without and with SHIFT. */
const symbols = (...pairs: string[]): KeyCap[] =>
  pairs.map((pair) => {
    const [plain, shifted] = [pair.charAt(0), pair.charAt(1)];
    return key(plain, plain, { upperLegend: shifted, prints: [plain, shifted] });
  });

const keypad = (digit: number, upperLegend: string, gapBefore = 0): KeyCap =>
  key(`KP${digit}`, String(digit), { upperLegend, gapBefore });

const rows = [
  [
    key('OFF_LINE', 'OFF\nLINE', { latch: 'off-line', once: true, gapBefore: 1.5 }),
    ...[1, 2, 3, 4, 5].map((number) => key(`F${number}`, `f${number}`)),
    key('ERASE', 'ERASE'),
    key('BLUE', 'BLUE', { swatch: '#3670c4' }),
    key('RED', 'RED', { swatch: '#d22c24' }),
    key('GRAY', 'GRAY', { swatch: '#e6e2d6' }),
    key('RESET', 'RESET', { once: true }),
    key('BREAK', 'BREAK', { once: true }),
  ],
  [
    key('ESC', 'ESC', { gapBefore: 0.25 }),
    ...symbols('1!', '2@', '3#', '4$', '5%', '6^', '7&', '8*', '9(', '0)', '-_', '=+', '`~'),
    key('BACK_SPACE', 'BACK\nSPACE', { width: 1.25 }),
    keypad(7, 'IC', 0.75),
    keypad(8, '↑'),
    keypad(9, 'DC'),
  ],
  [
    key('TAB', 'TAB', { width: 1.5, gapBefore: 0.25 }),
    ...letters('QWERTYUIOP'),
    ...symbols('[]', '\\|'),
    key('LINE_FEED', 'LINE\nFEED'),
    key('DELETE', 'DELETE'),
    keypad(4, '←', 0.5),
    keypad(5, 'HOME'),
    keypad(6, '→'),
  ],
  [
    key('CTRL', 'CTRL'),
    key('CAPS_LOCK', 'CAPS\nLOCK', { latch: 'caps-lock', once: true }),
    ...letters('ASDFGHJKL'),
    ...symbols(';:', `'"`, '{}'),
    key('RETURN', 'RETURN', { width: 1.75 }),
    keypad(1, 'IL', 0.5),
    keypad(2, '↓'),
    keypad(3, 'DL'),
  ],
  [
    key('SCROLL', 'SCROLL'),
    key('SHIFT', 'SHIFT', { width: 1.5 }),
    ...letters('ZXCVBNM'),
    ...symbols(',<', '.>', '/?'),
    key('SHIFT', 'SHIFT', { width: 1.5 }),
    key('REPEAT', 'REPEAT', { once: true }),
    key('KP0', '0', { gapBefore: 1.25 }),
    key('KP_PERIOD', '.'),
    key('ENTER', 'ENTER'),
  ],
  [key('SPACE', '', { prints: [' ', ' '], width: 9, gapBefore: 3 })],
];

export const keyboard: Keyboard = {
  rows,
  pcKeys: {
    Enter: 'RETURN',
    'Ctrl+Enter': 'LINE_FEED',
    Backspace: 'BACK_SPACE',
    'Ctrl+Backspace': 'DELETE',
    Tab: 'TAB',
    Escape: 'ESC',
    ArrowUp: 'UP',
    ArrowDown: 'DOWN',
    ArrowLeft: 'LEFT',
    ArrowRight: 'RIGHT',
    Home: 'HOME',
    Insert: 'IC',
    Delete: 'DC',
    'Ctrl+Insert': 'IL',
    'Ctrl+Delete': 'DL',
    PageDown: 'SCROLL',
    ScrollLock: 'SCROLL',
    Pause: 'BREAK',
    ...Object.fromEntries([1, 2, 3, 4, 5].map((number) => [`F${number}`, `F${number}`])),
    F6: 'BLUE',
    F7: 'RED',
    F8: 'GRAY',
    F9: 'ERASE',
    F10: 'OFF_LINE',
    F12: 'RESET',
    ...Object.fromEntries(Array.from('0123456789', (digit) => [`Numpad${digit}`, `KP${digit}`])),
    NumpadDecimal: 'KP_PERIOD',
    NumpadEnter: 'ENTER',
  },
  aliases: { WHITE: 'GRAY', GREY: 'GRAY' },
};
