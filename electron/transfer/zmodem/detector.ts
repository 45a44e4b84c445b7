// Watches what the host prints for the header with which a ZMODEM program announces itself.
import { DEL } from '../../terminals/ascii.ts';
import { decodeHexHeader, FORMAT, HEX_DIGITS, ZDLE, ZPAD } from './frame.ts';
import { CANCEL_RUN } from './reader.ts';

/** The host has started `sz` and wants to send, has started `rz` and wants files, or has given up on either. */
export type ZmodemSighting = 'sz' | 'rz' | 'cancelled';

const LEAD_IN = [ZPAD, ZDLE, FORMAT.hex];

export class ZmodemDetector {
  /** How much of the lead-in has been seen, and then the digits after it, up to a header's worth. */
  private matched = 0;
  private digits: number[] = [];
  private cans = 0;
  private announced = false;

  /**
   * The last sighting in these bytes, which may be cut anywhere. A header counts only with a good CRC. A program that
   * is kept waiting announces itself again, and is reported each time.
   */
  feed(bytes: Uint8Array): ZmodemSighting | undefined {
    let sighting: ZmodemSighting | undefined;
    for (const byte of bytes) {
      const low = byte & DEL;
      if (this.matched > 0 || this.announced || low === ZPAD) sighting = this.take(low) ?? sighting;
    }
    return sighting;
  }

  private take(byte: number): ZmodemSighting | undefined {
    this.cans = byte === ZDLE ? this.cans + 1 : 0;
    if (this.announced && this.cans === CANCEL_RUN) {
      this.announced = false;
      return 'cancelled';
    }
    if (this.matched < LEAD_IN.length || byte === ZPAD) {
      this.matched = byte === LEAD_IN[this.matched] ? this.matched + 1 : Number(byte === ZPAD);
      this.digits.length = 0;
      return undefined;
    }
    if (this.digits.push(byte) < HEX_DIGITS) return undefined;
    this.matched = 0;
    const type = decodeHexHeader(this.digits)?.type;
    if (type !== 'ZRQINIT' && type !== 'ZRINIT') return undefined;
    this.announced = true;
    return type === 'ZRQINIT' ? 'sz' : 'rz';
  }
}
