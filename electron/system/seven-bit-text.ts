// Recognises ASCII text that uses its eighth bit for something else: parity on paper tape, or WordStar's word ends.
/* eslint-disable no-control-regex -- Control codes are what this is about. */

const SOFT_RETURN = '\x8d';
/** Fewer bytes than this could have one parity by chance. */
const LEAST_BYTES = 8;
/** Without a soft return, it takes this many marked words, and this share of all, to tell WordStar from accents. */
const MARKED_WORDS = { least: 3, share: 0.4 };
const LEAST_SHARE_AT_WORD_ENDS = 0.8;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const stripped = (text: string): string =>
  Buffer.from(Buffer.from(text, 'latin1').map((byte) => byte & 0x7f)).toString();
const parityOf = (byte: number): number => (byte === 0 ? 0 : (byte & 1) ^ parityOf(byte >> 1));

/** Leader and rubouts are punched whatever the parity, so they are left out. */
function hasParity(text: string): boolean {
  const bytes = Buffer.from(text.replace(/[\0\x7f\x80\xff]/g, ''), 'latin1');
  if (bytes.length < LEAST_BYTES && !text.includes(SOFT_RETURN)) return false;
  return bytes.every((byte) => byte >= 0x80) || bytes.every((byte) => parityOf(byte) === parityOf(bytes[0] ?? 0));
}

/** WordStar sets the bit on the last letter of each word, and on the spaces and returns that it has put in itself. */
function isWordStar(text: string): boolean {
  const marked = count(text, /[\xa1-\xfe]/g);
  const atWordEnds = count(text, /[\xa1-\xfe](?=[\0-\x20\x80-\xa0]|$)/g);
  if (atWordEnds < marked * LEAST_SHARE_AT_WORD_ENDS) return false;
  if (/\x8d[\n\x8a]/.test(text)) return true;
  return atWordEnds >= Math.max(MARKED_WORDS.least, count(text, /[^\s\xa0]+/g) * MARKED_WORDS.share);
}

/** Undefined for any other file. */
export function sevenBitText(file: Buffer): string | undefined {
  const [text = ''] = file.toString('latin1').split(/[\x1a\x9a](?=[^]{0,1024}$|[\x1a\x9a\0]*$)/, 1);
  // A tape pads its line ends, and stops its own reader with XOFF.
  if (hasParity(text)) return stripped(text).replace(/[\0\x7f]|(?<=[\r\n]\0*)\x13/g, '');
  if (!isWordStar(text)) return undefined;
  // Its print controls would be commands to a host: underline is XOFF.
  return stripped(text)
    .replace(/[\x01\x02\x04\x0e\x13\x14\x16\x18\x19\x1e]/g, '')
    .replaceAll('\x0f', ' ')
    .replaceAll('\x1f', '-');
}
