// A terminal together with its clock and its surfaces: all that a viewer sees.
import { StoredPicture } from '../picture/stored/stored-picture.ts';
import type { Display, Model, Wiring } from './core.ts';
import { Scrollback } from './scrollback.ts';
import { RasterSurface } from './surfaces/raster.ts';
import { StorageSurface } from './surfaces/storage.ts';
import type { Surface } from './surfaces/surface.ts';
import { UNPLUGGED, type Terminal } from './terminal.ts';

export class Emulator {
  readonly terminal: Terminal;
  /** The first is the one that a viewer is shown. */
  readonly surfaces: readonly [Surface, ...Surface[]];
  readonly scrollback: Scrollback;
  /** The picture of each storage tube that has stood here, to be there again when its model comes back. */
  private readonly storedByModel: Map<Model, StoredPicture>;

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
    const { tube } = model.descriptor;
    this.storedByModel = new Map(predecessor?.storedByModel);
    const inherited = this.storedByModel.get(model);
    inherited?.erase(0);
    if (!inherited && tube.kind === 'storage') this.storedByModel.set(model, new StoredPicture(tube, nowMs));
    this.terminal = build(this.storedByModel.get(model) ?? UNPLUGGED.face);
    const [first, ...others] = this.terminal.core.displays;
    this.surfaces = [this.surfaceOf(first), ...others.map((display) => this.surfaceOf(display))];
    this.scrollback = new Scrollback(this.surfaces[0].lostRows, predecessor?.scrollback);
  }

  text(): readonly string[] {
    return this.surfaces.flatMap((surface) => surface.text());
  }

  /** The fields of the JSON snapshot that come before `sent` and `bells`. */
  snapshot(): object {
    const model = this.terminal.model.descriptor.name;
    return this.surfaces.reduce((fields, surface) => ({ ...fields, ...surface.snapshot() }), { model });
  }

  /** See `Core.recreate`. */
  recreate(): number[] {
    return this.terminal.core.recreate(this.surfaces.find(({ marks }) => marks)?.marks ?? new Int16Array());
  }

  private surfaceOf(display: Display): Surface {
    const { model, core } = this.terminal;
    switch (display.kind) {
      case 'raster':
        return new RasterSurface(display, core.size.rows);
      case 'storage': {
        const stored = this.storedByModel.get(model);
        if (!stored) throw new Error(`The ${model.descriptor.title} does not describe its storage tube.`);
        return new StorageSurface(display, stored, model.descriptor.faceKeys?.copy);
      }
    }
  }
}
