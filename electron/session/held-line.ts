// A line that stays as it was set, whatever the terminal on it is made to do.
import type { LineSetup } from '../line/setup.ts';
import { toWire, type Framing } from '../protocol/framing.ts';
import type { Wiring } from '../terminals/core.ts';
import { UNPLUGGED } from '../terminals/terminal.ts';

export class HeldLine {
  constructor(private readonly held: LineSetup) {}

  /** Only the terminal's parser can tell XON and XOFF from operands, so that alone is taken from what it asks for. */
  setup({ isFlowControl }: LineSetup): LineSetup {
    return { ...this.held, isFlowControl };
  }

  /** Names what stays connected, so that BREAK and every other control of the line lead nowhere. */
  wiring(whole: Wiring): Wiring {
    return {
      ...UNPLUGGED,
      get fast() {
        return whole.fast;
      },
      attended: whole.attended,
      face: whole.face,
      transmit: (codes, reply) => whole.transmit(codes, reply),
      print: (codes) => whole.print(codes),
      sound: (sound) => whole.sound(sound),
      advise: (text) => whole.advise(text),
    };
  }

  /** Puts received bytes into the frame that the terminal has been set to expect, so that it still reads them. */
  reframe(bytes: Uint8Array, expected: Framing): Uint8Array {
    const { dataBits, parity } = this.held.framing;
    if (expected.dataBits === dataBits && expected.parity === parity) return bytes;
    const mask = (1 << dataBits) - 1;
    return bytes.map((byte) => toWire(byte & mask, expected));
  }
}
