// Undoes gzip, and refuses other packings by name. Each is told by a stream's content and not by its name.
import { peek } from './peek.ts';

const HEADER_BYTES = 10;
const XMODEM_BLOCK_BYTES = 128;
const XMODEM_FILL = 0x1a;

/* eslint-disable no-control-regex -- These are the first bytes of binary files. */
const OTHER_PACKINGS: readonly (readonly [name: string, command: string, magic: RegExp])[] = [
  ['bzip2', 'bunzip2', /^BZh[1-9](1AY&SY|\x17rE8P\x90)/],
  ['xz', 'unxz', /^\xfd7zXZ\0/],
  ['lzma', 'unlzma', /^\x5d\0\0..\xff{5}/s],
  ['lzip', 'lzip -d', /^LZIP\x01/],
  ['zstd', 'unzstd', /^\x28\xb5\x2f\xfd/],
  ['lz4', 'unlz4', /^\x04\x22\x4d\x18/],
  ['compress', 'uncompress', /^\x1f\x9d[\x8c-\x90]/],
  ['zip', 'unzip', /^PK\x03\x04.\0/s],
  ['7-Zip', '7z x', /^7z\xbc\xaf\x27\x1c/],
];
/* eslint-enable no-control-regex */

/** Its message completes "Cannot read FILE:". */
export class PackedError extends Error {}

/**
 * The first bytes of gzip are also US, VT and BS, so every field of the header that can be checked is (RFC 1952,
 * section 2.3.1). Programs write a few more system codes than it lists.
 */
function isGzip([id1, id2, method, flags = 0, , , , , extraFlags = 0, system]: Uint8Array): boolean {
  const knownSystem = system !== undefined && (system < 0x20 || system === 0xff);
  return id1 === 0x1f && id2 === 0x8b && method === 8 && flags < 0x20 && extraFlags <= 4 && knownSystem;
}

/** A file that has been through XMODEM ends in fill. zlib takes that for damage, but passes over zeros. */
async function* blankFill(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let held: Uint8Array | undefined;
  let total = 0;
  for await (const chunk of stream) {
    if (held) yield held;
    held = chunk;
    total += chunk.length;
  }
  if (total % XMODEM_BLOCK_BYTES === 0) held?.fill(0, held.findLastIndex((byte) => byte !== XMODEM_FILL) + 1);
  if (held) yield held;
}

export async function* undoGzip(source: AsyncIterable<Uint8Array>, chunkSize: number): AsyncGenerator<Uint8Array> {
  const { head, pieces } = await peek(source, HEADER_BYTES);
  const start = Buffer.from(head).toString('latin1');
  const [packing, command] = OTHER_PACKINGS.find(([, , magic]) => magic.test(start)) ?? [];
  if (packing) throw new PackedError(`it is packed with ${packing}. Unpack it first, with ${command}`);
  if (!isGzip(head)) {
    yield* pieces;
    return;
  }
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  // An error at any stage comes out of the last.
  yield* pipeline(blankFill(pieces), createGunzip({ chunkSize }), () => undefined) as AsyncIterable<Uint8Array>;
}
