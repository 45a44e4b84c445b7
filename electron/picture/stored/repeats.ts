// Drawing a mark a second time changes nothing on a bistable tube, and text that overprints a page for hours on end is
// nearly all repeats. This remembers enough recent marks to skip most of them.
import type { MarkWriter } from '../storage.ts';

const SLOT_BITS = 20;
const IN_USE = 1 << 31;

export function skipRepeats(draw: MarkWriter): MarkWriter {
  const seen = new Int32Array(2 << SLOT_BITS);
  return (type, x, y, a, b) => {
    // Addresses have 12 bits, and a type has 7.
    const first = IN_USE | (type << 24) | (x << 12) | y;
    const second = (a << 12) | b;
    const at = 2 * (Math.imul(Math.imul(first, 0x9e3779b1) ^ second, 0x85ebca6b) >>> (32 - SLOT_BITS));
    if (seen[at] === first && seen[at + 1] === second) return;
    seen[at] = first;
    seen[at + 1] = second;
    draw(type, x, y, a, b);
  };
}
