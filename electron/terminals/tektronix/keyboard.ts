// The keyboard, and the codes that its keys send (Figs. 2-3 to 2-5; Section 3, steps 9 to 13). Its characters are
// paired as on an APL typewriter, which is why ] is above [ and } above {.
import type { Keyboard, KeyCap, Keystroke } from '../../protocol/keyboard.ts';
import { BS, code, CR, DEL, ESC, HT, LF, SPACE } from '../ascii.ts';
import { APL_CODES, APL_GLYPHS, GLYPH_TEXT } from './characters.ts';

const aplOf = (character: string): string => GLYPH_TEXT.charAt(APL_GLYPHS + code(character));

/** APL is on the top of a cap. ASCII is on the front, where it is not simply the letter. */
function printing(plain: string, shifted = plain.toUpperCase()): KeyCap[] {
  return Array.from(plain, (lower, index) => {
    const upper = shifted.charAt(index);
    return {
      name: lower.toUpperCase(),
      legend: aplOf(lower),
      upperLegend: aplOf(upper),
      prints: [lower, upper],
      ...(upper === lower.toUpperCase() ? {} : { frontLegend: `${lower} ${upper}` }),
    };
  });
}

const named = (name: string, more: Partial<KeyCap> = {}): KeyCap => ({
  name,
  legend: name.replace('_', '\n'),
  ...more,
});

/** The turns of the two thumbwheels, which are keys without caps. */
export const THUMBWHEELS = new Map(
  Object.entries({ UP: { dx: 0, dy: 1 }, DOWN: { dx: 0, dy: -1 }, LEFT: { dx: -1, dy: 0 }, RIGHT: { dx: 1, dy: 0 } }),
);

/** With CTRL and SHIFT these letters send the six control characters that CTRL alone cannot (Table 2-1). */
const TRIPLE_KEYS = 'KLMNOP';

export const keyboard: Keyboard = {
  rows: [
    // Two rockers that spring back, on the panel above the keys.
    [
      named('RELEASE', { gapBefore: 12.5, width: 1.5, once: true }),
      named('COPY', { legend: 'MAKE\nCOPY', width: 1.5, once: true }),
    ],
    [named('ESC'), ...printing('1234567890-=`', '!@#$%^&*()_+~'), named('BACK_SPACE', { width: 1.5 })],
    [
      named('TAB', { width: 1.25 }),
      ...printing('qwertyuiop[\\', 'QWERTYUIOP]|'),
      named('LINE_FEED', { legend: 'LF' }),
      named('RETURN', { width: 1.25 }),
    ],
    [
      named('TTY_LOCK', { latch: 'tty-lock', once: true }),
      named('CTRL'),
      ...printing("asdfghjkl;'{", 'ASDFGHJKL:"}'),
      named('RUB_OUT', { width: 1.5 }),
    ],
    [
      named('PAGE', { upperLegend: 'RESET', once: true }),
      named('SHIFT', { width: 1.5 }),
      ...printing('zxcvbnm,./', 'ZXCVBNM<>?'),
      named('SHIFT', { width: 1.5 }),
      named('BREAK', { width: 1.5, once: true }),
    ],
    [named('SPACE', { legend: '', prints: [' ', ' '], gapBefore: 3.5, width: 8 })],
  ],
  pcKeys: {
    Enter: 'RETURN',
    NumpadEnter: 'RETURN',
    'Shift+Enter': 'LINE_FEED',
    Backspace: 'BACK_SPACE',
    Delete: 'RUB_OUT',
    Tab: 'TAB',
    Escape: 'ESC',
    Home: 'PAGE',
    PageDown: 'PAGE',
    End: 'RELEASE',
    F2: 'TTY_LOCK',
    F3: 'COPY',
    Pause: 'BREAK',
    ArrowUp: 'UP',
    ArrowDown: 'DOWN',
    ArrowLeft: 'LEFT',
    ArrowRight: 'RIGHT',
  },
  aliases: { RESET: 'SHIFT+PAGE', MAKE_COPY: 'COPY' },
  claims: Array.from(TRIPLE_KEYS, (letter) => `CTRL+SHIFT+${letter}`),
  repeat: { delayMs: 500, perSecond: 10 },
};

export const CONTROL_KEYS = new Map(
  Object.entries({ ESC, TAB: HT, BACK_SPACE: BS, LINE_FEED: LF, RETURN: CR, RUB_OUT: DEL }),
);
const PRINTS = new Map(keyboard.rows.flat().map(({ name, prints }) => [name, prints]));

export interface KeyboardSettings {
  readonly ttyLock: boolean;
  /** A typed `(` is then APL's `(`, and not the `∨` that shares a key with ASCII's. */
  readonly aplByAppearance: boolean;
}

function asciiCode(character: string, ctrl: boolean, { ttyLock }: KeyboardSettings): number {
  const plain = code(character);
  if (ctrl && TRIPLE_KEYS.includes(character)) return (plain & 0x1f) ^ 0x10;
  // The manual gives CTRL with letters only. The other keys do as on a PC.
  if (ctrl && (plain === SPACE || (plain >= code('@') && plain < DEL))) return plain & 0x1f;
  return ttyLock ? code(character.toUpperCase()) : plain;
}

/** None for a key that acts on the terminal itself, or a character that it does not have. */
export function codesOf(stroke: Keystroke, settings: KeyboardSettings): readonly number[] {
  const character = 'character' in stroke ? stroke.character : characterOn(stroke.key, stroke.shift);
  const ascii = character.length === 1 && code(character) <= DEL;
  const byAppearance =
    'character' in stroke && (stroke.apl ?? settings.aplByAppearance) && !stroke.ctrl && /[!-~]/.test(character);
  return ascii && !byAppearance ? [asciiCode(character, stroke.ctrl, settings)] : (APL_CODES.get(character) ?? []);
}

function characterOn(key: string, shift: boolean): string {
  const control = CONTROL_KEYS.get(key);
  return control === undefined ? (PRINTS.get(key)?.[shift ? 1 : 0] ?? '') : String.fromCharCode(control);
}
