// A rate and a frame as people write them, `9600,7E1`.
import { MAX_BAUD, PARITY_LETTERS, type Frame } from './framing.ts';

/** The values of the `frame` setting. Mark and space are made in software, for which eight data bits leave no room. */
export const FRAMES = new Map<string, Frame>(
  (
    [
      { dataBits: 8, parity: 'none' },
      { dataBits: 8, parity: 'even' },
      { dataBits: 8, parity: 'odd' },
      { dataBits: 7, parity: 'none' },
      { dataBits: 7, parity: 'even' },
      { dataBits: 7, parity: 'odd' },
      { dataBits: 7, parity: 'one' },
      { dataBits: 7, parity: 'zero' },
    ] as const
  ).map((frame) => [frameValue(frame), frame]),
);

export function frameValue({ dataBits, parity }: Frame): string {
  return `${dataBits}${PARITY_LETTERS[parity].toLowerCase()}`;
}

const LINE =
  /^(?:(?<rate>\d+(?:\.\d+)?)(?:[\s,/:-]+|$))?(?:(?<bits>\d)[\s,/-]*(?<parity>[a-z])[\s,/-]*(?<stop>\d(?:\.5)?))?$/;

/** Reads `9600,7E1`, `115200 8-N-1`, or a rate or a frame alone. Throws, saying what is wrong. */
export function parseLine(text: string): { baud?: number; frame?: Frame; stopBits?: 1 | 2 } {
  const { rate, bits, parity = '', stop = '' } = LINE.exec(text.trim().toLowerCase())?.groups ?? {};
  const refuse = (cause: string): Error => new Error(`"${text.slice(0, 40)}" ${cause}`);
  if (rate === undefined && bits === undefined) {
    throw refuse('is not a rate and a frame. Write the rate, then data bits, parity and stop bits, as in 9600,7E1.');
  }
  const baud = rate === undefined ? undefined : Number(rate);
  if (baud !== undefined && (baud < 1 || baud > MAX_BAUD)) throw refuse(`needs a rate from 1 to ${MAX_BAUD}.`);
  if (bits === undefined) return { baud };
  if (!FRAMES.has(bits + parity)) {
    throw refuse('needs 7 data bits with parity N, E, O, M or S, or 8 data bits with parity N, E or O.');
  }
  if (stop !== '1' && stop !== '2') throw refuse('needs 1 or 2 stop bits.');
  return { baud, frame: FRAMES.get(bits + parity), stopBits: stop === '1' ? 1 : 2 };
}
