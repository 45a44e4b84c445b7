// The writing beam: where it is, how it is set, and the marks that it makes in the time that they take.
import {
  CHARACTER,
  markType,
  POINT,
  VECTOR,
  type Beam,
  type LineStyle,
  type StorageFace,
} from '../../picture/storage.ts';
import { APL_GLYPHS } from './characters.ts';
import { defocuses, onTimeOf, USUAL_INTENSITY } from './intensity.ts';
import type { Pace } from './pace.ts';
import { HOME_Y, tube, type Size } from './tube.ts';

// Alpha Mode Summary, Graph Mode Summary, and Appendix F, Terminal Plotting Speed.
const CHARACTER_MS = 1;
const WRITE_THRU_CHARACTER_MS = 0.25;
const SHORTEST_VECTOR_MS = 0.012;
const LONGEST_ON_TIME_MS = 0.096;

/** The two larger sizes defocus by themselves (Section 2, after Table 2-3). */
const LAST_DEFOCUSED_SIZE = 2;

export class Writer {
  x = 0;
  y = HOME_Y;
  size: Size = 1;
  apl = false;
  intensity = USUAL_INTENSITY;
  /** Set by `select`, with the type of a vector worked out once. */
  beam: Beam = 'normal';
  style: LineStyle = 'solid';
  private vectorType = markType(VECTOR, 'normal');

  constructor(
    private readonly face: StorageFace,
    private readonly pace: Pace,
  ) {}

  select(beam: Beam, style: LineStyle): void {
    this.beam = beam;
    this.style = style;
    this.vectorType = markType(VECTOR, beam, style);
  }

  glyphOf(code: number): number {
    return this.apl ? code + APL_GLYPHS : code;
  }

  character(code: number): void {
    const type = markType(CHARACTER, this.beamWhen(this.size <= LAST_DEFOCUSED_SIZE));
    this.face.write(type, this.x, this.y, this.glyphOf(code), this.size);
    this.pace.write(this.beam === 'write-thru' ? WRITE_THRU_CHARACTER_MS : CHARACTER_MS);
  }

  vector(x: number, y: number, dark: boolean, timed: boolean): void {
    if (!dark) this.face.write(this.vectorType, this.x, this.y, x, y);
    if (timed)
      this.pace.write(Math.max(SHORTEST_VECTOR_MS, Math.hypot(x - this.x, y - this.y) / tube.vectorUnitsPerMs));
    this.moveTo(x, y);
  }

  point(settlingMs: number): void {
    const onTime = onTimeOf(this.intensity);
    this.face.write(markType(POINT, this.beamWhen(defocuses(this.intensity))), this.x, this.y, onTime, 0);
    this.pace.write(settlingMs + (LONGEST_ON_TIME_MS * onTime) / 1000);
  }

  moveTo(x: number, y: number): void {
    this.x = x;
    this.y = y;
  }

  private beamWhen(defocused: boolean): Beam {
    return defocused && this.beam === 'normal' ? 'defocused' : this.beam;
  }
}
