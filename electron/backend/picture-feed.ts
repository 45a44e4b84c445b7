// What one viewer has seen of one terminal's picture, and so what it is due next.
import type { exportPicture } from '../export/picture.ts';
import { COLUMNS, diffRaster, rowsAsText, wholeRaster, type RasterTube } from '../picture/raster.ts';
import type { StorageTube } from '../picture/storage.ts';
import type { StoredPicture } from '../picture/stored/stored-picture.ts';
import { MAX_HISTORY_ROWS, type Frame } from '../protocol/messages.ts';
import type { RasterCore, StorageCore } from '../terminals/core.ts';
import type { Emulator } from '../terminals/emulator.ts';

export interface PictureFeed {
  /** Empty when nothing has changed. */
  next(): Pick<Frame, 'picture' | 'history'>;
  repaint(): void;
  showPage?(page: number | null): void;
  shown(): Parameters<typeof exportPicture>[0];
}

function rasterFeed(core: RasterCore, tube: RasterTube): PictureFeed {
  const cells = new Uint8Array(tube.rows * COLUMNS);
  /** The cursor and the looks, as JSON; undefined when the viewer has no picture. */
  let lighting: string | undefined;
  let scrolledRows: number | undefined;
  return {
    next() {
      const { scrolled } = core;
      const picture = core.picture();
      const [lightingBefore, seenRows] = [lighting, scrolledRows];
      const diff =
        lighting === undefined
          ? wholeRaster(picture)
          : diffRaster(cells, picture, scrolled.scrolledRows - (seenRows ?? 0));
      cells.set(picture.cells);
      lighting = JSON.stringify([picture.cursor, picture.looks]);
      scrolledRows = scrolled.scrolledRows;
      const update = diff.scroll > 0 || diff.runs.length > 0 || lighting !== lightingBefore ? { picture: diff } : {};
      if (scrolledRows === seenRows) return update;
      const items = rowsAsText(scrolled.scrolledSince(seenRows ?? 0), tube).map((row) => row.trimEnd());
      const restart = seenRows === undefined || scrolledRows - seenRows > items.length;
      return { ...update, history: { restart, truncated: scrolledRows > MAX_HISTORY_ROWS, items } };
    },
    repaint() {
      lighting = undefined;
    },
    shown: () => ({ tube, picture: core.picture() }),
  };
}

function storageFeed(core: StorageCore, tube: StorageTube, stored: StoredPicture): PictureFeed {
  const watcher = stored.watch();
  return {
    next() {
      const picture = watcher.next(core.picture());
      return picture ? { picture } : {};
    },
    repaint: () => watcher.repaint(),
    showPage: (page) => watcher.showPage(page),
    shown: () => ({ tube, page: watcher.shown() }),
  };
}

export function feedFrom({ terminal: { core, model }, stored }: Emulator): PictureFeed {
  const { tube } = model.descriptor;
  if (core.kind === 'raster' && tube.kind === 'raster') return rasterFeed(core, tube);
  if (core.kind === 'storage' && tube.kind === 'storage' && stored) return storageFeed(core, tube, stored);
  throw new Error(`The ${model.descriptor.title} has the wrong kind of tube.`);
}
