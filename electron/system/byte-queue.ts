// A first-in, first-out queue of bytes in one buffer, which grows to what its owner lets in.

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
      const needed = 2 * (length + bytes.length);
      const next = needed > this.buffer.length ? new Uint8Array(needed) : this.buffer;
      next.set(this.peek(length));
      [this.buffer, this.head, this.tail] = [next, 0, length];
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
