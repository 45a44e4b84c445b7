// Which part of a storage tube's face fills the glass: zoom and pan.
import { clamp } from '../../../electron/picture/clamp.ts';
import { FACE_HEIGHT, FACE_WIDTH } from '../../../electron/picture/storage.ts';
import type { Glass, Point } from '../glass.ts';
import type { Size } from '../painter.ts';

const MAX_ZOOM = 32;

/** A place on the unzoomed glass is seen at `place * zoom + (x, y)`. A view is never changed, only replaced. */
export interface View extends Point {
  readonly zoom: number;
}

export const WHOLE_FACE: View = { zoom: 1, x: 0, y: 0 };

export const sameView = (a: View, b: View): boolean => a.zoom === b.zoom && a.x === b.x && a.y === b.y;

/** The face always covers the glass. */
export function panned({ zoom, x, y }: View, by: Point): View {
  return { zoom, x: clamp(x + by.x, 1 - zoom, 0), y: clamp(y + by.y, 1 - zoom, 0) };
}

export function zoomed(view: View, factor: number, about: Point): View {
  const zoom = clamp(view.zoom * factor, 1, MAX_ZOOM);
  const shift = 1 - zoom / view.zoom;
  return panned({ ...view, zoom }, { x: (about.x - view.x) * shift, y: (about.y - view.y) * shift });
}

/** Where a picture of the glass that was made for the view `then` lies in the view `now`. */
export function relativeView(then: View, now: View): View {
  const zoom = now.zoom / then.zoom;
  return { zoom, x: now.x - then.x * zoom, y: now.y - then.y * zoom };
}

/** Address units to pixels from the top left: `origin + units * scale`. */
export interface Projection {
  readonly origin: Point;
  readonly scale: Point;
}

export function projectionOf({ fill }: Glass, { zoom, x, y }: View, { width, height }: Size): Projection {
  return {
    origin: { x: (x + (zoom * (1 - fill.x)) / 2) * width, y: (y + (zoom * (1 + fill.y)) / 2) * height },
    scale: { x: (zoom * fill.x * width) / FACE_WIDTH, y: (-zoom * fill.y * height) / FACE_HEIGHT },
  };
}
