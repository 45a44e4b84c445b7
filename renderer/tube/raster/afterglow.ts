// The light of every dot of the raster: what the beam gives it now, or what is left of what it had before.
// What is left depends only on the time since the dot went out, so the frame rate makes no difference.
import { NOWHERE, union, type Box } from '../box.ts';
import type { Decay } from '../phosphors.ts';
import type { Video } from './video.ts';

export class Afterglow {
  /** Row by row, as of the last `advance`. */
  readonly light: Float32Array;
  private readonly driven: Float32Array;
  private readonly lightWhenCut: Float32Array;
  private readonly cutAtMs: Float64Array;
  /** The cells whose light is out of date or still falling, each with the last time that a dot of it was cut. */
  private readonly unsettled = new Map<number, number>();
  private readonly width: number;

  constructor(private readonly video: Video) {
    this.width = video.width;
    const dots = video.width * video.height;
    this.light = new Float32Array(dots);
    this.driven = new Float32Array(dots);
    this.lightWhenCut = new Float32Array(dots);
    this.cutAtMs = new Float64Array(dots);
  }

  get fading(): boolean {
    return this.unsettled.size > 0;
  }

  /** From `atMs` the beam gives the dots of this cell `cellLight`. */
  drive(index: number, cellLight: Float32Array, atMs: number, decay: Decay): void {
    const { width, height } = this.video.cell;
    const corner = this.video.cornerOf(index);
    let lastCutMs = this.unsettled.get(index) ?? -Infinity;
    for (let y = 0; y < height; y++) {
      for (let x = 0, dot = corner + y * this.width; x < width; x++, dot++) {
        const before = this.driven[dot] ?? 0;
        const now = (this.driven[dot] = cellLight[y * width + x] ?? 0);
        if (now >= before || before < this.leftOf(dot, atMs, decay)) continue;
        this.lightWhenCut[dot] = before;
        this.cutAtMs[dot] = lastCutMs = atMs;
      }
    }
    this.unsettled.set(index, lastCutMs);
  }

  /** Brings `light` up to date, and returns the box, in dots, in which it may have changed. */
  advance(nowMs: number, decay: Decay): Box {
    const { width, height } = this.video.cell;
    let changed = NOWHERE;
    for (const [index, lastCutMs] of this.unsettled) {
      const settled = nowMs - lastCutMs >= decay.lastsMs;
      const corner = this.video.cornerOf(index);
      for (let y = 0; y < height; y++) {
        for (let x = 0, dot = corner + y * this.width; x < width; x++, dot++) {
          if (settled) this.lightWhenCut[dot] = 0;
          this.light[dot] = Math.max(this.driven[dot] ?? 0, this.leftOf(dot, nowMs, decay));
        }
      }
      if (settled) this.unsettled.delete(index);
      const [left, top] = [corner % this.width, Math.floor(corner / this.width)];
      changed = union(changed, { left, top, right: left + width, bottom: top + height });
    }
    return changed;
  }

  private leftOf(dot: number, nowMs: number, decay: Decay): number {
    const light = this.lightWhenCut[dot] ?? 0;
    return light === 0 ? 0 : light * decay.left(Math.max(0, nowMs - (this.cutAtMs[dot] ?? 0)));
  }
}
