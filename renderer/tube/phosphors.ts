// The phosphors: their colours, and how their light dies away.
import { PHOSPHOR_COLOURS, type Phosphor } from '../../electron/picture/raster.ts';

/** Red, green and blue in linear light. */
export type Light = [number, number, number];

/** As in shaders/glass.glsl. */
const DISPLAY_GAMMA = 2.2;

export function linear(hex: number): Light {
  const channel = (shift: number): number => (((hex >> shift) & 0xff) / 255) ** DISPLAY_GAMMA;
  return [channel(16), channel(8), channel(0)];
}

export const toByte = (light: number): number => Math.round(255 * Math.min(1, light) ** (1 / DISPLAY_GAMMA));

export const toCss = (colour: Light, strength: number): string =>
  `rgb(${colour.map((channel) => toByte(channel * strength)).join(' ')})`;

export const hexColour = (colour: number): string => `#${colour.toString(16).padStart(6, '0')}`;

interface Coating {
  readonly colour: Light;
  /** The time to fall to a tenth, a hundredth and a thousandth, as Tektronix measured them in 1966. */
  readonly decadesMs: readonly [number, number, number];
}

export const COATINGS: Readonly<Record<Phosphor, Coating>> = {
  P4: { colour: linear(PHOSPHOR_COLOURS.P4), decadesMs: [0.32, 3.3, 20] },
  P31: { colour: linear(PHOSPHOR_COLOURS.P31), decadesMs: [0.34, 4.5, 32] },
  P1: { colour: linear(PHOSPHOR_COLOURS.P1), decadesMs: [27, 60, 95] },
  P3: { colour: linear(PHOSPHOR_COLOURS.P3), decadesMs: [19, 45, 74] },
};

/** Lengthened persistence is a slow component added to the phosphor: its share of the light, and its longest life. */
const TRAIL_SHARE = 0.4;
const LONGEST_TRAIL_MS = 1200;
const LAST_VISIBLE = 0.001;

export interface Decay {
  /** After this long there is nothing left to see. */
  readonly lastsMs: number;
  /** The share of the light that is left. */
  left(ageMs: number): number;
}

export function decayOf(phosphor: Phosphor, persistence: number): Decay {
  const { decadesMs } = COATINGS[phosphor];
  const trailMs = persistence * LONGEST_TRAIL_MS;

  // Exponential between each measured point and the next.
  const measured = (ageMs: number): number => {
    let fromMs = 0;
    for (const [decade, toMs] of decadesMs.entries()) {
      if (ageMs < toMs) return 10 ** -(decade + (ageMs - fromMs) / (toMs - fromMs));
      fromMs = toMs;
    }
    return 0;
  };
  const trail = (ageMs: number): number =>
    ageMs < trailMs ? TRAIL_SHARE * (LAST_VISIBLE / TRAIL_SHARE) ** (ageMs / trailMs) : 0;

  // Thousands of dots go out together, so the same age is asked for over and over.
  let last = { ageMs: NaN, left: 0 };
  return {
    lastsMs: Math.max(decadesMs[2], trailMs),
    left(ageMs) {
      if (ageMs !== last.ageMs) last = { ageMs, left: Math.max(measured(ageMs), trail(ageMs)) };
      return last.left;
    },
  };
}
