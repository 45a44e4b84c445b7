// The rows that have left a raster terminal's screen. Past the bound, the oldest go.
import { GLYPH } from '../picture/raster.ts';
import { MAX_HISTORY_ROWS } from '../protocol/messages.ts';
import { SPACE } from './ascii.ts';

/** A cell that has never been written holds 0. */
function hasText(row: Int16Array): boolean {
  for (const cell of row) if ((cell & GLYPH) !== SPACE && cell !== 0) return true;
  return false;
}

export class History {
  /** How many rows have ever been added. */
  count = 0;
  /** Megabytes, so a terminal that is made only to try a few bytes on does without them. */
  private cells = new Int16Array();
  private readonly lengths = new Uint8Array(MAX_HISTORY_ROWS);

  constructor(private readonly widest: number) {}

  /** Keeps the first `length` of a row's cells. */
  add(row: Int16Array, length: number): void {
    if (this.count === 0) this.cells = new Int16Array(MAX_HISTORY_ROWS * this.widest);
    const slot = this.count++ % MAX_HISTORY_ROWS;
    this.cells.set(row, slot * this.widest);
    this.lengths[slot] = length;
  }

  /** Keeps the rows from the first that has text to the last, with spaces for cells that have the `concealed` attribute. */
  addCleared(cleared: readonly Int16Array[], concealed: number): void {
    const rows = concealed ? cleared.map((row) => row.map((cell) => (cell & concealed ? SPACE : cell))) : cleared;
    const end = rows.findLastIndex(hasText) + 1;
    if (end > 0) for (const row of rows.slice(rows.findIndex(hasText), end)) this.add(row, row.length);
  }

  /** Those that came after the first `seen`, as far back as they are kept. They are good until the next `add`. */
  since(seen: number): Int16Array[] {
    const first = Math.max(seen, this.count - MAX_HISTORY_ROWS);
    return Array.from({ length: this.count - first }, (_, index) => {
      const slot = (first + index) % MAX_HISTORY_ROWS;
      return this.cells.subarray(slot * this.widest, slot * this.widest + (this.lengths[slot] ?? 0));
    });
  }
}
