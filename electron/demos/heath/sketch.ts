// The page on which the arrow keys draw lines that join up.
import { box, draw, ESC, moveTo } from './drawing.ts';
import type { Page } from './page.ts';

/** By the sides of a cell that lines leave through: up is 1, right 2, down 4 and left 8. */
const JOINTS = ' │─└││┌├─┘─┴┐┤┬┼';

const UP = { rows: -1, columns: 0, leaves: 1, enters: 4 };
const RIGHT = { rows: 0, columns: 1, leaves: 2, enters: 8 };
const DOWN = { rows: 1, columns: 0, leaves: 4, enters: 1 };
const LEFT = { rows: 0, columns: -1, leaves: 8, enters: 2 };
const STEPS = new Map(Object.entries({ UP, RIGHT, DOWN, LEFT, 8: UP, 6: RIGHT, 2: DOWN, 4: LEFT }));

const PAD = { top: 1, left: 2, bottom: 20, right: 77 };

export function sketch(): Page {
  const sides = new Map<string, number>();
  let [row, column] = [10, 40];
  let penDown = true;

  const blankPad = (): string =>
    box(PAD.top - 1, PAD.left - 1, PAD.bottom - PAD.top + 3, PAD.right - PAD.left + 3, 'SKETCH PAD') +
    draw(22, 2, 'The arrows draw, and so do 8, 4, 6 and 2.  SPACE lifts the pen.  ERASE.') +
    moveTo(row, column);

  function join(side: number): string {
    const at = moveTo(row, column);
    if (!penDown) return at;
    const joined = (sides.get(at) ?? 0) | side;
    sides.set(at, joined);
    return draw(row, column, JOINTS.charAt(joined)) + at;
  }

  return {
    opening: blankPad(),
    press({ name }) {
      if (name === 'SPACE') penDown = !penDown;
      if (name === 'ERASE') {
        sides.clear();
        return `${ESC}E${blankPad()}`;
      }
      const step = STEPS.get(name);
      if (!step) return '';
      const [toRow, toColumn] = [row + step.rows, column + step.columns];
      if (toRow < PAD.top || toRow > PAD.bottom || toColumn < PAD.left || toColumn > PAD.right) return '';
      const left = join(step.leaves);
      [row, column] = [toRow, toColumn];
      return left + join(step.enters);
    },
  };
}
