// Tells a block's echo from its answer. A current loop, a two-wire line or a host with its echo on gives every byte
// back, and the data may hold the very codes with which a receiver answers.
import { ACK, CAN, DEL, NAK } from '../../terminals/ascii.ts';
import { SETTLE_MS, type Wire } from '../wire.ts';
import { REQUEST } from './block.ts';

export const isAnswer = (byte: number): boolean => [ACK, NAK, CAN, REQUEST.crc].includes(byte);

/** The echo may have lost its eighth bit. */
const countOf = (code: number, bytes: readonly number[]): number =>
  bytes.filter((byte) => (byte & DEL) === code).length;

/**
 * Reads the echo of `block`, and leaves the answer to be read. The end of an echo that is damaged or altered shows only
 * by a silence. A code just before that is an answer only if more of its kind have come than the block holds.
 */
export async function passOverEcho(wire: Wire, block: Uint8Array, silenceMs: number): Promise<void> {
  const heard: number[] = [];
  for (const sent of block) {
    const byte = await wire.read(silenceMs);
    if (byte === undefined) return;
    heard.push(byte);
    if (byte === sent) continue;
    heard.push(...(await wire.readUntilQuiet(SETTLE_MS)));
    const isSpare = (code: number, at: number): boolean =>
      isAnswer(code) && countOf(code, heard.slice(0, at + 1)) > countOf(code, [...block]);
    wire.putBack(heard.slice(heard.findLastIndex((code, at) => !isSpare(code, at)) + 1));
    return;
  }
}
