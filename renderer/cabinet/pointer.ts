// What the mouse does on the glass: it selects text, rolls paper, and aims, zooms and pans on a storage tube.
import type { Signal } from '@preact/signals';
import type { HTMLAttributes } from 'preact';
import type { Selection } from '../../electron/picture/raster.ts';
import { crosshairShown } from '../backend/picture.ts';
import { send } from '../backend/port.ts';
import { wordAt, type TextRows } from '../backend/selection.ts';
import type { Tube } from '../tube/tube.ts';

type Handlers = HTMLAttributes<HTMLDivElement>;

/** The wheel travel that doubles the scale. */
const PIXELS_PER_DOUBLING = 400;
const PIXELS_PER_WHEEL_LINE = 30;

const wheelPixels = ({ deltaY, deltaMode }: WheelEvent): number =>
  deltaY * (deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_WHEEL_LINE);

export function selecting(tube: Tube, rows: () => TextRows, selection: Signal<Selection | undefined>): Handlers {
  let anchor: number | undefined;

  const placeOf = ({ clientX, clientY }: MouseEvent) => {
    const { x, y } = tube.locate(clientX, clientY);
    const text = rows();
    const row = Math.min(Math.floor(y), text.last);
    return { row, start: row * text.columns, x: x / (text.span?.(row) ?? 1) };
  };
  const boundaryAt = (event: MouseEvent) => {
    const { start, x } = placeOf(event);
    return start + Math.round(x);
  };

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      anchor = boundaryAt(event);
      selection.value = undefined;
    },
    onPointerMove(event) {
      if (anchor === undefined) return;
      const reach = boundaryAt(event);
      const { top, bottom } = event.currentTarget.getBoundingClientRect();
      tube.roll?.by(Math.min(0, event.clientY - top) + Math.max(0, event.clientY - bottom), 'pixels');
      selection.value = reach === anchor ? undefined : { from: Math.min(anchor, reach), to: Math.max(anchor, reach) };
    },
    onLostPointerCapture() {
      anchor = undefined;
    },
    onDblClick(event) {
      const { row, x } = placeOf(event);
      selection.value = wordAt(rows(), row, x);
    },
    onWheel: (event) => tube.roll?.by(wheelPixels(event), 'pixels'),
  };
}

/** Where the pointer has moved to over a storage tube, until the crosshair has followed it there. */
let movedTo: MouseEvent | undefined;

/** A pointer that is at rest leaves the crosshair where the arrow keys have put it. */
export function bringCrosshairToPointer(tube: Tube): void {
  if (!movedTo) return;
  const { x, y } = tube.locate(movedTo.clientX, movedTo.clientY);
  movedTo = undefined;
  send({ type: 'crosshair', x: Math.round(x), y: Math.round(y) });
}

export function aiming(tube: Tube): Handlers {
  let dragged: MouseEvent | undefined;
  let last: MouseEvent | undefined;
  movedTo = undefined;

  return {
    onPointerDown(event) {
      if (event.button !== 0) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      dragged = event;
    },
    onPointerMove(event) {
      // A browser also reports a move when the page changes under a pointer that is at rest.
      if (event.clientX === last?.clientX && event.clientY === last.clientY) return;
      movedTo = last = event;
      if (dragged) {
        tube.view?.pan(event.clientX - dragged.clientX, event.clientY - dragged.clientY);
        dragged = event;
      } else if (crosshairShown.value) {
        bringCrosshairToPointer(tube);
      }
    },
    onPointerLeave() {
      movedTo = last = undefined;
    },
    onLostPointerCapture() {
      dragged = undefined;
    },
    onWheel(event) {
      event.preventDefault();
      tube.view?.zoom(2 ** (-wheelPixels(event) / PIXELS_PER_DOUBLING), event.clientX, event.clientY);
    },
    onDblClick: () => tube.view?.reset(),
  };
}
