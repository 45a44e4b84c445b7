// What the page knows of the picture: the picture itself, its text, the selection, and the pages of a storage tube.
import { computed, signal } from '@preact/signals';
import { applyRaster, scrollSelection } from '../../electron/picture/raster-diff.ts';
import { markedRows, sameGrid, spanOf, type RasterPicture, type Selection } from '../../electron/picture/raster.ts';
import type { StorageDiff } from '../../electron/picture/storage.ts';
import { unmarked } from '../../electron/picture/wrapped.ts';
import type { Frame } from '../../electron/protocol/messages.ts';
import type { Medium } from '../../electron/protocol/model.ts';
import { applyPaper, rowsInSight, type PaperPicture } from './paper.ts';
import { send } from './port.ts';
import { rowsOnPaper, type TextRows } from './selection.ts';

/** The whole of a raster picture or of the paper, or the latest addition to a stored one. */
export type Picture = RasterPicture | StorageDiff | PaperPicture;

export const picture = signal<Picture>();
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

const rasterPicture = (): RasterPicture | undefined => {
  const latest = picture.peek();
  return latest?.kind === 'raster' ? latest : undefined;
};

export function startPicture(): void {
  picture.value = selection.value = undefined;
  screenRows.value = [];
  crosshairShown.value = faceFlooded.value = faceDimmed.value = false;
  pages.shown.value = pages.first.value = pages.last.value = 1;
}

export function updatePicture(diff: NonNullable<Frame['picture']>, tube: Medium): void {
  if (diff.kind === 'storage') {
    picture.value = diff;
    pages.shown.value = diff.page;
    pages.first.value = diff.firstPage;
    pages.last.value = diff.lastPage;
    crosshairShown.value = diff.cursor.shape === 'crosshair';
    faceFlooded.value = diff.flooded;
    faceDimmed.value = diff.hold;
    if (diff.text) screenRows.value = diff.text;
  } else if (diff.kind === 'paper') {
    const before = picture.peek();
    const after = (picture.value = applyPaper(before?.kind === 'paper' ? before : undefined, diff));
    if (selection.value && selection.value.to <= diff.first * diff.columns) selection.value = undefined;
    screenRows.value = rowsInSight(after.paper);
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

/** The rows that can be selected. A storage tube has none. */
export function selectableRows(): TextRows {
  const latest = picture.peek();
  if (latest?.kind === 'paper') return rowsOnPaper(latest.paper);
  const { columns = 1, rows = 1, sizes = [] } = rasterPicture() ?? {};
  return { columns, first: 0, last: rows - 1, row: (row) => screenRows.value[row], span: (row) => spanOf(sizes[row]) };
}
