// What a storage tube has been told to show, and since when. It outlives any one painter.
import { clamp } from '../../../electron/picture/clamp.ts';
import {
  FACE_HEIGHT,
  FACE_WIDTH,
  type FaceEvent,
  type StorageCursor,
  type StorageTube,
} from '../../../electron/picture/storage.ts';
import type { Picture } from '../../backend/picture.ts';
import { FLAT, glassFor, type Glass, type Point } from '../glass.ts';
import type { Look } from '../painter.ts';
import { Ramp } from '../ramp.ts';
import { Beam, type Stroke } from './beam.ts';
import { PageCopy } from './page-copy.ts';
import { projectionOf, WHOLE_FACE } from './view.ts';

/** The cursors' light, against a stored trace's. */
const CURSOR_LIGHT = 0.5;

export class StorageScene {
  readonly glass: Glass;
  readonly power = new Ramp(700, 500);
  readonly flooded = new Ramp(500, 150);
  readonly beam: Beam;
  view = WHOLE_FACE;
  /** Replaced whenever the picture starts again. */
  page = new PageCopy();

  private readonly hold = new Ramp(400, 120);
  private forScreenshot = false;
  private cursor: StorageCursor = { shape: 'none' };
  private writeThruLevel = 0;
  private readonly events = new Map<FaceEvent['name'], { startMs: number; durationMs: number }>();
  private askedFor: PageCopy | undefined;

  constructor(
    readonly tube: StorageTube,
    public look: Look,
    private readonly needsRepaint: () => void,
  ) {
    // The deflection is corrected for geometry, so a straight line is straight.
    this.glass = glassFor(tube, FLAT);
    this.beam = new Beam(tube);
  }

  show(diff: Picture, nowMs: number): void {
    if (diff.kind !== 'storage') return;
    if (diff.restart) {
      this.page = new PageCopy(diff.baked);
      this.beam.stop();
    }
    // A tube that is mounted late has missed the start of the page.
    if (diff.offset !== this.page.end) this.askForPage();
    this.page.append(diff.marks);
    const { reducedMotion, plain } = this.look;
    if (diff.fresh && !reducedMotion && !plain) this.beam.write(diff.marks, this.page.end, nowMs);
    this.beam.writeThrough(diff.writeThru, diff.writeThruAgesMs, nowMs);
    this.cursor = diff.cursor;
    this.writeThruLevel = diff.writeThruLevel;
    this.hold.set(diff.hold, nowMs);
    this.flooded.set(diff.flooded, nowMs);
    for (const { name, ageMs, durationMs } of diff.events) {
      this.events.set(name, { startMs: nowMs - ageMs, durationMs });
    }
  }

  /** A screenshot shows the page at its full light, even in Hold. */
  setForScreenshot(on: boolean): void {
    this.forScreenshot = on;
  }

  /** How far the face has dimmed to Hold, from 0 to 1. A painter that shows no fading asks for the end of time. */
  dimming(nowMs: number): number {
    return this.forScreenshot ? 0 : this.hold.level(nowMs);
  }

  /** Where the crosshair is on the glass, in fractions of it, if that is beyond an edge. */
  get hiddenCrosshair(): Point | undefined {
    const { cursor, view } = this;
    if (cursor.shape !== 'crosshair' || view.zoom === 1) return undefined;
    const { origin, scale } = projectionOf(this.glass, view, { width: 1, height: 1 });
    const place = { x: origin.x + cursor.x * scale.x, y: origin.y + cursor.y * scale.y };
    if (Math.min(place.x, place.y) >= 0 && Math.max(place.x, place.y) <= 1) return undefined;
    return place;
  }

  /** How far an erase or a copy has come, from 0 to 1, if one is under way. */
  progress(name: FaceEvent['name'], nowMs: number): number | undefined {
    const event = this.events.get(name);
    if (!event || nowMs >= event.startMs + event.durationMs) return undefined;
    return Math.max(0, nowMs - event.startMs) / event.durationMs;
  }

  /** Whether the face as a whole is changing. */
  moving(nowMs: number): boolean {
    const ramping = [this.power, this.hold, this.flooded].some((ramp) => ramp.moving(nowMs));
    return ramping || [...this.events.keys()].some((name) => this.progress(name, nowMs) !== undefined);
  }

  /** Write-thru and the cursor, each stroke with its light against a stored trace's. */
  eachUnstored(nowMs: number, draw: (stroke: Stroke, light: number) => void): void {
    this.beam.eachWriteThru(nowMs, (stroke, left) => draw(stroke, left * this.writeThruLevel));
    if (this.hold.on || this.progress('erase', nowMs) !== undefined) return;
    this.beam.traceCursor(this.cursor, (x0, y0, x1, y1, width) => draw({ x0, y0, x1, y1, width }, CURSOR_LIGHT));
  }

  /** Asks the backend, once, for a page of which some marks are missing. */
  askForPage(): void {
    if (this.askedFor === this.page) return;
    this.askedFor = this.page;
    this.needsRepaint();
  }

  /** In address units. */
  locate(place: Point): Point {
    const { origin, scale } = projectionOf(this.glass, this.view, { width: 1, height: 1 });
    return {
      x: clamp((place.x - origin.x) / scale.x, 0, FACE_WIDTH - 1),
      y: clamp((place.y - origin.y) / scale.y, 0, FACE_HEIGHT - 1),
    };
  }
}
