// Where each cap lies on a keyboard, in key units from the top left.
import type { KeyCap, Keyboard } from '../../electron/protocol/keyboard.ts';

export interface PlacedCap {
  readonly cap: KeyCap;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export function placeCaps({ rows }: Keyboard): PlacedCap[] {
  return rows.flatMap((row, y) => {
    let right = 0;
    return row.map((cap) => {
      const { gapBefore = 0, width = 1 } = cap;
      right += gapBefore + width;
      return { cap, x: right - width, y, width };
    });
  });
}

/** A key that is two rows high is in both rows. Each result is one key's caps, of which the upper reaches over the lower. */
export function joinCaps(caps: readonly PlacedCap[]): (PlacedCap & { readonly height: number })[][] {
  const isOver = (upper: PlacedCap, lower: PlacedCap): boolean =>
    upper.cap.name === lower.cap.name && upper.y + 1 === lower.y;
  return caps
    .filter((upper) => !caps.some((lower) => isOver(upper, lower)))
    .map((lower) => [
      ...caps.filter((upper) => isOver(upper, lower)).map((upper) => ({ ...upper, height: 2 })),
      { ...lower, height: 1 },
    ]);
}
