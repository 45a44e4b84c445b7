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
