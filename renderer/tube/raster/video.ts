// The terminal's video circuit: turns cells, cursor and selection into the light that the beam puts into each dot.
// It works by places, each the size of a single-width cell, so a wide character takes two.
import { CharacterGenerator } from '../../../electron/picture/dots.ts';
import {
  attributesOf,
  GLYPH,
  GUN_GAMMA,
  renditionOf,
  ROW_SIZES,
  spanOf,
  type Cursor,
  type Grid,
  type RasterPicture,
  type RowSize,
} from '../../../electron/picture/raster.ts';
import { NEVER, type Look, type Size } from '../painter.ts';
import { ease } from '../ramp.ts';
import type { RasterScene } from './scene.ts';

/** A selection is reversed, and dimmer than any reversed field so that the two can be told apart. */
const SELECTION_DRIVE = 0.7;
/** With reduced motion, a blinking field only dims to this share, and no faster than this. */
const TAMED_BLINK_DRIVE = 0.6;
const TAMED_BLINK_MS = 1000;
/** A chequered glyph would beat with pixels of its own size. Between these pixels to a dot, it fades to an even grey. */
const CHEQUER_FADE_PIXELS = [1.2, 1.6] as const;
/** The ways of lighting a place that are kept. Past this they are all worked out afresh. */
const MAX_KEPT_LIGHTS = 8192;

// A place's state is its cell and these bits above it, which together decide how it is lit.
const CELL = 0xfff;
const SELECTED = 0x1000;
const BLINKED_OFF = 0x2000;
const RIGHT_HALF = 0x4000;
const SIZE_SHIFT = 15;
const CURSOR_SHIFT = 17;
const STATES = 2 ** 19;
const CURSOR_SHAPES: readonly Cursor['shape'][] = ['none', 'block', 'underline'];
const UNKNOWN = -1;

/** Contrast is the gain of the video, and brightness its bias: turned well up, it shows the empty raster. */
export function beamLight(drive: number, { brightness, contrast }: Look): number {
  const gain = 0.5 + contrast;
  const bias = 0.4 * (brightness - 0.5);
  const overCutOff = drive > 0 ? Math.max(0.1, gain * drive + bias) : Math.max(0, 0.6 * bias);
  return overCutOff ** GUN_GAMMA;
}

export class Video {
  /** The whole raster, and one place, in dots and scan lines. */
  readonly width: number;
  readonly height: number;
  readonly cell: Size;
  /** The last and the next time that something blinked on or off, as of the latest scan. */
  blinkedAtMs = 0;
  blinksAtMs = NEVER;

  private readonly generator: CharacterGenerator;
  /** What each place last showed: the two states that share it in a smooth scroll, and where they join. */
  private readonly shown: Float64Array;
  private readonly lights = new Map<number, Float32Array>();
  private readonly joined: Float32Array;
  private chequerContrast = 1;
  private litBy = '';

  constructor(
    private readonly scene: RasterScene,
    readonly grid: Grid,
  ) {
    this.cell = this.generator = new CharacterGenerator(scene.tube, grid.columns);
    this.width = grid.columns * this.cell.width;
    this.height = grid.rows * this.cell.height;
    this.shown = new Float64Array(grid.columns * grid.rows);
    this.joined = new Float32Array(this.cell.width * this.cell.height);
  }

  /** The index of a place's top left dot in the raster. */
  cornerOf(place: number): number {
    const { cell, grid, width } = this;
    return Math.floor(place / grid.columns) * cell.height * width + (place % grid.columns) * cell.width;
  }

  /** Reports each place that is lit differently from the last scan, with the light of its dots row by row. */
  scan(nowMs: number, canvas: Size, changed: (place: number, light: Float32Array) => void): void {
    const { picture, look, glass } = this.scene;
    this.blinksAtMs = NEVER;
    if (!picture) return;
    const { columns, rows, smooth } = picture;

    this.chequerContrast = ease(...CHEQUER_FADE_PIXELS, (canvas.width * glass.fill.x) / this.width);
    const litBy = JSON.stringify([picture.renditions, look, this.chequerContrast]);
    if (litBy !== this.litBy) this.shown.fill(UNKNOWN);
    if (litBy !== this.litBy || this.lights.size > MAX_KEPT_LIGHTS) this.lights.clear();
    this.litBy = litBy;

    const statesOf = this.stateReader(picture, nowMs);
    for (let row = 0; row < rows; row++) {
      const offset = smooth && row >= smooth.top && row <= smooth.bottom ? smooth.offset : 0;
      const own = statesOf(row);
      // The row that it is making way for, or taking the place of, shows in the rest of the place.
      const other = offset === 0 ? own : statesOf(row - Math.sign(offset), smooth);
      const [upper, lower] = offset > 0 ? [other, own] : [own, other];
      const upperLines = (offset + this.cell.height) % this.cell.height;
      for (let column = 0; column < columns; column++) {
        const above = (upperLines > 0 ? upper : other)[column] ?? 0;
        const below = upperLines > 0 ? (lower[column] ?? 0) : 0;
        const shown = (upperLines * STATES + above) * STATES + below;
        const place = row * columns + column;
        if (shown === this.shown[place]) continue;
        this.shown[place] = shown;
        const light = upperLines > 0 ? this.join(picture, above, below, upperLines) : this.light(picture, above);
        changed(place, light);
      }
    }
  }

  /** Gives the states of a row's places. A row outside the range of a smooth scroll stands for the one that is leaving. */
  private stateReader(
    picture: RasterPicture,
    nowMs: number,
  ): (row: number, smooth?: RasterPicture['smooth']) => number[] {
    const { columns, cells, sizes, cursor, renditions } = picture;
    const { selection, look, cursorMovedAtMs } = this.scene;
    const leastMs = look.reducedMotion ? TAMED_BLINK_MS : 0;
    const blinkedOff = renditions.map(
      ({ blink }, attributes) =>
        blink &&
        cells.some((cell) => attributesOf(cell) === attributes) &&
        this.isOff(Math.max(blink.onMs, leastMs), Math.max(blink.offMs, leastMs), 0, nowMs),
    );
    const cursorBlinks = cursor.blinkMs > 0 && cursor.shape !== 'none' && !look.reducedMotion;
    const cursorOff =
      cursorBlinks && this.isOff(cursor.blinkMs, cursor.darkMs ?? cursor.blinkMs, cursorMovedAtMs, nowMs);
    const cursorAt = cursorOff ? -1 : cursor.row * columns + cursor.column;

    return (row, smooth) => {
      const leaving = smooth && (row < smooth.top || row > smooth.bottom) ? smooth.leaving : undefined;
      const size = leaving?.size ?? sizes[row] ?? 'single';
      const span = spanOf(size);
      return Array.from({ length: columns }, (_, place) => {
        const column = Math.floor(place / span);
        const index = row * columns + column;
        const cell = (leaving ? leaving.cells[column] : cells[index]) ?? 0;
        let state = cell | (ROW_SIZES.indexOf(size) << SIZE_SHIFT) | (place % span === 0 ? 0 : RIGHT_HALF);
        if (blinkedOff[attributesOf(cell)]) state |= BLINKED_OFF;
        if (leaving) return state;
        if (selection && index >= selection.from && index < selection.to) state |= SELECTED;
        return index === cursorAt ? state | (CURSOR_SHAPES.indexOf(cursor.shape) << CURSOR_SHIFT) : state;
      });
    };
  }

  private isOff(litMs: number, darkMs: number, sinceMs: number, nowMs: number): boolean {
    const periodMs = litMs + darkMs;
    const litAtMs = sinceMs + Math.floor((nowMs - sinceMs) / periodMs) * periodMs;
    const darkAtMs = litAtMs + litMs;
    const off = nowMs >= darkAtMs;
    this.blinkedAtMs = Math.max(this.blinkedAtMs, off ? darkAtMs : litAtMs);
    this.blinksAtMs = Math.min(this.blinksAtMs, off ? litAtMs + periodMs : darkAtMs);
    return off;
  }

  /** The last `upperLines` scan lines of one state, over the first lines of another. */
  private join(picture: RasterPicture, above: number, below: number, upperLines: number): Float32Array {
    const { joined } = this;
    const upperDots = upperLines * this.cell.width;
    joined.set(this.light(picture, above).subarray(-upperDots));
    joined.set(this.light(picture, below).subarray(0, -upperDots), upperDots);
    return joined;
  }

  private light(picture: RasterPicture, state: number): Float32Array {
    const light = this.lights.get(state) ?? this.workOutLight(picture, state);
    this.lights.set(state, light);
    return light;
  }

  private workOutLight(picture: RasterPicture, state: number): Float32Array {
    const { generator, scene } = this;
    const { look } = scene;
    const rendition = renditionOf(picture, state & CELL);
    const size: RowSize = ROW_SIZES[(state >> SIZE_SHIFT) & 3] ?? 'single';
    const cursor = CURSOR_SHAPES[state >> CURSOR_SHIFT] ?? 'none';
    const [blinkedOff, selected] = [(state & BLINKED_OFF) !== 0, (state & SELECTED) !== 0];
    const lighting = blinkedOff && !look.reducedMotion ? (rendition.blink?.off ?? rendition) : rendition;
    let drive = lighting.level;
    if (blinkedOff && look.reducedMotion) drive *= TAMED_BLINK_DRIVE;
    if (selected) drive *= SELECTION_DRIVE;
    let [dark, lit] = [beamLight(0, look), beamLight(drive, look)];
    // Grey inverted is still grey, so the chequers are kept under a cursor.
    if (!lighting.concealed && cursor === 'none' && generator.isChequered(state & GLYPH)) {
      const greying = ((lit - dark) * (1 - this.chequerContrast)) / 2;
      [dark, lit] = [dark + greying, lit - greying];
    }

    const { width, height } = generator;
    const dots = generator.dots(state & GLYPH, { ...lighting, reverse: lighting.reverse !== selected }, size, cursor);
    const [lineDots, left] = [spanOf(size) * width, state & RIGHT_HALF ? width : 0];
    return Float32Array.from({ length: width * height }, (_, dot) =>
      dots[Math.floor(dot / width) * lineDots + left + (dot % width)] ? lit : dark,
    );
  }
}
