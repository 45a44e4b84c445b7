// The rows that have left a raster terminal's screen. Past the bound, the oldest go.
import { GLYPH, type RasterTube } from '../picture/raster.ts';
import { MAX_HISTORY_ROWS } from '../protocol/messages.ts';
import { SPACE } from './ascii.ts';

export interface KeptRow {
  readonly cells: Int16Array;
  /** Its text goes on in the next. */
  readonly wrapped: boolean;
  /** The one whose glyphs its cells are, if the terminal has had another since. */
  readonly tube?: RasterTube;
}

/** A cell that has never been written holds 0. */
function hasText({ cells }: KeptRow): boolean {
  for (const cell of cells) if ((cell & GLYPH) !== SPACE && cell !== 0) return true;
  return false;
}

export class History {
  /** How many rows have ever been added. */
  count = 0;
  /** Megabytes, so a terminal that is made only to try a few bytes on does without them. */
  private cells = new Int16Array();
  private readonly lengths = new Uint8Array(MAX_HISTORY_ROWS);
  private readonly wraps = new Uint8Array(MAX_HISTORY_ROWS);

  /** Each with the count of rows at which it was given up, oldest first. */
  private formerTubes: { readonly until: number; readonly tube: RasterTube }[] = [];

  constructor(private readonly widest: number) {}

  /** The rows so far were shown on that tube, and those to come will be on another. */
  leave(tube: RasterTube): void {
    const kept = this.formerTubes.filter(({ until }) => until > this.count - MAX_HISTORY_ROWS);
    this.formerTubes = kept.at(-1)?.until === this.count ? kept : [...kept, { until: this.count, tube }];
  }

  /** Keeps the first `length` of a row's cells. */
  add(row: Int16Array, length: number, wrapped: boolean): void {
    if (this.count === 0) this.cells = new Int16Array(MAX_HISTORY_ROWS * this.widest);
    const slot = this.count++ % MAX_HISTORY_ROWS;
    this.cells.set(row, slot * this.widest);
    this.lengths[slot] = length;
    this.wraps[slot] = Number(wrapped);
  }

  /** Keeps the rows from the first that has text to the last, with spaces for cells that have the `concealed` attribute. */
  addCleared(cleared: readonly KeptRow[], concealed: number): void {
    const conceal = (cell: number): number => (cell & concealed ? SPACE : cell);
    const rows = concealed ? cleared.map((row) => ({ ...row, cells: row.cells.map(conceal) })) : cleared;
    const end = rows.findLastIndex(hasText) + 1;
    const kept = rows.slice(rows.findIndex(hasText), end);
    // What is added after the last of them is no part of its line.
    for (const row of kept) this.add(row.cells, row.cells.length, row.wrapped && row !== kept.at(-1));
  }

  /** Those that came after the first `seen`, as far back as they are kept. They are good until the next `add`. */
  since(seen: number): KeptRow[] {
    const first = Math.max(seen, this.count - MAX_HISTORY_ROWS);
    return Array.from({ length: this.count - first }, (_, index) => {
      const slot = (first + index) % MAX_HISTORY_ROWS;
      const cells = this.cells.subarray(slot * this.widest, slot * this.widest + (this.lengths[slot] ?? 0));
      const { tube } = this.formerTubes.find(({ until }) => first + index < until) ?? {};
      return { cells, wrapped: this.wraps[slot] === 1, ...(tube && { tube }) };
    });
  }
}
