// Reads ZMODEM's headers and data subpackets from the wire.
import { code, CR, DC1, DC3, DEL, LF, NUL } from '../../terminals/ascii.ts';
import { cancelledByFarEnd } from '../cancel.ts';
import { SETTLE_MS, type Wire } from '../wire.ts';
import {
  type CrcBits,
  crcOf,
  decodeHeader,
  decodeHexHeader,
  type Ending,
  ENDINGS,
  FIRST_ENDING,
  FORMAT,
  type FrameType,
  type Header,
  HEADER_BYTES,
  HEX_DIGITS,
  ZDLE,
  ZPAD,
} from './frame.ts';

/** This many CANs in a row end a session. */
export const CANCEL_RUN = 5;
/** Something has begun, so its next character is due at once. */
const CHARACTER_MS = 2000;
/** The protocol allows 1,024, and lrzsz can be asked for eight times that. A longer subpacket counts as damaged. */
const MAX_SUBPACKET_BYTES = 8192;
/** After an error, all that the sender has in flight is passed over. More than this counts as a damaged header. */
const MAX_SKIPPED_BYTES = 256 * 1024;
/** A hex header's line end and XON, which may be left over from the last one, are not the start of anything. */
const TRAILER_BYTES = 3;
/** The end of a subpacket that more will follow. */
const STREAMING = (ZDLE << 8) | (FIRST_ENDING + ENDINGS.indexOf('ZCRCG'));
const USUAL_SUBPACKET_BYTES = 1024;
/** Programs end a hex header with these, in one order or another. */
const TRAILER: readonly number[] = [CR, LF, DC1, NUL];
const MAX_TRAILER_BYTES = 16;
/** ZRUB0 and ZRUB1, which stand for the two forms of DEL. */
const RUBOUTS: Readonly<Record<number, number>> = { [code('l')]: 0x7f, [code('m')]: 0xff };

export interface Subpacket {
  readonly data: Uint8Array;
  readonly ending: Ending;
}

/** Every method rejects when the far end cancels. */
export class FrameReader {
  /** That of the last header, which its subpackets share. */
  private crcBits: CrcBits = 16;
  private cans = 0;
  /** The last two bytes of a search for a header, since one search may end in the middle of its lead-in. */
  private lead = 0;

  private readonly ownTypes: readonly FrameType[];
  /** The line has given back a header of a type that only this end sends. */
  echoes = false;

  constructor(
    private readonly wire: Wire,
    role: 'sender' | 'receiver',
  ) {
    // A shell echoes the first header of all, which shows nothing about the line.
    this.ownTypes = role === 'sender' ? ['ZFILE'] : ['ZRPOS', 'ZACK'];
  }

  /** The next header. `noise` is other bytes and then a silence. With no time given, it looks only at what has come. */
  async header(timeoutMs: number): Promise<Header | 'damaged' | 'noise' | 'nothing'> {
    for (let skipped = 0; skipped < MAX_SKIPPED_BYTES; skipped++) {
      const noisy = skipped > TRAILER_BYTES;
      const byte = await this.next(noisy ? Math.min(timeoutMs, CHARACTER_MS) : timeoutMs);
      if (byte === undefined) return noisy ? 'noise' : 'nothing';
      const format = this.lead === ((ZPAD << 8) | ZDLE) ? byte & DEL : undefined;
      this.lead = ((this.lead << 8) | (byte & DEL)) & 0xffff;
      // Data that was already on its way when the sender was told to go back has to drain first.
      if (this.lead === STREAMING) this.wire.allowFor(USUAL_SUBPACKET_BYTES);
      if (format !== FORMAT.hex && format !== FORMAT.binary16 && format !== FORMAT.binary32) continue;
      const header = await (format === FORMAT.hex
        ? this.hexHeader()
        : this.binaryHeader(format === FORMAT.binary32 ? 32 : 16));
      if (header && this.ownTypes.includes(header.type)) this.echoes = true;
      return header ?? 'damaged';
    }
    return 'damaged';
  }

  /** Undefined if it is damaged, or does not come. */
  async subpacket(timeoutMs: number): Promise<Subpacket | undefined> {
    const bytes: number[] = [];
    while (bytes.length <= MAX_SUBPACKET_BYTES) {
      const next = await this.unescaped(bytes.length === 0 ? timeoutMs : CHARACTER_MS);
      if (next === undefined) break;
      if (typeof next === 'number') {
        bytes.push(next);
        this.wire.allowFor(1);
        continue;
      }
      const expected = crcOf(bytes.concat(FIRST_ENDING + ENDINGS.indexOf(next)), this.crcBits);
      const crc = await this.unescapedBytes(expected.length);
      return expected.every((byte, at) => byte === crc[at])
        ? { data: Uint8Array.from(bytes), ending: next }
        : undefined;
    }
    return undefined;
  }

  /** Takes what is left of a hex header's ending, and gives it. */
  async trailer(silenceMs: number): Promise<number[]> {
    const trailer: number[] = [];
    while (trailer.length < MAX_TRAILER_BYTES) {
      const byte = await this.wire.read(silenceMs);
      if (byte === undefined) break;
      if (!TRAILER.includes(byte & DEL)) {
        this.wire.putBack([byte]);
        break;
      }
      trailer.push(byte);
    }
    return trailer;
  }

  private async hexHeader(): Promise<Header | undefined> {
    const digits = await this.unescapedBytes(HEX_DIGITS);
    const header = decodeHexHeader(digits);
    this.crcBits = 16;
    // Either may be missing. Anything after them may be data.
    if (header) for (const end of [CR, LF]) await this.wire.closing(() => this.wire.skip([end], SETTLE_MS));
    return header;
  }

  private async binaryHeader(bits: CrcBits): Promise<Header | undefined> {
    this.crcBits = bits;
    return decodeHeader(await this.unescapedBytes(HEADER_BYTES + bits / 8), bits);
  }

  /** Gives fewer if they do not all come. */
  private async unescapedBytes(count: number): Promise<number[]> {
    const bytes: number[] = [];
    while (bytes.length < count) {
      const next = await this.unescaped(CHARACTER_MS);
      if (typeof next !== 'number') break;
      bytes.push(next);
    }
    return bytes;
  }

  /** Undefined for a silence, or an escape that means nothing. */
  private async unescaped(timeoutMs: number): Promise<number | Ending | undefined> {
    let afterZdle = false;
    for (let skipped = 0; skipped < MAX_SUBPACKET_BYTES; skipped++) {
      const byte = await this.next(timeoutMs);
      if (byte === undefined) break;
      // Data never holds a bare XON or XOFF, so these are the line's own.
      if ((byte & DEL) === DC1 || (byte & DEL) === DC3) continue;
      if (byte === ZDLE) afterZdle = true;
      else if (!afterZdle) return byte;
      else return (byte & 0x60) === 0x40 ? byte ^ 0x40 : (ENDINGS[byte - FIRST_ENDING] ?? RUBOUTS[byte]);
    }
    return undefined;
  }

  private async next(timeoutMs: number): Promise<number | undefined> {
    const byte = await this.wire.read(timeoutMs);
    if (byte !== undefined) this.cans = byte === ZDLE ? this.cans + 1 : 0;
    if (this.cans >= CANCEL_RUN) throw cancelledByFarEnd(this.wire);
    return byte;
  }
}
