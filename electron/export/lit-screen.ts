// A raster screen as every format draws it: the dots that each cell lights, their colour, and their place on the sheet.
import { CharacterGenerator } from '../picture/dots.ts';
import {
  cellsOfRow,
  characterOf,
  GLYPH,
  GUN_GAMMA,
  PHOSPHOR_COLOURS,
  renditionOf,
  spanOf,
  type Cursor,
  type Phosphor,
  type RasterPicture,
  type RasterTube,
  type RowSize,
} from '../picture/raster.ts';

export type Colour = readonly [red: number, green: number, blue: number];

export interface LitCell {
  /** Cells with one id look alike. */
  readonly id: number;
  /** A space where the character is not shown. */
  readonly text: string;
  /** The columns that it takes. */
  readonly span: number;
  /** The light given, where full intensity is 1. */
  readonly light: number;
  /** Each stretch of lit dots along a scan line, from its first dot up to but not including `to`. */
  readonly stretches: readonly (readonly [line: number, from: number, to: number])[];
}

/** Measures are in pixels, and those of a cell are for a single-width one. */
export interface LitScreen {
  readonly width: number;
  readonly height: number;
  readonly dotWidth: number;
  readonly dotsToACell: number;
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

function stretchesOf(dots: Uint8Array, width: number): LitCell['stretches'] {
  const stretches: [number, number, number][] = [];
  dots.forEach((lit, at) => {
    if (!lit) return;
    const [line, dot] = [Math.floor(at / width), at % width];
    const last = stretches.at(-1);
    if (last?.[0] === line && last[2] === dot) last[2]++;
    else stretches.push([line, dot, dot + 1]);
  });
  return stretches;
}

/** Whatever blinks is caught while it is on, and a smooth scroll is shown finished. */
export function lightScreen(tube: RasterTube, picture: RasterPicture): LitScreen {
  const { columns, cursor, sizes } = picture;
  const generator = new CharacterGenerator(tube, columns);
  const known = new Map<string, LitCell>();

  const lightCell = (cell: number, size: RowSize, cursorShape: Cursor['shape']): LitCell => {
    const rendition = renditionOf(picture, cell);
    const span = spanOf(size);
    return {
      id: known.size,
      text: rendition.concealed ? ' ' : characterOf(tube, cell),
      span,
      light: rendition.level ** GUN_GAMMA,
      stretches: stretchesOf(generator.dots(cell & GLYPH, rendition, size, cursorShape), span * generator.width),
    };
  };

  const rows = sizes.map((size, row) =>
    Array.from(cellsOfRow(picture, row), (cell, column) => {
      const shape = row === cursor.row && column === cursor.column ? cursor.shape : 'none';
      const key = `${cell} ${size} ${shape}`;
      const lit = known.get(key) ?? lightCell(cell, size, shape);
      known.set(key, lit);
      return lit;
    }),
  );

  const cellHeight = generator.height * LINE_PITCH;
  // Whole pixels here too, so that a letter looks the same in every column.
  const cellWidth = Math.round((rows.length * cellHeight * tube.aspect) / columns);
  return {
    width: columns * cellWidth + 2 * BORDER,
    height: rows.length * cellHeight + 2 * BORDER,
    dotWidth: cellWidth / generator.width,
    dotsToACell: generator.width,
    cellWidth,
    cellHeight,
    rows,
  };
}
