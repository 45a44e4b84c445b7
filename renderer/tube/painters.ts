// Picks the scene and the painter for a kind of tube.
import type { RasterTube } from '../../electron/picture/raster.ts';
import type { StorageTube } from '../../electron/picture/storage.ts';
import { openGl } from './gl/passes.ts';
import type { Painter, Look } from './painter.ts';
import { rasterPainter } from './raster/painter.ts';
import { plainRasterPainter } from './raster/plain.ts';
import { RasterScene } from './raster/scene.ts';
import { storagePainter } from './storage/painter.ts';
import { plainStoragePainter } from './storage/plain.ts';
import { StorageScene } from './storage/scene.ts';

type Scene = RasterScene | StorageScene;

export function createScene(tube: RasterTube | StorageTube, look: Look, needsRepaint: () => void): Scene {
  return tube.kind === 'raster' ? new RasterScene(tube, look) : new StorageScene(tube, look, needsRepaint);
}

/** Gives nothing when the full tube is wanted and there is no WebGL to draw it. */
export function createPainter(canvas: HTMLCanvasElement, scene: Scene, plain: boolean): Painter | undefined {
  const isRaster = scene instanceof RasterScene;
  if (plain) return isRaster ? plainRasterPainter(canvas, scene) : plainStoragePainter(canvas, scene);
  const regl = openGl(canvas);
  return regl && (isRaster ? rasterPainter(regl, scene) : storagePainter(regl, scene));
}
