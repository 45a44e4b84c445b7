// The picture that each dialect has. All lie in the same place on the ADM-3A's glass.
import adm3aFont from '../../../assets/fonts/adm3a.txt?raw';
import kaypro2Font from '../../../assets/fonts/kaypro2.txt?raw';
import kaypro84Font from '../../../assets/fonts/kaypro84.txt?raw';
import { spellStrip } from '../../picture/font.ts';
import type { Lighting, RasterTube, Rendition } from '../../picture/raster.ts';
import type { ModelDescriptor } from '../../protocol/model.ts';
import { DEL, SPACE } from '../ascii.ts';
import { BLOCK, DOT_BITS } from './pixels.ts';

/** Sixteen frames. Our choice, as no source gives the Kaypros' rates. */
export const BLINK_MS = 267;

export const blinking = (lit: Lighting): Rendition => ({
  ...lit,
  blink: { onMs: BLINK_MS, offMs: BLINK_MS, off: { ...lit, concealed: true } },
});

const ASCII = String.fromCharCode(...Array.from({ length: DEL - SPACE }, (_, index) => SPACE + index));
const BLOCKS = Array.from({ length: BLOCK }, (_, bits) => bits);
const BRAILLE = {
  blank: 0x2800,
  bits: [
    [0x01, 0x08],
    [0x02, 0x10],
    [0x04, 0x20],
    [0x40, 0x80],
  ],
};
/** A block's dot, in dots of the tube each way. */
const DOT = 4;

const DOTS = DOT_BITS.flatMap((row, y) => row.map((bit, x) => ({ bit, brailleBit: BRAILLE.bits[y]?.[x] ?? 0 })));

/** For each block, the Braille character of the dots that are lit. */
const braille = (reversed: boolean): string =>
  String.fromCharCode(
    ...BLOCKS.map((bits) =>
      DOTS.reduce(
        (sum, { bit, brailleBit }) => (((bits & bit) !== 0) !== reversed ? sum + brailleBit : sum),
        BRAILLE.blank,
      ),
    ),
  );

const blockDots = (bits: number): string[] =>
  DOT_BITS.flatMap((row) => Array<string>(DOT).fill(row.map((bit) => (bits & bit ? '#' : '.').repeat(DOT)).join('')));

export const tube: RasterTube = {
  kind: 'raster',
  cell: { width: 7, height: 9 },
  font: adm3aFont,
  glyphOrigin: { x: 1, y: 1 },
  glyphText: ' '.repeat(SPACE) + ASCII,
  underlineRow: 8,
  cursors: { underline: { x: 1, y: 7, width: 5, height: 2 }, block: { x: 0, y: 0, width: 7, height: 9 } },
  aspect: 8.4 / 5.55,
  faceplate: { fill: { x: 0.86, y: 0.74 }, bow: 0.055, corner: 0.07, colour: 0x14171a, gloss: 0.3 },
  spotLines: 0.24,
  phosphor: 'P4',
};

const kaypro2: RasterTube = {
  ...tube,
  cell: { width: 7, height: 10 },
  font: kaypro2Font,
  glyphOrigin: { x: 1, y: 1 },
  glyphText: `\`αβχδεφγΘισκλμνωπηρΣτΥΨ≠ΞΩζ{¦}~█${ASCII}▒`,
  cursors: { underline: { x: 1, y: 8, width: 5, height: 1 } },
  phosphor: 'P31',
};

const KAYPRO_84_TEXT = `│┼┼┐┘└┌±→█÷↓▗▖▘▝▀┃◤┬┤┴├╳╱╲▔▁▏▕¶◥${ASCII}◥`;

let fontWithBlocks: string | undefined;

const kaypro84: RasterTube = {
  ...tube,
  cell: { width: 8, height: 16 },
  // Every command loads every model, so the blocks are drawn only when they are wanted.
  get font() {
    return (fontWithBlocks ??= `${kaypro84Font}\n${spellStrip(BLOCKS.map((bits) => [BLOCK + bits, blockDots(bits)]))}`);
  },
  glyphOrigin: { x: 0, y: 0 },
  glyphText: KAYPRO_84_TEXT + braille(false),
  reversedGlyphText: KAYPRO_84_TEXT + braille(true),
  underlineRow: 15,
  cursors: {},
  spotLines: 0.34,
  phosphor: 'P31',
};

export const otherTubes: ModelDescriptor['otherTubes'] = [
  { when: { emulation: 'kaypro2' }, tube: kaypro2 },
  { when: { emulation: 'kaypro84' }, tube: kaypro84 },
  { when: { lines: '12' }, tube: { ...tube, cell: { width: 7, height: 18 } } },
];
