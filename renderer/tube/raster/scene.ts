// What a raster tube has been told to show, and since when. It outlives any one painter.
import type { Grid, Phosphor, RasterPicture, RasterTube, Selection } from '../../../electron/picture/raster.ts';
import type { Picture } from '../../backend/picture.ts';
import { FLAT, glassFor, pictureAt, type Glass, type Point } from '../glass.ts';
import type { Look } from '../painter.ts';
import { Ramp } from '../ramp.ts';

const BULGE: Point = { x: 0.013, y: 0.021 };
/** A real heater takes a quarter of a minute, which nobody would thank us for. */
const WARM_UP_MS = 1100;
const SWITCH_OFF_MS = 900;

export class RasterScene {
  readonly glass: Glass;
  readonly power = new Ramp(WARM_UP_MS, SWITCH_OFF_MS);
  picture: RasterPicture | undefined;
  changedAtMs = 0;
  /** A blinking cursor starts lit from here, so that it can be followed while it moves. */
  cursorMovedAtMs = 0;

  private selected: Selection | undefined;
  private forScreenshot = false;

  constructor(
    readonly tube: RasterTube,
    public look: Look,
  ) {
    this.glass = glassFor(tube, BULGE);
  }

  get selection(): Selection | undefined {
    return this.forScreenshot ? undefined : this.selected;
  }

  get phosphor(): Phosphor {
    return this.look.phosphor === 'own' ? this.tube.phosphor : this.look.phosphor;
  }

  /** Until there is a picture, a single dark cell. */
  get grid(): Grid {
    return { columns: this.picture?.columns ?? 1, rows: this.picture?.rows ?? 1 };
  }

  show(picture: Picture, nowMs: number): void {
    if (picture.kind !== 'raster') return;
    const before = this.picture?.cursor;
    if (before?.row !== picture.cursor.row || before.column !== picture.cursor.column) this.cursorMovedAtMs = nowMs;
    this.picture = picture;
    this.changedAtMs = nowMs;
  }

  select(selection: Selection | undefined, nowMs: number): void {
    this.selected = selection;
    this.changedAtMs = nowMs;
  }

  /** A screenshot leaves out the selection. The change is dated long ago, so that it leaves no afterglow either. */
  setForScreenshot(on: boolean): void {
    this.forScreenshot = on;
    if (this.selected) this.changedAtMs = 0;
  }

  /** In columns and rows. A Plain tube is flat. */
  locate(place: Point, plain: boolean): Point {
    const { x, y } = pictureAt(plain ? { ...this.glass, bulge: FLAT } : this.glass, place);
    return { x: x * this.grid.columns, y: y * this.grid.rows };
  }
}
