// The terminal's video circuit: turns cells, cursor and selection into the light that the beam puts into each dot.
import { parseFont } from '../../../electron/picture/font.ts';
import { COLUMNS, GLYPH, GUN_GAMMA, MARKED, type Look, type RasterPicture } from '../../../electron/picture/raster.ts';
import { NEVER, type Settings, type Size } from '../painter.ts';
import { ease } from '../ramp.ts';
import type { RasterScene } from './scene.ts';

/** A selection is reversed, and dimmer than any reversed field so that the two can be told apart. */
const SELECTION_DRIVE = 0.7;
/** With reduced motion, a blinking field only dims to this share, and no faster than this. */
const TAMED_BLINK_DRIVE = 0.6;
const TAMED_BLINK_MS = 1000;
/** A chequered glyph would beat with pixels of its own size. Between these pixels to a dot, it fades to an even grey. */
const CHEQUER_FADE_PIXELS = [1.2, 1.6] as const;

// With the cell's own byte, these bits make up all that decides how it is lit.
const SELECTED = 0x100;
const BLINKED_OFF = 0x200;
const CURSOR_BITS = { none: 0, block: 0x400, underline: 0x800 };
const UNKNOWN = -1;

/** Contrast is the gain of the video, and brightness its bias: turned well up, it shows the empty raster. */
export function beamLight(drive: number, { brightness, contrast }: Settings): number {
  const gain = 0.5 + contrast;
  const bias = 0.4 * (brightness - 0.5);
  const overCutOff = drive > 0 ? Math.max(0.1, gain * drive + bias) : Math.max(0, 0.6 * bias);
  return overCutOff ** GUN_GAMMA;
}

export class Video {
  /** The whole raster, in dots and scan lines. */
  readonly width: number;
  readonly height: number;
  /** The last and the next time that something blinked on or off, as of the latest scan. */
  blinkedAtMs = 0;
  blinksAtMs = NEVER;

  /** For each glyph, a byte for each dot of the cell. */
  private readonly patterns: Uint8Array;
  private readonly chequered = new Set<number>();
  private readonly states: Int16Array;
  private readonly cellLight: Float32Array;
  private litBy = '';

  constructor(private readonly scene: RasterScene) {
    const { cell, rows, font, glyphOrigin } = scene.tube;
    this.width = COLUMNS * cell.width;
    this.height = rows * cell.height;
    this.states = new Int16Array(COLUMNS * rows);
    this.cellLight = new Float32Array(cell.width * cell.height);
    this.patterns = new Uint8Array((GLYPH + 1) * this.cellLight.length);
    for (const [glyph, dots] of parseFont(font).glyphs) {
      const alternate = new Set(dots.map(([x, y]) => (x + y) % 2)).size === 1;
      if (alternate && 2 * dots.length >= this.cellLight.length - 1) this.chequered.add(glyph);
      for (const [x, y] of dots) {
        this.patterns[(glyph * cell.height + glyphOrigin.y + y) * cell.width + glyphOrigin.x + x] = 1;
      }
    }
  }

  /** Reports each cell that is lit differently from the last scan, with the light of its dots row by row. */
  scan(nowMs: number, canvas: Size, changed: (index: number, light: Float32Array) => void): void {
    const { picture, selection, settings } = this.scene;
    this.blinksAtMs = NEVER;
    if (!picture) return;
    const { cells, cursor, looks } = picture;

    const chequerContrast = ease(...CHEQUER_FADE_PIXELS, (canvas.width * this.scene.glass.fill.x) / this.width);
    const litBy = JSON.stringify([looks, settings, chequerContrast]);
    if (litBy !== this.litBy) this.states.fill(UNKNOWN);
    this.litBy = litBy;

    const [plainOff, markedOff] = looks.map(({ blinkMs, darkMs = blinkMs }, marked) => {
      if (blinkMs === 0 || !cells.some((cell) => cell >= MARKED === Boolean(marked))) return false;
      const leastMs = settings.reducedMotion ? TAMED_BLINK_MS : 0;
      return this.isOff(Math.max(blinkMs, leastMs), Math.max(darkMs, leastMs), 0, nowMs);
    });
    const cursorBlinks = cursor.blinkMs > 0 && cursor.shape !== 'none' && !settings.reducedMotion;
    const cursorOff = cursorBlinks && this.isOff(cursor.blinkMs, cursor.blinkMs, this.scene.cursorMovedAtMs, nowMs);
    const cursorAt = cursorOff ? -1 : cursor.row * COLUMNS + cursor.column;

    this.states.forEach((before, index) => {
      let state = cells[index] ?? 0;
      if (state & MARKED ? markedOff : plainOff) state |= BLINKED_OFF;
      if (selection && index >= selection.from && index < selection.to) state |= SELECTED;
      if (index === cursorAt) state |= CURSOR_BITS[cursor.shape];
      if (state === before) return;
      this.states[index] = state;
      changed(index, this.light(state, picture, chequerContrast));
    });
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

  private light(state: number, { looks }: RasterPicture, chequerContrast: number): Float32Array {
    const { tube, settings } = this.scene;
    const look: Look = looks[state & MARKED ? 1 : 0];
    const blinkedOff = (state & BLINKED_OFF) !== 0;
    const selected = (state & SELECTED) !== 0;
    const hidden = look.level === 0 || (blinkedOff && !settings.reducedMotion);
    // The cursor and the selection must still show in a field that is blanked.
    let drive = look.level || looks[0].level || 1;
    if (blinkedOff && settings.reducedMotion) drive *= TAMED_BLINK_DRIVE;
    if (selected) drive *= SELECTION_DRIVE;
    let [dark, lit] = [beamLight(0, settings), beamLight(drive, settings)];
    // Grey inverted is still grey, so the chequers are kept under a cursor.
    if (!hidden && !(state & (CURSOR_BITS.block | CURSOR_BITS.underline)) && this.chequered.has(state & GLYPH)) {
      const greying = ((lit - dark) * (1 - chequerContrast)) / 2;
      [dark, lit] = [dark + greying, lit - greying];
    }

    const { width, height } = tube.cell;
    const pattern = (state & GLYPH) * width * height;
    const reversed = (look.reverse && look.level > 0) !== selected;
    for (let y = 0; y < height; y++) {
      const underRow = y === tube.underlineRow;
      const underCursor = (state & CURSOR_BITS.block) !== 0 || (underRow && (state & CURSOR_BITS.underline) !== 0);
      const inverted = reversed !== underCursor;
      for (let dot = y * width; dot < (y + 1) * width; dot++) {
        const on = !hidden && (this.patterns[pattern + dot] === 1 || (underRow && look.underline));
        this.cellLight[dot] = on === inverted ? dark : lit;
      }
    }
    return this.cellLight;
  }
}
