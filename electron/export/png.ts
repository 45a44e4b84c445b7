// Writes antialiased PNG.
import { PNG, type PackerOptions } from 'pngjs';
import { Inker } from '../picture/ink.ts';
import { INK_COLOUR, PAPER_COLOUR, type Sheet } from '../picture/paper.ts';
import type { RasterPicture, RasterTube } from '../picture/raster.ts';
import { FACE_HEIGHT, FACE_WIDTH, forEachMark } from '../picture/storage.ts';
import { BitPlane } from '../picture/stored/bit-plane.ts';
import { RecentMarks } from '../picture/stored/repeats.ts';
import { strokeMarks } from '../picture/strokes.ts';
import { INK, MARGIN, PAPER, SHEET_HEIGHT, SHEET_WIDTH, type HardCopy } from './hard-copy.ts';
import { BORDER, colourOf, lightScreen, LINE_PITCH, type LitCell } from './lit-screen.ts';
import { BLANK_ROWS } from './sheet.ts';

const GREY: PackerOptions = { colorType: 0, inputColorType: 0, inputHasAlpha: false, filterType: 0 };
const COLOUR: PackerOptions = {
  colorType: 2,
  inputColorType: 2,
  inputHasAlpha: false,
  filterType: 0,
  deflateStrategy: 0,
};

function encode(width: number, height: number, data: Buffer, options: PackerOptions): Buffer {
  // A copy of the options, since pngjs writes into them.
  return PNG.sync.write(Object.assign(new PNG(), { width, height, data }), { deflateLevel: 6, ...options });
}

const bitAt = (plane: Uint8Array, index: number): number => ((plane[index >> 3] ?? 0) >> (7 - (index & 7))) & 1;

/** A baked plane alone, a pixel to an address unit. */
export function drawBaked(baked: Uint8Array): Buffer {
  const pixels = Buffer.alloc(FACE_WIDTH * FACE_HEIGHT);
  for (let at = 0; at < pixels.length; at++) pixels[at] = bitAt(baked, at) ? INK : PAPER;
  return encode(FACE_WIDTH, FACE_HEIGHT, pixels, GREY);
}

/** A hard copy is drawn at one bit a sample, so crossings are no darker. A pixel is the mean of 4 by 4 samples. */
const SAMPLES_PER_UNIT = 2;
const SAMPLES_PER_PIXEL = 4;
const BITS_IN_NIBBLE = Uint8Array.of(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4);

function copyBaked(baked: Uint8Array, { bits, width }: BitPlane): void {
  for (let at = 0; at < FACE_WIDTH * FACE_HEIGHT; at++) {
    if (!bitAt(baked, at)) continue;
    const row = (MARGIN + Math.floor(at / FACE_WIDTH)) * SAMPLES_PER_UNIT;
    const sample = row * width + (MARGIN + (at % FACE_WIDTH)) * SAMPLES_PER_UNIT;
    for (let byte = sample >> 3, rows = 0; rows < SAMPLES_PER_UNIT; rows++, byte += width / 8) {
      bits[byte] = (bits[byte] ?? 0) | (0xc0 >> (sample & 7));
    }
  }
}

function averageSamples({ bits, rowBytes, width, height }: BitPlane): Buffer {
  const [across, down] = [width / SAMPLES_PER_PIXEL, height / SAMPLES_PER_PIXEL];
  const pixels = Buffer.alloc(across * down);
  for (let y = 0; y < down; y++) {
    for (let x = 0; x < across; x++) {
      let inked = 0;
      for (let row = y * SAMPLES_PER_PIXEL; row < (y + 1) * SAMPLES_PER_PIXEL; row++) {
        inked += BITS_IN_NIBBLE[((bits[row * rowBytes + (x >> 1)] ?? 0) >> (x & 1 ? 0 : 4)) & 0xf] ?? 0;
      }
      pixels[y * across + x] = PAPER - ((PAPER - INK) * inked) / SAMPLES_PER_PIXEL ** 2;
    }
  }
  return encode(across, down, pixels, GREY);
}

export function* drawHardCopy({ tube, batches, baked }: HardCopy): Generator<Uint8Array> {
  const plane = new BitPlane(SHEET_WIDTH * SAMPLES_PER_UNIT, SHEET_HEIGHT * SAMPLES_PER_UNIT);
  if (baked) copyBaked(baked, plane);
  const across = (x: number): number => (MARGIN + x) * SAMPLES_PER_UNIT;
  const down = (y: number): number => (MARGIN + FACE_HEIGHT - y) * SAMPLES_PER_UNIT;
  const stroke = strokeMarks(tube, (x0, y0, x1, y1, width) =>
    plane.stroke(across(x0), down(y0), across(x1), down(y1), width * SAMPLES_PER_UNIT),
  );
  const recent = new RecentMarks();
  const draw: typeof stroke = (type, x, y, a, b) => {
    if (recent.add(type, x, y, a, b)) stroke(type, x, y, a, b);
  };
  for (const marks of batches) {
    forEachMark(marks, draw);
    // Nothing can be written until the end, but the caller may have other work to do meanwhile.
    yield new Uint8Array();
  }
  yield averageSamples(plane);
}

/** The beam's spot, in pixels: a Gaussian, and how far from its centre it is followed. */
const SPOT_SIGMA_ALONG = 0.55;
const SPOT_SIGMA_ACROSS = 1.35;
const SPOT_REACH = LINE_PITCH;
const SHADES = 4096;

/** The light that one cell sheds on its own pixels and on `SPOT_REACH` more all round, `span` to a row. */
function cellLight({ light, stretches }: LitCell, dotWidth: number, span: number, lines: number): Float32Array {
  const pixels = new Float32Array(span * (lines * LINE_PITCH + 2 * SPOT_REACH));
  // The part of a spot that lies to the left of a place: a close fit to the Gaussian's integral.
  const leftOf = (offset: number): number => 1 / (1 + Math.exp((-1.7 * offset) / SPOT_SIGMA_ALONG));
  for (const [line, from, to] of stretches) {
    for (let row = 0; row < LINE_PITCH + 2 * SPOT_REACH; row++) {
      const strength = light * Math.exp(-0.5 * ((row + 0.5 - SPOT_REACH - LINE_PITCH / 2) / SPOT_SIGMA_ACROSS) ** 2);
      for (let column = 0; column < span; column++) {
        const x = column + 0.5 - SPOT_REACH;
        const at = (line * LINE_PITCH + row) * span + column;
        pixels[at] = (pixels[at] ?? 0) + strength * (leftOf(x - from * dotWidth) - leftOf(x - to * dotWidth));
      }
    }
  }
  return pixels;
}

export function* drawScreen(tube: RasterTube, picture: RasterPicture): Generator<Uint8Array> {
  const { width, height, dotWidth, cellWidth, cellHeight, rows } = lightScreen(tube, picture);
  const lights = new Map<LitCell, Float32Array>();
  const face = new Float32Array(width * height);
  rows.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (cell.stretches.length === 0) return;
      const span = cell.span * cellWidth + 2 * SPOT_REACH;
      const light = lights.get(cell) ?? cellLight(cell, dotWidth, span, tube.cell.height);
      lights.set(cell, light);
      const top = BORDER + row * cellHeight - SPOT_REACH;
      const corner = top * width + BORDER + column * cell.span * cellWidth - SPOT_REACH;
      for (let from = 0; from < light.length; from++) {
        const to = corner + Math.floor(from / span) * width + (from % span);
        face[to] = (face[to] ?? 0) + (light[from] ?? 0);
      }
    }),
  );

  const palette = Array.from({ length: SHADES + 1 }, (_, shade) => colourOf(tube.phosphor, shade / SHADES)).flat();
  const pixels = Buffer.alloc(3 * face.length);
  for (let at = 0; at < face.length; at++) {
    const shade = 3 * Math.round(SHADES * Math.min(1, face[at] ?? 0));
    for (let part = 0; part < 3; part++) pixels[3 * at + part] = palette[shade + part] ?? 0;
  }
  yield encode(width, height, pixels, COLOUR);
}

/** 150 to the inch, which also makes a row a whole number of them. */
const PIXELS_A_COLUMN = 15;
/** Few programs will open a taller picture. */
export const MAX_PNG_ROWS = 1000;

export function* drawSheet({ columns, margin, first, rows }: Sheet): Generator<Uint8Array> {
  if (rows.length > MAX_PNG_ROWS) {
    const [lines, most] = [rows.length, MAX_PNG_ROWS].map((count) => count.toLocaleString('en-US'));
    throw new Error(`The paper has ${lines} lines, and a PNG can hold ${most}. Save it as PDF, SVG or text.`);
  }
  const inker = new Inker(PIXELS_A_COLUMN);
  const [width, height] = [(columns + 2 * margin) * PIXELS_A_COLUMN, (rows.length + 2 * BLANK_ROWS) * inker.height];
  const pixels = Buffer.alloc(3 * width * height, Uint8Array.from(PAPER_COLOUR));
  for (const [index, row] of rows.entries()) {
    const corner = (BLANK_ROWS + index) * inker.height * width;
    inker.row(first + index, row, margin * PIXELS_A_COLUMN, width).forEach((ink, at) => {
      if (ink === 0) return;
      const shade = PAPER_COLOUR.map((paper, part) => paper + (((INK_COLOUR[part] ?? 0) - paper) * ink) / 255);
      pixels.set(shade, 3 * (corner + at));
    });
    yield new Uint8Array();
  }
  yield encode(width, height, pixels, COLOUR);
}
