// Resamples the baked part of a page, which is one bit for each address unit, to a view.
import { FACE_HEIGHT, FACE_WIDTH } from '../../../electron/picture/storage.ts';
import type { Size } from '../painter.ts';
import type { Projection } from './view.ts';

const MAX_SAMPLES_EACH_WAY = 4;

/** White, with the share of each pixel that is stored as its alpha. */
export function resampleBaked(baked: Uint8Array, { origin, scale }: Projection, { width, height }: Size): ImageData {
  const samples = Math.min(MAX_SAMPLES_EACH_WAY, Math.ceil(1 / scale.x));
  const unitsAlong = (pixels: number, start: number, step: number): Int32Array =>
    Int32Array.from({ length: pixels * samples }, (_, at) => Math.round(((at + 0.5) / samples - start) / step));
  const columns = unitsAlong(width, origin.x, scale.x);
  const rows = unitsAlong(height, origin.y, scale.y);

  const counts = new Uint8Array(width * height);
  rows.forEach((y, row) => {
    if (y < 0 || y >= FACE_HEIGHT) return;
    const bytes = ((FACE_HEIGHT - 1 - y) * FACE_WIDTH) / 8;
    const pixels = Math.floor(row / samples) * width;
    for (let column = 0; column < columns.length; column++) {
      const x = columns[column] ?? -1;
      if (x < 0 || x >= FACE_WIDTH || !((baked[bytes + (x >> 3)] ?? 0) & (0x80 >> (x & 7)))) continue;
      const pixel = pixels + Math.floor(column / samples);
      counts[pixel] = (counts[pixel] ?? 0) + 1;
    }
  });

  const image = new ImageData(width, height);
  image.data.fill(255);
  counts.forEach((count, pixel) => (image.data[4 * pixel + 3] = (255 * count) / samples ** 2));
  return image;
}
