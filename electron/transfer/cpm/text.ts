// Decides whether a file is text, and if so gives it as CP/M keeps text: in ASCII, with CR LF.
import { isUtf8 } from 'node:buffer';
import { decodeText } from '../../system/text-file.ts';
import { SUB } from '../../terminals/ascii.ts';
import { listingOf } from '../listing.ts';

/* eslint-disable no-control-regex -- Control codes are what tells text from the rest. */
/** Printable ASCII, ESC, and the codes from BEL to CR. */
const ASCII_TEXT = /^[ -~\x07-\r\x1b]*$/;
const BINARY_CODE = /[\0-\x06\x0e-\x1a\x1c-\x1f\x7f]/;
/* eslint-enable no-control-regex */
/** Lines of ASCII with Windows's quotes, dashes and the like. WordStar would have set bit 8 on letters too. */
const WINDOWS_TEXT = /^(?=[^]*[\r\n])[ -~\t\n\f\r\x85\x91-\x97\xa0]*$/;
const WIDE_MARK = /^(\xff\xfe|\xfe\xff|\0\0\xfe\xff)/;
const BARE_LINE_FEED = /(?<!\r)\n(?!\r)/;

export interface CpmText {
  /** One character for each byte. */
  readonly text: string;
  readonly lineEndsChanged: boolean;
  /** Whether it has been changed into ASCII, or has characters that cannot be. */
  readonly characters?: 'folded' | 'kept';
}

/** Undefined unless the file is certain to be text. Any Ctrl-Z padding is left off, since PIP puts it back. */
export function cpmText(bytes: Uint8Array): CpmText | undefined {
  const content = Buffer.from(bytes.subarray(0, bytes.findLastIndex((byte) => byte !== SUB) + 1));
  const raw = content.toString('latin1');
  if (ASCII_TEXT.test(raw)) {
    // In a text that has CP/M's line ends already, a CR on its own is there to overprint.
    const text = raw.includes('\r\n') && !BARE_LINE_FEED.test(raw) ? raw : inAscii(raw);
    return { text, lineEndsChanged: text !== raw };
  }
  const utf8 = isUtf8(content) && !BINARY_CODE.test(raw);
  if (!utf8 && !WINDOWS_TEXT.test(raw) && !WIDE_MARK.test(raw)) return undefined;
  try {
    const decoded = utf8 ? content.toString() : decodeText(bytes);
    return { text: inAscii(decoded), lineEndsChanged: BARE_LINE_FEED.test(decoded), characters: 'folded' };
  } catch {
    // The other encodings can be told from binary data only by coming out as ASCII.
    return utf8 ? withItsCharacters(content.toString()) : undefined;
  }
}

/** Throws if a character has no likeness in ASCII. */
function inAscii(text: string): string {
  return listingOf(text, 'crlf', (character) => ASCII_TEXT.test(character)).keys;
}

function withItsCharacters(original: string): CpmText {
  const { keys } = listingOf(original.replace(/^\ufeff/, ''), 'crlf', () => true);
  return {
    text: Buffer.from(keys).toString('latin1'),
    lineEndsChanged: BARE_LINE_FEED.test(original),
    characters: 'kept',
  };
}
