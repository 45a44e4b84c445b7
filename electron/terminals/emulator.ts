// A terminal together with its clock and, for a storage tube, the picture that it has written: all that a viewer sees.
import { StoredPicture } from '../picture/stored/stored-picture.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Model, Wiring } from './core.ts';
import { Terminal, UNPLUGGED } from './terminal.ts';

export class Emulator {
  readonly terminal: Terminal;
  readonly stored: StoredPicture | undefined;

  /**
   * `nowMs` starts at 0, and `wire` is given the face that the terminal is to write on. A `predecessor` of the same
   * model hands on its erased pages and hard copies.
   */
  constructor(
    model: Model,
    switches: SwitchValues,
    readonly nowMs: () => number,
    wire: (face: Wiring['face']) => Wiring,
    predecessor?: Emulator,
  ) {
    const { tube } = model.descriptor;
    const inherited = predecessor?.terminal.model === model ? predecessor.stored : undefined;
    inherited?.erase(0);
    this.stored = inherited ?? (tube.kind === 'storage' ? new StoredPicture(tube, nowMs) : undefined);
    this.terminal = new Terminal(model, switches, wire(this.stored ?? UNPLUGGED.face));
  }

  /** The text on the tube, from the top. */
  text(): readonly string[] {
    const { core } = this.terminal;
    return core.kind === 'raster' ? core.snapshot().lines : (this.stored?.text() ?? []);
  }
}
