// Decides, before anything is sent, what each file will be called and what will be typed into PIP for it.
import type { NamedFile } from '../../protocol/messages.ts';
import { plainText } from '../../system/errors.ts';
import { SUB } from '../../terminals/ascii.ts';
import { counted, listed } from '../transfer.ts';
import { intelHex } from './intel-hex.ts';
import { cpmName } from './names.ts';
import { type CpmText, cpmText } from './text.ts';

/** A CP/M file is a whole number of records. */
export const RECORD_BYTES = 128;
/** LOAD's first address, which is the start of the transient program area. */
const LOAD_ORIGIN = 0x100;
/** A file that is too long to load goes in pieces of this size, whose HEX leaves room on a floppy disk. */
const PIECE_BYTES = 32 * 1024;
/** The largest file that CP/M 2.2 can hold. */
const MAX_FILE_BYTES = 8 * 1024 * 1024;

/** CP/M echoes no other control code, and a CR on its own makes the echo of a later tab uncertain. */
const UNCERTAIN_ECHO = /[^ -~\t\r\n]|(?<!\n)\r(?!\n)/;

export interface Piece {
  /** What PIP is given: the text itself, or Intel HEX. */
  readonly typed: string;
  /** How many bytes LOAD is to make of it, if it is Intel HEX. */
  readonly loadBytes: number | undefined;
}

export interface PreparedFile {
  readonly givenName: string;
  readonly name: string;
  /** Text that PIP can be given as it is, or whole records that must go as Intel HEX. */
  readonly content: string | Uint8Array;
  /** What has been done to it, if it is text. */
  readonly changes: Omit<CpmText, 'text'> | undefined;
}

export function prepareFiles(files: readonly NamedFile[]): PreparedFile[] {
  if (files.length === 0) throw new Error('There is no file to send. Choose one.');
  const byName = new Map<string, PreparedFile>();
  for (const file of files.map(prepare)) {
    const other = byName.get(file.name);
    if (other) {
      throw new Error(
        `${other.givenName} and ${file.givenName} would both be called ${file.name} on CP/M. Rename one; nothing was sent.`,
      );
    }
    byName.set(file.name, file);
  }
  return [...byName.values()];
}

/** A sentence for each way in which texts were changed by more than their line ends, or could not be. */
export function textWarnings(files: readonly PreparedFile[]): string[] {
  const [folded, kept] = (['folded', 'kept'] as const).map((characters) =>
    listed(files.filter(({ changes }) => changes?.characters === characters).map(({ name }) => name)),
  );
  return [
    folded &&
      `${folded} went as plain ASCII, with no byte-order mark, and with plain signs for curly quotes and the like.`,
    kept &&
      `${kept} went as UTF-8 with no byte-order mark, since not every character is in ASCII. CP/M will not show those.`,
  ].filter((sentence): sentence is string => Boolean(sentence));
}

/** There is only one, unless the file is longer than the `mostBytes` that can be loaded at once. */
export function piecesOf({ content }: PreparedFile, mostBytes: number): Piece[] {
  if (typeof content === 'string') return [{ typed: content, loadBytes: undefined }];
  const pieceBytes = content.length > mostBytes ? PIECE_BYTES : content.length;
  return Array.from({ length: Math.ceil(content.length / pieceBytes) }, (_, at) => {
    const piece = content.subarray(at * pieceBytes, (at + 1) * pieceBytes);
    return { typed: intelHex(piece, LOAD_ORIGIN), loadBytes: piece.length };
  });
}

/** The room that a file takes at its peak, before the disk rounds it up to whole blocks. */
export function diskBytes(pieces: readonly Piece[]): number {
  let [joined, peak] = [0, 0];
  for (const { typed, loadBytes = 0 } of pieces) {
    // A piece is joined to those before it by copying both.
    peak = Math.max(peak, joined + typed.length + loadBytes, joined > 0 ? 2 * (joined + loadBytes) : 0);
    joined += loadBytes;
  }
  return peak;
}

function prepare(file: NamedFile): PreparedFile {
  const names = { givenName: plainText(file.name), name: cpmName(file.name) };
  // A program is never text, however it looks.
  const changes = names.name.endsWith('.COM') && file.bytes.length > 0 ? undefined : cpmText(file.bytes);
  const text = changes?.text;
  const bytes = text === undefined ? file.bytes : Buffer.from(text, 'latin1');
  if (bytes.length > MAX_FILE_BYTES) {
    throw new Error(
      `${names.givenName} comes to ${counted(bytes.length, 'byte')}, and a CP/M file holds ` +
        `${counted(MAX_FILE_BYTES, 'byte')} at most. Split it; nothing was sent.`,
    );
  }
  if (text !== undefined && !UNCERTAIN_ECHO.test(text)) return { ...names, content: text, changes };

  // LOAD would fill the last record with zeros, which a program that reads text does not take for the end.
  const padded = new Uint8Array(Math.ceil(bytes.length / RECORD_BYTES) * RECORD_BYTES).fill(SUB);
  padded.set(bytes);
  return { ...names, content: padded, changes };
}
