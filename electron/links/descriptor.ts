// Writes to a non-blocking terminal device. The libraries' own writes go wrong once the device is full: node-pty's
// spins the event loop, and serialport's stops watching for input.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from '../system/errors.ts';

/** A device that is taking bytes is kept full, even at millions of baud. One that is not is left alone for longer. */
const RETRY_MS = { moving: 1, stuck: 10 };

/** Gives up quietly once `isOpen` is false, since the number may by then belong to another file. */
export async function writeWhenRoom(fd: number, bytes: Uint8Array, isOpen: () => boolean): Promise<void> {
  let written = 0;
  while (written < bytes.length && isOpen()) {
    const before = written;
    try {
      written += writeSync(fd, bytes, written);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
    }
    if (written < bytes.length) await sleep(written > before ? RETRY_MS.moving : RETRY_MS.stuck);
  }
}
