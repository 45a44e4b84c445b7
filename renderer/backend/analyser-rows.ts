// The analyser's rows, as far as this page has been sent them.
import { signal } from '@preact/signals';
import { MAX_ANALYSER_ROWS, type AnalyserDiff, type Passage } from '../../electron/protocol/doctor.ts';

export interface Row extends Passage {
  readonly number: number;
}

export const rows = signal<readonly Row[]>([]);

export function appendRows({ from, rows: added }: AnalyserDiff): void {
  const kept = rows.value.filter(({ number }) => number < from);
  rows.value = [...kept, ...added.map((row, index) => ({ ...row, number: from + index }))].slice(-MAX_ANALYSER_ROWS);
}
