// The character generator: the one place where a cell becomes dots, for the tube and for every export.
import { parseFont, type Font } from './font.ts';
import { spanOf, type Cursor, type Lighting, type RasterTube, type RowSize } from './raster.ts';

export class CharacterGenerator {
  /** Of a single-width cell, in dots and scan lines. */
  readonly width: number;
  readonly height: number;
  private readonly font: Font;

  constructor(
    private readonly tube: RasterTube,
    columns: number,
  ) {
    this.width = tube.cellWidths?.[columns] ?? tube.cell.width;
    this.height = tube.cell.height;
    this.font = parseFont(tube.font);
  }

  /** Whether a glyph is a grey made of every other dot. */
  isChequered(glyph: number): boolean {
    const dots = this.font.glyphs.get(glyph) ?? [];
    return new Set(dots.map(([x, y]) => (x + y) % 2)).size === 1 && 2 * dots.length >= this.width * this.height - 1;
  }

  /** 1 for each dot that is lit, scan line by scan line. A cell in a row of double width has twice as many to a line. */
  dots(glyph: number, lighting: Lighting, size: RowSize, cursor: Cursor['shape']): Uint8Array {
    const { width, height, tube } = this;
    const pattern = new Uint8Array(width * height);
    if (!lighting.concealed) {
      for (const [x, y] of this.font.glyphs.get(glyph) ?? []) {
        const [start, from] = [(tube.glyphOrigin.y + y) * width, tube.glyphOrigin.x + x];
        const to = tube.extendsLastDot && x === this.font.width - 1 ? width : from + (tube.stretchesDots ? 2 : 1);
        pattern.fill(1, start + from, start + Math.min(width, to));
      }
      if (lighting.underline) pattern.fill(1, tube.underlineRow * width, (tube.underlineRow + 1) * width);
    }
    const span = spanOf(size);
    const dots = new Uint8Array(span * width * height);
    const covered = this.coveredBy(cursor);
    for (let line = 0; line < height; line++) {
      const y = size === 'top' ? line >> 1 : size === 'bottom' ? (height + line) >> 1 : line;
      // On the top half of a row an underline cursor would not be seen, so it keeps to its own scan line.
      const onCursorLine = line >= covered.y && line < covered.y + covered.height;
      for (let x = 0; x < span * width; x++) {
        const dot = Math.floor(x / span);
        const underCursor = onCursorLine && dot >= covered.x && dot < covered.x + covered.width;
        dots[line * span * width + x] = (pattern[y * width + dot] ?? 0) ^ Number(lighting.reverse !== underCursor);
      }
    }
    return dots;
  }

  private coveredBy(cursor: Cursor['shape']): Readonly<Record<'x' | 'y' | 'width' | 'height', number>> {
    const { width, height, tube } = this;
    const lines = {
      block: { y: 0, height },
      underline: { y: tube.underlineRow, height: 1 },
      none: { y: 0, height: 0 },
    };
    return tube.cursors?.[cursor] ?? { x: 0, width, ...lines[cursor] };
  }
}
