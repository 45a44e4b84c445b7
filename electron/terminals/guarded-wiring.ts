// What a core is given of its terminal's wiring, which keeps back whatever must not get out. It is a class because
// cores read it for each byte, and V8 is slow to read an object literal that has getters.
import type { Framing } from '../protocol/framing.ts';
import type { Sound } from '../protocol/sound.ts';
import { DC1 } from './ascii.ts';
import type { Cable } from './cable.ts';
import type { CoreWiring, RetuneCause, TapeControl, Wiring } from './core.ts';
import type { TextKey } from './text-key.ts';

export class GuardedWiring implements CoreWiring {
  readonly face: Wiring['face'];
  restoring = false;
  /** While it is, the core reaches nothing but its face, and never waits. */
  repeating = false;
  /** What the core sends now is a key's doing. */
  keyed = false;
  /** The host has been sent XOFF, and no XON since. */
  private xonOwed = false;

  constructor(
    private readonly terminal: { readonly cable: Cable; readonly interface: Framing; rateCommanded: boolean },
    private readonly wiring: Wiring,
    private readonly textKey: TextKey,
  ) {
    this.face = wiring.face;
  }

  get fast(): boolean {
    return this.plugged?.fast ?? true;
  }

  get attended(): boolean {
    return this.plugged?.attended ?? false;
  }

  get baud(): number | undefined {
    return this.plugged?.baud;
  }

  get options(): Cable {
    return this.terminal.cable;
  }

  get framing(): Framing {
    return this.terminal.interface;
  }

  heed(stopped: boolean): void {
    this.plugged?.heed(stopped);
  }

  holdBreak(on: boolean): void {
    this.plugged?.holdBreak(on);
  }

  setReady(ready: boolean): void {
    this.plugged?.setReady(ready);
  }

  workTape(control: TapeControl): void {
    this.plugged?.workTape(control);
  }

  advise(text: string): void {
    this.plugged?.advise(text);
  }

  sound(sound: Sound): void {
    if (!this.restoring) this.plugged?.sound(sound);
  }

  transmit(...[codes, reply, as]: Parameters<Wiring['transmit']>): void {
    if (!this.repeating && this.maySend(codes, reply, as === 'handshake')) this.textKey.transmit(codes, reply, as);
  }

  print(codes: Uint8Array, shown?: boolean): void {
    if (!this.repeating) this.textKey.print(codes, shown);
  }

  retune(cause: RetuneCause): void {
    this.terminal.rateCommanded = cause === 'command';
    this.plugged?.retune(cause);
  }

  private get plugged(): Wiring | undefined {
    return this.repeating ? undefined : this.wiring;
  }

  /** With `replies` off, only keys send, and the XON that an earlier XOFF is owed. */
  private maySend([first]: readonly number[], reply: string | undefined, handshake: boolean): boolean {
    const { replies } = this.terminal.cable;
    if (!handshake) return replies || reply === undefined || this.keyed;
    const may = replies || (first === DC1 && this.xonOwed);
    if (may) this.xonOwed = first !== DC1;
    return may;
  }
}
