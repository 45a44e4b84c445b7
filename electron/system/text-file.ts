// Reads a text file however it was saved: UTF-8, UTF-16 or UTF-32, Windows-1252, or fresh from CP/M or paper tape.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { sevenBitText } from './seven-bit-text.ts';

const [NUL, BEL, CR, SUB, ESC] = [0x00, 0x07, 0x0d, 0x1a, 0x1b];

/** UTF-32's little-endian mark begins with UTF-16's, so it comes first. */
const WIDE_MARKS = { fffe0000: 'utf-32le', '0000feff': 'utf-32be', fffe: 'utf-16le', feff: 'utf-16be' } as const;
type WideEncoding = (typeof WIDE_MARKS)[keyof typeof WIDE_MARKS];
const SAMPLE_BYTES = 4096;
/** CP/M leaves rubbish after the Ctrl-Z to the end of its record, and XMODEM may pad that out to a 1K block. */
const MAX_TAIL_BYTES = 1024;
const MAX_ODD_CONTROL_SHARE = 0.05;

/* eslint-disable no-control-regex -- These are the first bytes of binary files. */
const DOCUMENTS = {
  'an RTF document': /^(\xef\xbb\xbf)?\s*\{\\rtf/,
  'a PDF document': /^\s*%PDF-/,
  'a Word document': /^\xd0\xcf\x11\xe0|^PK\x03\x04.*(word\/|\[Content_Types\]|_rels\/|docProps\/)/s,
  'an OpenDocument file': /^PK\x03\x04.*opendocument/s,
};
/* eslint-enable no-control-regex */

export function decodeText(file: Uint8Array): string {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const [format] =
    Object.entries(DOCUMENTS).find(([, start]) => start.test(bytes.toString('latin1', 0, SAMPLE_BYTES))) ?? [];
  if (format)
    throw new Error(`This is ${format}, whose markup would be typed to the host. Open it, and save it as plain text.`);
  const wide = wideEncoding(bytes);
  const decoded = wide ? decodeWide(bytes, wide) : decodeNarrow(bytes);
  // Punched tape has a leader of NULs, and more after each line to give the carriage time.
  const text = decoded.replace(/(^|\r\n?)\0+/g, '$1');
  if (looksBinary(text)) {
    throw new Error(
      'This file is not plain text. Send it by XMODEM or Kermit, or with Send raw, or save it as plain text first.',
    );
  }
  return text;
}

function wideEncoding(bytes: Buffer): WideEncoding | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = Object.entries(WIDE_MARKS).find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  // With no mark, UTF-16 shows in the zero half of each ASCII character.
  const pairs = Math.ceil(Math.min(paddingStart(bytes), SAMPLE_BYTES) / 2);
  let lowFirst = 0;
  for (let at = 0; at < pairs * 2; at += 2) lowFirst += Number(bytes[at + 1] === NUL) - Number(bytes[at] === NUL);
  return Math.abs(lowFirst) <= pairs / 2 ? undefined : lowFirst > 0 ? 'utf-16le' : 'utf-16be';
}

/** A closing Ctrl-Z and XMODEM's padding are dropped in whole units, so as not to split a character. */
function decodeWide(bytes: Buffer, encoding: WideEncoding): string {
  const unit = encoding.startsWith('utf-32') ? 4 : 2;
  return iconv.decode(bytes.subarray(0, Math.ceil(paddingStart(bytes) / unit) * unit), encoding);
}

function withoutTail(bytes: Buffer): Buffer {
  const content = bytes.subarray(0, paddingStart(bytes));
  const end = content.indexOf(SUB);
  return end >= 0 && content.length - end <= MAX_TAIL_BYTES ? content.subarray(0, end) : content;
}

function paddingStart(bytes: Buffer): number {
  return bytes.findLastIndex((byte) => byte !== SUB && byte !== NUL) + 1;
}

function decodeNarrow(file: Buffer): string {
  const bytes = withoutTail(file);
  return isUtf8(bytes) ? iconv.decode(bytes, 'utf-8') : (sevenBitText(file) ?? iconv.decode(bytes, 'windows-1252'));
}

/** Text may hold the codes from BEL to CR, and ESC to US, which terminals use. Any other is rare in it. */
function looksBinary(text: string): boolean {
  let odd = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit === NUL) return true;
    if (unit < BEL || (unit > CR && unit < ESC)) odd++;
  }
  return odd > 2 && odd > text.length * MAX_ODD_CONTROL_SHARE;
}
