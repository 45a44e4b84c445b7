// Writes bytes as Intel HEX (Hexadecimal Object File Format Specification, revision A), with 16-bit addresses.

/** A record of this many bytes is 75 characters long, so its echo fits on a line of the screen. */
const RECORD_BYTES = 32;
const DATA = 0;
const END_OF_FILE = 1;

function record(type: number, address: number, data: Uint8Array): string {
  const fields = [data.length, address >> 8, address & 0xff, type, ...data];
  const checksum = -fields.reduce((sum, field) => sum + field) & 0xff;
  const digits = Buffer.from([...fields, checksum]).toString('hex');
  return `:${digits.toUpperCase()}\r\n`;
}

export function intelHex(bytes: Uint8Array, origin: number): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += RECORD_BYTES) {
    text += record(DATA, origin + at, bytes.subarray(at, at + RECORD_BYTES));
  }
  return text + record(END_OF_FILE, 0, new Uint8Array());
}
