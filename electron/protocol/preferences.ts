// How the user likes the tube to look and sound. None of it changes what the terminal does.
import type { Phosphor } from '../picture/raster.ts';

/** The glass with a margin of its surround; the cabinet and its keyboard; the glass alone. */
export const VIEWS = ['close', 'whole', 'glass'] as const;
export type CabinetView = (typeof VIEWS)[number];

export interface Preferences {
  readonly view: CabinetView;
  /** For raster tubes; `own` is the one that the model came with. */
  readonly phosphor: Phosphor | 'own';
  /** From 0, the phosphor as measured, to 1, a long trail. */
  readonly persistence: number;
  /** From 0 to 1. */
  readonly brightness: number;
  readonly contrast: number;
  readonly volume: number;
  /** No effects, and no WebGL. */
  readonly plain: boolean;
  /** Whether the keyboard is out. On the whole terminal, whether its keys say which PC keys stand for them. */
  readonly keyboard: boolean;
}

export const DEFAULT_PREFERENCES: Preferences = {
  view: 'close',
  phosphor: 'own',
  persistence: 0,
  brightness: 0.5,
  contrast: 0.5,
  volume: 0.5,
  plain: false,
  keyboard: false,
};
