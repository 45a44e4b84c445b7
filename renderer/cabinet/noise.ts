// Makes the samples of a mechanism's noise.
import type { Noise, NoisePart } from '../../electron/protocol/sound.ts';

/** A second-order Butterworth section, in place (R. Bristow-Johnson, Audio EQ Cookbook). */
function filter(samples: Float32Array, pass: 'low' | 'high', hertz: number, sampleRate: number): void {
  const turn = 2 * Math.PI * Math.min(0.45, hertz / sampleRate);
  const [cos, alpha] = [Math.cos(turn), Math.sin(turn) / Math.SQRT2];
  const middle = pass === 'low' ? 1 - cos : -1 - cos;
  let [x1, x2, y1, y2] = [0, 0, 0, 0];
  samples.forEach((x, at) => {
    const y = ((Math.abs(middle) / 2) * (x + x2) + middle * x1 + 2 * cos * y1 - (1 - alpha) * y2) / (1 + alpha);
    [x2, x1, y2, y1] = [x1, x, y1, y];
    samples[at] = y;
  });
}

/** With an RMS level of 1. */
function steady(part: NoisePart, length: number, sampleRate: number): Float32Array {
  if ('hertz' in part)
    return Float32Array.from(
      { length },
      (_, at) => Math.SQRT2 * Math.sin((2 * Math.PI * part.hertz * at) / sampleRate),
    );
  // Park and Miller's generator, so that a noise is the same at every start.
  let state = Math.round(part.band[0] * part.band[1] + (part.atMs ?? 0));
  const samples = Float32Array.from({ length }, () => (state = (state * 48_271) % 0x7fffffff) / 0x7fffffff - 0.5);
  filter(samples, 'high', part.band[0], sampleRate);
  filter(samples, 'low', part.band[1], sampleRate);
  const rms = Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / length);
  return samples.map((sample) => sample / rms);
}

/** 0 dB is an RMS level of 1. */
export function synthesize({ ms, parts }: Noise, sampleRate: number): Float32Array<ArrayBuffer> {
  const samples = new Float32Array(Math.round((ms * sampleRate) / 1000));
  for (const part of parts) {
    const { dB, atMs = 0, fallDbPerSecond = 0 } = part;
    const start = Math.round((atMs * sampleRate) / 1000);
    steady(part, samples.length - start, sampleRate).forEach((sample, at) => {
      const level = 10 ** ((dB - (fallDbPerSecond * at) / sampleRate) / 20);
      samples[start + at] = (samples[start + at] ?? 0) + level * sample;
    });
  }
  return samples;
}
