// The shape of the glass, and where the picture lies on it. A place on either is given in fractions, from the top left.
import { clamp } from '../../electron/picture/clamp.ts';
import { glassAspect, type Faceplate } from '../../electron/picture/faceplate.ts';
import type { Rectangle } from '../../electron/protocol/cabinet.ts';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import type { Box } from './box.ts';
import type { Size } from './painter.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Glass extends Faceplate {
  readonly aspect: number;
  /** How far the picture's corners are drawn in by the curve of the face, as a share of its half width and height. */
  readonly bulge: Point;
}

export const FLAT: Point = { x: 0, y: 0 };

export const glassFor = (tube: ModelDescriptor['tube'], bulge: Point): Glass => ({
  ...tube.faceplate,
  aspect: glassAspect(tube),
  bulge,
});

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

/** As an SVG path. It is the shape of `depthInGlass` in shaders/glass.glsl, near enough. */
export function outlineOfGlass({ bow, corner }: Faceplate, { x, y, width, height }: Rectangle): string {
  const [sag, radius] = [bow * height, corner * height];
  // Where an edge of that length meets its corners, and the point that bends it out to the rectangle between them.
  const inset = (length: number): number => sag * (1 - (2 * (sag + radius)) / length) ** 2;
  const [level, upright, start] = [inset(width), inset(height), sag + radius];
  const [right, bottom] = [x + width, y + height];
  return [
    ['M', x + start, y + level],
    ['Q', x + width / 2, y - level, right - start, y + level],
    ['Q', right - sag, y + sag, right - upright, y + start],
    ['Q', right + upright, y + height / 2, right - upright, bottom - start],
    ['Q', right - sag, bottom - sag, right - start, bottom - level],
    ['Q', x + width / 2, bottom + level, x + start, bottom - level],
    ['Q', x + sag, bottom - sag, x + upright, bottom - start],
    ['Q', x - upright, y + height / 2, x + upright, y + start],
    ['Q', x + sag, y + sag, x + start, y + level],
    ['Z'],
  ]
    .flat()
    .join(' ');
}

/** For a Plain tube's canvas. */
export const pathOfGlass = (faceplate: Faceplate, { width, height }: Size): Path2D =>
  new Path2D(outlineOfGlass(faceplate, { x: 0, y: 0, width, height }));
