// Draws the picture on either kind of tube as SVG, PDF or PNG, with no browser.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RasterPicture, RasterTube } from '../picture/raster.ts';
import type { StorageTube } from '../picture/storage.ts';
import type { StoredPage } from '../picture/stored/page.ts';
import type { PictureFormat } from '../protocol/messages.ts';
import { BATCH_WORDS, type HardCopy } from './hard-copy.ts';

export type Picture =
  | { readonly tube: StorageTube; readonly page: StoredPage }
  | { readonly tube: RasterTube; readonly picture: RasterPicture };

/** A file, a piece at a time. */
export type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

interface Format {
  drawHardCopy(copy: HardCopy): Pieces;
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

/** The picture as it is at the call. The event loop goes on turning meanwhile, so the line is not held up. */
export async function exportPicture(source: Picture, format: PictureFormat): Promise<Uint8Array> {
  const still =
    'page' in source
      ? source
      : { tube: source.tube, picture: { ...source.picture, cells: source.picture.cells.slice() } };
  const drawer = await FORMATS[format]();
  const file =
    'page' in still
      ? drawer.drawHardCopy(hardCopyOf(still.tube, still.page))
      : drawer.drawScreen(still.tube, still.picture);
  const pieces = [];
  for await (const piece of file) {
    pieces.push(piece);
    await nextTurn();
  }
  return Buffer.concat(pieces);
}
