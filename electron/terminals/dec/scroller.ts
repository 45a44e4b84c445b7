// Times a scroll that takes frames. The cells move at once, and the tube catches up by a scan line each frame.
import type { SmoothScroll } from '../../picture/raster.ts';

export const SCAN_LINES = 10;

export class Scroller {
  nowMs = 0;
  /** Undefined while nothing is moving. */
  nextFrameAtMs: number | undefined = undefined;
  private framesLeft = 0;
  private frameMs = 0;
  private shown: SmoothScroll | undefined = undefined;

  get moving(): boolean {
    return this.nextFrameAtMs !== undefined;
  }

  get smooth(): SmoothScroll | undefined {
    return this.shown && { ...this.shown, offset: Math.sign(this.shown.offset) * this.framesLeft };
  }

  /** With nothing to show, it is a jump scroll that waits for the next frame. */
  start(frameMs: number, shown?: SmoothScroll): void {
    this.frameMs = frameMs;
    this.shown = shown;
    this.framesLeft = shown ? SCAN_LINES : 1;
    this.nextFrameAtMs = this.nowMs + frameMs;
  }

  /** Call at `nextFrameAtMs`. */
  frame(): void {
    if (--this.framesLeft > 0) this.nextFrameAtMs = this.nowMs + this.frameMs;
    else this.stop();
  }

  stop(): void {
    this.nextFrameAtMs = this.shown = undefined;
  }
}
