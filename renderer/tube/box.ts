// Rectangles, for keeping track of which part of a picture must be drawn again.
import { clamp } from '../../electron/picture/clamp.ts';
import type { Size } from './painter.ts';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const NOWHERE: Box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
/** All of the glass, where a box is in fractions of it. */
export const EVERYWHERE: Box = { left: 0, top: 0, right: 1, bottom: 1 };

export const isEmpty = (box: Box): boolean => box.left >= box.right || box.top >= box.bottom;

export function union(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export function grow(box: Box, x: number, y: number): Box {
  return { left: box.left - x, top: box.top - y, right: box.right + x, bottom: box.bottom + y };
}

export function toFractions(box: Box, { width, height }: Size): Box {
  return { left: box.left / width, top: box.top / height, right: box.right / width, bottom: box.bottom / height };
}

/** The whole pixels that a box of fractions touches. */
export function toPixels(box: Box, { width, height }: Size): Size & { x: number; y: number } {
  const x = clamp(Math.floor(box.left * width), 0, width);
  const y = clamp(Math.floor(box.top * height), 0, height);
  return {
    x,
    y,
    width: clamp(Math.ceil(box.right * width), x, width) - x,
    height: clamp(Math.ceil(box.bottom * height), y, height) - y,
  };
}
