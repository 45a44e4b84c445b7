// The page's one tube, kept in step with the picture and the session.
import { effect, signal } from '@preact/signals';
import type { RasterTube } from '../../electron/picture/raster.ts';
import type { StorageCursor, StorageDiff, StorageTube } from '../../electron/picture/storage.ts';
import { notify } from '../backend/notice.ts';
import { picture, selection } from '../backend/picture.ts';
import { send } from '../backend/port.ts';
import { currentTube, status } from '../backend/session.ts';
import { mountTube } from './mount.ts';
import type { Tube } from './tube.ts';

export const mountedTube = signal<Tube>();
export const zoomed = signal(false);
/** Why the tube is Plain, when that was not the user's choice. */
export const fallback = signal<string>();

export function showWholePage(): void {
  mountedTube.peek()?.view?.reset();
}

function crosshairMoved(from: StorageCursor | undefined, to: StorageCursor): boolean {
  return from?.shape === 'crosshair' && to.shape === 'crosshair' && (from.x !== to.x || from.y !== to.y);
}

/** Puts a tube into `element`, until the returned function is called. */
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
  let before: StorageDiff | undefined;
  const stops = [
    picture.subscribe((latest) => {
      // After a change of model, the picture is for the tube that is about to take this one's place.
      if (!latest || currentTube.value !== description) return;
      tube.show(latest);
      if (latest.kind !== 'storage') return;
      // A corner of a new page is most often blank, and would pass for a dead tube.
      if (latest.lastPage !== before?.lastPage && latest.page === latest.lastPage) tube.view?.reset();
      if (crosshairMoved(before?.cursor, latest.cursor)) tube.view?.revealCrosshair();
      before = latest;
    }),
    effect(() => tube.adjust(status.preferences)),
    effect(() => tube.setPower(status.power)),
    effect(() => tube.select?.(selection.value)),
  ];
  mountedTube.value = tube;
  return () => {
    for (const stop of stops) stop();
    mountedTube.value = undefined;
    tube.dispose();
  };
}
