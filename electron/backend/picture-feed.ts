// What one viewer has seen of one terminal's picture, and so what it is due next.
import type { exportPicture } from '../export/picture.ts';
import { diffRaster } from '../picture/raster-diff.ts';
import { textOf, type RasterPicture, type RasterTube } from '../picture/raster.ts';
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
  let seen: RasterPicture | undefined;
  let historyCount: number | undefined;
  return {
    next() {
      const { history } = core;
      const picture = core.picture();
      const diff = diffRaster(seen, picture);
      const seenRows = historyCount;
      seen = { ...picture, cells: picture.cells.slice() };
      historyCount = history.count;
      const update = diff ? { picture: diff } : {};
      if (history.count === seenRows) return update;
      const items = history.since(seenRows ?? 0).map((cells) => textOf(cells, tube).trimEnd());
      const restart = seenRows === undefined || history.count - seenRows > items.length;
      return { ...update, history: { restart, truncated: history.count > MAX_HISTORY_ROWS, items } };
    },
    repaint() {
      seen = undefined;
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
