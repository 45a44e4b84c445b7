// The storage target: strokes are drawn once onto a plate and stay there, so a frame costs nothing for what is stored.
// A new view or size needs a new plate. The old one is shown, scaled, until the new one has caught up.
import { forEachMark, type MarkWriter } from '../../../electron/picture/storage.ts';
import { strokeMarks, type Pen } from '../../../electron/picture/strokes.ts';
import { EVERYWHERE, NOWHERE, toFractions, type Box } from '../box.ts';
import { sameSize, type Size } from '../painter.ts';
import { resampleBaked } from './baked.ts';
import type { PageCopy } from './page-copy.ts';
import type { StorageScene } from './scene.ts';
import { projectionOf, relativeView, sameView, type Projection, type View } from './view.ts';

/** How much is stored in one frame, in pixels filled. The rest waits for the next, so the page stays responsive. */
const FRAME_BUDGET_PIXELS = 4_000_000;
/** What a stroke costs before it fills any, and the soft edge that it fills beyond its width. */
const STROKE_COST_PIXELS = 80;
const EDGE_PIXELS = 2;
const MARKS_BETWEEN_CHECKS = 64;

/** A picture of how much of each pixel is stored. It measures in its own pixels, from the top left. */
export interface Plate extends Size {
  /** Starts again, from nothing or from the alpha of an image of the plate's size. */
  reset(image?: ImageData): void;
  readonly pen: Pen;
  /** Finishes drawing what the pen has been given. */
  flush(): void;
  dispose(): void;
}

interface Exposure<P extends Plate> {
  readonly plate: P;
  readonly page: PageCopy;
  readonly view: View;
  readonly projection: Projection;
  /** The number of the next mark to draw. */
  next: number;
}

export interface Stored<P extends Plate> {
  readonly plate: P;
  /** Where the plate lies on the glass: all over it, unless it was made for an earlier view. */
  readonly placed: View;
  readonly changed: Box;
  /** Whether there is more to draw in the next frame. */
  readonly behind: boolean;
}

export class Target<P extends Plate> {
  /** Whether marks have yet to be stored, counting those that the backend must send again. */
  behind = false;
  private shown: Exposure<P> | undefined;
  private latest: Exposure<P> | undefined;
  private spare: P | undefined;
  private readonly trace: MarkWriter;
  private pen: Pen = () => undefined;

  constructor(
    private readonly scene: StorageScene,
    private readonly createPlate: (size: Size) => P,
  ) {
    this.trace = strokeMarks(scene.tube, (x0, y0, x1, y1, width) => this.pen(x0, y0, x1, y1, width));
  }

  /** Stores the page's marks below number `end`, or as many as one frame allows. */
  update(size: Size, end: number): Stored<P> {
    const { page, view } = this.scene;
    let { latest, shown } = this;
    if (latest?.page !== page || !sameView(latest.view, view) || !sameSize(latest.plate, size)) {
      if (latest && latest !== shown) this.retire(latest.plate);
      latest = this.latest = this.expose(size);
    }

    const lacking = latest.next < page.first;
    if (lacking) this.scene.askForPage();
    let changed = lacking ? NOWHERE : this.store(latest, end);
    const behind = !lacking && latest.next < end;
    this.behind = behind || lacking;

    if (shown !== latest) {
      changed = EVERYWHERE;
      if (shown?.page !== page || !(behind || lacking)) {
        if (shown) this.retire(shown.plate);
        shown = this.shown = latest;
      }
    }
    return { plate: shown.plate, placed: relativeView(shown.view, view), changed, behind };
  }

  private retire(plate: P): void {
    this.spare?.dispose();
    this.spare = plate;
  }

  private expose(size: Size): Exposure<P> {
    const { page, view } = this.scene;
    let plate = this.spare;
    this.spare = undefined;
    if (!plate || !sameSize(plate, size)) {
      plate?.dispose();
      plate = this.createPlate(size);
    }
    const projection = projectionOf(this.scene.glass, view, size);
    plate.reset(page.baked && resampleBaked(page.baked, projection, size));
    return { plate, page, view, projection, next: 0 };
  }

  private store(exposure: Exposure<P>, end: number): Box {
    const { plate, page } = exposure;
    const { origin, scale } = exposure.projection;
    let { left, top, right, bottom } = NOWHERE;
    let spent = 0;

    this.pen = (fromX, fromY, toX, toY, units) => {
      const x0 = origin.x + fromX * scale.x;
      const y0 = origin.y + fromY * scale.y;
      const x1 = origin.x + toX * scale.x;
      const y1 = origin.y + toY * scale.y;
      const width = units * scale.x;
      const reach = width + EDGE_PIXELS;
      const west = Math.max(0, Math.min(x0, x1) - reach);
      const north = Math.max(0, Math.min(y0, y1) - reach);
      const east = Math.min(plate.width, Math.max(x0, x1) + reach);
      const south = Math.min(plate.height, Math.max(y0, y1) + reach);
      spent++;
      if (west >= east || north >= south) return;
      spent += STROKE_COST_PIXELS + reach * Math.max(east - west, south - north);
      left = Math.min(left, west);
      top = Math.min(top, north);
      right = Math.max(right, east);
      bottom = Math.max(bottom, south);
      plate.pen(x0, y0, x1, y1, width);
    };

    while (exposure.next < end && spent < FRAME_BUDGET_PIXELS) {
      const to = Math.min(end, exposure.next + MARKS_BETWEEN_CHECKS);
      forEachMark(page.marks(exposure.next, to), this.trace);
      exposure.next = to;
    }
    plate.flush();
    return toFractions({ left, top, right, bottom }, plate);
  }
}
