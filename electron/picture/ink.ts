// How each strike takes on the paper. It is uneven, but depends only on the row, the place and the character, so a page, a
// replay and a file all show the same marks.
import { clamp } from './clamp.ts';
import { placesOf, strikesOf } from './strikes.ts';
import { strokesOf, TYPE } from './typeface.ts';

export interface Impression {
  readonly character: string;
  readonly column: number;
  /** The top left of the capital, from that of the row's first column, in the typeface's units. */
  readonly x: number;
  readonly y: number;
  /** From 0 to 1. */
  readonly density: number;
  /** How much fainter it is at the top than at the foot. */
  readonly fade: number;
}

/** In the typeface's units: how far each type stands out of line on its wheel, and how far one strike is from the next. */
const OUT_OF_LINE = 0.45;
const SHAKE = 0.4;
/** The size of the ribbon's dry patches, and of its weave. */
const PATCH = 5;
const WEAVE = 1.2;
/** Each glyph is drawn at so many fractions of a pixel, across and down. */
const PHASES = 3;
/** Room round a glyph, for its descenders and the width of its strokes. */
const BOX = { left: -2, top: -3, width: 24, height: 30 };

/** From 0 to 1. */
function hash(a: number, b: number, c: number): number {
  let mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b + 0x7f4a, 0x85ebca6b) ^ Math.imul(c + 0x1656, 0xc2b2ae35);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
  mixed = Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39);
  return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
}

/** `hash` at whole numbers, and smooth between them. */
function noise(x: number, y: number, seed: number): number {
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const along = (row: number): number =>
    hash(left, row, seed) * (left + 1 - x) + hash(left + 1, row, seed) * (x - left);
  return along(top) * (top + 1 - y) + along(top + 1) * (y - top);
}

/** Those of row number `number`, from the left and then from the oldest. */
export function impressionsOf(number: number, row: string): Impression[] {
  return placesOf(row).flatMap((place, column) =>
    (place === ' ' ? [] : strikesOf(place)).map(({ character, shift }, nth) => {
      const own = (which: number): number => hash(character.charCodeAt(0), which, 0) * 2 - 1;
      const chance = (which: number): number => hash(number, column, 4 * nth + which) * 2 - 1;
      return {
        character,
        column,
        x: (column + shift) * TYPE.advance + OUT_OF_LINE * own(0) + SHAKE * chance(0),
        y: TYPE.capitalTop + OUT_OF_LINE * own(1) + SHAKE * chance(1),
        density: 0.94 + 0.06 * chance(2),
        fade: 0.06 + 0.1 * own(2) + 0.12 * chance(3),
      };
    }),
  );
}

/** Turns rows into pixels, at one size. */
export class Inker {
  /** Of a row, in whole pixels. */
  readonly height: number;
  private readonly scale: number;
  private readonly box: { readonly width: number; readonly height: number };
  private readonly glyphs = new Map<string, Float32Array>();

  constructor(readonly columnPixels: number) {
    this.scale = columnPixels / TYPE.advance;
    this.height = Math.ceil(TYPE.linePitch * this.scale);
    this.box = { width: Math.ceil(BOX.width * this.scale) + 1, height: Math.ceil(BOX.height * this.scale) + 1 };
  }

  /** How much of each pixel is covered, out of 255. The first column starts `left` pixels in. */
  row(number: number, row: string, left: number, width: number): Uint8ClampedArray {
    const { scale, box, height } = this;
    const ink = new Uint8ClampedArray(width * height);
    for (const { character, x, y, density, fade } of impressionsOf(number, row)) {
      const across = Math.round((left + (x + BOX.left) * scale) * PHASES);
      const down = Math.round((y + BOX.top) * scale * PHASES);
      const [x0, y0] = [Math.floor(across / PHASES), Math.floor(down / PHASES)];
      const glyph = this.glyph(character, across - x0 * PHASES, down - y0 * PHASES);
      for (let at = 0; at < glyph.length; at++) {
        const covered = glyph[at] ?? 0;
        if (covered === 0) continue;
        const [column, line] = [x0 + (at % box.width), y0 + Math.floor(at / box.width)];
        if (column < 0 || column >= width || line >= height) continue;
        const [u, v] = [(column - left) / scale, line / scale];
        const dry = noise(u / PATCH, v / PATCH, number) ** 3 * (0.15 + 0.6 * noise(u / WEAVE, v / WEAVE, ~number));
        const strength = covered * density * (1 - dry) * (1 - fade * (1 - (v - y) / TYPE.baseline));
        const before = ink[line * width + column] ?? 0;
        ink[line * width + column] = before + (255 - before) * clamp(strength, 0, 1);
      }
    }
    return ink;
  }

  private glyph(character: string, across: number, down: number): Float32Array {
    const key = `${character}${across}${down}`;
    const known = this.glyphs.get(key) ?? this.draw(character, across / PHASES, down / PHASES);
    this.glyphs.set(key, known);
    return known;
  }

  private draw(character: string, across: number, down: number): Float32Array {
    const { scale, box } = this;
    const covered = new Float32Array(box.width * box.height);
    // A stroke is never thinner than a pixel, so that small print keeps its colour.
    const reach = Math.max(1, TYPE.strokeWidth * scale) / 2 + 0.5;
    for (const stroke of strokesOf(character)) {
      const points = stroke.map(([x, y]) => [(x - BOX.left) * scale + across, (y - BOX.top) * scale + down] as const);
      points.forEach(([x0, y0], index) => {
        const [x1, y1] = points[index + 1] ?? [x0, y0];
        const [dx, dy] = [x1 - x0, y1 - y0];
        const span = (a: number, b: number, size: number): [number, number] => [
          Math.max(0, Math.floor(Math.min(a, b) - reach)),
          Math.min(size, Math.max(a, b) + reach),
        ];
        const [[left, right], [top, bottom]] = [span(x0, x1, box.width), span(y0, y1, box.height)];
        for (let y = top; y < bottom; y++) {
          for (let x = left; x < right; x++) {
            const [px, py] = [x + 0.5 - x0, y + 0.5 - y0];
            const along = clamp((px * dx + py * dy) / (dx * dx + dy * dy || 1), 0, 1);
            const part = Math.min(1, reach - Math.hypot(px - along * dx, py - along * dy));
            covered[y * box.width + x] = Math.max(covered[y * box.width + x] ?? 0, part);
          }
        }
      });
    }
    return covered;
  }
}
