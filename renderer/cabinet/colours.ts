// A model's colours as the custom properties that the style sheets read.
import type { CabinetColours } from '../../electron/protocol/model.ts';

export function cabinetStyle({ cabinet, bezel, keys, legends, lamps }: CabinetColours): Record<string, string> {
  return { '--cabinet': cabinet, '--bezel': bezel, '--keys': keys, '--legends': legends, '--lamp': lamps };
}
