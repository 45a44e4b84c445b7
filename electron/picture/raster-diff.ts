// The differences that carry a raster picture to a viewer. A scroll goes as a move, and not as the cells that it moved.
import { moveRows, sameGrid, type RasterPicture, type Scroll, type Selection } from './raster.ts';

export interface RasterDiff extends Omit<RasterPicture, 'cells' | 'renditions' | 'scrolled'> {
  /** Absent when they have not changed. */
  readonly renditions?: RasterPicture['renditions'];
  /** It is made before the runs are written. */
  readonly scroll?: Scroll;
  readonly runs: readonly { readonly at: number; readonly cells: Int16Array }[];
}

const same = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Only the last of several ranges that have scrolled goes as a move. */
function scrollSince(seen: RasterPicture, { scrolled }: RasterPicture): Scroll | undefined {
  if (!scrolled) return undefined;
  const { top, bottom } = scrolled;
  const by = scrolled.by - (seen.scrolled?.serial === scrolled.serial ? seen.scrolled.by : 0);
  return by === 0 ? undefined : { top, bottom, by };
}

function makeScroll(cells: Int16Array, columns: number, scroll: Scroll | undefined): Int16Array {
  if (scroll && Math.abs(scroll.by) <= scroll.bottom - scroll.top) {
    moveRows(cells, columns, scroll.top, scroll.bottom, scroll.by);
  }
  return cells;
}

/** What turns the picture that a viewer has `seen`, if it has seen any, into `picture`. Undefined if nothing need. */
export function diffRaster(seen: RasterPicture | undefined, picture: RasterPicture): RasterDiff | undefined {
  const { kind, columns, rows, cells, sizes, wrapped, cursor, renditions, smooth } = picture;
  const state = { kind, columns, rows, sizes, wrapped, cursor, smooth };
  if (!seen || !sameGrid(seen, picture)) return { ...state, renditions, runs: [{ at: 0, cells: cells.slice() }] };

  const scroll = scrollSince(seen, picture);
  const moved = makeScroll(seen.cells.slice(), columns, scroll);
  const runs = [];
  for (let start = 0; start < cells.length; start += columns) {
    let from = start;
    let to = start + columns;
    while (from < to && moved[from] === cells[from]) from++;
    while (to > from && moved[to - 1] === cells[to - 1]) to--;
    if (from < to) runs.push({ at: from, cells: cells.slice(from, to) });
  }
  if (!same(seen.renditions, renditions)) return { ...state, renditions, scroll, runs };
  const still =
    !scroll &&
    runs.length === 0 &&
    same([seen.sizes, seen.wrapped, seen.cursor, seen.smooth], [sizes, wrapped, cursor, smooth]);
  return still ? undefined : { ...state, scroll, runs };
}

/** The cells of `seen` are used again. */
export function applyRaster(seen: RasterPicture | undefined, diff: RasterDiff): RasterPicture {
  const { scroll, runs, renditions = seen?.renditions ?? [], ...state } = diff;
  const cells = seen && sameGrid(seen, diff) ? seen.cells : new Int16Array(diff.columns * diff.rows);
  makeScroll(cells, diff.columns, scroll);
  for (const run of runs) cells.set(run.cells, run.at);
  return { ...state, renditions, cells };
}

/** A selection moves with its text, and ends when any of that leaves the range or is parted from the rest. */
export function scrollSelection({ from, to }: Selection, { scroll, columns }: RasterDiff): Selection | undefined {
  if (!scroll) return { from, to };
  const [start, end, shift] = [scroll.top * columns, (scroll.bottom + 1) * columns, scroll.by * columns];
  if (to <= start || from >= end) return { from, to };
  const within = Math.min(from, from - shift) >= start && Math.max(to, to - shift) <= end;
  return within ? { from: from - shift, to: to - shift } : undefined;
}
