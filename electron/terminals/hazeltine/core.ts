// A Hazeltine as the rest of the program sees it: the receiver and the keyboard around one machine.
import {
  NORMAL,
  renditionsBy,
  type Grid,
  type RasterPicture,
  type RasterTube,
  type Rendition,
} from '../../picture/raster.ts';
import { APPLICATION_KEYPAD, type KeyboardRefusal, type Keystroke } from '../../protocol/keyboard.ts';
import type { LampState } from '../../protocol/model.ts';
import { rasterSnapshot } from '../cell-screen.ts';
import type {
  Core,
  Devices,
  Interface,
  ParserObserver,
  Position,
  RasterDisplay,
  RasterSnapshot,
  CoreWiring,
} from '../core.ts';
import type { History } from '../history.ts';
import type { Switchboard } from '../switchboard.ts';
import { KeyEncoder } from './key-encoder.ts';
import { isAscii } from './keystrokes.ts';
import { BACKGROUND, COLUMNS, FOREGROUND, Machine, Modes, ROWS } from './machine.ts';
import { Receiver } from './receiver.ts';
import { recreate } from './recreate.ts';
import { readConfiguration } from './configuration.ts';
import type { Variant } from './variant.ts';

/** Our choice: clearly the dimmer of the two, yet easy to read, since it is the normal text. */
const LOW_INTENSITY = 0.68;
/** The 1420 blinks once a second, and is lit for two thirds of that (4.4). */
const BLINK_TIMES = { onMs: 667, offMs: 333 };
const DARK: Rendition = { ...NORMAL, level: LOW_INTENSITY, concealed: true };

export class HazeltineCore implements Core, RasterDisplay {
  readonly kind = 'raster';
  readonly displays = [this] as const;
  readonly devices: Devices = { auxPort: { receive: (bytes) => this.receiveAux(bytes) } };
  private readonly machine: Machine;
  private readonly receiver: Receiver;
  private encoder: KeyEncoder;
  private nowMs = 0;

  constructor(
    private readonly variant: Variant,
    private readonly switches: Switchboard,
    wiring: CoreWiring,
  ) {
    this.machine = new Machine(readConfiguration(switches, variant, wiring.options), wiring);
    this.receiver = new Receiver(this.machine, variant);
    this.encoder = this.newEncoder();
  }

  get interface(): Interface {
    return this.machine.configuration.interface;
  }

  get keeps(): Core['keeps'] {
    const { operating } = this.machine.modes;
    return operating === 'line' || operating === 'block' ? operating : undefined;
  }

  get editsLocally(): boolean {
    const { modes, configuration } = this.machine;
    return modes.operating !== 'normal' || configuration.halfDuplex;
  }

  get terminalType(): string {
    return this.machine.configuration.language.dialect.name;
  }

  get size(): Grid {
    return { columns: COLUMNS, rows: ROWS };
  }

  get tube(): RasterTube {
    return this.variant.descriptor.tube;
  }

  get position(): Position {
    return this.machine.screen.position;
  }

  get keyboardRefusal(): KeyboardRefusal | undefined {
    const { lockout } = this.encoder;
    const unlock = 'RESET' in this.variant.keys ? 'Press RESET.' : 'Switch the terminal off and on.';
    if (lockout === 'locked') return { cause: 'locked', remedy: unlock };
    if (lockout === 'function-key') return { cause: 'locked', remedy: 'Press FCTN again.', keys: ['FCTN'] };
    if (lockout === 'off-line') return { cause: 'off-line', remedy: 'Press SHIFT+ON LN.', keys: ['SHIFT+ON_LN'] };
    return this.machine.onLine ? undefined : { cause: 'off-line', remedy: 'Press SHIFT+LOCAL.', keys: ['SHIFT+LOCAL'] };
  }

  get history(): History {
    return this.machine.screen.history;
  }

  get observer(): ParserObserver | undefined {
    return this.receiver.parser.observer;
  }

  set observer(observer: ParserObserver | undefined) {
    this.receiver.parser.observer = observer;
  }

  get lamps(): Record<string, LampState> {
    const { operating, keypad } = this.machine.modes;
    const warning = this.encoder.lockout !== undefined || keypad === 'function';
    return {
      power: warning && this.variant.powerLampBlinks ? 'blinking' : 'on',
      block: operating === 'block' ? 'on' : operating === 'local' ? 'blinking' : 'off',
      line: operating === 'line' ? 'on' : 'off',
      caps: this.encoder.allCaps ? 'on' : 'off',
      [APPLICATION_KEYPAD]: keypad !== 'numeric' || this.encoder.lockout === 'function-key' ? 'on' : 'off',
    };
  }

  get wakeAtMs(): number | undefined {
    const { breakEndsMs } = this.encoder;
    return breakEndsMs === Infinity ? undefined : breakEndsMs;
  }

  advance(nowMs: number): void {
    this.nowMs = nowMs;
    if (nowMs >= (this.encoder.breakEndsMs ?? Infinity)) this.encoder.endBreak();
  }

  receive(bytes: Uint8Array): number {
    this.receiver.receive(bytes, this.nowMs);
    return bytes.length;
  }

  receiveDamaged(byte: number): boolean {
    this.receiver.receiveDamaged(byte);
    return true;
  }

  isFlowControl(code: number): boolean {
    return !this.receiver.parser.claims(code);
  }

  press(stroke: Keystroke): boolean {
    const acted = this.encoder.press(stroke);
    if (acted) this.receiver.settle();
    return acted;
  }

  lift(key: string): void {
    this.encoder.lift(key);
  }

  canType(character: string): boolean {
    return isAscii(character);
  }

  switchMoved(): void {
    const { machine } = this;
    const before = machine.configuration.language;
    machine.configuration = readConfiguration(this.switches, this.variant, machine.wiring.options);
    const { dialect, leadIn } = machine.configuration.language;
    this.receiver.settle();
    if (dialect !== before.dialect || leadIn !== before.leadIn) this.abandonCommands();
    if (dialect === before.dialect) return;
    // The new language may have no command to undo these.
    Object.assign(machine.modes, { mark: BACKGROUND, keypad: 'numeric', transparent: false });
    if (machine.modes.operating === 'block') machine.modes.operating = 'normal';
  }

  /** The Esprit's self-test has nothing to find here, so all that shows of it is the alarm (2.3.1, 2.5). */
  powerOn(): void {
    const { machine } = this;
    const { allCaps } = this.encoder;
    machine.configuration = readConfiguration(this.switches, this.variant, machine.wiring.options);
    machine.clearScreen();
    machine.modes = new Modes();
    this.receiver.interrupt();
    this.encoder = this.newEncoder();
    this.encoder.allCaps = allCaps; // The key is still latched down.
    if (this.variant.alarmAtPowerOn) machine.soundAlarm();
  }

  picture(): RasterPicture {
    const { screen, modes } = this.machine;
    const blanked = this.encoder.resetHeld;
    const shape = blanked ? 'none' : modes.cursorShape;
    return {
      ...screen.picture(),
      cursor: { row: screen.row, column: screen.column, shape, blinkMs: modes.cursorBlinkMs },
      renditions: renditionsBy((attributes) => (blanked ? DARK : this.rendition(attributes))),
    };
  }

  snapshot(): RasterSnapshot {
    return rasterSnapshot(this.picture(), this.tube, FOREGROUND);
  }

  recreate(): number[] {
    return [...recreate(this.machine), ...this.receiver.parser.unfinished()];
  }

  private receiveAux(bytes: Uint8Array): void {
    const { machine, variant } = this;
    if (variant.auxInput === 'none' || !machine.onLine) return;
    const codes = Array.from(bytes, (byte) => byte & 0x7f);
    machine.wiring.transmit(codes, 'From the auxiliary port');
    if (variant.auxInput !== 'keyed' || !machine.configuration.halfDuplex || machine.modes.transparent) return;
    this.receiver.settle();
    for (const code of codes) this.encoder.parser.take(code);
  }

  private rendition(attributes: number): Rendition {
    const { reverseScreen, foreground } = this.machine.configuration;
    const style = this.machine.modes.foregroundStyle;
    if (!(attributes & FOREGROUND)) return { ...NORMAL, level: LOW_INTENSITY, reverse: reverseScreen };
    if (style === 'blank') return DARK;
    const lit = {
      level: foreground.bright ? 1 : LOW_INTENSITY,
      reverse: reverseScreen || foreground.reverse,
      underline: foreground.underline,
      concealed: false,
    };
    return style === 'blinking' ? { ...lit, blink: { ...BLINK_TIMES, off: { ...lit, concealed: true } } } : lit;
  }

  private abandonCommands(): void {
    this.receiver.interrupt();
    this.encoder.parser.abandon();
  }

  private newEncoder(): KeyEncoder {
    return new KeyEncoder(this.machine, this.variant, {
      nowMs: () => this.nowMs,
      abandonCommands: () => this.abandonCommands(),
      readSwitches: () => {
        this.switches.latch();
        this.switchMoved();
      },
    });
  }
}
