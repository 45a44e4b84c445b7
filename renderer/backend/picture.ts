// What the page knows of the picture: the picture itself, its text, the selection, and the pages of a storage tube.
import { computed, signal } from '@preact/signals';
import { applyRaster, scrollSelection, type RasterDiff } from '../../electron/picture/raster-diff.ts';
import {
  markedRows,
  sameGrid,
  type RasterPicture,
  type RasterTube,
  type Selection,
} from '../../electron/picture/raster.ts';
import type { StorageDiff, StorageTube } from '../../electron/picture/storage.ts';
import { isWrapped, joinWrapped, markWrap, unmarked } from '../../electron/picture/wrapped.ts';
import { send } from './port.ts';

/** The whole of a raster picture, or the latest addition to a stored one. */
export const picture = signal<RasterPicture | StorageDiff>();
/** As `joinWrapped` takes them. */
export const screenRows = signal<readonly string[]>([]);
/** A row a line, without trailing spaces. */
export const screenText = computed(() => screenRows.value.map((row) => unmarked(row).trimEnd()).join('\n'));
export const selection = signal<Selection>();
/** Which page of a storage tube is shown, of those kept. */
export const pages = { shown: signal(1), first: signal(1), last: signal(1) };
export const crosshairShown = signal(false);
export const faceFlooded = signal(false);
export const faceDimmed = signal(false);

export const rasterPicture = (): RasterPicture | undefined => {
  const latest = picture.peek();
  return latest?.kind === 'raster' ? latest : undefined;
};

export function startPicture(): void {
  picture.value = selection.value = undefined;
  screenRows.value = [];
  crosshairShown.value = faceFlooded.value = faceDimmed.value = false;
  pages.shown.value = pages.first.value = pages.last.value = 1;
}

export function updatePicture(diff: RasterDiff | StorageDiff, tube: RasterTube | StorageTube): void {
  if (diff.kind === 'storage') {
    picture.value = diff;
    pages.shown.value = diff.page;
    pages.first.value = diff.firstPage;
    pages.last.value = diff.lastPage;
    crosshairShown.value = diff.cursor.shape === 'crosshair';
    faceFlooded.value = diff.flooded;
    faceDimmed.value = diff.hold;
    if (diff.text) screenRows.value = diff.text;
  } else if (tube.kind === 'raster') {
    const before = rasterPicture();
    const after = (picture.value = applyRaster(before, diff));
    if (!before || !sameGrid(before, after)) selection.value = undefined;
    else if (diff.scroll && selection.value) selection.value = scrollSelection(selection.value, diff);
    screenRows.value = markedRows(after, tube);
  }
}

export function showLivePage(): void {
  if (pages.shown.value !== pages.last.value) send({ type: 'view-page', page: null });
}

export function selectedText({ from, to }: Selection): string {
  const columns = rasterPicture()?.columns ?? Infinity;
  const rows = screenRows.value;
  const parts = [];
  for (let row = Math.floor(from / columns); row * columns < to; row++) {
    const part = unmarked(rows[row]).slice(Math.max(0, from - row * columns), to - row * columns);
    parts.push(markWrap(part, isWrapped(rows[row])));
  }
  return joinWrapped(parts).join('\n');
}

/** The word that has that cell in it, over as many rows as it has wrapped. */
export function wordAt(row: number, column: number): Selection | undefined {
  const columns = rasterPicture()?.columns ?? 0;
  const rows = screenRows.value;
  const first = rows.findLastIndex((text, index) => index < row && !isWrapped(text)) + 1;
  const last = rows.findIndex((text, index) => index >= row && !isWrapped(text));
  const line = rows.slice(first, last < 0 ? undefined : last + 1).map((text) => unmarked(text).padEnd(columns));
  const at = (row - first) * columns + column;
  const word = [...line.join('').matchAll(/\S+/g)].find(
    ({ index, 0: text }) => index <= at && at < index + text.length,
  );
  if (!word) return undefined;
  const from = first * columns + word.index;
  return { from, to: from + word[0].length };
}
