// A line that stays as it was set, whatever the terminal on it is made to do.
import type { LineSetup } from '../line/setup.ts';
import { toWire, type Framing } from '../protocol/framing.ts';

export class FixedLine {
  constructor(private readonly fixed: LineSetup) {}

  /** Only the terminal's parser can tell XON and XOFF from operands, so that alone is taken from what it asks for. */
  setup({ isFlowControl }: LineSetup): LineSetup {
    return { ...this.fixed, isFlowControl };
  }

  /** Puts received bytes into the frame that the terminal has been set to expect, so that it still reads them. */
  reframe(bytes: Uint8Array, expected: Framing): Uint8Array {
    const { dataBits, parity } = this.fixed.framing;
    if (expected.dataBits === dataBits && expected.parity === parity) return bytes;
    const mask = (1 << dataBits) - 1;
    return bytes.map((byte) => toWire(byte & mask, expected));
  }
}
