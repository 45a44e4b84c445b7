// Gathers the bytes of a character in UTF-8. A library's decoder would not do, since it cannot give back the bytes
// that turn out to be something else.

/** How many bytes a character has, by its first. It is 0 for a byte that begins none. */
const lengthBy = (lead: number): number => (lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4);

/** Overlong forms, surrogates and what lies past Unicode narrow the second byte (The Unicode Standard, table 3-7). */
const SECOND_BYTES: Readonly<Record<number, readonly [number, number]>> = {
  0xe0: [0xa0, 0xbf],
  0xed: [0x80, 0x9f],
  0xf0: [0x90, 0xbf],
  0xf4: [0x80, 0x8f],
};

export class Utf8Character {
  readonly bytes: number[] = [];

  /** Takes the byte if it begins a character, or goes on with the one in hand. */
  offer(byte: number): boolean {
    const { bytes } = this;
    const [lead] = bytes;
    const [least, most] = (bytes.length === 1 ? SECOND_BYTES[lead ?? 0] : undefined) ?? [0x80, 0xbf];
    const fits = lead === undefined ? lengthBy(byte) > 0 : byte >= least && byte <= most;
    if (fits) bytes.push(byte);
    return fits;
  }

  /** Undefined until it is whole. */
  get codePoint(): number | undefined {
    const [lead = 0, ...rest] = this.bytes;
    const length = lengthBy(lead);
    if (length !== rest.length + 1) return undefined;
    return rest.reduce((point, byte) => (point << 6) | (byte & 0x3f), lead & (0x7f >> length));
  }
}
