// The codes that print again what is in sight on the paper, and leave the carriage where it is.
import { ROWS_IN_SIGHT, type Paper } from '../../picture/paper.ts';
import { charactersOf, placesOf } from '../../picture/strikes.ts';
import { CR, LF, SPACE } from '../ascii.ts';
import { codeOfType } from './typing-unit.ts';

/** A pass of the carriage for each strike that any place has had. */
function passesOf(row: string): number[] {
  const places = placesOf(row).map(charactersOf);
  const count = Math.max(0, ...places.map(({ length }) => length));
  const pass = (nth: number): number[] => [...places.map((strikes) => codeOfType(strikes[nth] ?? ' ')), CR];
  return Array.from({ length: count }, (_, nth) => pass(nth)).flat();
}

export function recreate(paper: Paper): number[] {
  const rows = paper.rows(Math.max(paper.first, paper.last + 1 - ROWS_IN_SIGHT));
  const printed = rows.flatMap((row) => [LF, ...passesOf(row)]).slice(1);
  return [...printed, ...Array<number>(paper.column).fill(SPACE)];
}
