// The writing beam of a storage tube: when it passed over each fresh stroke, and what it is showing without storing.
import { parseFont } from '../../../electron/picture/font.ts';
import {
  FACE_HEIGHT,
  FACE_WIDTH,
  forEachMark,
  MARK_WORDS,
  type MarkWriter,
  type StorageCursor,
  type StorageTube,
} from '../../../electron/picture/storage.ts';
import { strokeMarks, type Pen } from '../../../electron/picture/strokes.ts';
import { decayOf } from '../phosphors.ts';

/** How long the flash of writing can be seen. It matches the decay in shaders/glow.frag. */
const FLASH_MS = 320;
/** The spot hurries, rather than fall further than this behind the data. */
const MAX_LAG_MS = 100;
/** Of a larger burst, only the last marks flash; the rest are simply stored. */
const MAX_FLASHING_MARKS = 400;
/** Past this, the oldest strokes stop glowing early. It applies to flashes and to write-thru, each on its own. */
const MAX_GLOWING_STROKES = 12_000;
/** A dot of a character or a plotted point. Our choice, from the 4000 characters a second that the tube can write. */
const DOT_MS = 0.012;
/** The eye holds a refreshed picture for about this long, so write-thru starts to fade only then. */
const EYE_MS = 35;
const AFTERGLOW = decayOf('P1', 0);
const WRITE_THRU_MS = 100;
/** Write-thru waits up to this long for a frame, or on a slow computer it would fade before it was ever drawn. */
const MAX_WAIT_MS = 1000;

export interface Stroke {
  readonly x0: number;
  readonly y0: number;
  readonly x1: number;
  readonly y1: number;
  readonly width: number;
}

interface Pass extends Stroke {
  readonly mark: number;
  startMs: number;
  endMs: number;
}

export class Beam {
  private flashes: Pass[] = [];
  private writeThru: Pass[] = [];
  private awaitingFrame: Pass[] = [];
  private lastWriteThruAtMs = 0;
  private traced: Stroke[] = [];
  private readonly trace: MarkWriter;
  private readonly matrixColumns: number;

  constructor(private readonly tube: StorageTube) {
    this.trace = strokeMarks(tube, (x0, y0, x1, y1, width) => this.traced.push({ x0, y0, x1, y1, width }));
    this.matrixColumns = parseFont(tube.font).width;
  }

  /** Sets the spot going along marks that have just come, the last of which is number `end - 1` of the page. */
  write(marks: Int16Array, end: number, nowMs: number): void {
    const latest = marks.subarray(-MAX_FLASHING_MARKS * MARK_WORDS);
    const passes = this.passesOf(latest, end - latest.length / MARK_WORDS);
    const startMs = Math.max(nowMs, this.flashes.at(-1)?.endMs ?? nowMs);
    const msOf = ({ x0, y0, x1, y1 }: Stroke): number =>
      Math.max(DOT_MS, Math.hypot(x1 - x0, y1 - y0) / this.tube.vectorUnitsPerMs);
    const hurry = Math.min(1, (nowMs + MAX_LAG_MS - startMs) / passes.reduce((ms, pass) => ms + msOf(pass), 0));
    let atMs = startMs;
    for (const pass of passes) {
      pass.startMs = atMs;
      pass.endMs = atMs += hurry * msOf(pass);
    }
    this.flashes = this.flashes.concat(passes).slice(-MAX_GLOWING_STROKES);
  }

  writeThrough(marks: Int16Array, agesMs: readonly number[], nowMs: number): void {
    if (marks.length === 0) return;
    const passes = this.passesOf(marks.subarray(-MAX_GLOWING_STROKES * MARK_WORDS), 0);
    const ages = agesMs.slice(-MAX_GLOWING_STROKES);
    for (const pass of passes) pass.endMs = nowMs - (ages[pass.mark] ?? 0);
    this.awaitingFrame = this.awaitingFrame.concat(passes).slice(-MAX_GLOWING_STROKES);
    this.lastWriteThruAtMs = nowMs;
  }

  /** Forgets the flashes, whose page has gone. */
  stop(): void {
    this.flashes = [];
  }

  /** Lets go of what has faded, and returns whether anything still glows. */
  advance(nowMs: number): boolean {
    this.flashes = this.flashes.filter((pass) => nowMs < pass.endMs + FLASH_MS);
    const waitedMs = Math.min(MAX_WAIT_MS, nowMs - this.lastWriteThruAtMs);
    for (const pass of this.awaitingFrame) pass.endMs += waitedMs;
    this.writeThru = this.writeThru
      .concat(this.awaitingFrame.splice(0))
      .filter((pass) => nowMs < pass.endMs + WRITE_THRU_MS)
      .slice(-MAX_GLOWING_STROKES);
    return this.flashes.length + this.writeThru.length > 0;
  }

  /** The number of the first mark that the spot has yet to finish. */
  unfinishedMark(nowMs: number): number | undefined {
    return this.flashes.find((pass) => pass.endMs > nowMs)?.mark;
  }

  /** Each fresh stroke as far as the spot has come, with how long ago the spot was at either end. */
  eachFlash(nowMs: number, draw: (stroke: Stroke, startAgeMs: number, endAgeMs: number) => void): void {
    for (const pass of this.flashes) {
      const { x0, y0, x1, y1, startMs, endMs } = pass;
      if (startMs > nowMs) return;
      const part = endMs > nowMs ? (nowMs - startMs) / (endMs - startMs) : 1;
      const written = part === 1 ? pass : { ...pass, x1: x0 + (x1 - x0) * part, y1: y0 + (y1 - y0) * part };
      draw(written, nowMs - startMs, Math.max(0, nowMs - endMs));
    }
  }

  /** Each write-thru stroke, with the share of its light that is left. */
  eachWriteThru(nowMs: number, draw: (stroke: Stroke, left: number) => void): void {
    for (const pass of this.writeThru) draw(pass, AFTERGLOW.left(Math.max(0, nowMs - pass.endMs - EYE_MS)));
  }

  /** The crosshair, or the Alpha cursor: every dot of the character matrix. */
  traceCursor(cursor: StorageCursor, pen: Pen): void {
    const { spot, textSizes, matrixRows } = this.tube;
    if (cursor.shape === 'crosshair') {
      pen(0, cursor.y, FACE_WIDTH - 1, cursor.y, spot.focused);
      pen(cursor.x, 0, cursor.x, FACE_HEIGHT - 1, spot.focused);
    }
    const box = cursor.shape === 'alpha' && textSizes[cursor.size - 1];
    if (!box) return;
    for (let row = 0; row < matrixRows; row++) {
      for (let column = 0; column < this.matrixColumns; column++) {
        const x = cursor.x + ((column + 0.5) * box.width) / this.matrixColumns;
        const y = cursor.y + ((row + 0.5) * box.height) / matrixRows;
        pen(x, y, x, y, Math.max(spot.focused, (0.9 * box.height) / matrixRows));
      }
    }
  }

  private passesOf(marks: Int16Array, firstMark: number): Pass[] {
    const passes: Pass[] = [];
    let mark = firstMark;
    forEachMark(marks, (...words) => {
      this.trace(...words);
      for (const stroke of this.traced) passes.push({ ...stroke, mark, startMs: 0, endMs: 0 });
      this.traced = [];
      mark++;
    });
    return passes;
  }
}
