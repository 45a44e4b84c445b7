// The Tektronix that shares the line when `plots` is on: when it has the line, and when it has the tube.
//
// A plot that has been announced keeps the line until it says that it is over. One that has not ends with US, as each
// of its labels begins. So text that follows US is held, until what comes next shows which it is.
import type { StorageFace, StorageGlow } from '../../picture/storage.ts';
import { characterMs } from '../../protocol/framing.ts';
import type { Keystroke } from '../../protocol/keyboard.ts';
import { CAN, codes, ESC, ETX, FF, FS, GS, LF, prints, RS, US } from '../ascii.ts';
import type { CoreWiring, ParserObserver, Position, StorageDisplay, StorageSnapshot } from '../core.ts';
import { Switchboard } from '../switchboard.ts';
import { AFTER_ESC } from '../tektronix/commands.ts';
import { THUMBWHEELS } from '../tektronix/keyboard.ts';
import { tek4015 } from '../tektronix/models.ts';
import { Tek4015 } from '../tektronix/tek4015.ts';
import { tube } from '../tektronix/tube.ts';

/** Text that is followed by nothing for this long, and the time of a few characters, is no label. Nor is a longer one. */
export const LABEL = { silenceMs: 250, silentCharacters: 4, maxCodes: 256 };
/** gnuplot and plotutils leave the beam at the left edge and no higher than this, where nobody puts a label. */
const PARKED_Y = 48;

const ENTER = codes('\x1b[?38h');
const LEAVINGS = [codes('\x1b[?38l'), [ESC, ETX]];
const LONGEST_LEAVING = ENTER.length;
const PLOT_CONTROLS: readonly number[] = [GS, FS, RS, US];
const NO_FAULTS = { implicitCr: false, periodFaults: false };

export class Plotter implements StorageDisplay {
  readonly kind = 'storage';
  readonly tube = tube;
  readonly tek: Tek4015;
  hasLine = false;
  /** The tube shows the plot, and not the text. */
  showing = false;
  /** Text that may be a label, as it was on the wire. */
  readonly held: number[] = [];
  /** What has proved to be the Tektronix's, and waits for it to be free. */
  private readonly due: number[] = [];
  private announced = false;
  /** Nothing has been drawn since it took the line. */
  private fresh = false;
  /** The codes since the last ESC, for as long as they could be one of the `LEAVINGS`. */
  private escape: number[] = [];
  private nowMs = 0;
  private heardMs = 0;
  private readonly byte = new Uint8Array(1);

  /** `giveBack` takes what was held, and has proved to be the text terminal's. */
  constructor(
    private readonly wiring: CoreWiring,
    private readonly giveBack: (bytes: readonly number[]) => void,
  ) {
    const face: StorageFace = {
      write: (...mark) => {
        this.drawn();
        wiring.face.write(...mark);
      },
      erase: (durationMs) => {
        this.drawn();
        wiring.face.erase(durationMs);
      },
      copy: (durationMs) => wiring.face.copy(durationMs),
    };
    // A copy of the wiring would lose its getters and its methods.
    const own = Object.create(wiring, { face: { value: face }, options: { value: NO_FAULTS } }) as CoreWiring;
    this.tek = new Tek4015(new Switchboard(tek4015.descriptor.banks), own);
  }

  get position(): Position {
    return this.tek.position;
  }

  /** It cannot take a byte now. */
  get busy(): boolean {
    return this.hasLine && (this.due.length > 0 || this.tek.readyAtMs !== undefined);
  }

  get waiting(): number {
    return this.held.length + this.due.length;
  }

  get wakeAtMs(): number | undefined {
    return this.tek.readyAtMs ?? (this.held.length > 0 ? this.silentAtMs : undefined);
  }

  advance(nowMs: number, observer: ParserObserver | undefined): void {
    // While it is busy, what the host sends next is waiting behind it.
    if (this.busy) this.heardMs = nowMs;
    this.nowMs = nowMs;
    this.tek.advance(nowMs);
    this.draw(observer);
    if (this.held.length > 0 && nowMs >= (this.wakeAtMs ?? Infinity)) this.release();
  }

  announce(): void {
    this.hasLine = this.announced = this.fresh = true;
  }

  /** For a plot that begins with no announcement. The text terminal's parser has already reported its first codes. */
  begin(first: readonly number[]): void {
    this.hasLine = this.fresh = true;
    this.heardMs = this.nowMs;
    this.due.push(...first);
    this.draw(undefined);
  }

  /** Takes one byte, while it has the line and is not busy. */
  read(byte: number, observer: ParserObserver | undefined): void {
    const { held } = this;
    this.heardMs = this.nowMs;
    if (this.announced || this.wiring.restoring || !this.tek.atRest) {
      this.give(byte, observer);
      return;
    }
    const whose = this.whose(byte & 0x7f);
    held.push(byte);
    if (whose === 'text') this.release();
    else if (whose === 'plot') {
      this.due.push(...held.splice(0));
      this.draw(observer);
    }
  }

  /** Gives the line back to the text terminal, with anything that was held. */
  release(): void {
    this.hasLine = this.announced = false;
    this.escape = [];
    this.giveBack([...this.due.splice(0), ...this.held.splice(0)]);
  }

  /** A program that was stopped in mid-plot never says that it is over, so going to the text says it instead. */
  changeOver(toPlot: boolean): void {
    this.showing = toPlot;
    if (toPlot || !this.hasLine) return;
    this.announced = false;
    if (this.busy || this.tek.ownsKeys || this.nowMs < this.silentAtMs) return;
    this.tek.breakOff();
    this.release();
  }

  /** For the crosshair. `sent` is what the text terminal's keyboard makes of the stroke. */
  press(stroke: Keystroke, sent: readonly number[] = []): boolean {
    if ('key' in stroke && THUMBWHEELS.has(stroke.key)) return this.tek.press(stroke);
    const [only, ...more] = sent;
    return only !== undefined && more.length === 0 && this.tek.enter([only]);
  }

  powerOn(): void {
    this.held.length = this.due.length = 0;
    this.release();
    this.tek.powerOn();
    this.showing = false;
  }

  /** It has no keys of its own with which to wake the face from Hold, or to clear a flood. */
  picture(): StorageGlow {
    return { ...this.tek.picture(), hold: false, flooded: false };
  }

  snapshot(): StorageSnapshot {
    return this.tek.snapshot();
  }

  /** Codes for a text terminal that is in ANSI mode, and between sequences. */
  recreate(pages: readonly Int16Array[]): number[] {
    const whole = this.tek.recreate(pages);
    const begun = this.tek.unfinished;
    const state = [...ENTER, ...whole.slice(0, whole.length - begun.length)];
    if (!this.hasLine) return [...state, ESC, ETX];
    const sequence = begun.length > 0 && this.escape.length > 0 ? this.escape : begun;
    return [...state, ...(this.announced ? [] : [CAN]), ...sequence];
  }

  /** When the host will count as having fallen silent. */
  private get silentAtMs(): number {
    return this.heardMs + LABEL.silenceMs + LABEL.silentCharacters * characterMs(this.wiring.framing);
  }

  private whose(code: number): 'plot' | 'text' | undefined {
    const { held } = this;
    if (held.length > 0 && ((held.at(-1) ?? 0) & 0x7f) === ESC)
      return code === ETX || (code in AFTER_ESC && code !== FF) ? 'plot' : 'text';
    if (PLOT_CONTROLS.includes(code)) return 'plot';
    const secondLine = prints(code) && held.some((byte) => (byte & 0x7f) === LF);
    return secondLine || held.length >= LABEL.maxCodes ? 'text' : undefined;
  }

  private draw(observer: ParserObserver | undefined): void {
    const { due, tek } = this;
    while (due.length > 0 && tek.readyAtMs === undefined) this.give(due.shift() ?? 0, observer);
  }

  private give(byte: number, observer: ParserObserver | undefined): void {
    const { tek } = this;
    const code = byte & 0x7f;
    if (code === CAN && tek.unfinished.length === 0) {
      this.announced = false;
      observer?.take(byte);
      observer?.conclude('command', 'Leave Tektronix mode');
      return;
    }
    tek.observer = observer;
    this.byte[0] = byte;
    tek.receive(this.byte);
    if (tek.ownsKeys) this.drawn();
    if (this.leaves(code) || (code === US && this.parked)) this.release();
  }

  private get parked(): boolean {
    const { x, y } = this.tek.snapshot().beam;
    return !this.announced && !this.wiring.restoring && this.tek.atRest && x === 0 && y <= PARKED_Y;
  }

  private leaves(code: number): boolean {
    if (code === ESC) this.escape = [];
    else if (this.escape.length === 0) return false;
    if (this.escape.push(code) > LONGEST_LEAVING) this.escape = [];
    return LEAVINGS.some((leaving) => leaving.length === this.escape.length && leaving.join() === this.escape.join());
  }

  private drawn(): void {
    if (this.fresh && !this.wiring.restoring) this.showing = true;
    this.fresh &&= this.wiring.restoring;
  }
}
