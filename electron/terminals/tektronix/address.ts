// Graph Mode memory: the bytes of an address, kept so that the host need send only those that change (Table F-2).
import { code, DEL, ESC } from '../ascii.ts';

/** What the top two bits of an address byte say it is, and the five that carry its data. */
export const HIGH = 0x20;
export const LOW_X = 0x40;
export const LOW_Y = 0x60;
export const DATA = 0x1f;

export class AddressMemory {
  /** The last whole address. */
  x = 0;
  y = 0;
  /** Whether it came with an Extra byte, or owes its lowest bits to an earlier one. */
  twelveBit = false;
  private highY = 0;
  private extra = 0;
  private lowY = 0;
  private highX = 0;
  /** How many bytes with the Low Y tag this address has had. After one, a high byte is X. */
  private lowYs = 0;

  /** Takes a code from 20 to 7F hex, and returns true when it completes an address. */
  take(byte: number): boolean {
    const data = byte & DATA;
    if (byte >= LOW_Y) {
      if (this.lowYs > 0) this.extra = this.lowY & 0xf;
      this.lowY = data;
      this.lowYs = this.lowYs > 0 ? 2 : 1;
    } else if (byte >= LOW_X) {
      this.x = (this.highX << 7) | (data << 2) | (this.extra & 3);
      this.y = (this.highY << 7) | (this.lowY << 2) | (this.extra >> 2);
      this.twelveBit = this.lowYs > 1 || this.extra !== 0;
      this.lowYs = 0;
      return true;
    } else if (this.lowYs > 0) this.highX = data;
    else this.highY = data;
    return false;
  }

  /** The next byte is the first of an address. */
  restart(): void {
    this.lowYs = 0;
  }

  clearExtra(): void {
    this.extra = 0;
  }

  /** The codes that load a memory with what this one holds, and move nothing. */
  contents(): number[] {
    return spellDel([HIGH | this.highY, LOW_Y | this.extra, LOW_Y | this.lowY, HIGH | this.highX]);
  }

  /** The codes that then take it as far into an address as this one is. */
  progress(): number[] {
    return this.lowYs > 0 ? spellDel([LOW_Y | this.lowY]) : [];
  }
}

/** ESC ? serves for DEL whichever way the DEL IMPLIES LOY strap is set. */
const spellDel = (bytes: number[]): number[] => bytes.flatMap((byte) => (byte === DEL ? [ESC, code('?')] : byte));

/** All five bytes of an address. */
export function addressCodes(x: number, y: number): number[] {
  const extra = ((y & 3) << 2) | (x & 3);
  return spellDel([
    HIGH | (y >> 7),
    LOW_Y | extra,
    LOW_Y | ((y >> 2) & DATA),
    HIGH | (x >> 7),
    LOW_X | ((x >> 2) & DATA),
  ]);
}

/** A position as GIN reports it: X first, and 10 bits even with the Enhanced Graphics Module (GIN Mode Summary). */
export function reportCodes(x: number, y: number): number[] {
  return [x >> 7, x >> 2, y >> 7, y >> 2].map((bits) => HIGH | (bits & DATA));
}
