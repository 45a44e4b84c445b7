// Bytes as people write them in hex.

/** Apart or run together, and with the marks that C, assemblers and dumps put on them. */
const WORD = /^(?:0x|\\x|\$)?([\da-f]+)h?$/i;

/** Throws, naming the word, for anything else. */
export function parseHex(text: string): Uint8Array {
  const words = text.replaceAll('\\x', ' \\x').match(/[^\s,:]+/g) ?? [];
  if (words.length === 0) throw new Error('Give some bytes in hex, such as 80 c3 00.');
  const pairs = words.flatMap((word) => {
    const [, written = ''] = WORD.exec(word) ?? [];
    // An assembler needs a 0 before a byte that begins with a letter.
    const digits = /^0[a-f].h$/i.test(word) ? written.slice(1) : written;
    if (digits.length === 1 || (digits !== '' && digits.length % 2 === 0)) return digits.match(/..?/g) ?? [];
    throw new Error(`"${word.slice(0, 40)}" is not a byte in hex. Write two digits for each, as in 80 c3 00.`);
  });
  return Uint8Array.from(pairs, (pair) => parseInt(pair, 16));
}

export const formatHex = (bytes: Iterable<number>): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
