// A whole terminal as it stands on the desk: a core behind its switches, its cable, its power switch and its parity check.
// Every input goes through here, whether live, from a file or from a recording.
import { firstParityError } from '../protocol/framing.ts';
import type { Keystroke } from '../protocol/keyboard.ts';
import type { Operation } from '../protocol/messages.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { afterReading, DEFAULT_CABLE, type Cable } from './cable.ts';
import type { Core, Interface, Model, Wiring } from './core.ts';
import { GuardedWiring } from './guarded-wiring.ts';
import { Switchboard } from './switchboard.ts';
import { TextKey } from './text-key.ts';

const nothing = (): void => undefined;

/** Wiring that leads nowhere and never waits, to be spread under the parts that a caller does want. */
export const UNPLUGGED: Wiring = {
  fast: true,
  attended: false,
  face: { write: nothing, erase: nothing, copy: nothing },
  transmit: nothing,
  heed: nothing,
  retune: nothing,
  switched: nothing,
  holdBreak: nothing,
  setReady: nothing,
  print: nothing,
  workTape: nothing,
  sound: nothing,
  advise: nothing,
};

/** How far ahead parity is checked at a time, so that a busy terminal is not offered the same megabyte over and over. */
const SLICE_BYTES = 4096;

export class Terminal {
  readonly switches: Switchboard;
  readonly core: Core;
  powered = true;
  /** The host has set the rate, and there has been no reset since. */
  rateCommanded = false;
  private readonly textKey: TextKey;
  private readonly guarded: GuardedWiring;

  constructor(
    readonly model: Model,
    values: SwitchValues,
    private readonly wiring: Wiring,
    public cable = DEFAULT_CABLE,
  ) {
    this.switches = new Switchboard(model.descriptor.banks, values, (event) => {
      if (event.type === 'switch-read') this.cable = afterReading(this.cable, model.descriptor, event.name);
      wiring.switched(event);
    });
    this.textKey = new TextKey(wiring);
    this.guarded = new GuardedWiring(this, wiring, this.textKey);
    this.core = model.create(this.switches, this.guarded);
  }

  /** The core's own, with the cable's overrides laid over it. */
  get interface(): Interface {
    const [own, { frame, stopBits }] = [this.core.interface, this.cable];
    return frame || stopBits ? { ...own, ...frame, stopBits: stopBits ?? own.stopBits } : own;
  }

  get wakeAtMs(): number | undefined {
    return this.powered ? this.core.wakeAtMs : undefined;
  }

  setCable(cable: Cable): void {
    this.cable = cable;
    this.core.switchMoved();
  }

  advance(nowMs: number): void {
    this.core.advance(nowMs);
  }

  /** Returns how many bytes were taken: all, unless the terminal is busy. While it is off they are lost. */
  receive(bytes: Uint8Array): number {
    if (!this.powered) return bytes.length;
    let taken = 0;
    while (taken < bytes.length) {
      const slice = bytes.subarray(taken, taken + SLICE_BYTES);
      const sound = firstParityError(slice, this.interface);
      const step =
        sound > 0 ? this.core.receive(slice.subarray(0, sound)) : Number(this.core.receiveDamaged(slice[0] ?? 0));
      if (step === 0) break;
      taken += step;
    }
    return taken;
  }

  /** Takes what `recreate` gave, in silence and with no check of parity. The terminal must not be one that waits. */
  restore(codes: Uint8Array): void {
    this.guarded.restoring = true;
    for (let rest = codes; rest.length > 0;) rest = rest.subarray(Math.max(1, this.core.receive(rest)));
    this.guarded.restoring = false;
  }

  /** Takes bytes that another terminal has already answered. */
  receiveAgain(bytes: Uint8Array): void {
    const { core } = this;
    const { observer } = core;
    [this.guarded.repeating, core.observer] = [true, undefined];
    this.receive(bytes);
    core.devices.plotter?.endOfStream();
    [this.guarded.repeating, core.observer] = [false, observer];
  }

  /** Returns false for a key, or rows of tape, that changed nothing in the terminal. */
  operate(operation: Operation): boolean {
    const { core, switches } = this;
    if (operation.type === 'set' || operation.type === 'flip') {
      if (operation.type === 'set') switches.set(operation.name, operation.value);
      else switches.flip(operation.name, operation.pole);
      core.switchMoved();
    } else if (operation.type === 'power') this.switchPower(operation.on);
    else if (operation.type === 'tear-off') core.devices.paper?.tearOff();
    else if (!this.powered) return false;
    else if (operation.type === 'press') return this.press(operation.stroke);
    else if (operation.type === 'mapped-key') return this.textKey.press(core, operation.text);
    else if (operation.type === 'read-switches') this.readSwitches();
    else if (operation.type === 'lift') core.lift(operation.key);
    else if (operation.type === 'crosshair') core.devices.crosshair?.moveTo(operation.x, operation.y);
    else if (operation.type === 'show-plot') core.devices.plotter?.changeOver(operation.on);
    else if (operation.type === 'tape-rows') return core.devices.tape?.printOwn(operation.rows) ?? false;
    else core.devices.clock?.set(operation.secondsSinceMidnight);
    return true;
  }

  private press(stroke: Keystroke): boolean {
    const { core, model, cable } = this;
    this.guarded.keyed = !core.devices.inputBuffer?.length;
    const acted = cable.backspace === 'del' ? this.textKey.pressWithDel(core, model, stroke) : core.press(stroke);
    this.guarded.keyed = false;
    return acted;
  }

  private readSwitches(): void {
    if (Object.values(this.switches.states()).every(({ value, latched }) => value === latched)) return;
    this.switches.latch();
    if (this.model.descriptor.resetClears === undefined) this.core.switchMoved();
    else this.core.powerOn();
  }

  private switchPower(on: boolean): void {
    if (on === this.powered) return;
    this.powered = on;
    this.wiring.holdBreak(false);
    this.wiring.setReady(true);
    if (!on) return this.core.powerOff?.();
    this.switches.latch();
    this.core.powerOn();
  }
}
