// ZMODEM's headers and data subpackets, made with no I/O. The names are those of Forsberg's "The ZMODEM Inter
// Application File Transfer Protocol".
import { crc32 } from 'node:zlib';
import { CAN, code, codes, CR, DC1, DC3, DEL, DLE, LF, SPACE } from '../../terminals/ascii.ts';
import { crc16 } from '../crc16.ts';

/** In the order of their numbers. */
// prettier-ignore
const FRAME_TYPES = [
  'ZRQINIT', 'ZRINIT', 'ZSINIT', 'ZACK', 'ZFILE', 'ZSKIP', 'ZNAK', 'ZABORT', 'ZFIN', 'ZRPOS', 'ZDATA', 'ZEOF', 'ZFERR',
  'ZCRC', 'ZCHALLENGE', 'ZCOMPL', 'ZCAN', 'ZFREECNT', 'ZCOMMAND',
] as const;
export type FrameType = (typeof FRAME_TYPES)[number];

export interface Header {
  readonly type: FrameType;
  /** Its four bytes, lowest first: a position in the file, or flags, of which ZF0 is the highest. */
  readonly value: number;
}

export const ZPAD = code('*');
export const ZDLE = CAN;
/** What follows ZPAD and ZDLE, to say how a header is written. */
export const FORMAT = { binary16: code('A'), hex: code('B'), binary32: code('C') } as const;
export const HEADER_BYTES = 5;
/** A hex header has two digits for each of those bytes and for the two of its CRC. */
export const HEX_DIGITS = 2 * (HEADER_BYTES + 2);

/** How a subpacket ends: the frame ends (E), goes on (G), goes on and wants a ZACK (Q), or ends and waits for one (W). */
export const ENDINGS = ['ZCRCE', 'ZCRCG', 'ZCRCQ', 'ZCRCW'] as const;
export type Ending = (typeof ENDINGS)[number];
export const FIRST_ENDING = code('h');

/** ZRINIT's ZF0: full duplex, receiving while the disk is written, the 32-bit CRC, and a wish for all controls escaped. */
export const CANFDX = 0x01;
export const CANOVIO = 0x02;
export const CANFC32 = 0x20;
export const ESCCTL = 0x40;

export const withZf0 = (flags: number): number => flags * 2 ** 24;
export const zf0Of = ({ value }: Header): number => value >>> 24;

export type CrcBits = 16 | 32;

/** How binary headers and subpackets are written for one receiver. */
export interface Encoding {
  readonly crcBits: CrcBits;
  readonly escapeControls: boolean;
}

const lowestFirst = (value: number): number[] => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);

/** As it travels, before escaping. */
export function crcOf(bytes: readonly number[], bits: CrcBits): number[] {
  if (bits === 32) return lowestFirst(crc32(Uint8Array.from(bytes)));
  const crc = crc16(bytes);
  return [crc >> 8, crc & 0xff];
}

/** A CR after an at sign is escaped too, since Telenet took that pair for a call to its command prompt. */
function escaped(bytes: readonly number[], { escapeControls }: Encoding): number[] {
  const out: number[] = [];
  for (const byte of bytes) {
    const low = byte & DEL;
    const special = byte === ZDLE || low === DLE || low === DC1 || low === DC3;
    const afterAt = low === CR && ((out.at(-1) ?? 0) & DEL) === code('@');
    if (special || afterAt || (escapeControls && low < SPACE)) out.push(ZDLE, byte ^ 0x40);
    else out.push(byte);
  }
  return out;
}

const bytesOf = ({ type, value }: Header): number[] => [FRAME_TYPES.indexOf(type), ...lowestFirst(value)];

/** The XON frees a sender that noise has stopped. It is left off where it could outlast the session or undo an XOFF. */
export function encodeHexHeader(header: Header): number[] {
  const bytes = bytesOf(header);
  const digits = Buffer.from([...bytes, ...crcOf(bytes, 16)]).toString('hex');
  const xon = header.type === 'ZACK' || header.type === 'ZFIN' ? [] : [DC1];
  return [ZPAD, ZPAD, ZDLE, FORMAT.hex, ...codes(digits), CR, LF | 0x80, ...xon];
}

export function encodeBinaryHeader(header: Header, encoding: Encoding): number[] {
  const bytes = bytesOf(header);
  const format = encoding.crcBits === 32 ? FORMAT.binary32 : FORMAT.binary16;
  return [ZPAD, ZDLE, format, ...escaped([...bytes, ...crcOf(bytes, encoding.crcBits)], encoding)];
}

/** The CRC covers the data and the ending. */
export function encodeSubpacket(data: Uint8Array, ending: Ending, encoding: Encoding): number[] {
  const bytes = Array.from(data);
  const end = FIRST_ENDING + ENDINGS.indexOf(ending);
  const crc = crcOf(bytes.concat(end), encoding.crcBits);
  return escaped(bytes, encoding).concat(ZDLE, end, escaped(crc, encoding));
}

/** From a header's bytes and their CRC, unescaped. Undefined if it is damaged, or of a type that we do not know. */
export function decodeHeader(bytes: readonly number[], bits: CrcBits): Header | undefined {
  const body = bytes.slice(0, HEADER_BYTES);
  const type = FRAME_TYPES[body[0] ?? -1];
  if (!type || !crcOf(body, bits).every((byte, at) => byte === bytes[HEADER_BYTES + at])) return undefined;
  return { type, value: Buffer.from(body).readUInt32LE(1) };
}

/** The digits may have parity. */
export function decodeHexHeader(digits: readonly number[]): Header | undefined {
  const text = String.fromCharCode(...digits.map((digit) => digit & DEL));
  return decodeHeader([...Buffer.from(text, 'hex')], 16);
}
