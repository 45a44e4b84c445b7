// The sounds that a terminal makes, as plain data.

/** `strike` is a printer's cycle that makes a mark, and `cycle` one that does not. A `motor` runs on by itself. */
export type Sound = 'bell' | 'click' | 'strike' | 'cycle' | 'return' | 'motor';

/** From a loudspeaker. */
export interface Tone {
  readonly hertz: number;
  readonly ms: number;
}

/** A pure tone or a band of noise. `dB` is its RMS level as it starts. */
export type NoisePart = ({ readonly hertz: number } | { readonly band: readonly [low: number, high: number] }) & {
  readonly dB: number;
  readonly atMs?: number;
  readonly fallDbPerSecond?: number;
};

/** From a mechanism. */
export interface Noise {
  readonly ms: number;
  readonly parts: readonly NoisePart[];
}
