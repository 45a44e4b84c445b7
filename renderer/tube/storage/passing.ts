// The layer of a storage tube that is drawn afresh for each frame: the flash of writing, write-thru and the cursors.
import type { Regl, Texture2D } from 'regl';
import glow from '../../../shaders/glow.frag?raw';
import { grow, isEmpty, NOWHERE, toFractions, union, type Box } from '../box.ts';
import { createSurface, destroySurface, type Surface } from '../gl/passes.ts';
import { sameSize, type Size } from '../painter.ts';
import type { Stroke } from './beam.ts';
import type { StorageScene } from './scene.ts';
import { StrokeBatch } from './stroke-batch.ts';
import { projectionOf } from './view.ts';

/** Where the flash of shaders/glow.frag has fallen to nothing: a share of the stroke's radius, and pixels. */
const SKIRT: [number, number] = [1.6, 1.7];
/** The age that tells that shader of a stroke that is not a flash. */
const UNSTORED = -1;

export class Passing {
  private surface: Surface;
  private readonly batch: StrokeBatch;
  private lit = NOWHERE;

  constructor(
    private readonly regl: Regl,
    private readonly scene: StorageScene,
  ) {
    this.surface = createSurface(regl, { width: 1, height: 1 });
    this.batch = new StrokeBatch(regl, glow, SKIRT);
  }

  get texture(): Texture2D {
    return this.surface.texture;
  }

  /** Returns the box of the glass that is lit now or was in the last frame. */
  update(size: Size, nowMs: number): Box {
    if (!sameSize(this.surface, size)) {
      destroySurface(this.surface);
      this.surface = createSurface(this.regl, size);
    }
    const { surface, scene, lit: before } = this;
    if (!isEmpty(before)) this.regl.clear({ framebuffer: surface.framebuffer, color: [0, 0, 0, 0] });

    const { origin, scale } = projectionOf(scene.glass, scene.view, size);
    let lit = NOWHERE;
    const draw = (stroke: Stroke, startAgeMs: number, endAgeMs: number, light: number): void => {
      const [x0, x1] = [origin.x + stroke.x0 * scale.x, origin.x + stroke.x1 * scale.x];
      const [y0, y1] = [origin.y + stroke.y0 * scale.y, origin.y + stroke.y1 * scale.y];
      const width = stroke.width * scale.x;
      this.batch.add(surface, x0, y0, x1, y1, width, startAgeMs, endAgeMs, light);
      const path = { left: Math.min(x0, x1), top: Math.min(y0, y1), right: Math.max(x0, x1), bottom: Math.max(y0, y1) };
      const reach = (width / 2) * (1 + SKIRT[0]) + SKIRT[1];
      lit = union(lit, grow(path, reach, reach));
    };
    scene.beam.eachFlash(nowMs, (stroke, startAgeMs, endAgeMs) => draw(stroke, startAgeMs, endAgeMs, 0));
    scene.eachUnstored(nowMs, (stroke, light) => draw(stroke, UNSTORED, UNSTORED, light));
    this.batch.flush();

    this.lit = toFractions(lit, size);
    return union(before, this.lit);
  }
}
