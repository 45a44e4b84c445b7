// Type 3 fonts made of a terminal's own dots or strokes, with the Unicode of each glyph, so that a PDF's text can be searched and
// copied (ISO 32000-1, sections 9.6.5 and 9.10.3).
import { hex } from '../terminals/ascii.ts';
import { decimals } from './digits.ts';
import type { PdfFile } from './pdf-file.ts';

export interface DotGlyph {
  readonly text: string;
  /** The width of its cell, in the units of `strokes`, whose origin is on the baseline. */
  readonly advance: number;
  /** The height of one of those units, over its width. */
  readonly stretch: number;
  readonly strokeWidth: number;
  /** Round-ended. */
  readonly strokes: readonly (readonly [x0: number, y0: number, x1: number, y1: number])[];
}

/** Every glyph is this wide, in thousandths of the font's size. Text extractors take a Type 3 glyph for half an em. */
const ADVANCE = 500;
const BOX = '-200 -700 700 1900';
const GLYPHS_PER_FONT = 256;
const MAX_MAPPINGS_PER_BLOCK = 100;

export class PdfFonts {
  private readonly glyphs: DotGlyph[] = [];
  private readonly numbers = new Map<number, number>();

  /** The number of the glyph that goes by `key`. It is drawn only the first time. */
  glyph(key: number, draw: () => DotGlyph): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.glyphs.push(draw()) - 1));
    return number;
  }

  /** The operators that show glyphs from (x, y) onwards. They are hex codes, so no text can be taken for syntax. */
  show(x: number, y: number, advance: number, glyphs: readonly number[]): string {
    let operators = `BT ${x} ${y} Td`;
    let font: number | undefined;
    for (const glyph of glyphs) {
      const wanted = Math.floor(glyph / GLYPHS_PER_FONT);
      if (wanted !== font)
        operators += `${font === undefined ? '' : '> Tj'} /F${wanted} ${(advance * 1000) / ADVANCE} Tf <`;
      font = wanted;
      operators += hex(glyph % GLYPHS_PER_FONT);
    }
    return `${operators}> Tj ET\n`;
  }

  /** Writes the fonts, and returns the page's dictionary of them. */
  write(file: PdfFile): string {
    const fonts = inGroups(this.glyphs, GLYPHS_PER_FONT).map((glyphs, font) => `/F${font} ${writeFont(file, glyphs)}`);
    return `<< ${fonts.join(' ')} >>`;
  }
}

const inGroups = <T>(items: readonly T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, group) => items.slice(group * size, (group + 1) * size));

function writeFont(file: PdfFile, glyphs: readonly DotGlyph[]): string {
  const procedures = glyphs.map((glyph, code) => `/dots${code} ${file.stream(procedure(glyph))}`);
  return file.object(`<< /Type /Font /Subtype /Type3 /FontBBox [${BOX}] /FontMatrix [0.001 0 0 0.001 0 0]
/CharProcs << ${procedures.join(' ')} >>
/Encoding << /Type /Encoding /Differences [0 ${glyphs.map((_, code) => `/dots${code}`).join(' ')}] >>
/FirstChar 0 /LastChar ${glyphs.length - 1} /Widths [${glyphs.map(() => ADVANCE).join(' ')}]
/Resources << >> /ToUnicode ${file.stream(toUnicode(glyphs))} >>`);
}

/** The corners that stand for the right-hand end of a level stroke, going up. */
const ROUND_END = [-75, -45, -15, 15, 45, 75].map((degrees) => (degrees * Math.PI) / 180);

/** Strokes are filled polygons, since Poppler all but loses fine strokes and curves within a small glyph. */
function procedure({ advance, stretch, strokeWidth, strokes }: DotGlyph): string {
  const outlines = strokes.map(([x0, y0, x1, y1]) => {
    const heading = Math.atan2(y1 - y0, x1 - x0);
    const end = (x: number, y: number, radius: number): string[] =>
      ROUND_END.map((angle) =>
        decimals(x + radius * Math.cos(heading + angle), y + radius * Math.sin(heading + angle)),
      );
    const [first = '', ...rest] = [...end(x1, y1, strokeWidth / 2), ...end(x0, y0, -strokeWidth / 2)];
    return `${first} m ${rest.join(' l ')} l h\n`;
  });
  const scale = ADVANCE / advance;
  const drawing = `${decimals(scale, 0, 0, scale * stretch, 0, 0)} cm\n${outlines.join('')}f`;
  return `${ADVANCE} 0 ${BOX} d1\n${outlines.length > 0 ? drawing : ''}`;
}

function toUnicode(glyphs: readonly DotGlyph[]): string {
  const utf16 = (text: string): string => Buffer.from(text, 'utf16le').swap16().toString('hex');
  const mappings = glyphs.map(({ text }, code) => `<${hex(code)}> <${utf16(text)}>\n`);
  const blocks = inGroups(mappings, MAX_MAPPINGS_PER_BLOCK).map(
    (block) => `${block.length} beginbfchar\n${block.join('')}endbfchar\n`,
  );
  return `/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <00> <ff> endcodespacerange
${blocks.join('')}endcmap CMapName currentdict /CMap defineresource pop end end`;
}
