// What has come on the wire that an `await-hex` step may still be met by.
import type { Session } from '../../session/session.ts';
import { ByteQueue } from '../../system/byte-queue.ts';

/** At least this many of the latest are kept. */
const MAX_AWAITED_BYTES = 1024 * 1024;

export class AwaitedBytes {
  private readonly bytes = new ByteQueue();

  constructor(session: Session, until: AbortSignal) {
    session.on(
      'arrived',
      (bytes) => {
        this.bytes.drop(Math.max(0, this.bytes.length - MAX_AWAITED_BYTES));
        this.bytes.push(bytes);
      },
      until,
    );
  }

  /** The end of what has come, for a wait that has failed. */
  latest(count: number): Uint8Array {
    return this.bytes.peek(Infinity).subarray(-count);
  }

  forget(): void {
    this.bytes.drop(Infinity);
  }

  /** If they have come, forgets everything up to their end. */
  consume(wanted: Uint8Array): boolean {
    const { buffer, byteOffset, length } = this.bytes.peek(Infinity);
    const at = Buffer.from(buffer, byteOffset, length).indexOf(wanted);
    if (at >= 0) this.bytes.drop(at + wanted.length);
    return at >= 0;
  }
}
