// The picture on a raster tube: its cells, their attributes, the sizes of its rows, and how all of them are lit.
import type { Faceplate } from './faceplate.ts';
import { markWrap } from './wrapped.ts';

/** A cell is a glyph in its low byte, and these attributes above it. */
export const GLYPH = 0xff;
export const BOLD = 0x100;
export const UNDERLINE = 0x200;
export const BLINK = 0x400;
export const REVERSE = 0x800;
const ATTRIBUTE_COMBINATIONS = 16;

/** From 0 to 15: bold 1, underline 2, blink 4, reverse 8. */
export const attributesOf = (cell: number): number => cell >> 8;

/** All but `single` are twice as wide. `top` and `bottom` are the halves of a row that is also twice as high. */
export const ROW_SIZES = ['single', 'wide', 'top', 'bottom'] as const;
export type RowSize = (typeof ROW_SIZES)[number];

export const PHOSPHORS = ['P4', 'P31', 'P1', 'P3'] as const;
export type Phosphor = (typeof PHOSPHORS)[number];
/** Each one's chromaticity brought into sRGB, and paled a little as the adapted eye sees it. P4 is from a photograph. */
export const PHOSPHOR_COLOURS: Readonly<Record<Phosphor, number>> = {
  P4: 0xcdebfc,
  P31: 0x33ff77,
  P1: 0x33ff33,
  P3: 0xffb000,
};
/** Light against drive. A bare gun is nearer 2.2, but an operator turns the brightness up until dim text reads well. */
export const GUN_GAMMA = 1.4;

export interface RasterTube {
  readonly kind: 'raster';
  /** In dots and scan lines. */
  readonly cell: { readonly width: number; readonly height: number };
  /** By the number of columns, where the cell then has another width. */
  readonly cellWidths?: Readonly<Record<number, number>>;
  /** Text art for `parseFont`, and where a glyph's top left dot lies in its cell. */
  readonly font: string;
  readonly glyphOrigin: { readonly x: number; readonly y: number };
  /** The font's last column of dots is repeated to the edge of the cell, so that lines join. */
  readonly extendsLastDot?: true;
  /** Each lit dot also lights the next one along. */
  readonly stretchesDots?: true;
  /** The Unicode for each glyph, one UTF-16 unit each. */
  readonly glyphText: string;
  /** Likewise, where a glyph in a reversed cell is another character. */
  readonly reversedGlyphText?: string;
  /** The scan line of a cell that an underline, or an underline cursor, takes. */
  readonly underlineRow: number;
  /** The dots of a cell that a cursor covers, where that is not the whole cell or the whole underline. */
  readonly cursors?: Readonly<
    Partial<Record<Cursor['shape'], Readonly<Record<'x' | 'y' | 'width' | 'height', number>>>>
  >;
  /** The width of the whole raster on the glass, over its height. */
  readonly aspect: number;
  readonly faceplate: Faceplate;
  /** The standard deviation of a faint spot, in scan lines, which is the weight of a stroke. */
  readonly spotLines: number;
  readonly phosphor: Phosphor;
}

export interface Lighting {
  /** The beam's drive, where 1 is full intensity. */
  readonly level: number;
  /** Dark dots on a lit cell. */
  readonly reverse: boolean;
  readonly underline: boolean;
  /** Neither the glyph nor its underline is drawn. */
  readonly concealed: boolean;
}

/** How one combination of attributes is lit. One that blinks is lit as `off` for part of the time. */
export interface Rendition extends Lighting {
  readonly blink?: { readonly onMs: number; readonly offMs: number; readonly off: Lighting };
}

export const NORMAL: Rendition = { level: 1, reverse: false, underline: false, concealed: false };

/** Makes a picture's `renditions`. `of` is given each combination as the attribute bits of a cell. */
export const renditionsBy = (of: (attributes: number) => Rendition): Rendition[] =>
  Array.from({ length: ATTRIBUTE_COMBINATIONS }, (_, attributes) => of(attributes << 8));

/** A cursor inverts the dots that it covers. */
export interface Cursor {
  readonly row: number;
  readonly column: number;
  readonly shape: 'block' | 'underline' | 'none';
  /** How long it is lit, or 0 if it is steady. It is dark for as long again, unless `darkMs` is given. */
  readonly blinkMs: number;
  readonly darkMs?: number;
}

/** The rows from `top` to `bottom`, both included, have moved up `by` so many rows, or down if that is negative. */
export interface Scroll {
  readonly top: number;
  readonly bottom: number;
  readonly by: number;
}

/** A scroll of one row that the cells have already made, and that the tube has yet to finish showing. */
export interface SmoothScroll {
  readonly top: number;
  readonly bottom: number;
  /** The scan lines by which those rows are still below their places, or above them if it is negative. */
  readonly offset: number;
  /** The row that is on its way out. */
  readonly leaving: { readonly cells: Int16Array; readonly size: RowSize };
}

export interface Grid {
  readonly columns: number;
  readonly rows: number;
}

export interface RasterPicture extends Grid {
  readonly kind: 'raster';
  /** Row by row. A row of double width shows the first half of its cells. */
  readonly cells: Int16Array;
  readonly sizes: readonly RowSize[];
  /** The rows whose text the terminal has carried on to the next. */
  readonly wrapped?: readonly number[];
  readonly cursor: Cursor;
  /** By `attributesOf`. */
  readonly renditions: readonly Rendition[];
  /** The latest scrolls, added up for as long as they were of one range. Each such run has a `serial` of its own. */
  readonly scrolled?: Scroll & { readonly serial: number };
  readonly smooth?: SmoothScroll;
}

/** Cell indexes, `to` exclusive. */
export interface Selection {
  readonly from: number;
  readonly to: number;
}

export const sameGrid = (a: Grid, b: Grid): boolean => a.columns === b.columns && a.rows === b.rows;

export const renditionOf = ({ renditions }: RasterPicture, cell: number): Rendition =>
  renditions[attributesOf(cell)] ?? NORMAL;

/** The columns that each character of a row takes. */
export const spanOf = (size: RowSize = 'single'): number => (size === 'single' ? 1 : 2);

/** The cells that a row shows. */
export function cellsOfRow({ cells, columns, sizes }: RasterPicture, row: number): Int16Array {
  return cells.subarray(row * columns, row * columns + Math.floor(columns / spanOf(sizes[row])));
}

export const characterOf = ({ glyphText, reversedGlyphText = glyphText }: RasterTube, cell: number): string =>
  (cell & REVERSE ? reversedGlyphText : glyphText).charAt(cell & GLYPH);

export function textOf(cells: Int16Array, tube: RasterTube): string {
  return Array.from(cells, (cell) => characterOf(tube, cell)).join('');
}

/** Each row, as the characters that `show` gives for the cells that it shows. */
export function mapRows(picture: RasterPicture, show: (cell: number) => string): string[] {
  return picture.sizes.map((_, row) => Array.from(cellsOfRow(picture, row), show).join(''));
}

/** With spaces for what the tube does not show, such as a password in a blank field. */
export function visibleText(picture: RasterPicture, tube: RasterTube): string[] {
  return mapRows(picture, (cell) => (renditionOf(picture, cell).concealed ? ' ' : characterOf(tube, cell)));
}

/** The visible text, as `joinWrapped` takes it. */
export function markedRows(picture: RasterPicture, tube: RasterTube): string[] {
  return visibleText(picture, tube).map((text, row) => markWrap(text, picture.wrapped?.includes(row) ?? false));
}

/** Moves whole rows within `cells`, which has `columns` to a row. The rows that are vacated keep what they had. */
export function moveRows(
  cells: Int16Array | Uint8Array,
  columns: number,
  top: number,
  bottom: number,
  by: number,
): void {
  const [from, to] = [top * columns, (bottom + 1) * columns];
  if (by > 0) cells.copyWithin(from, from + by * columns, to);
  else cells.copyWithin(from - by * columns, from, to + by * columns);
}
