// Reads a text file as people save it, or as it comes from CP/M, WordStar or paper tape.
import chardet from 'chardet';
import iconv from 'iconv-lite';
import { sevenBitFilter } from './seven-bit-text.ts';

const [NUL, BEL, CR, SUB] = [0x00, 0x07, 0x0d, 0x1a];

const SAMPLE_BYTES = 4096;
const PIECE_BYTES = 4096;
const RECORD_BYTES = 128;
const MAX_ODD_CONTROL_SHARE = 0.05;

/* eslint-disable no-control-regex -- These are the first bytes of binary files. */
const DOCUMENTS = {
  'an RTF document': /^(\xef\xbb\xbf)?\s*\{\\rtf/,
  'a PDF document': /^\s*%PDF-/,
  'a Word document': /^\xd0\xcf\x11\xe0|^PK\x03\x04.*(word\/|\[Content_Types\]|_rels\/|docProps\/)/s,
  'an OpenDocument file': /^PK\x03\x04.*opendocument/s,
};
/* eslint-enable no-control-regex */

/** A text from its start, each time that it is called. No cut parts a line end, or an accent from its letter. */
export type TextSource = () => Iterable<string>;

type Remark = (sentence: string) => void;

export const decodeText = (file: Uint8Array, remark: Remark = () => undefined): string =>
  [...readText(file, remark)()].join('');

/** `remark` is told, in a sentence, of anything but padding that is left out. */
export function readText(file: Uint8Array, remark: Remark): TextSource {
  const whole = Buffer.from(file.buffer, file.byteOffset, file.length);
  const [format] =
    Object.entries(DOCUMENTS).find(([, start]) => start.test(whole.toString('latin1', 0, SAMPLE_BYTES))) ?? [];
  if (format)
    throw new Error(`This is ${format}, whose markup would be typed to the host. Open it, and save it as plain text.`);
  const bytes = withoutTail(whole, remark);
  const filter = sevenBitFilter(bytes, remark);
  const encoding = filter ? undefined : encodingOf(bytes);
  function* text(): Generator<string> {
    for (const { piece, last } of cutBeforeAscii(decode(bytes, encoding))) {
      const filtered = filter?.(piece) ?? piece;
      // Punched tape has a leader of NULs, and more after each line to give the carriage time.
      yield (last ? filtered.slice(0, paddingStart(filtered)) : filtered).replace(/(^|\r\n?)\0+/g, '$1');
    }
  }
  if (!looksBinary(text())) return text;
  throw new Error(
    'This file is not plain text, or is UTF-16 with no byte-order mark. ' +
      'Send it by XMODEM or Kermit, or with Send raw, or save it as UTF-8 text first.',
  );
}

function encodingOf(bytes: Buffer): string {
  const encoding = chardet.detect(bytes) ?? '';
  if (iconv.encodingExists(encoding)) return encoding;
  throw new Error('This file’s encoding cannot be read. Save it as UTF-8 with a byte-order mark.');
}

/** With no encoding, it is ASCII without its eighth bit. */
function* decode(bytes: Buffer, encoding: string | undefined): Generator<string> {
  const decoder = iconv.getDecoder(encoding ?? 'ascii');
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    const part = bytes.subarray(at, at + PIECE_BYTES);
    yield decoder.write(encoding ? part : Buffer.from(part.map((byte) => byte & 0x7f)));
  }
  yield decoder.end() ?? '';
}

/** Each piece but the first begins with a printing character of ASCII, so it has whole any run of other codes. */
function* cutBeforeAscii(parts: Iterable<string>): Generator<{ piece: string; last: boolean }> {
  let begun = '';
  for (const part of parts) {
    const cut = part.search(/[ -~]/);
    if (cut < 0) begun += part;
    else {
      yield { piece: begun + part.slice(0, cut), last: false };
      begun = part.slice(cut);
    }
  }
  yield { piece: begun, last: true };
}

function paddingStart(text: string): number {
  let end = text.length;
  while (end > 0 && [NUL, SUB].includes(text.charCodeAt(end - 1))) end--;
  return end;
}

/**
 * XMODEM pads a file with Ctrl-Z. CP/M's files are whole records, in the last of which anything may follow the Ctrl-Z
 * that ends the text. In any other place a Ctrl-Z is a key like the rest.
 */
function withoutTail(bytes: Buffer, remark: Remark): Buffer {
  const content = bytes.subarray(0, bytes.findLastIndex((byte) => byte !== SUB) + 1);
  const lastRecord = RECORD_BYTES * Math.max(0, Math.ceil(content.length / RECORD_BYTES) - 1);
  const end = content.indexOf(SUB);
  if (bytes.length % RECORD_BYTES !== 0 || end < lastRecord || content.subarray(0, end).includes(NUL)) return content;
  if (content.subarray(end).some((byte) => byte !== SUB && byte !== NUL))
    remark(`The ${content.length - end - 1} bytes after its Ctrl-Z were left out, as CP/M leaves them.`);
  return content.subarray(0, end);
}

/** Text may hold the codes from BEL to CR, Ctrl-Z, and ESC to US, which terminals use. Any other is rare in it. */
function looksBinary(pieces: Iterable<string>): boolean {
  let [odd, length] = [0, 0];
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at++) {
      const unit = piece.charCodeAt(at);
      if (unit === NUL) return true;
      if (unit < BEL || (unit > CR && unit < SUB)) odd++;
    }
    length += piece.length;
  }
  return odd > 2 && odd > length * MAX_ODD_CONTROL_SHARE;
}
