// The analyser's rows, explained and in hex, as far as this page has been sent them.
import { signal, type Signal } from '@preact/signals';
import { MAX_ANALYSER_ROWS, type HexRow, type Passage, type RowsDiff } from '../../electron/protocol/doctor.ts';
import type { Frame } from '../../electron/protocol/messages.ts';

type Numbered<T> = T & { readonly number: number };
export type Row = Numbered<Passage>;

export const rows = signal<readonly Row[]>([]);
export const hexRows = signal<readonly Numbered<HexRow>[]>([]);

function append<T>(list: Signal<readonly Numbered<T>[]>, { from, rows: added }: RowsDiff<T>): void {
  const kept = list.value.filter(({ number }) => number < from);
  list.value = [...kept, ...added.map((row, index) => ({ ...row, number: from + index }))].slice(-MAX_ANALYSER_ROWS);
}

export function appendRows({ analyser, hex }: Frame): void {
  if (analyser) append(rows, analyser);
  if (hex) append(hexRows, hex);
}
