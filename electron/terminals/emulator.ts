// A terminal together with its clock and, for a storage tube, the picture that it has written: all that a viewer sees.
import { StoredPicture } from '../picture/stored/stored-picture.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Model, Wiring } from './core.ts';
import { Scrollback } from './scrollback.ts';
import { Terminal, UNPLUGGED } from './terminal.ts';

export class Emulator {
  readonly terminal: Terminal;
  readonly stored: StoredPicture | undefined;
  readonly scrollback: Scrollback;
  /** The picture of each storage tube that has stood here, to be there again when its model comes back. */
  private readonly storedByModel: Map<Model, StoredPicture>;

  /**
   * `nowMs` starts at 0, and `wire` is given the face that the terminal is to write on. A `predecessor` hands on
   * its history, erased pages and hard copies.
   */
  constructor(
    model: Model,
    switches: SwitchValues,
    readonly nowMs: () => number,
    wire: (face: Wiring['face']) => Wiring,
    predecessor?: Emulator,
  ) {
    const { tube } = model.descriptor;
    this.storedByModel = new Map(predecessor?.storedByModel);
    const inherited = this.storedByModel.get(model);
    inherited?.erase(0);
    this.stored = inherited ?? (tube.kind === 'storage' ? new StoredPicture(tube, nowMs) : undefined);
    if (this.stored) this.storedByModel.set(model, this.stored);
    this.terminal = new Terminal(model, switches, wire(this.stored ?? UNPLUGGED.face));
    this.scrollback = new Scrollback(this.terminal, predecessor?.scrollback);
  }

  /** The text on the tube, from the top. */
  text(): readonly string[] {
    const { core } = this.terminal;
    return core.kind === 'raster' ? core.snapshot().lines : (this.stored?.text() ?? []);
  }
}
