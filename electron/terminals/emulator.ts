// A terminal together with its clock and its surfaces: all that a viewer sees.
import { StoredPicture } from '../picture/stored/stored-picture.ts';
import { storageTubeOf } from '../protocol/model.ts';
import { shownDisplay, type Display, type Model, type Wiring } from './core.ts';
import { Scrollback } from './scrollback.ts';
import { PaperSurface } from './surfaces/paper.ts';
import { RasterSurface } from './surfaces/raster.ts';
import { StorageSurface } from './surfaces/storage.ts';
import type { Surface, Tray } from './surfaces/surface.ts';
import { Terminal, UNPLUGGED } from './terminal.ts';

export class Emulator {
  readonly terminal: Terminal;
  readonly scrollback: Scrollback;
  /** The picture of each storage tube that has stood here, to be there again when its model comes back. */
  private readonly storedByModel: Map<Model, StoredPicture>;
  /** The latest of each kind, since a plotter comes and goes. */
  private readonly byKind: Partial<Record<Display['kind'], { display: Display; surface: Surface }>> = {};

  /**
   * `nowMs` starts at 0, and `build` makes a terminal of that model which writes on the face that it is given. A
   * `predecessor` hands on its history, erased pages and hard copies.
   */
  constructor(
    model: Model,
    readonly nowMs: () => number,
    build: (face: Wiring['face']) => Terminal,
    predecessor?: Emulator,
  ) {
    const tube = storageTubeOf(model.descriptor);
    this.storedByModel = new Map(predecessor?.storedByModel);
    const inherited = this.storedByModel.get(model);
    inherited?.erase(0);
    if (!inherited && tube) this.storedByModel.set(model, new StoredPicture(tube, nowMs));
    this.terminal = build(this.storedByModel.get(model) ?? UNPLUGGED.face);
    this.scrollback = new Scrollback(this.surfaces[0].lostRows, predecessor?.scrollback);
  }

  /** The terminal's own, and then its plotter's while it has one. */
  get surfaces(): readonly [Surface, ...Surface[]] {
    const [first, ...others] = this.terminal.core.displays;
    return [this.surfaceOf(first), ...others.map((display) => this.surfaceOf(display))];
  }

  /** The one on the tube. */
  get shown(): Surface {
    return this.surfaceOf(shownDisplay(this.terminal.core));
  }

  /** The one that the host is writing on. */
  get written(): Surface {
    const { displays, devices } = this.terminal.core;
    return this.surfaceOf(displays[devices.plotter?.hasLine ? 1 : 0] ?? displays[0]);
  }

  get tray(): Tray | undefined {
    return this.surfaces.find(({ tray }) => tray)?.tray;
  }

  text(): readonly string[] {
    return this.surfaces.flatMap((surface) => surface.text());
  }

  /** The fields of the JSON snapshot that come before `sent` and `bells`. */
  snapshot(): object {
    const { name, plotter } = this.terminal.model.descriptor;
    const [own, plot] = this.surfaces;
    return { model: name, ...own.snapshot(), ...(plot && { plot: { model: plotter?.name, ...plot.snapshot() } }) };
  }

  /**
   * See `Core.recreate`. A storage tube is first given the pages that `earlier` bytes would draw and erase. They are
   * drawn afresh, since its own may hold what came before those bytes. With `beginInMidPage`, the first is left out.
   */
  recreate(earlier: Uint8Array, beginInMidPage: boolean): number[] {
    const { model, switches, cable, core } = this.terminal;
    const stored = this.storedByModel.get(model);
    if (!stored) return core.recreate([]);
    const fresh = new StoredPicture(stored.tube, this.nowMs);
    let skipping = beginInMidPage;
    const face: Wiring['face'] = {
      ...UNPLUGGED.face,
      write: (...mark) => (skipping ? undefined : fresh.write(...mark)),
      erase(durationMs) {
        skipping = false;
        fresh.erase(durationMs);
      },
    };
    new Terminal(model, switches.latched(), { ...UNPLUGGED, face }, cable).receiveAgain(earlier);
    return core.recreate([...fresh.erased, stored.live].map(({ marks }) => marks));
  }

  private surfaceOf(display: Display): Surface {
    const known = this.byKind[display.kind];
    if (known?.display === display) return known.surface;
    const surface = this.newSurface(display);
    this.byKind[display.kind] = { display, surface };
    return surface;
  }

  private newSurface(display: Display): Surface {
    const { model, core } = this.terminal;
    switch (display.kind) {
      case 'raster':
        return new RasterSurface(display, () => core.size.rows);
      case 'paper':
        return new PaperSurface(display);
      case 'storage': {
        const stored = this.storedByModel.get(model);
        if (!stored) throw new Error(`The ${model.descriptor.title} does not describe its storage tube.`);
        return new StorageSurface(display, stored, model.descriptor.faceKeys?.copy);
      }
    }
  }
}
