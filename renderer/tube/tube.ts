// What the rest of the page knows of a tube. `mountTube`, in mount.ts, puts one into an element and keeps it filled.
import type { Selection } from '../../electron/picture/raster.ts';
import type { Preferences } from '../../electron/protocol/preferences.ts';
import type { Picture } from '../backend/picture.ts';

export interface TubeEvents {
  /** The tube lacks some marks of a stored page, having missed them or let them go: the backend must send it again. */
  needsRepaint(): void;
  /** WebGL is missing or too slow, so the tube has gone over to Plain. */
  fellBack(reason: string): void;
  /** A storage tube's view has moved. A scale of 1 shows the whole page. */
  viewChanged?(scale: number): void;
  /** Whether paper has been rolled back from the type head. */
  rolled?(back: boolean): void;
}

export interface Tube {
  /** Takes every picture or diff, even while hidden, and draws when the browser next paints. */
  show(picture: Picture): void;
  adjust(preferences: Preferences): void;
  /** Warms up, or dies away. A tube is mounted switched off. */
  setPower(on: boolean): void;
  /** What lies under a point of the window, clamped to the picture: fractional columns and rows, or address units. */
  locate(clientX: number, clientY: number): { x: number; y: number };
  /** Not on a storage tube. */
  select?(selection: Selection | undefined): void;
  /** Storage tubes only. `zoom` multiplies the scale about a point of the window, and `pan` takes CSS pixels. */
  readonly view?: {
    zoom(factor: number, clientX: number, clientY: number): void;
    pan(dx: number, dy: number): void;
    reset(): void;
    /** Pans to a crosshair that is out of view, and returns whether it had to. */
    revealCrosshair(): boolean;
  };
  /** Paper only. `by` goes towards the type head, and `reveal` brings a row into sight. */
  readonly roll?: {
    by(amount: number, unit: 'pixels' | 'rows' | 'pages'): void;
    reveal(row: number): void;
  };
  /** A PNG of the glass, without a selection or Hold, drawn afresh so that a small window does not make it small. */
  screenshot(leastWidth: number): Promise<Blob>;
  dispose(): void;
}
