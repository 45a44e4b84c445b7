// A first-in, first-out queue of bytes in one buffer, which grows to what its owner lets in.

const GROWTH = 1.5;
/** A fuller buffer would have its bytes moved down too often. */
const MAX_SHARE_TO_REUSE = 0.75;

export class ByteQueue {
  private buffer = new Uint8Array(256);
  private head = 0;
  private tail = 0;

  get length(): number {
    return this.tail - this.head;
  }

  push(bytes: ArrayLike<number>): void {
    if (this.tail + bytes.length > this.buffer.length) {
      const { length } = this;
      const needed = length + bytes.length;
      if (needed <= MAX_SHARE_TO_REUSE * this.buffer.length) this.buffer.copyWithin(0, this.head, this.tail);
      else {
        const larger = new Uint8Array(Math.ceil(GROWTH * needed));
        larger.set(this.peek(length));
        this.buffer = larger;
      }
      [this.head, this.tail] = [0, length];
    }
    this.buffer.set(bytes, this.tail);
    this.tail += bytes.length;
  }

  /** A view of the oldest bytes, good until the next `push`. */
  peek(most: number): Uint8Array {
    return this.buffer.subarray(this.head, Math.min(this.tail, this.head + most));
  }

  drop(count: number): void {
    this.head = Math.min(this.tail, this.head + count);
  }
}
