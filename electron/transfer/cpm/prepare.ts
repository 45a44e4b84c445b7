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
/** LOAD counts on past a file's end to empty its buffer, and its 16-bit address overflows if that end is past FF00. */
const MAX_LOAD_BYTES = 0xff00 - LOAD_ORIGIN;
/** The largest file that CP/M 2.2 can hold. */
const MAX_TEXT_BYTES = 8 * 1024 * 1024;

/** CP/M echoes no other control code, and a CR on its own makes the echo of a later tab uncertain. */
const UNCERTAIN_ECHO = /[^ -~\t\r\n]|(?<!\n)\r(?!\n)/;

export interface PreparedFile {
  readonly givenName: string;
  readonly name: string;
  /** What PIP is given: the text itself, or Intel HEX. */
  readonly typed: string;
  /** How many bytes LOAD is to make of it, if it is Intel HEX. */
  readonly loadBytes: number | undefined;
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

/** The room that a file takes at its peak, before the disk rounds it up to whole blocks. */
export function diskBytes({ typed, loadBytes = 0 }: PreparedFile): number {
  return typed.length + loadBytes;
}

function prepare(file: NamedFile): PreparedFile {
  const names = { givenName: plainText(file.name), name: cpmName(file.name) };
  const checkSize = (size: number, limit: number, reason: string): void => {
    if (size <= limit) return;
    throw new Error(
      `${names.givenName} comes to ${counted(size, 'byte')}, and ${reason} ${counted(limit, 'byte')} at most. ` +
        'Split it, or send an XMODEM or Kermit program first and use that; nothing was sent.',
    );
  };

  // A program is never text, however it looks.
  const changes = names.name.endsWith('.COM') && file.bytes.length > 0 ? undefined : cpmText(file.bytes);
  const text = changes?.text;
  if (text !== undefined && !UNCERTAIN_ECHO.test(text)) {
    checkSize(text.length, MAX_TEXT_BYTES, 'a CP/M file holds');
    return { ...names, typed: text, loadBytes: undefined, changes };
  }

  const bytes = text === undefined ? file.bytes : Buffer.from(text, 'latin1');
  checkSize(bytes.length, MAX_LOAD_BYTES, 'since it is not plain text it goes through LOAD, which takes');
  // LOAD would fill the last record with zeros, which a program that reads text does not take for the end.
  const padded = new Uint8Array(Math.ceil(bytes.length / RECORD_BYTES) * RECORD_BYTES).fill(SUB);
  padded.set(bytes);
  return { ...names, typed: intelHex(padded, LOAD_ORIGIN), loadBytes: padded.length, changes };
}
