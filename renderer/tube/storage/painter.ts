// The full storage tube: the stored plate, what is passing over it, and the glass.
import type { Regl } from 'regl';
import plate from '../../../shaders/plate.glsl?raw';
import gather from '../../../shaders/storage-gather.frag?raw';
import storage from '../../../shaders/storage.frag?raw';
import store from '../../../shaders/store.frag?raw';
import { EVERYWHERE, isEmpty, union } from '../box.ts';
import { Halation } from '../gl/halation.ts';
import { closeGl, createSurface, destroySurface, glassPass, surfacePass, type Surface } from '../gl/passes.ts';
import { NEVER, type Painter, type Size } from '../painter.ts';
import { COLOURS, faceAt } from './face.ts';
import { Passing } from './passing.ts';
import type { StorageScene } from './scene.ts';
import { StrokeBatch } from './stroke-batch.ts';
import { Target, type Plate } from './target.ts';

/** On a narrower canvas the dots of small text are finer than its pixels, so the plate has four pixels to each. */
const OVERSAMPLE_BELOW_PIXELS = 1400;
/** The soft edge of shaders/stroke.glsl: a share of the stroke's radius, and pixels. */
const SKIRT: [number, number] = [0.25, 1];

function glPlate(regl: Regl, batch: StrokeBatch, size: Size): Plate & Surface {
  const surface = createSurface(regl, size);
  return {
    ...surface,
    reset(image) {
      if (image) surface.texture.subimage({ ...size, data: new Uint8Array(image.data.buffer) });
      else regl.clear({ framebuffer: surface.framebuffer, color: [0, 0, 0, 0] });
    },
    pen: (x0, y0, x1, y1, width) => batch.add(surface, x0, y0, x1, y1, width),
    flush: () => batch.flush(),
    dispose: () => destroySurface(surface),
  };
}

export function storagePainter(regl: Regl, scene: StorageScene): Painter {
  const { canvas } = regl._gl;
  const batch = new StrokeBatch(regl, store, SKIRT);
  const target = new Target(scene, (size) => glPlate(regl, batch, size));
  const passing = new Passing(regl, scene);
  const halation = new Halation(regl, scene.glass.aspect, surfacePass(regl, plate, gather));
  const drawGlass = glassPass(regl, scene.glass, plate, storage);
  let drawnFor = '';

  return {
    paint(nowMs) {
      const oversample = canvas.width < OVERSAMPLE_BELOW_PIXELS ? 2 : 1;
      const plateSize = { width: oversample * canvas.width, height: oversample * canvas.height };
      const glowing = scene.beam.advance(nowMs);
      const stored = target.update(plateSize, scene.beam.unfinishedMark(nowMs) ?? scene.page.end);
      let changed = union(stored.changed, passing.update(canvas, nowMs));

      const { x, y, zoom } = stored.placed;
      const layers = { plate: stored.plate.texture, passing: passing.texture, placed: [x, y, zoom] };
      if (!isEmpty(changed)) changed = halation.update(changed, layers);

      const face = faceAt(scene, nowMs);
      const wanted = JSON.stringify([canvas.width, canvas.height, face]);
      if (wanted !== drawnFor) changed = EVERYWHERE;
      drawnFor = wanted;
      if (!isEmpty(changed)) {
        drawGlass(changed, { ...layers, ...face, halation: halation.texture, ...COLOURS });
      }
      return stored.behind || glowing || scene.moving(nowMs) ? nowMs : NEVER;
    },
    behind: () => target.behind,
    dispose: () => closeGl(regl),
  };
}
