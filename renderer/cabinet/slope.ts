// Where a place on the deck is seen: in perspective on its cabinet, or from above when the keyboard is out by itself.
import type { Deck, Rectangle } from '../../electron/protocol/cabinet.ts';
import type { Point } from '../tube/glass.ts';

export interface Slope {
  at(x: number, y: number): Point;
  /** How wide a key is at that depth. */
  unit(y: number): number;
  /** How much shorter the deck looks than it is. */
  readonly foreshortening: number;
  /** How far the top of a cap is seen above its foot, in keys. */
  readonly rise: number;
}

/** Large enough that no browser holds the lettering to a least size. */
export const FLAT_UNIT = 50;

export const FROM_ABOVE: Slope = {
  at: (x, y) => ({ x: x * FLAT_UNIT, y: y * FLAT_UNIT }),
  unit: () => FLAT_UNIT,
  foreshortening: 1,
  rise: 0.1,
};

export function inPerspective({ width, depth, back, front }: Deck): Slope {
  const [far, near] = [back.right - back.left, front.right - front.left];
  const span = (y: number): number => 1 / ((1 - y / depth) / far + y / depth / near);
  const foreshortening = (front.y - back.y) / depth / (span(depth / 2) / width);
  return {
    at(x, y) {
      const share = ((y / depth) * span(y)) / near;
      const left = back.left + share * (front.left - back.left);
      return { x: left + (x / width) * span(y), y: back.y + share * (front.y - back.y) };
    },
    unit: (y) => span(y) / width,
    foreshortening,
    rise: FROM_ABOVE.rise + 0.4 * (1 - foreshortening),
  };
}

export const spell = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;

/** The path of a rounded rectangle on the deck, raised by `lift`. */
export function outlineOn(slope: Slope, { x, y, width, height }: Rectangle, radius = 0, lift = 0): string {
  const at = (across: number, down: number): string => {
    const place = slope.at(x + across, y + down);
    return spell({ x: place.x, y: place.y - lift });
  };
  const r = Math.min(radius, width / 2, height / 2);
  // How far short of a corner the control points of a quarter circle lie.
  const c = 0.448 * r;
  const [w, h] = [width, height];
  return (
    `M${at(r, 0)}L${at(w - r, 0)}C${at(w - c, 0)} ${at(w, c)} ${at(w, r)}L${at(w, h - r)}C${at(w, h - c)} ${at(w - c, h)} ${at(w - r, h)}` +
    `L${at(r, h)}C${at(c, h)} ${at(0, h - c)} ${at(0, h - r)}L${at(0, r)}C${at(0, c)} ${at(c, 0)} ${at(r, 0)}Z`
  );
}

/** The upright box in which a rectangle on the deck is seen. */
export function boxOn(slope: Slope, { x, y, width, height }: Rectangle, lift = 0): Rectangle {
  const middle = y + height / 2;
  const [left, right] = [slope.at(x, middle).x, slope.at(x + width, middle).x];
  const [top, bottom] = [slope.at(x, y).y, slope.at(x, y + height).y];
  return { x: left, y: top - lift, width: right - left, height: bottom - top };
}
