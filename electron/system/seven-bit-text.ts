// Recognises ASCII text that uses its eighth bit for something else: parity on paper tape, or WordStar's word ends.
/* eslint-disable no-control-regex -- Control codes are what this is about. */
import { isUtf8 } from 'node:buffer';

/** So many different codes have one parity by chance in one text of 2,048. A line end with its bit set needs no more. */
const LEAST_CODES = 12;
/** Line ends and word ends are looked for in this much, which is more than a floppy disk of the period holds. */
const SAMPLE_BYTES = 2 ** 21;
const MARKED_LINE_END = /\x8d[\n\x8a]|\r\x8a|\x8d\0*$/;
const SOFT_RETURN = /\x8d[\n\x8a]/;
const LEAST_SHARE_AT_WORD_ENDS = 0.8;
/** They would be commands to a host: underline is XOFF. */
const PRINT_CONTROLS = /[\x01\x02\x04\x0e\x13\x14\x16\x18\x19\x1e]/g;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const parityOf = (byte: number): number => (byte === 0 ? 0 : (byte & 1) ^ parityOf(byte >> 1));

/** Leader and rubouts are punched whatever the parity, and CP/M's padding has none, so they are left out. */
function hasParity(file: Buffer, text: string): boolean {
  const codes = [...new Set(file)].filter((byte) => ![0x00, 0x1a, 0x7f, 0x80, 0xff].includes(byte));
  const marked = MARKED_LINE_END.test(text);
  // Another alphabet has the bit in every letter, but not in its spaces and line ends.
  if (codes.every((byte) => byte >= 0x80)) return marked || codes.includes(0x8d) || codes.includes(0x8a);
  return (marked || codes.length >= LEAST_CODES) && codes.every((byte) => parityOf(byte) === parityOf(codes[0] ?? 0));
}

/** WordStar sets the bit on the last letter of each word, and on the returns that it has put in itself. */
function isWordStar(text: string): boolean {
  const atWordEnds = count(text, /[\xa1-\xfe](?=[\0-\x20\x80-\xa0]|$)/g);
  return SOFT_RETURN.test(text) && atWordEnds >= count(text, /[\xa1-\xfe]/g) * LEAST_SHARE_AT_WORD_ENDS;
}

/** What is done to its text once that bit is gone. Undefined for any other file, and for one that only may be such. */
export function sevenBitFilter(
  file: Buffer,
  remark: (sentence: string) => void,
): ((text: string) => string) | undefined {
  if (isUtf8(file)) return undefined;
  const sample = file.toString('latin1', 0, SAMPLE_BYTES);
  // A tape pads its line ends, and stops its own reader with XOFF.
  if (hasParity(file, sample)) return (text) => text.replace(/[\0\x7f]|(?<=[\r\n]\0*)\x13/g, '');
  if (!isWordStar(sample)) return undefined;
  remark('It is a WordStar document, so it went as plain text, without any print controls.');
  return (text) => text.replace(PRINT_CONTROLS, '').replaceAll('\x0f', ' ').replaceAll('\x1f', '-');
}
