// The bytes that wait while the terminal scrolls, is held by NO SCROLL or is in SET-UP, and the XOFF that they draw.
import { SUB } from '../ascii.ts';
import type { Port } from './port.ts';

/** The terminal says what becomes of a received byte that finds it full; one of its own is lost. */
export const INPUT_BUFFER_BYTES = 63;
export const XOFF_AT_BYTES = 32;
export const XON_AT_BYTES = 16;

/** Added to a byte that the host did not send. */
export const OWN = 0x100;

export class InputBuffer {
  readonly bytes: number[] = [];

  constructor(private readonly port: Port) {}

  get full(): boolean {
    return this.bytes.length >= INPUT_BUFFER_BYTES;
  }

  add(byte: number): void {
    if (!this.full && this.bytes.push(byte) >= XOFF_AT_BYTES) this.port.stopHost('buffer');
  }

  /** The newest byte gives way to one that shows where input was lost. */
  markOverflow(): void {
    this.bytes.splice(-1, 1, SUB | OWN);
  }

  dropOldest(): void {
    this.bytes.shift();
    if (this.bytes.length <= XON_AT_BYTES) this.port.resumeHost('buffer');
  }
}
