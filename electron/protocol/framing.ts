// How a character is laid on the wire, and the parity arithmetic that both ends of the line share.

/** The rules that a parity bit may follow. */
export const PARITY_RULES = ['zero', 'one', 'even', 'odd'] as const;
export type ParityRule = (typeof PARITY_RULES)[number];
export type Parity = 'none' | ParityRule;

export const PARITY_LETTERS = { none: 'N', even: 'E', odd: 'O', one: 'M', zero: 'S' } as const;

/** The fastest rate that may be asked for, which is that of the fastest USB adapters. */
export const MAX_BAUD = 12_000_000;

export interface Framing {
  readonly baud: number;
  readonly dataBits: 7 | 8;
  readonly parity: Parity;
  readonly stopBits: 1 | 2;
}

export type Frame = Pick<Framing, 'dataBits' | 'parity'>;

/** Start bit, data, parity and stop bits, at the baud rate. */
export function characterMs({ baud, dataBits, parity, stopBits }: Framing): number {
  return (1000 * (1 + dataBits + (parity === 'none' ? 0 : 1) + stopBits)) / baud;
}

/** As people write it: `9600 7E1`. */
export function describeFraming({ baud, dataBits, parity, stopBits }: Framing): string {
  return `${baud} ${dataBits}${PARITY_LETTERS[parity]}${stopBits}`;
}

function hasOddBits(byte: number): boolean {
  // 6996 hex holds the parity of each of the sixteen nibbles.
  return ((0x6996 >> ((byte ^ (byte >> 4)) & 0xf)) & 1) === 1;
}

/** A seven-bit code with its parity in bit 8. */
export function withParity(code: number, parity: Parity): number {
  const data = code & 0x7f;
  const odd = hasOddBits(data);
  return parity === 'one' || (parity === 'even' && odd) || (parity === 'odd' && !odd) ? data | 0x80 : data;
}

/** The byte that carries `code` through a port set to eight data bits. An eight-bit word has no room for parity. */
export function toWire(code: number, { dataBits, parity }: Framing): number {
  return dataBits === 8 ? code : withParity(code, parity);
}

/** The index of the first byte that fails the parity check, or the length. Only even and odd parity are checked. */
export function firstParityError(bytes: Uint8Array, { dataBits, parity }: Framing): number {
  if (dataBits === 8 || (parity !== 'even' && parity !== 'odd')) return bytes.length;
  const wantOdd = parity === 'odd';
  let index = 0;
  while (index < bytes.length && hasOddBits(bytes[index] ?? 0) === wantOdd) index++;
  return index;
}
