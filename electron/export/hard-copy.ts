// A page of a storage tube on its way to paper, and the sheet that every format lays it out on.
import { FACE_HEIGHT, FACE_WIDTH, MARK_WORDS, type StorageTube } from '../picture/storage.ts';

export const BATCH_WORDS = 4096 * MARK_WORDS;

export interface HardCopy {
  readonly tube: StorageTube;
  /** The marks, at most `BATCH_WORDS` at a time. A batch is good only until the next is taken. */
  readonly batches: Iterable<Int16Array>;
  /** As in `StorageDiff`. */
  readonly baked?: Uint8Array | undefined;
}

/** In address units. The margin takes in the last column of text, and the little that shows above the face. */
export const MARGIN = 48;
export const SHEET_WIDTH = FACE_WIDTH + 2 * MARGIN;
export const SHEET_HEIGHT = FACE_HEIGHT + 2 * MARGIN;

/** Grey levels, out of 255. */
export const INK = 24;
export const PAPER = 255;

export const BAKED_NOTICE = 'This page held too many marks to keep them all as vectors. The oldest are an image.';
