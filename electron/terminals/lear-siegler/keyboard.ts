// The 59 keys as they lie (figure 3-1), the codes that they make, and the PC keys that stand for them.
import { findKey, type Keyboard, type KeyCap, type Keystroke } from '../../protocol/keyboard.ts';
import { BS, code, CR, DEL, ESC, FF, HT, LF, SPACE, VT } from '../ascii.ts';

/** The last six have no caps. They are the PC's keys for CTRL and a letter, and can be mapped apart from those. */
// prettier-ignore
const NAMED_CODES: Readonly<Record<string, number>> = {
  RETURN: CR, LINE_FEED: LF, ESC, BACK_SPACE: BS, TAB: HT, LEFT: BS, DOWN: LF, UP: VT, RIGHT: FF,
};
const ARROWS: Readonly<Record<string, string>> = { H: '←', J: '↓', K: '↑', L: '→' };

const key = (name: string, more: Partial<KeyCap> = {}): KeyCap => ({ name, legend: name.replace('_', '\n'), ...more });

const letters = (row: string): KeyCap[] =>
  Array.from(row, (letter) =>
    key(letter, { prints: [letter.toLowerCase(), letter], ...(ARROWS[letter] && { upperLegend: ARROWS[letter] }) }),
  );

/** Each is a key's sign and its shifted one. */
const signs = (pairs: string): KeyCap[] =>
  pairs.split(' ').map(([plain = '', shifted = '']) => key(plain, { prints: [plain, shifted], upperLegend: shifted }));

export const keyboard: Keyboard = {
  rows: [
    [
      key('1', { prints: ['1', '!'], upperLegend: '!', gapBefore: 0.6 }),
      ...signs(`2" 3# 4$ 5% 6& 7' 8( 9)`),
      key('0', { prints: ['0', '0'] }),
      ...signs(':* -= [{ ]}'),
      key('^', { prints: ['^', '~'], legend: '^ ~', upperLegend: 'HOME' }),
    ],
    [
      key('ESC', { gapBefore: 0.1 }),
      ...letters('QWERTYUIOP'),
      key('LINE_FEED'),
      key('RETURN', { width: 2.5 }),
      key('HERE_IS', { once: true }),
    ],
    [
      key('CTRL', { width: 1.25, gapBefore: 0.1 }),
      ...letters('ASDFGHJKL'),
      ...signs(';+ @` \\|'),
      key('_', { prints: ['_', ''], legend: '_', upperLegend: 'RUB' }),
      key('BREAK', { once: true, width: 1.25 }),
    ],
    [
      key('SHIFT', { width: 1.75, gapBefore: 0.1 }),
      ...letters('ZXCVBNM'),
      ...signs(',< .> /?'),
      key('SHIFT', { width: 1.75 }),
      key('REPEAT', { once: true }),
      key('CLEAR', { once: true }),
    ],
    [key('SPACE', { legend: '', prints: [' ', ' '], width: 9, gapBefore: 2.35 })],
  ],
  pcKeys: {
    Enter: 'RETURN',
    NumpadEnter: 'RETURN',
    'Ctrl+Enter': 'LINE_FEED',
    Escape: 'ESC',
    Backspace: 'BACK_SPACE',
    Tab: 'TAB',
    Delete: 'SHIFT+_',
    Home: 'CTRL+^',
    ArrowLeft: 'LEFT',
    ArrowDown: 'DOWN',
    ArrowUp: 'UP',
    ArrowRight: 'RIGHT',
    F1: 'HERE_IS',
    F2: 'REPEAT',
    F3: 'LINE_FEED',
    F4: 'BREAK',
    Pause: 'BREAK',
    F8: 'SHIFT+CLEAR',
  },
  aliases: { HOME: 'CTRL+^', RUB: 'SHIFT+_', DEL: 'SHIFT+_', REPT: 'REPEAT' },
  repeat: { delayMs: 0, perSecond: 12.5, withKey: 'REPEAT' },
};

export const isTypable = (character: string): boolean => code(character) <= DEL;

function characterOf(stroke: Keystroke): string | undefined {
  if ('character' in stroke) return stroke.character;
  if (stroke.key === '_' && stroke.shift) return String.fromCharCode(DEL);
  return findKey(keyboard, stroke.key)?.prints?.[Number(stroke.shift)];
}

/** Undefined for a key that makes no code. Without `lowerCase`, every letter is a capital. */
export function codeOfStroke(stroke: Keystroke, lowerCase: boolean): number | undefined {
  if ('key' in stroke && Object.hasOwn(NAMED_CODES, stroke.key)) return NAMED_CODES[stroke.key];
  const character = characterOf(stroke);
  if (!character || !isTypable(character)) return undefined;
  const typed = code(lowerCase ? character : character.toUpperCase());
  return stroke.ctrl && typed >= code('@') ? typed % SPACE : typed;
}
