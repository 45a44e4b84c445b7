// The WebGL context, and passes that cover a target but touch only the box that they are given.
import createRegl, { type Framebuffer2D, type Regl, type Texture2D } from 'regl';
import type { Faceplate } from '../../../electron/picture/faceplate.ts';
import cover from '../../../shaders/cover.vert?raw';
import glass from '../../../shaders/glass.glsl?raw';
import light from '../../../shaders/light.glsl?raw';
import { toPixels, type Box } from '../box.ts';
import type { Size } from '../painter.ts';
import { linear } from '../phosphors.ts';

export type Uniforms = Readonly<Record<string, number | number[] | Texture2D | Framebuffer2D>>;

/** An 8-bit picture that can be drawn on and then read. Its first row is the top one. */
export interface Surface extends Size {
  readonly texture: Texture2D;
  readonly framebuffer: Framebuffer2D;
}

/** Gives nothing where the browser has no WebGL, or one that cannot blend by taking the maximum. */
export function openGl(canvas: HTMLCanvasElement): Regl | undefined {
  // The picture is kept between frames, since each draws only a part of it.
  const gl = canvas.getContext('webgl', { antialias: false, depth: false, preserveDrawingBuffer: true });
  if (!gl?.getExtension('EXT_blend_minmax')) return undefined;
  return createRegl({ gl, extensions: ['EXT_blend_minmax'] });
}

/** A page may hold only a few contexts, so one is given back at once, not when it is collected. */
export function closeGl(regl: Regl): void {
  regl.destroy();
  regl._gl.getExtension('WEBGL_lose_context')?.loseContext();
}

export function createSurface(regl: Regl, { width, height }: Size): Surface {
  const texture = regl.texture({ width, height, min: 'linear', mag: 'linear' });
  return { width, height, texture, framebuffer: regl.framebuffer({ color: texture, depthStencil: false }) };
}

export function destroySurface({ framebuffer, texture }: Surface): void {
  framebuffer.destroy();
  texture.destroy();
}

export const fragmentShader = (...sources: string[]): string =>
  ['precision highp float;', light, ...sources].join('\n');

interface Props {
  readonly framebuffer: Framebuffer2D | null;
  readonly viewport: Size;
  readonly scissor: Size & { x: number; y: number };
  readonly uniforms: Uniforms;
}

/** regl wants the names of the uniforms in advance, so it is given those of the first call. */
function coveringPass(regl: Regl, frag: string): (props: Props) => void {
  let draw: ((props: Props) => void) | undefined;
  return (props) => {
    draw ??= regl({
      vert: cover,
      frag,
      attributes: { corner: [0, 0, 2, 0, 0, 2] },
      count: 3,
      depth: { enable: false },
      framebuffer: regl.prop<Props, 'framebuffer'>('framebuffer'),
      viewport: regl.prop<Props, 'viewport'>('viewport'),
      scissor: { enable: true, box: regl.prop<Props, 'scissor'>('scissor') },
      uniforms: Object.fromEntries(
        Object.keys(props.uniforms).map((name) => [name, (_: unknown, { uniforms }: Props) => uniforms[name]]),
      ),
    });
    draw(props);
  };
}

export type SurfacePass = (onto: Surface, box: Box, uniforms: Uniforms) => void;

export function surfacePass(regl: Regl, ...sources: string[]): SurfacePass {
  const draw = coveringPass(regl, fragmentShader(...sources));
  return (onto, box, uniforms) =>
    draw({
      framebuffer: onto.framebuffer,
      viewport: { width: onto.width, height: onto.height },
      scissor: toPixels(box, onto),
      uniforms: { ...uniforms, downwards: 1 },
    });
}

/** A pass onto the canvas, whose shader ends with `throughGlass`. */
export function glassPass(
  regl: Regl,
  { bow, corner, colour, gloss }: Faceplate,
  ...sources: string[]
): (box: Box, uniforms: Uniforms) => void {
  const faceplate = { cornerRadius: corner, sideBow: bow, unlit: linear(colour), gloss };
  const draw = coveringPass(regl, fragmentShader(glass, ...sources));
  return (box, uniforms) => {
    const { width, height } = regl._gl.canvas;
    const pixels = toPixels(box, { width, height });
    draw({
      framebuffer: null,
      viewport: { width, height },
      scissor: { ...pixels, y: height - pixels.y - pixels.height },
      uniforms: { ...uniforms, downwards: -1, canvasSize: [width, height], ...faceplate },
    });
  };
}
