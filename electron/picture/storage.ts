// The picture on a storage tube: an append-only list of marks, and the diffs that carry it to a viewer.
// Coordinates are 12-bit address units, with the origin at the bottom left.
import type { Faceplate } from './faceplate.ts';

export const FACE_WIDTH = 4096;
export const FACE_HEIGHT = 3120;
/** The beam can still be seen this far up, above the quality area. */
export const VISIBLE_HEIGHT = 3150;

export const BEAMS = ['normal', 'defocused', 'write-thru'] as const;
export const LINE_STYLES = ['solid', 'dotted', 'dot-dash', 'short-dash', 'long-dash'] as const;
export type Beam = (typeof BEAMS)[number];
export type LineStyle = (typeof LINE_STYLES)[number];

/**
 * A mark is five 16-bit words: `type, x, y, a, b`.
 *
 * | Shape     | a                                    | b                    |
 * | VECTOR    | end x                                | end y                |
 * | POINT     | on-time, in tenths of a percent      | 0                    |
 * | CHARACTER | glyph; the second set is 80 hex up   | size, 1 the largest  |
 */
export const MARK_WORDS = 5;
export const VECTOR = 0;
export const POINT = 1;
export const CHARACTER = 2;

export function markType(shape: number, beam: Beam, style: LineStyle = 'solid'): number {
  return shape | (BEAMS.indexOf(beam) << 2) | (LINE_STYLES.indexOf(style) << 4);
}
export const shapeOf = (type: number): number => type & 3;
export const beamOf = (type: number): Beam => BEAMS[(type >> 2) & 3] ?? 'normal';
export const styleOf = (type: number): LineStyle => LINE_STYLES[type >> 4] ?? 'solid';

export type MarkWriter = (type: number, x: number, y: number, a: number, b: number) => void;

/** The face of a storage tube. The core writes on it and keeps no picture of its own. */
export interface StorageFace {
  /** Stored and write-thru marks alike. */
  readonly write: MarkWriter;
  erase(durationMs: number): void;
  copy(durationMs: number): void;
}

export function forEachMark(marks: Int16Array, write: MarkWriter): void {
  for (let at = 0; at < marks.length; at += MARK_WORDS) {
    write(marks[at] ?? 0, marks[at + 1] ?? 0, marks[at + 2] ?? 0, marks[at + 3] ?? 0, marks[at + 4] ?? 0);
  }
}

export interface TextSize {
  readonly advance: number;
  readonly linePitch: number;
  /** The box that the dot matrix fills. A character's position is its lower left corner. */
  readonly width: number;
  readonly height: number;
}

export interface StorageTube {
  readonly kind: 'storage';
  /** Text art for `parseFont`. The top `matrixRows` rows fill the box; any rows below are for descenders. */
  readonly font: string;
  readonly matrixRows: number;
  /** The Unicode for each of the 256 glyphs, one UTF-16 unit each. */
  readonly glyphText: string;
  /** What two characters make when struck in one cell, keyed by their Unicode in either order. */
  readonly overstrikes: Readonly<Record<string, string>>;
  /** Largest first. */
  readonly textSizes: readonly TextSize[];
  /** On, off, on, off and so on, in address units; empty for solid. */
  readonly dashes: Readonly<Record<LineStyle, readonly number[]>>;
  /** The width of the picture on the glass, over its height. */
  readonly aspect: number;
  readonly faceplate: Faceplate;
  /** The width of a stored trace. */
  readonly spot: { readonly focused: number; readonly defocused: number };
  readonly vectorUnitsPerMs: number;
}

export type StorageCursor =
  | { readonly shape: 'none' }
  | { readonly shape: 'alpha'; readonly x: number; readonly y: number; readonly size: number }
  | { readonly shape: 'crosshair'; readonly x: number; readonly y: number };

/** What the face is doing, apart from what it stores. */
export interface StorageGlow {
  readonly kind: 'storage';
  readonly cursor: StorageCursor;
  /** Dimmed to Hold. */
  readonly hold: boolean;
  /** Lit all over, as the face comes up at power-on. */
  readonly flooded: boolean;
  /** The Write-Thru Intensity knob, from 0 to 1. */
  readonly writeThruLevel: number;
}

/** Something that plays out across the face, and how long ago it began. */
export interface FaceEvent {
  readonly name: 'erase' | 'copy';
  readonly ageMs: number;
  readonly durationMs: number;
}

export interface StorageDiff extends StorageGlow {
  /** The page shown, and the range that is kept. Pages count up from 1, and `lastPage` is on the tube now. */
  readonly page: number;
  readonly firstPage: number;
  readonly lastPage: number;
  /** Set when the viewer must drop what it holds and start again from this diff. */
  readonly restart: boolean;
  /** With `restart`: the page's oldest marks as one bit a unit, FACE_WIDTH by FACE_HEIGHT, top row and high bit first. */
  readonly baked?: Uint8Array;
  /** To add to the page, starting at mark number `offset`. */
  readonly offset: number;
  readonly marks: Int16Array;
  /** Whether the beam has only just written them, as against a viewer catching up. */
  readonly fresh: boolean;
  /** Marks that glow without storing, and for each how long ago it was written. Under load some are dropped. */
  readonly writeThru: Int16Array;
  readonly writeThruAgesMs: readonly number[];
  readonly events: readonly FaceEvent[];
  /** The page's text from top to bottom, when it has changed. */
  readonly text?: readonly string[];
}
