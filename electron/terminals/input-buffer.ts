// The bytes that wait in a busy terminal, and the watermarks at which it asks the host to stop and to go on.
import { NUL } from './ascii.ts';

/** Added to a byte that the host did not send. */
export const OWN = 0x100;

export interface Watermarks {
  /** The terminal says what becomes of a received byte that finds it full. One of its own is lost. */
  readonly capacity: number;
  /** Each byte that brings it to this many or more draws a request to stop. */
  readonly high: number;
  readonly low: number;
}

export interface Handshake {
  stopHost(): void;
  resumeHost(): void;
}

export class InputBuffer {
  readonly bytes: number[] = [];
  /** It has reached the high watermark, and has not fallen to the low one since. */
  nearlyFull = false;

  constructor(
    private readonly watermarks: Watermarks,
    private readonly handshake: Handshake,
  ) {}

  get length(): number {
    return this.bytes.length;
  }

  get full(): boolean {
    return this.length >= this.watermarks.capacity;
  }

  add(byte: number): void {
    if (this.full || this.bytes.push(byte) < this.watermarks.high) return;
    this.nearlyFull = true;
    this.handshake.stopHost();
  }

  /** As `add`, with no request to stop. */
  addQuietly(byte: number): void {
    if (!this.full) this.bytes.push(byte);
  }

  /** Takes the oldest byte from a buffer that has one. */
  take(): number {
    const byte = this.bytes.shift() ?? NUL;
    if (this.nearlyFull && this.length <= this.watermarks.low) {
      this.nearlyFull = false;
      this.handshake.resumeHost();
    }
    return byte;
  }

  clear(): void {
    this.bytes.length = 0;
  }
}
