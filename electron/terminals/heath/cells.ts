// What a byte of display memory stands for. Text is stored as it is, the 33 graphics as 00 to 1F and 7F, and bit 8
// reverses the cell: the form in which Transmit character reports them, and in which transparent mode takes them.
import { GLYPH, REVERSE } from '../../picture/raster.ts';
import { code, DEL, SPACE, US } from '../ascii.ts';

const CARET = code('^');
const UNDERSCORE = code('_');
const GRAVE = code('`');

/** For the codes from ^ to ~ in graphics mode. */
const GRAPHICS = '•◥│─┼┐┘└┌±→▒÷↓▗▖▘▝▀▐◤┬┤┴├╳╱╲▔▁▎▕¶';

export const cellOfByte = (byte: number): number => (byte & 0x7f) | (byte & 0x80 ? REVERSE : 0);
export const byteOfCell = (cell: number): number => (cell & GLYPH) | (cell & REVERSE ? 0x80 : 0);

export const isGraphic = (glyph: number): boolean => glyph < SPACE || glyph === DEL;

/** The glyph that a printing code gives in graphics mode. */
export function graphicFor(printing: number): number {
  if (printing >= GRAVE) return printing - GRAVE;
  return printing === UNDERSCORE ? US : printing === CARET ? DEL : printing;
}

/** The printing code that gives `glyph`: in graphics mode, if it is a graphic. */
export function codeFor(glyph: number): number {
  if (glyph < US) return glyph + GRAVE;
  return glyph === US ? UNDERSCORE : glyph === DEL ? CARET : glyph;
}

export const GLYPH_TEXT = Array.from({ length: 128 }, (_, glyph) =>
  isGraphic(glyph) ? GRAPHICS.charAt(codeFor(glyph) - CARET) : String.fromCharCode(glyph),
).join('');
