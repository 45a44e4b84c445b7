// Where the rows of a roll of paper lie on the sheet that every format draws.
import type { Sheet } from '../picture/paper.ts';
import { TYPE } from '../picture/typeface.ts';

/** Half an inch, above the first row and below the last. */
export const BLANK_ROWS = 3;

/** In the typeface's units, for a sheet with room for so many rows. */
export function measureSheet({ columns, margin }: Sheet, rows: number) {
  return {
    width: (columns + 2 * margin) * TYPE.advance,
    height: Math.round((rows + 2 * BLANK_ROWS) * TYPE.linePitch),
    left: margin * TYPE.advance,
    top: BLANK_ROWS * TYPE.linePitch,
  };
}
