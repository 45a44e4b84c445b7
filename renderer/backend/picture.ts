// What the page knows of the picture: the picture itself, its text, the selection, and the pages of a storage tube.
import { signal } from '@preact/signals';
import { applyRaster, scrollSelection, type RasterDiff } from '../../electron/picture/raster-diff.ts';
import {
  sameGrid,
  visibleText,
  type RasterPicture,
  type RasterTube,
  type Selection,
} from '../../electron/picture/raster.ts';
import type { StorageDiff, StorageTube } from '../../electron/picture/storage.ts';
import { send } from './port.ts';

/** The whole of a raster picture, or the latest addition to a stored one. */
export const picture = signal<RasterPicture | StorageDiff>();
/** A row a line, without trailing spaces. */
export const screenText = signal('');
export const selection = signal<Selection>();
/** Which page of a storage tube is shown, of those kept. */
export const pages = { shown: signal(1), first: signal(1), last: signal(1) };
export const crosshairShown = signal(false);
export const faceFlooded = signal(false);

export const rasterPicture = (): RasterPicture | undefined => {
  const latest = picture.peek();
  return latest?.kind === 'raster' ? latest : undefined;
};

export function startPicture(): void {
  picture.value = selection.value = undefined;
  screenText.value = '';
  crosshairShown.value = faceFlooded.value = false;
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
    if (diff.text) screenText.value = diff.text.join('\n');
  } else if (tube.kind === 'raster') {
    const before = rasterPicture();
    const after = (picture.value = applyRaster(before, diff));
    if (!before || !sameGrid(before, after)) selection.value = undefined;
    else if (diff.scroll && selection.value) selection.value = scrollSelection(selection.value, diff);
    screenText.value = visibleText(after, tube)
      .map((row) => row.trimEnd())
      .join('\n');
  }
}

export function showLivePage(): void {
  if (pages.shown.value !== pages.last.value) send({ type: 'view-page', page: null });
}

export function selectedText({ from, to }: Selection): string {
  const columns = rasterPicture()?.columns ?? Infinity;
  const rows = screenText.value.split('\n');
  const parts = [];
  for (let row = Math.floor(from / columns); row * columns < to; row++) {
    parts.push((rows[row] ?? '').slice(Math.max(0, from - row * columns), to - row * columns).trimEnd());
  }
  return parts.join('\n');
}
