// What draws a tube. A painter has no clock and no timers: it is told the time, and says when it next has work.
import type { Preferences } from '../../electron/protocol/preferences.ts';

export const NEVER = Infinity;

export interface Painter {
  /**
   * Brings the canvas, at whatever size it now has, up to `nowMs`, touching only what has changed. Returns when the
   * picture will next change by itself: `nowMs` while it is moving, and NEVER when it is still.
   */
  paint(nowMs: number): number;
  /** Whether the last `paint` left some of the picture for the next. Absent where it never does. */
  behind?(): boolean;
  dispose(): void;
}

export interface Look extends Preferences {
  readonly reducedMotion: boolean;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

export function context2d(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser has no memory left for a canvas. Close some windows and reload.');
  return context;
}

export function createCanvas({ width, height }: Size): HTMLCanvasElement {
  return Object.assign(document.createElement('canvas'), { width, height });
}
