// Decides whether a file is text, and if so gives it as CP/M keeps text: in ASCII, with CR LF.
import { isUtf8 } from 'node:buffer';
import { decodeText } from '../../system/text-file.ts';
import { SUB } from '../../terminals/ascii.ts';
import { keysOf } from '../listing.ts';

/* eslint-disable no-control-regex -- Control codes are what tells text from the rest. */
/** Printable ASCII, ESC, and the codes from BEL to CR. */
const ASCII_TEXT = /^[ -~\x07-\r\x1b]*$/;
const BINARY_CODE = /[\0-\x06\x0e-\x1a\x1c-\x1f\x7f]/;
/* eslint-enable no-control-regex */
/** Short binary data can pass for Windows-1252, but not for lines with so little beyond ASCII. */
const MAX_FOREIGN_SHARE = 0.25;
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
  const decoded = isUtf8(content) && !BINARY_CODE.test(raw) ? content.toString() : decodedLines(bytes);
  if (decoded === undefined) return undefined;
  try {
    return { text: inAscii(decoded), lineEndsChanged: BARE_LINE_FEED.test(decoded), characters: 'folded' };
  } catch {
    return withItsCharacters(decoded);
  }
}

/** What a paste would type, if that is plainly lines of text. A file that would lose anything is CP/M's own. */
function decodedLines(bytes: Uint8Array): string | undefined {
  try {
    const remarks = [];
    const text = decodeText(bytes, (remark) => remarks.push(remark));
    const foreign = text.match(/\P{ASCII}/gu)?.length ?? 0;
    const plain = /[\r\n]/.test(text) && !BINARY_CODE.test(text) && foreign <= text.length * MAX_FOREIGN_SHARE;
    return plain && remarks.length === 0 ? text : undefined;
  } catch {
    return undefined;
  }
}

/** Throws if a character has no likeness in ASCII. */
function inAscii(text: string): string {
  return keysOf(text, 'crlf', (character) => ASCII_TEXT.test(character));
}

function withItsCharacters(original: string): CpmText {
  const keys = keysOf(original.replace(/^\ufeff/, ''), 'crlf', () => true);
  return {
    text: Buffer.from(keys).toString('latin1'),
    lineEndsChanged: BARE_LINE_FEED.test(original),
    characters: 'kept',
  };
}
