// Draws strokes onto a surface, many to a call, keeping the brighter of what is there and what is drawn.
// Each is two plain triangles: on a software GL, instancing is ten times slower.
import type { Regl } from 'regl';
import shape from '../../../shaders/stroke.glsl?raw';
import vert from '../../../shaders/stroke.vert?raw';
import { fragmentShader, type Surface } from '../gl/passes.ts';

/** As many as 16-bit indexes can reach without 65535, which some GPUs take as a restart. A full batch is drawn at once. */
const BATCH_STROKES = 16_383;
const CORNERS = 4;
/** `ends`, `corner` and `glow` of shaders/stroke.vert. */
const CORNER_FLOATS = 9;
const TRIANGLES = [0, 1, 2, 2, 1, 3];

export class StrokeBatch {
  private readonly corners = new Float32Array(BATCH_STROKES * CORNERS * CORNER_FLOATS);
  private strokes = 0;
  private onto: Surface | undefined;
  private readonly draw: (onto: Surface) => void;

  /** `skirt` is how far the shader's light reaches past a stroke's edge: a share of its radius, and pixels. */
  constructor(regl: Regl, frag: string, skirt: [number, number]) {
    const buffer = regl.buffer({ usage: 'stream', type: 'float', length: 0 });
    const field = (size: number, floats: number) => ({ buffer, size, offset: 4 * floats, stride: 4 * CORNER_FLOATS });
    const indexes = Uint16Array.from(
      { length: BATCH_STROKES * TRIANGLES.length },
      (_, at) => CORNERS * Math.floor(at / TRIANGLES.length) + (TRIANGLES[at % TRIANGLES.length] ?? 0),
    );
    const command = regl({
      vert,
      frag: fragmentShader(shape, frag),
      attributes: { ends: field(4, 0), corner: field(3, 4), glow: field(2, 7) },
      elements: regl.elements(indexes),
      count: () => this.strokes * TRIANGLES.length,
      uniforms: { skirt, targetSize: (_: unknown, { width, height }: Surface) => [width, height] },
      framebuffer: regl.prop<Surface, 'framebuffer'>('framebuffer'),
      depth: { enable: false },
      blend: { enable: true, equation: 'max', func: { src: 'one', dst: 'one' } },
    });
    this.draw = (onto) => {
      buffer({ usage: 'stream', data: this.corners.subarray(0, this.strokes * CORNERS * CORNER_FLOATS) });
      command(onto);
    };
  }

  /** In pixels of the surface. The last three are for shaders/glow.frag. */
  add(
    onto: Surface,
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    width: number,
    age0 = 0,
    age1 = 0,
    light = 0,
  ): void {
    if (onto !== this.onto || this.strokes === BATCH_STROKES) this.flush();
    this.onto = onto;
    const { corners } = this;
    for (let corner = 0, at = this.strokes++ * CORNERS * CORNER_FLOATS; corner < CORNERS; corner++) {
      corners[at++] = x0;
      corners[at++] = y0;
      corners[at++] = x1;
      corners[at++] = y1;
      corners[at++] = corner >> 1;
      corners[at++] = corner & 1 ? 1 : -1;
      corners[at++] = width / 2;
      corners[at++] = corner >> 1 ? age1 : age0;
      corners[at++] = light;
    }
  }

  flush(): void {
    if (this.onto && this.strokes > 0) this.draw(this.onto);
    this.strokes = 0;
  }
}
