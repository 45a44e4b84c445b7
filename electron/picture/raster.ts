// The picture on a raster tube: its cells, how they are lit, and the diffs that carry it to a viewer.

export const COLUMNS = 80;
/** A cell is one byte, as in the terminals' own memory: a glyph, and this bit for foreground or reversed. */
export const MARKED = 0x80;
export const GLYPH = 0x7f;

export const PHOSPHORS = ['P4', 'P31', 'P1', 'P3'] as const;
export type Phosphor = (typeof PHOSPHORS)[number];
/** Each one's chromaticity brought into sRGB, and paled a little as the adapted eye sees it. */
export const PHOSPHOR_COLOURS: Readonly<Record<Phosphor, number>> = {
  P4: 0xddeeff,
  P31: 0x33ff77,
  P1: 0x33ff33,
  P3: 0xffb000,
};
/** Light against drive. A bare gun is nearer 2.2, but an operator turns the brightness up until dim text reads well. */
export const GUN_GAMMA = 1.4;

export interface RasterTube {
  readonly kind: 'raster';
  readonly rows: number;
  /** In dots and scan lines. */
  readonly cell: { readonly width: number; readonly height: number };
  /** Text art for `parseFont`, and where a glyph's top left dot lies in its cell. */
  readonly font: string;
  readonly glyphOrigin: { readonly x: number; readonly y: number };
  /** The Unicode for each of the 128 glyphs, one UTF-16 unit each. */
  readonly glyphText: string;
  /** The scan line of a cell that an underline, or an underline cursor, takes. */
  readonly underlineRow: number;
  /** The width of the whole raster on the glass, over its height. */
  readonly aspect: number;
  readonly phosphor: Phosphor;
}

/** How one class of cell is lit. */
export interface Look {
  /** The beam's drive: 1 is full intensity, and 0 shows nothing. */
  readonly level: number;
  /** Dark dots on a lit cell. */
  readonly reverse: boolean;
  readonly underline: boolean;
  /** The time on, and the time off unless `darkMs` gives that; 0 is steady. */
  readonly blinkMs: number;
  readonly darkMs?: number;
}

/** A cursor inverts the dots that it covers. */
export interface Cursor {
  readonly row: number;
  readonly column: number;
  readonly shape: 'block' | 'underline' | 'none';
  readonly blinkMs: number;
}

export interface RasterPicture {
  readonly kind: 'raster';
  readonly cells: Uint8Array;
  readonly cursor: Cursor;
  readonly looks: readonly [plain: Look, marked: Look];
}

export interface RasterDiff extends Omit<RasterPicture, 'cells'> {
  /** Rows to move everything up by, before the runs are written. */
  readonly scroll: number;
  readonly runs: readonly { readonly at: number; readonly cells: Uint8Array }[];
}

/** What turns the cells that a viewer has `seen` into `picture`, which has scrolled by `scrolledRows` since. */
export function diffRaster(seen: Uint8Array, picture: RasterPicture, scrolledRows: number): RasterDiff {
  const { cells, ...rest } = picture;
  const scroll = scrolledRows * COLUMNS < cells.length ? scrolledRows : 0;
  const moved = seen.slice().copyWithin(0, scroll * COLUMNS);
  const runs = [];
  for (let row = 0; row < cells.length; row += COLUMNS) {
    let from = row;
    let to = row + COLUMNS;
    while (from < to && moved[from] === cells[from]) from++;
    while (to > from && moved[to - 1] === cells[to - 1]) to--;
    if (from < to) runs.push({ at: from, cells: cells.slice(from, to) });
  }
  return { ...rest, scroll, runs };
}

/** The diff for a viewer that has seen nothing. */
export function wholeRaster({ cells, ...rest }: RasterPicture): RasterDiff {
  return { ...rest, scroll: 0, runs: [{ at: 0, cells: cells.slice() }] };
}

/** Updates `cells` in place. */
export function applyRaster(cells: Uint8Array, { scroll, runs, ...rest }: RasterDiff): RasterPicture {
  cells.copyWithin(0, scroll * COLUMNS);
  for (const run of runs) cells.set(run.cells, run.at);
  return { ...rest, cells };
}

/** Each row, as the characters that `show` gives for its cells. */
export function mapRows(cells: Uint8Array, show: (cell: number) => string): string[] {
  return Array.from({ length: cells.length / COLUMNS }, (_, row) =>
    Array.from(cells.subarray(row * COLUMNS, (row + 1) * COLUMNS), show).join(''),
  );
}

export function rowsAsText(cells: Uint8Array, tube: RasterTube): string[] {
  return mapRows(cells, (cell) => tube.glyphText.charAt(cell & GLYPH));
}

/** As `rowsAsText`, with spaces for what the tube does not show, such as a password in a blank field. */
export function visibleText({ cells, looks }: RasterPicture, tube: RasterTube): string[] {
  return mapRows(cells, (cell) => (looks[cell & MARKED ? 1 : 0].level > 0 ? tube.glyphText.charAt(cell & GLYPH) : ' '));
}
