// The scene and the painters of each kind of surface. A kind that is left out does not compile.
import type { Regl } from 'regl';
import type { PaperRoll } from '../../electron/picture/paper.ts';
import type { RasterTube } from '../../electron/picture/raster.ts';
import type { StorageTube } from '../../electron/picture/storage.ts';
import type { ModelDescriptor } from '../../electron/protocol/model.ts';
import { openGl } from './gl/passes.ts';
import type { Look, Painter } from './painter.ts';
import { paperPainter } from './paper/painter.ts';
import { PaperScene } from './paper/scene.ts';
import { rasterPainter } from './raster/painter.ts';
import { plainRasterPainter } from './raster/plain.ts';
import { RasterScene } from './raster/scene.ts';
import { storagePainter } from './storage/painter.ts';
import { plainStoragePainter } from './storage/plain.ts';
import { StorageScene } from './storage/scene.ts';

type Kind = ModelDescriptor['tube']['kind'];

interface Parts {
  raster: { tube: RasterTube; scene: RasterScene };
  storage: { tube: StorageTube; scene: StorageScene };
  paper: { tube: PaperRoll; scene: PaperScene };
}

interface Surface<K extends Kind> {
  scene(tube: Parts[K]['tube'], look: Look, needsRepaint: () => void): Parts[K]['scene'];
  /** Absent where WebGL would add nothing. */
  full?(regl: Regl, scene: Parts[K]['scene']): Painter;
  plain(canvas: HTMLCanvasElement, scene: Parts[K]['scene']): Painter;
}

const SURFACES: { [K in Kind]: Surface<K> } = {
  raster: { scene: (tube, look) => new RasterScene(tube, look), full: rasterPainter, plain: plainRasterPainter },
  storage: { scene: (...parts) => new StorageScene(...parts), full: storagePainter, plain: plainStoragePainter },
  paper: { scene: (roll, look) => new PaperScene(roll, look), plain: paperPainter },
};

/** `createPainter` gives nothing when the full tube is wanted and there is no WebGL to draw it. */
export function createScene<K extends Kind>(
  tube: Parts[K]['tube'] & { readonly kind: K },
  look: Look,
  needsRepaint: () => void,
): { scene: Parts[K]['scene']; createPainter: (canvas: HTMLCanvasElement, plain: boolean) => Painter | undefined } {
  const surface: Surface<K> = SURFACES[tube.kind];
  const scene = surface.scene(tube, look, needsRepaint);
  return {
    scene,
    createPainter(canvas, plain) {
      if (plain || !surface.full) return surface.plain(canvas, scene);
      const regl = openGl(canvas);
      return regl && surface.full(regl, scene);
    },
  };
}
