// A page's copy of a roll of paper, which is a terminal's own or the printout.
import { signal } from '@preact/signals';
import { Paper, ROWS_IN_SIGHT, type PaperDiff } from '../../electron/picture/paper.ts';
import type { Selection } from '../../electron/picture/raster.ts';
import { legibleText } from '../../electron/picture/strikes.ts';

/** The paper is changed in place, and this is made afresh each time. */
export interface PaperPicture {
  readonly kind: 'paper';
  readonly paper: Paper;
  readonly truncated: boolean;
}

export function applyPaper(before: PaperPicture | undefined, diff: PaperDiff): PaperPicture {
  const paper = before?.paper ?? new Paper(diff.columns);
  paper.apply(diff);
  return { kind: 'paper', paper, truncated: diff.truncated };
}

export const rowsInSight = (paper: Paper): string[] =>
  paper.rows(Math.max(paper.first, paper.last + 1 - ROWS_IN_SIGHT)).map(legibleText);

export const printout = signal<PaperPicture>();
export const printoutSelection = signal<Selection>();

export function updatePrintout(diff: PaperDiff): void {
  const paper = printout.value?.paper;
  if (diff.columns !== paper?.columns || (diff.first !== paper.first && !diff.truncated))
    printoutSelection.value = undefined;
  printout.value = applyPaper(printout.value, diff);
}
