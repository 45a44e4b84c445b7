// How the face of a storage tube is lit as a whole: the knobs, Hold, the erase flood and the hard copy's bar.
// The colours and the contrast are from photographs. The other figures are our choice, except where the manual is cited.
import type { Look } from '../painter.ts';
import { linear, toCss, type Light } from '../phosphors.ts';
import { ease } from '../ramp.ts';
import type { StorageScene } from './scene.ts';

/** The hue of the unwritten face. A brighter light is paler, by `paling` times its square. */
export const FLOOD_COLOUR = 0x08ff20;
export const COLOURS = { phosphor: linear(FLOOD_COLOUR), paling: [0.13, 0, 0.27] };
/** A stored trace against the unwritten face, with the Contrast control in the middle. */
const CONTRAST = 16;
/** In Hold the flood guns are on for an eighth of the time (4015 manual, Appendix D). */
export const HOLD_LIGHT = 1 / 8;

// These three are against a stored trace. The first is below it, so that what is written meanwhile can be read.
const POWER_ON_FLOOD = 0.3;
const ERASE_FLOOD = 1.6;
const TAMED_ERASE_FLOOD = 0.06;
/** How far the background sinks after the flood, and the picture while it is being copied. */
const ERASE_DIP = 0.8;
const COPY_DIP = 0.45;

/** The light of a stored trace and of the unwritten face. */
export function knobs({ brightness, contrast }: Look): { trace: number; background: number } {
  const trace = 0.85 * 3 ** (brightness - 0.5);
  return { trace, background: trace / (CONTRAST * 9 ** (contrast - 0.5)) };
}

/** As shaders/storage.frag colours that much light. */
export const colourOf = (light: number): string =>
  toCss(COLOURS.phosphor.map((channel, at) => channel + (COLOURS.paling[at] ?? 0) * light) as Light, light);

/** The uniforms of shaders/storage.frag that concern the whole face. */
export function faceAt(scene: StorageScene, nowMs: number) {
  const { reducedMotion } = scene.look;
  const { trace, background } = knobs(scene.look);
  const power = scene.power.level(nowMs);
  const erase = scene.progress('erase', nowMs) ?? 1;
  const copy = scene.progress('copy', nowMs) ?? 1;

  // The whole target is first written, then dropped below its rest level, then brought slowly back.
  const flash = reducedMotion
    ? TAMED_ERASE_FLOOD * (1 - ease(0, 0.6, erase))
    : ERASE_FLOOD * (1 - ease(0.1, 0.4, erase)) ** 3;
  const dip = reducedMotion ? 0 : ERASE_DIP * ease(0.2, 0.4, erase) * (1 - ease(0.45, 1, erase));
  const copying = ease(0, 0.03, copy) * (1 - ease(0.97, 1, copy));

  return {
    trace,
    background: background * (1 - dip),
    viewing: power * (1 - (1 - HOLD_LIGHT) * scene.dimming(nowMs)) * (1 - COPY_DIP * copying),
    writing: power,
    flood: Math.max(flash, POWER_ON_FLOOD * scene.flooded.level(nowMs)),
    bar: reducedMotion ? [0, 0] : [copy, power * copying],
  };
}
