// Carries the backend's pictures to the mounted tube, and keeps their text for screen readers and the clipboard.
import { effect, signal } from '@preact/signals';
import {
  applyRaster,
  COLUMNS,
  visibleText,
  type RasterDiff,
  type RasterPicture,
  type RasterTube,
} from '../../electron/picture/raster.ts';
import type { StorageDiff, StorageTube } from '../../electron/picture/storage.ts';
import { mountTube } from '../tube/mount.ts';
import type { Selection, Tube } from '../tube/tube.ts';
import { notify } from './notice.ts';
import { send } from './port.ts';
import { status } from './session.ts';

export const mountedTube = signal<Tube>();
/** A row a line, without trailing spaces. */
export const screenText = signal('');
export const selection = signal<Selection>();
/** Which page of a storage tube is shown, of those kept. */
export const pages = { shown: signal(1), first: signal(1), last: signal(1) };
export const zoomed = signal(false);
export const crosshairShown = signal(false);
/** Why the tube is Plain, when that was not the user's choice. */
export const fallback = signal<string>();

let described: RasterTube | StorageTube | undefined;
let cells = new Uint8Array();
/** The last picture, which waits here when it comes before its tube is mounted. */
let latest: RasterPicture | StorageDiff | undefined;

export function startPicture(tube: RasterTube | StorageTube): void {
  if (tube !== described) mountedTube.value = undefined;
  showWholePage();
  described = tube;
  cells = new Uint8Array(tube.kind === 'raster' ? tube.rows * COLUMNS : 0);
  latest = undefined;
  selection.value = undefined;
  screenText.value = '';
  crosshairShown.value = false;
  pages.shown.value = pages.first.value = pages.last.value = 1;
}

export function showWholePage(): void {
  mountedTube.value?.view?.reset();
}

export function showLivePage(): void {
  if (pages.shown.value !== pages.last.value) send({ type: 'view-page', page: null });
}

export function selectedText({ from, to }: Selection): string {
  const rows = screenText.value.split('\n');
  const parts = [];
  for (let row = Math.floor(from / COLUMNS); row * COLUMNS < to; row++) {
    parts.push((rows[row] ?? '').slice(Math.max(0, from - row * COLUMNS), to - row * COLUMNS).trimEnd());
  }
  return parts.join('\n');
}

/** A selection moves up with its text, and ends when any of that leaves the top. */
function scrollSelection(rows: number): void {
  if (!selection.value || rows === 0) return;
  const [from, to] = [selection.value.from - rows * COLUMNS, selection.value.to - rows * COLUMNS];
  selection.value = from < 0 ? undefined : { from, to };
}

export function showPicture(diff: RasterDiff | StorageDiff): void {
  if (diff.kind === 'storage') {
    latest = diff;
    // A corner of a new page is most often blank, and would pass for a dead tube.
    if (diff.lastPage !== pages.last.value && diff.page === diff.lastPage) showWholePage();
    pages.shown.value = diff.page;
    pages.first.value = diff.firstPage;
    pages.last.value = diff.lastPage;
    crosshairShown.value = diff.cursor.shape === 'crosshair';
    if (diff.text) screenText.value = diff.text.join('\n');
  } else if (described?.kind === 'raster') {
    latest = applyRaster(cells, diff);
    scrollSelection(diff.scroll);
    screenText.value = visibleText(latest, described)
      .map((row) => row.trimEnd())
      .join('\n');
  }
  if (latest) mountedTube.value?.show(latest);
}

/** Puts a tube into `element` and keeps it in step with the session, until the returned function is called. */
export function attachTube(element: HTMLElement, description: RasterTube | StorageTube): () => void {
  fallback.value = undefined;
  zoomed.value = false;
  const tube = mountTube(element, description, status.preferences, {
    needsRepaint: () => send({ type: 'repaint' }),
    viewChanged: (scale) => (zoomed.value = scale > 1),
    fellBack(reason) {
      fallback.value = reason;
      notify(reason);
    },
  });
  if (latest) tube.show(latest);
  const stops = [
    effect(() => tube.adjust(status.preferences)),
    effect(() => tube.setPower(status.power)),
    effect(() => tube.select?.(selection.value)),
  ];
  mountedTube.value = tube;
  return () => {
    for (const stop of stops) stop();
    tube.dispose();
  };
}
