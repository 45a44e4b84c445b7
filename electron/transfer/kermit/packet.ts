// Kermit packets, made and parsed with no I/O: MARK, LEN, SEQ, TYPE, DATA, CHECK. A long packet has a blank LEN, and
// after TYPE two length digits in base 95 and a check of the header.
import { code, CR, DC1, DC3, DEL, SOH, SPACE } from '../../terminals/ascii.ts';

export type BlockCheck = 1 | 2 | 3;

export interface Packet {
  /** From 0 to 63. */
  readonly sequence: number;
  /** Send-Init, File header, Attributes, Data, Z for end of file, Break, Y for ACK, NAK, Error, or to a server R or G. */
  readonly type: string;
  readonly data: Uint8Array;
}

/** The most that LEN can count. */
export const MAX_SHORT_LENGTH = 94;

/** Where in a Send-Init, counted from LEN, its sender names the check. */
const CHECK_FIELD = 10;

export const NO_DATA = new Uint8Array();

export const following = (sequence: number, steps = 1): number => (sequence + steps) & 63;
/** How many packets `sequence` comes after `from`. */
export const stepsFrom = (from: number, sequence: number): number => (sequence - from) & 63;

/** With one packet out, a NAK for the next implies an ACK for it. A NAK for 0 may come from a Kermit that has just begun. */
export const impliesAck = (answer: Packet, sequence: number): boolean =>
  answer.type === 'N' && answer.sequence === following(sequence) && answer.sequence !== 0;

/** Small numbers travel as printable characters. */
export const toChar = (value: number): number => value + SPACE;
export const unChar = (character: number): number => character - SPACE;

function checkOf(bytes: readonly number[], type: BlockCheck): number[] {
  if (type === 3) {
    let crc = 0;
    for (const byte of bytes) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0x8408 : 0);
    }
    return [crc >> 12, (crc >> 6) & 63, crc & 63].map(toChar);
  }
  const sum = bytes.reduce((total, byte) => total + byte, 0);
  return (type === 2 ? [(sum >> 6) & 63, sum & 63] : [(sum + ((sum >> 6) & 3)) & 63]).map(toChar);
}

export function encodePacket({ sequence, type, data }: Packet, check: BlockCheck): number[] {
  const length = data.length + check;
  const long = length + 2 > MAX_SHORT_LENGTH;
  const header = [toChar(long ? 0 : length + 2), toChar(sequence), code(type)];
  if (long) {
    header.push(toChar(Math.floor(length / 95)), toChar(length % 95));
    header.push(...checkOf(header, 1));
  }
  const checked = [...header, ...data];
  return [SOH, ...checked, ...checkOf(checked, check)];
}

/** Finds the first packet in a stream. Text before its mark is passed over, and another mark starts it afresh. */
export class PacketParser {
  /** The packet as it was on the wire, from its mark on, which shows the far end's parity. */
  raw: number[] = [];
  private body: number[] = [];

  constructor(
    private readonly check: BlockCheck,
    private readonly stripParity: boolean,
  ) {}

  push(wireByte: number): Packet | 'damaged' | undefined {
    const byte = this.stripParity ? wireByte & DEL : wireByte;
    if (byte === SOH) {
      this.raw = [wireByte];
      this.body = [];
      return undefined;
    }
    // A host's terminal driver may put XON and XOFF anywhere.
    if (this.raw.length === 0 || byte === DC1 || byte === DC3) return undefined;
    if (byte === CR) return 'damaged';
    this.raw.push(wireByte);
    this.body.push(byte);
    return this.complete();
  }

  private complete(): Packet | 'damaged' | undefined {
    const { body } = this;
    const [length = 0, sequence = 0, , high = 0, low = 0] = body.slice(0, 5).map(unChar);
    const long = length === 0;
    const headerBytes = long ? 6 : 3;
    if (body.length < headerBytes) return undefined;
    if (long && body.length === headerBytes && checkOf(body.slice(0, 5), 1)[0] !== body[5]) return 'damaged';
    if (body.length < (long ? headerBytes + high * 95 + low : 1 + length)) return undefined;

    const type = String.fromCharCode(body[2] ?? 0);
    const dataEnd = this.checksFor(type, length)
      .map((check) => ({ check, end: body.length - check }))
      .find(({ check, end }) => checkOf(body.slice(0, end), check).every((byte, at) => byte === body[end + at]))?.end;
    if (dataEnd === undefined || dataEnd < headerBytes || sequence < 0 || sequence > 63) return 'damaged';
    return { sequence, type, data: Uint8Array.from(body.slice(headerBytes, dataEnd)) };
  }

  /** Around the Send-Init the two ends may differ on the check. A NAK has no data, so its length tells. */
  private checksFor(type: string, length: number): BlockCheck[] {
    if (type === 'S') return this.body[CHECK_FIELD] === code('5') ? [3, 1] : [1];
    if (type === 'N') return ([1, 2, 3] as const).filter((check) => check === length - 2);
    return type === 'E' ? [this.check, 1, 3] : [this.check];
  }
}
