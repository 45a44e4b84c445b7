// Finds out whether a stream needs one of the switches that go beyond the real terminal, by trying it with that one on.
import { isDeepStrictEqual } from 'node:util';
import type { SwitchValues } from '../protocol/switches.ts';
import { DEL, GS } from '../terminals/ascii.ts';
import type { Model } from '../terminals/core.ts';
import { isTelling, plainlyBetter, Trial, type Sample } from './trial.ts';

export type Addition = 'plots' | 'laterCodes';

/** `bytes` are as they were on the wire, with the UTF-8 and eight-bit controls that the sample lacks. */
export function additionNeeded(
  model: Model,
  switches: SwitchValues,
  { sample, bytes, prelude }: { sample: Sample; bytes: Uint8Array; prelude: readonly number[] },
): Addition | undefined {
  const { roles } = model.descriptor;
  const eightBit = sample.parity === 'zero' && bytes.some((byte) => byte > DEL);
  const trialsOf = (name: string | undefined, given: Sample): readonly [off: Trial, on: Trial] | undefined =>
    name === undefined || switches[name] === 'on'
      ? undefined
      : [new Trial(model, switches, given, prelude), new Trial(model, { ...switches, [name]: 'on' }, given, prelude)];

  const plot = sample.bytes.some((byte) => (byte & 0x7f) === GS) && trialsOf(roles.plots, sample);
  if (plot && plainlyBetter(plot[1], plot[0])) return 'plots';
  const later =
    (eightBit || sample.bytes.some(isTelling)) && trialsOf(roles.laterCodes, eightBit ? { ...sample, bytes } : sample);
  // Noise and binary data hold a character of UTF-8 here and there, among controls that mean nothing.
  const sensible = later && later[1].faults <= later[1].ansi.sequences;
  return sensible && !isDeepStrictEqual(later[0].snapshot, later[1].snapshot) ? 'laterCodes' : undefined;
}
