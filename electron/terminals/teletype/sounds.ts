// The machine's noises, from figures that were measured on one machine (hughpyle/ttyemu). Levels are relative to printing.
import type { ModelDescriptor } from '../../protocol/model.ts';
import type { NoisePart } from '../../protocol/sound.ts';

/** Each cycle has two peaks of broad noise, 55 ms apart, over a floor of it and the tones of the body. */
const cycle = (dB: number): NoisePart[] => [
  { band: [3200, 9400], dB: dB + 4, fallDbPerSecond: 420 },
  { band: [3200, 9400], dB: dB + 3, fallDbPerSecond: 420, atMs: 55 },
  { band: [1500, 9400], dB: dB - 4 },
  { hertz: 230, dB: dB - 5, fallDbPerSecond: 220 },
  { hertz: 350, dB: dB - 7, fallDbPerSecond: 260, atMs: 55 },
];

export const sounds: ModelDescriptor['sounds'] = {
  strike: { ms: 100, parts: cycle(0) },
  cycle: { ms: 100, parts: cycle(-2) },
  click: { ms: 120, parts: [{ band: [900, 6000], dB: -1, fallDbPerSecond: 330 }] },
  // It is heard as the carriage arrives.
  return: {
    ms: 260,
    parts: [
      { band: [70, 500], dB: 5, fallDbPerSecond: 260, atMs: 130 },
      { band: [500, 5000], dB: 4, fallDbPerSecond: 300, atMs: 130 },
    ],
  },
  bell: {
    ms: 1800,
    parts: [
      { hertz: 9000, dB: 5, fallDbPerSecond: 25 },
      { hertz: 5870, dB: -5, fallDbPerSecond: 25 },
    ],
  },
  motor: {
    ms: 2000,
    parts: [
      { hertz: 120, dB: -24 },
      { hertz: 240, dB: -30 },
      { hertz: 340, dB: -33 },
      { hertz: 360, dB: -39 },
      { band: [400, 5000], dB: -34 },
    ],
  },
};
