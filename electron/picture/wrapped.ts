// Rows as text that remembers where the terminal wrapped a line, so that it can be copied and searched whole.

/** The word joiner, which is in no terminal's character set. */
const WRAP_MARK = '\u2060';

/** The spaces at the end of a row that has wrapped are in the middle of its line. */
export const markWrap = (row: string, wrapped: boolean): string => (wrapped ? row + WRAP_MARK : row.trimEnd());

export const isWrapped = (row = ''): boolean => row.endsWith(WRAP_MARK);

export const unmarked = (row = ''): string => (isWrapped(row) ? row.slice(0, -WRAP_MARK.length) : row);

export function joinWrapped(rows: readonly string[]): string[] {
  const lines = [];
  let line = '';
  for (const row of rows) {
    if (isWrapped(row)) line += unmarked(row);
    else {
      lines.push((line + row).trimEnd());
      line = '';
    }
  }
  return line === '' ? lines : [...lines, line.trimEnd()];
}
