// The description of a file in YMODEM's block 0 and ZMODEM's ZFILE: its name, a NUL, and then with spaces between them
// its length in decimal, its date and mode in octal, a serial number, and the files and bytes still to come.
import type { NamedFile } from '../protocol/messages.ts';
import { decodeName } from './file-name.ts';

export interface FileInfo {
  readonly name: string;
  readonly size: number | undefined;
  readonly modifiedMs: number | undefined;
  /** Whether the sender says that more files follow this one. */
  readonly more: boolean;
}

/** A regular file that its owner can write and anyone can read. */
const MODE = '100644';
/** The most that follows the name, for the most that one transfer may send. */
export const MAX_FIELD_BYTES = 45;

/** `rest` is the files that follow it. */
export function encodeFileInfo(file: NamedFile, rest: readonly NamedFile[]): Uint8Array {
  const { name, bytes, modifiedMs = 0 } = file;
  const seconds = Math.floor(modifiedMs / 1000);
  // Zero means that the date is not known.
  const date = seconds > 0 && seconds < 2 ** 32 ? seconds.toString(8) : '0';
  const bytesLeft = rest.reduce((sum, other) => sum + other.bytes.length, bytes.length);
  return Buffer.from(`${name}\0${bytes.length} ${date} ${MODE} 0 ${rest.length + 1} ${bytesLeft}\0`);
}

/** Every field but the name may be missing. */
export function decodeFileInfo(data: Uint8Array): FileInfo {
  const [name = '', fields = ''] = Buffer.from(data).toString('latin1').split('\0');
  const [size = '', date = '', , , filesLeft = ''] = fields.trim().split(/ +/);
  const seconds = /^[0-7]{1,11}$/.test(date) ? parseInt(date, 8) : 0;
  return {
    name: decodeName(data.subarray(0, name.length)),
    size: /^\d+$/.test(size) ? Number(size) : undefined,
    modifiedMs: seconds > 0 ? seconds * 1000 : undefined,
    more: Number(filesLeft) > 1,
  };
}
