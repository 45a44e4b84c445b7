// Draws the picture on any surface as SVG, PDF or PNG, with no browser.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Sheet } from '../picture/paper.ts';
import type { RasterPicture, RasterTube } from '../picture/raster.ts';
import type { Still } from '../picture/still.ts';
import type { StorageTube } from '../picture/storage.ts';
import type { StoredPage } from '../picture/stored/page.ts';
import type { PictureFormat } from '../protocol/messages.ts';
import { BATCH_WORDS, type HardCopy } from './hard-copy.ts';

/** A file, a piece at a time. */
export type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export interface Format {
  drawHardCopy(copy: HardCopy): Pieces;
  drawSheet(sheet: Sheet): Pieces;
  drawScreen(tube: RasterTube, picture: RasterPicture): Pieces;
}

/** Each is loaded only when it is used. */
export const FORMATS: Readonly<Record<PictureFormat, () => Promise<Format>>> = {
  svg: () => import('./svg.ts'),
  pdf: () => import('./pdf.ts'),
  png: () => import('./png.ts'),
};

function hardCopyOf(tube: StorageTube, { marks, baked }: StoredPage): HardCopy {
  const batches = [];
  for (let at = 0; at < marks.length; at += BATCH_WORDS) batches.push(marks.subarray(at, at + BATCH_WORDS));
  return { tube, batches, baked };
}

function draw(still: Still, format: Format): Pieces {
  switch (still.kind) {
    case 'raster':
      return format.drawScreen(still.tube, still.picture);
    case 'paper':
      return format.drawSheet(still.sheet);
    case 'storage':
      return format.drawHardCopy(hardCopyOf(still.tube, still.page));
  }
}

/** The event loop goes on turning meanwhile, so the line is not held up. */
export async function exportPicture(still: Still, format: PictureFormat): Promise<Uint8Array> {
  const pieces = [];
  for await (const piece of draw(still, await FORMATS[format]())) {
    pieces.push(piece);
    await nextTurn();
  }
  return Buffer.concat(pieces);
}
