// The shape of the glass, and where the picture lies on it. A place on either is given in fractions, from the top left.
import { clamp } from '../../electron/picture/clamp.ts';
import type { Box } from './box.ts';
import type { Size } from './painter.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Glass {
  readonly aspect: number;
  /** How much of the glass the picture takes, each way. */
  readonly fill: Point;
  /** How far the picture's corners are drawn in by the curve of the face, as a share of its half width and height. */
  readonly bulge: Point;
}

export const FLAT: Point = { x: 0, y: 0 };
/** In heights of the glass. */
export const CORNER_RADIUS = 0.06;

/** `margin` is in heights of the picture. */
export function glassAround(pictureAspect: number, margin: number, bulge: Point): Glass {
  const width = pictureAspect + 2 * margin;
  const height = 1 + 2 * margin;
  return { aspect: width / height, fill: { x: pictureAspect / width, y: 1 / height }, bulge };
}

/** The same mapping as `pictureAt` in shaders/deflection.glsl, clamped to the picture. */
export function pictureAt({ fill, bulge }: Glass, place: Point): Point {
  const x = (2 * place.x - 1) / fill.x;
  const y = (2 * place.y - 1) / fill.y;
  return {
    x: clamp(0.5 + 0.5 * x * (1 + bulge.x * y * y), 0, 1),
    y: clamp(0.5 + 0.5 * y * (1 + bulge.y * x * x), 0, 1),
  };
}

/** A box of the glass that holds this box of the picture, however much the curve moves it. */
export function glassOver({ fill, bulge }: Glass, box: Box): Box {
  const extremes = (at: number, share: number, curve: number): number[] =>
    [1, 1 + curve].map((shrink) => 0.5 + ((at - 0.5) * share) / shrink);
  return {
    left: Math.min(...extremes(box.left, fill.x, bulge.x)),
    top: Math.min(...extremes(box.top, fill.y, bulge.y)),
    right: Math.max(...extremes(box.right, fill.x, bulge.x)),
    bottom: Math.max(...extremes(box.bottom, fill.y, bulge.y)),
  };
}

/** Leaves the outline of the glass as the current path of a Plain tube's canvas. */
export function traceGlass(context: CanvasRenderingContext2D, { width, height }: Size): void {
  context.beginPath();
  context.roundRect(0, 0, width, height, CORNER_RADIUS * height);
}
