// What the character marks of a storage tube mean as text.
import { CHARACTER, shapeOf, type StorageTube } from '../storage.ts';

const SECOND_SET = 0x80;

export const isBlank = (tube: StorageTube, type: number, glyph: number): boolean =>
  shapeOf(type) === CHARACTER && tube.glyphText.charAt(glyph) === ' ';

/** What `glyph` makes when struck over `under`. Only APL has overstrikes: in ASCII, ' over . is not a !. */
export function overstrike(tube: StorageTube, under: string, glyph: number): string | undefined {
  if (glyph < SECOND_SET) return undefined;
  const over = tube.glyphText.charAt(glyph);
  return tube.overstrikes[under + over] ?? tube.overstrikes[over + under];
}
