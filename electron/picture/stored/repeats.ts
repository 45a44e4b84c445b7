// Drawing a mark a second time changes nothing on a bistable tube, and text that overprints a page for hours on end is
// nearly all repeats. This remembers enough recent marks to skip most of them.

const SLOT_BITS = 20;
const IN_USE = 1 << 31;

export class RecentMarks {
  private readonly seen = new Int32Array(2 << SLOT_BITS);

  /** Remembers a mark, and returns whether it needs drawing. */
  add(type: number, x: number, y: number, a: number, b: number): boolean {
    const { seen } = this;
    // Addresses have 12 bits, and a type has 7.
    const first = IN_USE | (type << 24) | (x << 12) | y;
    const second = (a << 12) | b;
    const at = 2 * (Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b) >>> (32 - SLOT_BITS));
    if (seen[at] === first && seen[at + 1] === second) return false;
    seen[at] = first;
    seen[at + 1] = second;
    return true;
  }
}
