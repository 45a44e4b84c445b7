// Reads a stream's parity off bit 8, and finds the switches that suit it.
import { PARITY_RULES, withParity, type ParityRule } from '../protocol/framing.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { DEL, ESC } from '../terminals/ascii.ts';
import type { Model } from '../terminals/core.ts';
import { valuesThatFit } from '../terminals/switchboard.ts';

/** The share of bytes that may break each rule. Zero allows more, as ncurses sets bit 8 of some Hazeltine coordinates. */
const TOLERANCE: Readonly<Record<ParityRule, number>> = { zero: 0.25, one: 0.03, even: 0.03, odd: 0.03 };
/** How many different codes must rule out each of the other parities, for the reading to be beyond chance. */
const CODES_FOR_PROOF = 4;

const FREELY = 0.01;

const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

const EIGHT_BIT_SEQUENCE = /\x9b\??[\d;]*[A-DHJKfhlmr]/g;

/** ESC and then a feature, an address, a pixel or a line, as a Kaypro '84 takes them. */
// eslint-disable-next-line no-control-regex
const KAYPRO_SEQUENCE = /\x1b(?:[BC][0-7]|=[ -8][ -o]|[ *][ -\x83][ -\xbf]|[DL](?:[ -\x83][ -\xbf]){2})/g;
const KAYPRO_SEQUENCES = { least: 3, share: 0.8 };

export const obeys = (byte: number, parity: ParityRule): boolean => withParity(byte, parity) === byte;
const countOf = (bytes: Uint8Array, test: (byte: number) => boolean): number => bytes.filter(test).length;

/** From the first byte that has bit 8 to the last. */
function highSpan(bytes: Uint8Array): { span: Uint8Array; from: number } {
  const from = Math.max(
    0,
    bytes.findIndex((byte) => byte > DEL),
  );
  return { span: bytes.subarray(from, bytes.findLastIndex((byte) => byte > DEL) + 1), from };
}

/** UTF-8 sets bit 8 for reasons of its own, and without it is full of control codes. Each character becomes a letter. */
export function withoutUtf8(bytes: Uint8Array): Uint8Array {
  const high = countOf(bytes, (byte) => byte > DEL);
  if (high === 0) return bytes;
  const plain = Buffer.from(Buffer.from(bytes).toString('latin1').replace(UTF8_CHARACTER, 'e'), 'latin1');
  return countOf(plain, (byte) => byte > DEL) <= high / 4 ? plain : bytes;
}

/**
 * The first rule that fits best, or undefined when bit 8 follows none, as in noise. `certain` is false while the codes
 * are too few or too alike.
 */
export function readParity(bytes: Uint8Array): { parity: ParityRule; certain: boolean } | undefined {
  const [best] = PARITY_RULES.map((parity) => ({ parity, broken: countOf(bytes, (byte) => !obeys(byte, parity)) }))
    .filter(({ parity, broken }) => broken <= bytes.length * TOLERANCE[parity])
    .sort((a, b) => a.broken - b.broken);
  if (!best) return undefined;
  const { parity } = best;
  const codes = Uint8Array.from(new Set(bytes)).filter((byte) => obeys(byte, parity));
  const certain = PARITY_RULES.every(
    (other) => other === parity || countOf(codes, (byte) => !obeys(byte, other)) >= CODES_FOR_PROOF,
  );
  return { parity, certain };
}

/** A simulator prints its own banner and farewell with no parity. This gives them that of the machine in between. */
export function withBannersInParity(bytes: Uint8Array): Uint8Array {
  const { span, from } = highSpan(bytes);
  const { parity = 'zero', certain } = readParity(span) ?? {};
  if (parity === 'zero' || !certain) return bytes;
  return bytes.map((byte, at) => (at < from || at >= from + span.length ? withParity(byte, parity) : byte));
}

/** Undefined unless bit 8 is mostly there for a VT220's controls, such as 9B hex for ESC [. */
export function withSevenBitControls(bytes: Uint8Array): Uint8Array | undefined {
  const text = Buffer.from(bytes).toString('latin1');
  const sequences = text.match(EIGHT_BIT_SEQUENCE) ?? [];
  const telling = sequences.length >= 2 && sequences.some((sequence) => /\d/.test(sequence));
  if (!telling || 2 * sequences.length < countOf(bytes, (byte) => byte > DEL && byte < 0xa0)) return undefined;
  const plain = text.replace(/[\x80-\x9f]/g, (control) => `\x1b${String.fromCharCode(control.charCodeAt(0) - 0x40)}`);
  return Buffer.from(plain.replace(/[\xa0-\xff]/g, 'e'), 'latin1');
}

/** Whether bit 8 is set here and there, as it is for graphics. No line with parity would break every rule so often. */
export function setsBit8Freely(bytes: Uint8Array): boolean {
  const { span } = highSpan(bytes);
  return PARITY_RULES.every((parity) => countOf(span, (byte) => !obeys(byte, parity)) > span.length * FREELY);
}

/** Whether nearly every ESC starts a sequence of a Kaypro's. */
export function isForKaypro(bytes: Uint8Array): boolean {
  const { length } = Buffer.from(bytes).toString('latin1').match(KAYPRO_SEQUENCE) ?? [];
  const { least, share } = KAYPRO_SEQUENCES;
  return length >= least && length >= share * countOf(bytes, (byte) => byte === ESC);
}

/** A model whose switch has no such position takes eight bits and no parity if it can, with bit 8 as the host has it. */
export function paritySwitches({ descriptor: { banks, roles } }: Model, parity: ParityRule): SwitchValues {
  const offered = roles.parity in valuesThatFit(banks, { [roles.parity]: parity });
  const word = roles.word && { [roles.word]: offered ? '7' : '8' };
  const bit8 = roles.bit8 && { [roles.bit8]: parity === 'one' ? '1' : '0' };
  return valuesThatFit(banks, { [roles.parity]: offered ? parity : 'none', ...word, ...bit8 });
}
