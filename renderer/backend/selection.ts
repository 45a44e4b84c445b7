// The text that a selection covers, on a screen or on paper. A selection counts cells from the first of row 0.
import type { Paper } from '../../electron/picture/paper.ts';
import type { Selection } from '../../electron/picture/raster.ts';
import { legibleText } from '../../electron/picture/strikes.ts';
import { isWrapped, joinWrapped, markWrap, unmarked } from '../../electron/picture/wrapped.ts';

export interface TextRows {
  readonly columns: number;
  readonly first: number;
  readonly last: number;
  /** As `joinWrapped` takes them. */
  row(number: number): string | undefined;
  /** How many columns each character of a row takes. */
  span?(number: number): number;
}

export const rowsOnPaper = (paper: Paper): TextRows => ({
  columns: paper.columns,
  first: paper.first,
  last: paper.last,
  row: (number) => legibleText(paper.row(number) ?? ''),
});

export function selectedText(rows: TextRows, { from, to }: Selection): string {
  const { columns } = rows;
  const parts = [];
  for (let row = Math.max(rows.first, Math.floor(from / columns)); row * columns < to; row++) {
    const part = unmarked(rows.row(row)).slice(Math.max(0, from - row * columns), to - row * columns);
    parts.push(markWrap(part, isWrapped(rows.row(row))));
  }
  return joinWrapped(parts).join('\n');
}

/** The word that has that cell in it, over as many rows as it has wrapped. */
export function wordAt(rows: TextRows, row: number, column: number): Selection | undefined {
  const { columns } = rows;
  let [first, last] = [row, row];
  while (first > rows.first && isWrapped(rows.row(first - 1))) first--;
  while (last < rows.last && isWrapped(rows.row(last))) last++;
  const line = Array.from({ length: last - first + 1 }, (_, index) =>
    unmarked(rows.row(first + index)).padEnd(columns),
  );
  const at = (row - first) * columns + column;
  const word = [...line.join('').matchAll(/\S+/g)].find(
    ({ index, 0: text }) => index <= at && at < index + text.length,
  );
  if (!word) return undefined;
  const from = first * columns + word.index;
  return { from, to: from + word[0].length };
}

/** Every place where the text is, in any letter case, from the top. */
export function findAll(rows: TextRows, sought: string): Selection[] {
  const [found, wanted] = [[] as Selection[], sought.toUpperCase()];
  for (let row = rows.first; row <= rows.last && wanted !== ''; row++) {
    const text = (rows.row(row) ?? '').toUpperCase();
    for (let at = text.indexOf(wanted); at >= 0; at = text.indexOf(wanted, at + wanted.length))
      found.push({ from: row * rows.columns + at, to: row * rows.columns + at + wanted.length });
  }
  return found;
}
