// A picture of one bit a pixel, top row and high bit first, on which round-ended strokes are drawn.
import type { Pen } from '../strokes.ts';

/** Tiles are one 32-bit word wide. Those that are lit all over are skipped, which keeps a flood of vectors cheap. */
const TILE = 32;
const STROKES_BETWEEN_SURVEYS = 8192;

export class BitPlane {
  readonly bits: Uint8Array;
  readonly rowBytes: number;
  private readonly tilesAcross: number;
  private readonly solidTiles: Uint8Array;
  /** For each corner of a tile, how many tiles above and to the left of it are not lit all over. */
  private readonly openBefore: Int32Array;
  private strokes = 0;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.tilesAcross = Math.ceil(width / TILE);
    this.rowBytes = (this.tilesAcross * TILE) / 8;
    this.bits = new Uint8Array(this.rowBytes * height);
    this.solidTiles = new Uint8Array(this.tilesAcross * Math.ceil(height / TILE));
    this.openBefore = new Int32Array((this.tilesAcross + 1) * (Math.ceil(height / TILE) + 1));
    this.surveyTiles();
  }

  /** Lights each pixel whose centre is within half of `width` of the line. Y runs downwards from the top edge. */
  readonly stroke: Pen = (x0, y0, x1, y1, width) => {
    if (++this.strokes % STROKES_BETWEEN_SURVEYS === 0) this.surveyTiles();
    const radius = width / 2;
    const left = Math.min(x0, x1) - radius;
    const right = Math.max(x0, x1) + radius;
    if (this.isSolid(left, Math.min(y0, y1) - radius, right, Math.max(y0, y1) + radius)) return;
    if (y0 <= y1) this.strokeDownwards(x0, y0, x1, y1, radius);
    else this.strokeDownwards(x1, y1, x0, y0, radius);
  };

  private strokeDownwards(x0: number, y0: number, x1: number, y1: number, radius: number): void {
    const length = Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2) || 1;
    const slope = y1 > y0 ? (x1 - x0) / (y1 - y0) : 0;
    // From the line to its right-hand edge. Above and below each straight edge lie the round ends.
    const outX = ((y1 - y0) * radius) / length;
    const outY = ((x0 - x1) * radius) / length;
    const endRow = Math.min(this.height, Math.ceil(y1 + radius - 0.5));
    let row = Math.max(0, Math.ceil(y0 - radius - 0.5));
    while (row < endRow) {
      const bandEnd = Math.min(endRow, row - (row % TILE) + TILE);
      const enters = row - radius > y0 ? x0 + (row - radius - y0) * slope : x0;
      const leaves = bandEnd + radius < y1 ? x0 + (bandEnd + radius - y0) * slope : x1;
      if (this.isSolid(Math.min(enters, leaves) - radius, row, Math.max(enters, leaves) + radius, row)) row = bandEnd;
      for (; row < bandEnd; row++) {
        const y = row + 0.5;
        let left = x0 - outX + (y + outY - y0) * slope;
        if (y + outY < y0) left = x0 - halfChord(radius, y - y0);
        else if (y + outY >= y1) left = x1 - halfChord(radius, y - y1);
        let right = x0 + outX + (y - outY - y0) * slope;
        if (y - outY <= y0) right = x0 + halfChord(radius, y - y0);
        if (y - outY >= y1) right = x1 + halfChord(radius, y - y1);
        this.fill(row, Math.max(0, Math.ceil(left - 0.5)) | 0, (Math.min(this.width, Math.ceil(right - 0.5)) - 1) | 0);
      }
    }
  }

  private fill(row: number, first: number, last: number): void {
    if (first > last) return;
    const { bits } = this;
    const end = row * this.rowBytes + (last >> 3);
    let at = row * this.rowBytes + (first >> 3);
    let mask = 0xff >> (first & 7);
    for (; at < end; at++, mask = 0xff) bits[at] = (bits[at] ?? 0) | mask;
    bits[end] = (bits[end] ?? 0) | (mask & (0xff80 >> (last & 7)));
  }

  /** Whether every tile that the box touches is lit all over. It costs the same for a box of any size. */
  private isSolid(left: number, top: number, right: number, bottom: number): boolean {
    const { openBefore, width, height } = this;
    const stride = this.tilesAcross + 1;
    const west = tileAt(left, width);
    const east = tileAt(right, width) + 1;
    const north = stride * tileAt(top, height);
    const south = stride * (tileAt(bottom, height) + 1);
    const above = (openBefore[north + east] ?? 0) - (openBefore[north + west] ?? 0);
    return (openBefore[south + east] ?? 0) - (openBefore[south + west] ?? 0) === above;
  }

  private surveyTiles(): void {
    const { tilesAcross, solidTiles, openBefore } = this;
    const words = new Int32Array(this.bits.buffer);
    const stride = tilesAcross + 1;
    for (let band = 0, tile = 0; tile < solidTiles.length; band++) {
      const end = Math.min(words.length, (band + 1) * TILE * tilesAcross);
      for (let column = 0, open = 0; column < tilesAcross; column++, tile++) {
        let at = solidTiles[tile] === 1 ? end : band * TILE * tilesAcross + column;
        while (at < end && words[at] === -1) at += tilesAcross;
        if (at >= end) solidTiles[tile] = 1;
        else open++;
        const corner = band * stride + column + 1;
        openBefore[corner + stride] = (openBefore[corner] ?? 0) + open;
      }
    }
  }
}

const tileAt = (place: number, extent: number): number => (Math.max(0, Math.min(extent - 1, place | 0)) / TILE) | 0;
const halfChord = (radius: number, offset: number): number => Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));
