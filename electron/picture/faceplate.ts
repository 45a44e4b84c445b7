// The glass of a tube, and how much of it the picture takes. docs/tube.md gives the source of each figure.

export interface Faceplate {
  /** The share of the glass's width and height that the picture fills. */
  readonly fill: { readonly x: number; readonly y: number };
  /** In heights of the glass: how far the middle of each edge stands out from its ends, and the radius of a corner. */
  readonly bow: number;
  readonly corner: number;
  /** Unlit, in a dim room. */
  readonly colour: number;
  /** How strongly it reflects the room, from 0 for a matt face to 1 for bare glass. */
  readonly gloss: number;
}

/** The width of the glass over its height, where `aspect` is the picture's. */
export const glassAspect = ({ aspect, faceplate: { fill } }: { aspect: number; faceplate: Faceplate }): number =>
  (aspect * fill.y) / fill.x;
