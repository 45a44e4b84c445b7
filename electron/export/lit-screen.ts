// A raster screen as every format draws it: the dots that each cell lights, their colour, and their place on the sheet.
import { parseFont } from '../picture/font.ts';
import {
  COLUMNS,
  GLYPH,
  GUN_GAMMA,
  MARKED,
  PHOSPHOR_COLOURS,
  type Cursor,
  type Phosphor,
  type RasterPicture,
  type RasterTube,
} from '../picture/raster.ts';

export type Colour = readonly [red: number, green: number, blue: number];

export interface LitCell {
  /** Cells with one id look alike. */
  readonly id: number;
  /** A space where the character is not shown. */
  readonly text: string;
  /** The light given, where full intensity is 1. */
  readonly light: number;
  /** Each stretch of lit dots along a scan line, from its first dot up to but not including `to`. */
  readonly stretches: readonly (readonly [line: number, from: number, to: number])[];
}

/** Measures are in pixels. */
export interface LitScreen {
  readonly width: number;
  readonly height: number;
  readonly dotWidth: number;
  readonly cellWidth: number;
  readonly cellHeight: number;
  readonly rows: readonly (readonly LitCell[])[];
}

/** A whole number of pixels for each scan line, so that there is no moire. */
export const LINE_PITCH = 4;
export const BORDER = 10 * LINE_PITCH;
/** In a vector drawing: a scan line's thickness as a part of its pitch, and how far in from a stretch's ends it starts. */
export const SPOT_SIZE = 0.88;
export const SPOT_INSET = 0.3;

const GAMMA = 2.2;
const UNLIT_FACE = 0.002;

export function colourOf(phosphor: Phosphor, light: number): Colour {
  const shade = (shift: number): number => {
    const full = (PHOSPHOR_COLOURS[phosphor] >> shift) & 0xff;
    return Math.round(255 * Math.min(1, UNLIT_FACE + light * (full / 255) ** GAMMA) ** (1 / GAMMA));
  };
  return [shade(16), shade(8), shade(0)];
}

const CURSOR_SHAPES: readonly Cursor['shape'][] = ['none', 'block', 'underline'];

/** Whatever blinks is caught while it is on. */
export function lightScreen(tube: RasterTube, { cells, cursor, looks }: RasterPicture): LitScreen {
  const font = parseFont(tube.font);
  const { width, height } = tube.cell;

  const lightCell = (id: number, cell: number, cursorShape: Cursor['shape']): LitCell => {
    const look = looks[cell & MARKED ? 1 : 0];
    const shown = look.level > 0;
    const glyph = shown ? (font.glyphs.get(cell & GLYPH) ?? []) : [];
    const dots = new Set(glyph.map(([x, y]) => (y + tube.glyphOrigin.y) * width + x + tube.glyphOrigin.x));
    const stretches: [number, number, number][] = [];
    for (let line = 0; line < height; line++) {
      const underlined = shown && look.underline && line === tube.underlineRow;
      const underCursor = cursorShape === 'block' || (cursorShape === 'underline' && line === tube.underlineRow);
      const inverted = (shown && look.reverse) !== underCursor;
      for (let dot = 0; dot < width; dot++) {
        if ((underlined || dots.has(line * width + dot)) === inverted) continue;
        const last = stretches.at(-1);
        if (last?.[0] === line && last[2] === dot) last[2]++;
        else stretches.push([line, dot, dot + 1]);
      }
    }
    const text = shown ? tube.glyphText.charAt(cell & GLYPH) : ' ';
    return { id, text, light: (shown ? look.level : 1) ** GUN_GAMMA, stretches };
  };

  const known = new Map<number, LitCell>();
  const rows = Array.from({ length: cells.length / COLUMNS }, (_, row) =>
    Array.from(cells.subarray(row * COLUMNS, (row + 1) * COLUMNS), (cell, column) => {
      const shape = row === cursor.row && column === cursor.column ? cursor.shape : 'none';
      const id = cell | (CURSOR_SHAPES.indexOf(shape) << 8);
      const lit = known.get(id) ?? lightCell(id, cell, shape);
      known.set(id, lit);
      return lit;
    }),
  );

  const cellHeight = height * LINE_PITCH;
  // Whole pixels here too, so that a letter looks the same in every column.
  const cellWidth = Math.round((tube.rows * cellHeight * tube.aspect) / COLUMNS);
  return {
    width: COLUMNS * cellWidth + 2 * BORDER,
    height: tube.rows * cellHeight + 2 * BORDER,
    dotWidth: cellWidth / width,
    cellWidth,
    cellHeight,
    rows,
  };
}
