// The page's one tube, kept in step with the picture and the session.
import { effect, signal } from '@preact/signals';
import type { StorageCursor, StorageDiff } from '../../electron/picture/storage.ts';
import type { Medium } from '../../electron/protocol/model.ts';
import { notify } from '../backend/notice.ts';
import { picture, selection } from '../backend/picture.ts';
import { send } from '../backend/port.ts';
import { currentTube, status } from '../backend/session.ts';
import { mountTube } from './mount.ts';
import type { Tube } from './tube.ts';

export const mountedTube = signal<Tube>();
export const zoomed = signal(false);
export const rolledBack = signal(false);
/** Why the tube is Plain, when that was not the user's choice. */
export const fallback = signal<string>();

export function showWholePage(): void {
  mountedTube.peek()?.view?.reset();
}

export function rollToTypeHead(): void {
  mountedTube.peek()?.roll?.by(Infinity, 'rows');
}

function crosshairMoved(from: StorageCursor | undefined, to: StorageCursor): boolean {
  return from?.shape === 'crosshair' && to.shape === 'crosshair' && (from.x !== to.x || from.y !== to.y);
}

/** Puts a tube into `element`, until the returned function is called. */
export function attachTube(element: HTMLElement, description: Medium): () => void {
  fallback.value = undefined;
  zoomed.value = rolledBack.value = false;
  const tube = mountTube(element, description, status.preferences, {
    needsRepaint: () => send({ type: 'repaint' }),
    viewChanged: (scale) => (zoomed.value = scale > 1),
    rolled: (back) => (rolledBack.value = back),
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
