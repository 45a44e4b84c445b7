// The Tektronix 4015-1 as the rest of the program sees it: the line and the keyboard, taking turns at Terminal Control.
import type { StorageCursor, StorageGlow } from '../../picture/storage.ts';
import { PARITY_RULES } from '../../protocol/framing.ts';
import type { KeyboardRefusal, Keystroke } from '../../protocol/keyboard.ts';
import type { LampState } from '../../protocol/model.ts';
import type {
  Core,
  Devices,
  Interface,
  ParserObserver,
  Position,
  StorageDisplay,
  StorageSnapshot,
  CoreWiring,
} from '../core.ts';
import type { Switchboard } from '../switchboard.ts';
import { Control } from './control.ts';
import { Decoder } from './decoder.ts';
import { ADVICE_4100, Spotter4100 } from './foreign.ts';
import { codesOf, THUMBWHEELS, type KeyboardSettings } from './keyboard.ts';
import { Pace } from './pace.ts';
import { modeCodes, pictureCodes } from './recreate.ts';
import { HOME_Y, TEXT_SIZES, tube } from './tube.ts';

/** Appendix D, VIEW. */
const HOLD_AFTER_MS = 90_000;
/** Keys that wait for an erase or a copy to end. One more, and the oldest acts without waiting. */
export const MAX_WAITING_KEYS = 4096;
/** An arrow key turns a thumbwheel by one 10-bit point, or with SHIFT by ten. */
const THUMBWHEEL_UNITS = { plain: 4, shifted: 40 };

/** Unicode's block of symbols that only APL uses. */
const APL_SYMBOL = /[\u2336-\u237a\u2395]/;

const lamp = (lit: boolean): LampState => (lit ? 'on' : 'off');

export class Tek4015 implements Core, StorageDisplay {
  readonly kind = 'storage';
  readonly tube = tube;
  readonly displays = [this] as const;
  readonly devices: Devices = {
    crosshair: { moveTo: (x, y) => this.control.moveCrosshair(x, y) },
    apl: {
      reads: (pieces) => {
        for (const piece of pieces) if (APL_SYMBOL.test(piece)) return true;
        return this.control.writer.apl;
      },
    },
  };
  /** In the largest characters, which it starts with. */
  readonly size = { columns: 74, rows: 35 };
  readonly terminalType = 'tek4015';
  observer: ParserObserver | undefined;
  private readonly pace: Pace;
  private control: Control;
  private decoder: Decoder;
  private waitingKeys: (() => void)[] = [];
  private lastActiveMs = 0;
  private ttyLock = false;

  constructor(
    private readonly switches: Switchboard,
    private readonly wiring: CoreWiring,
  ) {
    this.pace = new Pace(wiring);
    this.control = new Control(switches, wiring, this.pace);
    this.decoder = this.newDecoder();
  }

  get interface(): Interface {
    const baud = Number(this.switches.read('baud'));
    const parity = PARITY_RULES.find((each) => each === this.switches.read('parity')) ?? 'zero';
    return { baud, dataBits: 7, parity, stopBits: baud === 110 ? 2 : 1, modemLines: true };
  }

  get position(): Position {
    const { x, y, size } = this.control.writer;
    const { advance, linePitch } = TEXT_SIZES[size];
    return { row: Math.round((HOME_Y - y) / linePitch), column: Math.round(x / advance) };
  }

  get keyboardRefusal(): KeyboardRefusal | undefined {
    return this.control.local ? { cause: 'off-line', remedy: 'Set the LOCAL/LINE switch to LINE.' } : undefined;
  }

  get lamps(): Record<string, LampState> {
    return { apl: lamp(this.control.writer.apl), full: lamp(this.control.pageFull), 'tty-lock': lamp(this.ttyLock) };
  }

  get ownsKeys(): boolean {
    return this.control.mode === 'gin';
  }

  /** When it can take more; undefined if it can now. */
  get readyAtMs(): number | undefined {
    return this.pace.readyAtMs;
  }

  /** The codes of a sequence that has begun and not yet ended. */
  get unfinished(): number[] {
    return this.decoder.progress();
  }

  /** A printing character would be written as text. */
  get atRest(): boolean {
    return this.control.mode === 'alpha' && !this.control.bypass && this.unfinished.length === 0;
  }

  get wakeAtMs(): number | undefined {
    const dims = this.control.mode === 'alpha' && !this.holding;
    return this.pace.readyAtMs ?? (dims ? this.lastActiveMs + HOLD_AFTER_MS : undefined);
  }

  advance(nowMs: number): void {
    this.pace.nowMs = nowMs;
    this.catchUp();
  }

  receive(bytes: Uint8Array): number {
    this.catchUp();
    if (this.control.local) return this.discard(bytes);
    const { control, decoder, pace } = this;
    const { fast, attended } = this.wiring;
    decoder.observer = this.observer;
    let taken = 0;
    while (taken < bytes.length && !(attended && control.pageFull) && (fast || pace.readyAtMs === undefined)) {
      if (fast) taken = decoder.takeVectors(bytes, taken);
      if (taken < bytes.length) decoder.take(bytes[taken++] ?? 0);
      if (control.echoDue) this.echoReport();
      if (control.eraseDue) this.catchUp();
    }
    decoder.observer = undefined;
    if (taken > 0) this.lastActiveMs = pace.nowMs;
    return taken;
  }

  /** Nothing in the terminal checks parity. */
  receiveDamaged(byte: number): boolean {
    return this.receive(Uint8Array.of(byte)) === 1;
  }

  press(stroke: Keystroke): boolean {
    const wasHolding = this.holding;
    this.lastActiveMs = this.pace.nowMs;
    const codes = codesOf(stroke, this.keyboardSettings);
    if (codes.length > 0) return this.enter(codes);
    return ('key' in stroke && this.functionKey(stroke.key, stroke.shift)) || wasHolding;
  }

  /** Whatever the host had begun, it will not finish. */
  breakOff(): void {
    this.decoder.disarm();
    this.control.enterAlpha();
  }

  lift(key: string): void {
    if (key === 'BREAK') this.wiring.holdBreak(false);
  }

  canType(character: string, apl = false): boolean {
    return codesOf({ character, ctrl: false, apl }, this.keyboardSettings).length > 0;
  }

  switchMoved(): void {
    this.control.readSwitches();
    this.decoder.readSwitches();
  }

  /** TTY LOCK and the thumbwheels are mechanical, so they stay as they were. */
  powerOn(): void {
    const { crosshair } = this.control;
    this.control = new Control(this.switches, this.wiring, this.pace);
    this.control.crosshair = crosshair;
    this.control.flooded = true;
    this.decoder = this.newDecoder();
    this.waitingKeys = [];
    this.lastActiveMs = this.pace.nowMs;
    this.pace.abandon();
    this.wiring.face.erase(0);
  }

  recreate(pages: readonly Int16Array[]): number[] {
    return pictureCodes(pages).concat(modeCodes(this.control), this.unfinished);
  }

  picture(): StorageGlow {
    return {
      kind: 'storage',
      cursor: this.cursor(),
      hold: this.holding,
      flooded: this.control.flooded,
      writeThruLevel: Number(this.switches.read('write-thru-intensity')) / 100,
    };
  }

  snapshot(): StorageSnapshot {
    const { mode, writer } = this.control;
    return { mode, beam: { x: writer.x, y: writer.y } };
  }

  private get holding(): boolean {
    return this.control.mode === 'alpha' && this.pace.nowMs >= this.lastActiveMs + HOLD_AFTER_MS;
  }

  private get keyboardSettings(): KeyboardSettings {
    return {
      ttyLock: this.ttyLock,
      aplByAppearance: this.control.writer.apl && this.switches.read('apl-typing') === 'appearance',
    };
  }

  private newDecoder(): Decoder {
    return new Decoder(this.control, new Spotter4100(() => this.wiring.advise(ADVICE_4100)));
  }

  private cursor(): StorageCursor {
    const { mode, crosshair, writer } = this.control;
    if (this.pace.displayBusy || this.holding) return { shape: 'none' };
    if (mode === 'gin') return { shape: 'crosshair', ...crosshair };
    return mode === 'alpha' ? { shape: 'alpha', x: writer.x, y: writer.y, size: writer.size } : { shape: 'none' };
  }

  private discard(bytes: Uint8Array): number {
    for (const byte of this.observer ? bytes : []) {
      this.observer?.take(byte);
      this.observer?.conclude('ignored', 'Data in LOCAL');
    }
    return bytes.length;
  }

  /** Sends what a key gives, and returns whether the terminal acts on it too. */
  enter(codes: readonly number[]): boolean {
    const { local, mode } = this.control;
    if (mode === 'gin' && !local) {
      this.control.reportCrosshair(codes[0]);
      this.echoReport();
      return true;
    }
    if (!local) this.wiring.transmit(codes);
    if (!local && this.switches.read('duplex') === 'full') return false;
    for (const code of codes) {
      this.whenDisplayFree(() => {
        this.decoder.take(code);
        this.echoReport();
      });
    }
    return true;
  }

  /** The echo was never on the line, so it is not reported. */
  private echoReport(): void {
    const { control, decoder } = this;
    const [codes = [], observer] = [control.echoDue, decoder.observer];
    control.echoDue = decoder.observer = undefined;
    for (const code of codes) decoder.take(code);
    decoder.observer = observer;
  }

  private functionKey(key: string, shift: boolean): boolean {
    const { control } = this;
    const turn = THUMBWHEELS.get(key);
    if (turn) {
      const units = shift ? THUMBWHEEL_UNITS.shifted : THUMBWHEEL_UNITS.plain;
      control.moveCrosshair(control.crosshair.x + turn.dx * units, control.crosshair.y + turn.dy * units);
    } else if (key === 'PAGE') {
      this.whenDisplayFree(() => {
        this.decoder.disarm();
        if (shift) control.reset();
        else control.page();
      });
    } else if (key === 'COPY') this.whenDisplayFree(() => control.copy());
    else if (key === 'RELEASE') control.pageFull = false;
    else if (key === 'TTY_LOCK') this.ttyLock = !this.ttyLock;
    else {
      if (key === 'BREAK' && !control.local) this.wiring.holdBreak(true);
      return false;
    }
    return true;
  }

  private whenDisplayFree(action: () => void): void {
    if (this.waitingKeys.push(action) > MAX_WAITING_KEYS) this.waitingKeys.shift()?.();
    this.catchUp();
  }

  /** Does what was waiting for the display, for as long as it stays free. */
  private catchUp(): void {
    this.control.timed = !this.wiring.fast;
    while ((this.control.eraseDue || this.waitingKeys.length > 0) && !this.pace.displayBusy) {
      if (this.control.eraseDue) this.control.page();
      else this.waitingKeys.shift()?.();
    }
  }
}
