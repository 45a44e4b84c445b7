// The 53 keys as they lie, the codes that they make, and the PC keys that stand for them.
import { findKey, type Keyboard, type KeyCap, type Keystroke } from '../../protocol/keyboard.ts';
import { code, CR, DEL, ESC, LF } from '../ascii.ts';

/** SHIFT flips bit 5, and CTRL clears bit 7. */
const SHIFT_BIT = 0x10;
const CTRL_BIT = 0x40;
/** The keys that SHIFT does not lock. */
const SHIFTED = '123456789:-;,./KLMNOP';
const ARROWS: Readonly<Record<string, string>> = { '^': '↑', _: '←' };
const CONTROL_LEGENDS: Readonly<Record<string, string>> = { Q: 'X-ON', S: 'X OFF', G: 'BELL' };

export const NAMED_CODES: Readonly<Record<string, number>> = { RETURN: CR, LINE_FEED: LF, RUB_OUT: DEL, ESC };

const key = (name: string, legend: string, more: Partial<KeyCap> = {}): KeyCap => ({ name, legend, ...more });

const printing = (row: string): KeyCap[] =>
  Array.from(row, (plain) => {
    const shifted = SHIFTED.includes(plain) ? String.fromCharCode(code(plain) ^ SHIFT_BIT) : undefined;
    const upperLegend = shifted === undefined ? CONTROL_LEGENDS[plain] : (ARROWS[shifted] ?? shifted);
    return key(plain, plain, { prints: [plain, shifted ?? ''], ...(upperLegend && { upperLegend }) });
  });

export const keyboard: Keyboard = {
  rows: [
    [
      key('1', '1', { upperLegend: '!', prints: ['1', '!'], gapBefore: 0.6 }),
      ...printing('234567890:-'),
      key('HERE_IS', 'HERE\nIS', { once: true }),
    ],
    [
      key('ESC', 'ESC', { gapBefore: 0.1 }),
      ...printing('QWERTYUIOP'),
      key('LINE_FEED', 'LINE\nFEED'),
      key('RETURN', 'RE-\nTURN'),
    ],
    [
      key('CTRL', 'CTRL', { width: 1.2, gapBefore: 0.15 }),
      ...printing('ASDFGHJKL;'),
      key('RUB_OUT', 'RUB\nOUT'),
      key('REPT', 'REPT', { once: true, gapBefore: 0.25 }),
      key('BREAK', 'BREAK', { once: true }),
    ],
    [
      key('SHIFT', 'SHIFT', { width: 1.2, gapBefore: 0.65 }),
      ...printing('ZXCVBNM,./'),
      key('SHIFT', 'SHIFT', { width: 1.2 }),
    ],
    [key('SPACE', '', { prints: [' ', ' '], width: 4, gapBefore: 4.9 })],
  ],
  pcKeys: {
    Enter: 'RETURN',
    NumpadEnter: 'RETURN',
    'Ctrl+Enter': 'LINE_FEED',
    F3: 'LINE_FEED',
    Backspace: 'RUB_OUT',
    Delete: 'RUB_OUT',
    Tab: 'CTRL+I',
    Escape: 'ESC',
    F1: 'HERE_IS',
    F2: 'REPT',
    F4: 'BREAK',
    Pause: 'BREAK',
  },
  aliases: { BACK_SPACE: 'RUB_OUT', TAB: 'CTRL+I', REPEAT: 'REPT', 'RE-TURN': 'RETURN', WRU: 'CTRL+E' },
  claims: Array.from('KLMNOP', (letter) => `CTRL+SHIFT+${letter}`),
  repeat: { delayMs: 0, perSecond: 10, withKey: 'REPT' },
};

/** The code that types a character. A small letter is typed as its capital. Undefined if no keys make it. */
export function codeOfCharacter(character: string): number | undefined {
  const [sign = character] = Object.entries(ARROWS).find(([, arrow]) => arrow === character) ?? [];
  const typed = code(/[a-z]/.test(sign) ? sign.toUpperCase() : sign);
  return typed < 0x60 || typed === DEL ? typed : undefined;
}

/** Undefined for a key that makes no code, or that SHIFT locks. */
export function codeOfStroke(stroke: Keystroke): number | undefined {
  if ('key' in stroke && Object.hasOwn(NAMED_CODES, stroke.key)) return NAMED_CODES[stroke.key];
  const character = 'key' in stroke ? findKey(keyboard, stroke.key)?.prints?.[Number(stroke.shift)] : stroke.character;
  const typed = character ? codeOfCharacter(character) : undefined;
  return typed !== undefined && stroke.ctrl ? typed & ~CTRL_BIT : typed;
}
