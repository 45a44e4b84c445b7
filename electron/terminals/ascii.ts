// The ASCII control codes by name.
import { CONTROL_NAMES } from '../protocol/control-names.ts';

// prettier-ignore
export const NUL = 0x00, SOH = 0x01, STX = 0x02, ETX = 0x03, EOT = 0x04, ENQ = 0x05, ACK = 0x06, BEL = 0x07,
  BS = 0x08, HT = 0x09, LF = 0x0a, VT = 0x0b, FF = 0x0c, CR = 0x0d, SO = 0x0e, SI = 0x0f,
  DLE = 0x10, DC1 = 0x11, DC2 = 0x12, DC3 = 0x13, DC4 = 0x14, NAK = 0x15, SYN = 0x16, ETB = 0x17,
  CAN = 0x18, EM = 0x19, SUB = 0x1a, ESC = 0x1b, FS = 0x1c, GS = 0x1d, RS = 0x1e, US = 0x1f,
  SPACE = 0x20, DEL = 0x7f;

export const code = (character: string): number => character.charCodeAt(0);
export const codes = (text: string): number[] => Array.from(text, code);

export const prints = (byte: number): boolean => byte >= SPACE && byte < DEL;

export const hex = (byte: number): string => byte.toString(16).padStart(2, '0');

/** As a manual would print it: `ESC`, `SP`, `A`, and hex for a byte with bit 8 set. */
export function nameOfCode(byte: number): string {
  if (byte > DEL) return `0x${hex(byte)}`;
  return CONTROL_NAMES[byte] ?? (byte === DEL ? 'DEL' : byte === SPACE ? 'SP' : String.fromCharCode(byte));
}

/** Turns a table that is written by character into one that is indexed by code. */
export function byCode<Row>(table: Readonly<Record<string, Row>>): readonly (Row | undefined)[] {
  return Array.from({ length: DEL + 1 }, (_, each) => table[String.fromCharCode(each)]);
}

/** A host may pad its line ends, or pace its input, with these. */
export const isFiller = (code: number): boolean => [NUL, DEL, DC1, DC3].includes(code);
