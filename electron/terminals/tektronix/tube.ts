// The geometry of the 19-inch tube, in 12-bit address units of 0.0035 inch.
import font from '../../../assets/fonts/tek4015.txt?raw';
import { FACE_HEIGHT, FACE_WIDTH, type StorageTube } from '../../picture/storage.ts';
import { GLYPH_TEXT, OVERSTRIKES } from './characters.ts';

export const LAST_ADDRESS = 4095;
export const HOME_Y = 3071;
export const MARGIN_2_X = 2048;

/** Tables 3-1 and 3-2. */
export const TEXT_SIZES = {
  1: { advance: 56, linePitch: 88, width: 46, height: 56 },
  2: { advance: 51, linePitch: 82, width: 41, height: 50 },
  3: { advance: 34, linePitch: 53, width: 27, height: 33 },
  4: { advance: 31, linePitch: 48, width: 26, height: 31 },
} as const;
export type Size = keyof typeof TEXT_SIZES;

export const tube: StorageTube = {
  kind: 'storage',
  font,
  matrixRows: 9,
  glyphText: GLYPH_TEXT,
  overstrikes: OVERSTRIKES,
  textSizes: Object.values(TEXT_SIZES),
  aspect: FACE_WIDTH / FACE_HEIGHT,
  faceplate: { fill: { x: 0.91, y: 0.91 }, bow: 0.02, corner: 0.04, colour: 0x021615, gloss: 0.25 },
  // The ratios are those that plotutils takes from the service manual. The unit of 12 is our choice.
  dashes: { solid: [], dotted: [12, 12], 'dot-dash': [60, 12, 12, 12], 'short-dash': [36, 12], 'long-dash': [72, 24] },
  spot: { focused: 6, defocused: 12 },
  // 5000 inches a second (Graph Mode Summary).
  vectorUnitsPerMs: 1430,
};
