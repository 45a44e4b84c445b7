// The character sets, and the glyphs that they choose. Glyphs 00 to 1F are the special graphics; the rest are ASCII.
import { code, DEL, SPACE } from '../ascii.ts';

export type CharacterSet = 'us' | 'uk' | 'graphics';

const GRAPHICS = ' ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·';
const FIRST_GRAPHIC = code('_');
const NUMBER_SIGN = code('#');
const POUND = GRAPHICS.indexOf('£');

/** What CAN, SUB, a parity error and an overflow show. */
export const ERROR_GLYPH = GRAPHICS.indexOf('▒');

export const GLYPH_TEXT =
  GRAPHICS + String.fromCharCode(...Array.from({ length: DEL - SPACE }, (_, place) => SPACE + place));

export function glyphOf(printing: number, set: CharacterSet): number {
  if (set === 'graphics' && printing >= FIRST_GRAPHIC) return printing - FIRST_GRAPHIC;
  return set === 'uk' && printing === NUMBER_SIGN ? POUND : printing;
}

/** The code and the set that give a glyph. */
export function sourceOf(glyph: number): { code: number; set: CharacterSet } {
  return glyph < SPACE ? { code: FIRST_GRAPHIC + glyph, set: 'graphics' } : { code: glyph, set: 'us' };
}
