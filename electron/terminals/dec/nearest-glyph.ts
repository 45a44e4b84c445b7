// The glyph that shows a character of Unicode, when the later codes are on.
import { foldToAscii } from '../likeness.ts';
import { ERROR_GLYPH, GLYPH_TEXT } from './character-sets.ts';

/** By glyph. Heavy, double, dashed and rounded lines all become the one line that there is. */
const LOOK_ALIKES = Object.entries({
  '─': '━┄┅┈┉╌╍═╴╶╸╺╼╾',
  '│': '┃┆┇┊┋╎╏║╵╷╹╻╽╿¦',
  '┌': '┍┎┏╒╓╔╭',
  '┐': '┑┒┓╕╖╗╮',
  '└': '┕┖┗╘╙╚╰',
  '┘': '┙┚┛╛╜╝╯',
  '├': '┝┞┟┠┡┢┣╞╟╠',
  '┤': '┥┦┧┨┩┪┫╡╢╣',
  '┬': '┭┮┯┰┱┲┳╤╥╦',
  '┴': '┵┶┷┸┹┺┻╧╨╩',
  '┼': '┽┾┿╀╁╂╃╄╅╆╇╈╉╊╋╪╫╬',
  '⎺': '¯‾▔',
  '⎽': '▁',
  '◆': '♦◇◊●■▪',
  '·': '•∙⋅',
  '°': 'º˚',
  '/': '╱',
  '\\': '╲',
  '<': '←◀◄‹«',
  '>': '→▶►›»❯',
  '^': '▲',
  '!': '¡',
  '?': '¿',
  v: '↓▼✓✔√',
  x: '×✗✘',
  X: '╳',
  A: 'Æ',
  a: 'æ',
  c: '¢©',
  D: 'ÐĐ',
  d: 'ðđ',
  E: '€',
  i: 'ı',
  L: 'Ł',
  l: 'ł',
  O: 'ØŒ',
  o: 'øœ○',
  R: '®',
  s: 'ß',
  u: 'µμ',
  Y: '¥',
});

/** An accent by itself, a joiner or a control is no character of its own. */
const TAKES_NO_CELL = /[\p{Mark}\p{Default_Ignorable_Code_Point}\p{Control}]/u;

/** Undefined for what takes no cell. A block, a shade and anything that is like no glyph show as ▒. */
export function nearestGlyph(character: string): number | undefined {
  if (TAKES_NO_CELL.test(character)) return undefined;
  const alike = LOOK_ALIKES.find(([, others]) => others.includes(character))?.[0];
  const likenesses = [character, alike, foldToAscii(character), character.normalize('NFKD')];
  const glyphs = likenesses.map((text) => (text ? GLYPH_TEXT.lastIndexOf(text.charAt(0)) : -1));
  return glyphs.find((glyph) => glyph >= 0) ?? ERROR_GLYPH;
}
