// What one viewer has seen of one terminal's picture, and so what it is due next.
import type { exportPicture } from '../export/picture.ts';
import { diffRaster } from '../picture/raster-diff.ts';
import type { RasterPicture, RasterTube } from '../picture/raster.ts';
import type { StorageTube } from '../picture/storage.ts';
import type { StoredPicture } from '../picture/stored/stored-picture.ts';
import type { Keystroke } from '../protocol/keyboard.ts';
import { MAX_HISTORY_ROWS, type Frame } from '../protocol/messages.ts';
import type { Preferences } from '../protocol/preferences.ts';
import type { RasterCore, StorageCore } from '../terminals/core.ts';
import type { Emulator } from '../terminals/emulator.ts';

export interface PictureFeed {
  /** Empty when nothing has changed. */
  next(): Pick<Frame, 'picture' | 'history'>;
  repaint(): void;
  showPage?(page: number | null): void;
  /** For a key that is pressed at an erased page. If the terminal is not to have it, says what was done instead. */
  intercept?(stroke: Keystroke): string | undefined;
  shown(preferences: Preferences): Parameters<typeof exportPicture>[0];
}

function rasterFeed(core: RasterCore, tube: RasterTube): PictureFeed {
  let seen: RasterPicture | undefined;
  return {
    next() {
      const picture = core.picture();
      const diff = diffRaster(seen, picture);
      seen = { ...picture, cells: picture.cells.slice() };
      return diff ? { picture: diff } : {};
    },
    repaint() {
      seen = undefined;
    },
    shown: ({ phosphor }) => ({ tube: phosphor === 'own' ? tube : { ...tube, phosphor }, picture: core.picture() }),
  };
}

function storageFeed(core: StorageCore, tube: StorageTube, stored: StoredPicture, copyKey?: string): PictureFeed {
  const watcher = stored.watch();
  return {
    next() {
      const picture = watcher.next(core.picture());
      return picture ? { picture } : {};
    },
    repaint: () => watcher.repaint(),
    showPage: (page) => watcher.showPage(page),
    intercept(stroke) {
      const { erasedPage } = watcher;
      const key = 'key' in stroke ? stroke.key : undefined;
      if (erasedPage === undefined || key === 'SHIFT') return undefined;
      if (key !== undefined && key === copyKey) {
        stored.putInTray(watcher.shown());
        return `A copy of page ${erasedPage} is in the tray.`;
      }
      watcher.showPage(null);
      // The key would answer with a point that the user has not seen.
      if (core.picture().cursor.shape !== 'crosshair') return undefined;
      return 'The host is waiting for a point on the live page. Aim, and press the key again.';
    },
    shown: () => ({ tube, page: watcher.shown() }),
  };
}

function tubeFeed({ terminal: { core, model }, stored }: Emulator): PictureFeed {
  const { tube, faceKeys } = model.descriptor;
  if (core.kind === 'raster' && tube.kind === 'raster') return rasterFeed(core, tube);
  if (core.kind === 'storage' && tube.kind === 'storage' && stored)
    return storageFeed(core, tube, stored, faceKeys?.copy);
  throw new Error(`The ${model.descriptor.title} has the wrong kind of tube.`);
}

export function feedFrom(emulator: Emulator): PictureFeed {
  const feed = tubeFeed(emulator);
  let seenRows: number | undefined;
  function newRows(): Pick<Frame, 'history'> {
    const { count } = emulator.scrollback;
    if (count === seenRows) return {};
    const items = emulator.scrollback.since(seenRows ?? 0);
    const restart = seenRows === undefined || count - seenRows > items.length;
    seenRows = count;
    return { history: { restart, truncated: count > MAX_HISTORY_ROWS, items } };
  }
  return { ...feed, next: () => ({ ...feed.next(), ...newRows() }) };
}
