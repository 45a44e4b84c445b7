// Terminal Control: the operating modes, and what each function does in them.
import { clamp } from '../../picture/clamp.ts';
import { FACE_HEIGHT } from '../../picture/storage.ts';
import { CR, EOT, nameOfCode } from '../ascii.ts';
import type { CoreWiring } from '../core.ts';
import type { Switchboard } from '../switchboard.ts';
import { AddressMemory, reportCodes } from './address.ts';
import { Carriage, type Margin } from './carriage.ts';
import { USUAL_INTENSITY } from './intensity.ts';
import type { Pace } from './pace.ts';
import { HOME_Y, LAST_ADDRESS } from './tube.ts';
import { Writer } from './writer.ts';

export type PlotMode = 'graph' | 'point' | 'special-point' | 'incremental';
export type Mode = 'alpha' | 'gin' | PlotMode;

/** Appendix D, DR BUSY. */
const ERASE_MS = 1000;
/** The manual gives no time for the Hard Copy Unit's scan, so this is our choice. */
const COPY_MS = 4000;
// Appendix F, Terminal Plotting Speed.
const POINT_SETTLING_MS = 0.05;
const INCREMENT_SETTLING_MS = 0.003;
/** GIN Mode Summary, Transmission Limits. */
const FIRST_CROSSHAIR_X = 16;

/** The modes from which each plot mode can be entered (Fig. F-4). */
const ENTERED_FROM: Readonly<Record<PlotMode, readonly Mode[]>> = {
  graph: ['alpha', 'graph'],
  point: ['alpha', 'graph'],
  'special-point': ['alpha', 'graph', 'point', 'special-point'],
  incremental: ['alpha', 'graph', 'point', 'special-point'],
};

const TERMINATORS: Readonly<Record<string, readonly number[]>> = { cr: [CR], 'cr-eot': [CR, EOT] };

/** GIN Mode Summary, Status Byte Definition. Bit 5 is 0 because a Hard Copy Unit is always ready. */
const STATUS = { always: 0x20, graph: 0x08, alpha: 0x04, margin2: 0x02, noAuxiliaryUnit: 0x01 };

export class Control {
  mode: Mode = 'alpha';
  bypass = false;
  /** The next vector is not written. */
  dark = true;
  /** In Special Point Plot, the next character is an intensity. */
  intensityDue = false;
  /** Incremental Plot writes each step. */
  penDown = true;
  pageFull = false;
  /** AUTO PRINT is copying a full page, which must then be erased. */
  eraseDue = false;
  /** A report that local echo must bring back, where its CR clears Bypass (GIN Mode Summary; Appendix D, ECHO). */
  echoDue: readonly number[] | undefined;
  flooded = false;
  crosshair = { x: 2048, y: FACE_HEIGHT / 2 };
  readonly address = new AddressMemory();
  readonly writer: Writer;
  readonly carriage: Carriage;

  constructor(
    readonly switches: Switchboard,
    readonly wiring: CoreWiring,
    private readonly pace: Pace,
  ) {
    this.writer = new Writer(wiring.face, pace);
    this.carriage = new Carriage(this.writer, (margin) => this.ranOff(margin));
    this.readSwitches();
  }

  /** Whether there are period delays. It is set before each run of input, which saves asking for every vector. */
  timed = true;

  get local(): boolean {
    return this.switches.read('local-line') === 'local';
  }

  /** Whether data is taken as addresses. */
  get addressing(): boolean {
    return this.mode === 'graph' || this.mode === 'point' || this.mode === 'special-point';
  }

  readSwitches(): void {
    const set = this.switches.read('character-set');
    if (set !== 'program') this.writer.apl = set === 'apl';
    if (this.local) this.bypass = false;
    if (this.switches.read('margin-control') === 'off') this.pageFull = false;
  }

  selectSet(apl: boolean): boolean {
    if (this.switches.read('character-set') !== 'program') return false;
    this.writer.apl = apl;
    return true;
  }

  setBypass(): void {
    this.bypass = !this.local;
  }

  enterAlpha(): void {
    this.mode = 'alpha';
    this.bypass = false;
    this.writer.y = Math.min(this.writer.y, HOME_Y);
  }

  enterPlot(mode: PlotMode): boolean {
    this.address.restart();
    if (!ENTERED_FROM[mode].includes(this.mode)) return false;
    this.mode = mode;
    this.dark = true;
    this.intensityDue = mode === 'special-point';
    return true;
  }

  /** Executes the address that has just been completed. */
  plot(): void {
    const { address, writer } = this;
    if (this.mode === 'graph') writer.vector(address.x, address.y, this.dark, this.timed);
    else {
      writer.moveTo(address.x, address.y);
      writer.point(POINT_SETTLING_MS);
      this.intensityDue = this.mode === 'special-point';
    }
    this.dark = false;
    this.bypass = false;
    this.carriage.margin = 1;
  }

  step(dx: number, dy: number): void {
    const { writer } = this;
    writer.moveTo((writer.x + dx) & LAST_ADDRESS, (writer.y + dy) & LAST_ADDRESS);
    if (this.penDown) writer.point(INCREMENT_SETTLING_MS);
  }

  ring(): void {
    this.wiring.sound('bell');
    this.bypass = false;
    this.dark = false;
  }

  /** BS, HT and VT, which move nothing outside Alpha Mode. */
  moveCursor(direction: 'back' | 'forward' | 'up'): boolean {
    this.bypass = false;
    if (this.mode === 'alpha') this.carriage[direction]();
    return this.mode === 'alpha';
  }

  carriageReturn(): void {
    this.returnToMargin();
    if (this.switches.read('cr-effect') === 'cr-lf') this.carriage.down();
  }

  lineFeed(): boolean {
    if (this.switches.read('lf-effect') === 'lf-cr' || this.wiring.options.implicitCr) this.returnToMargin();
    // In Bypass the beam drops a whole line, even in a plot mode (Appendix G).
    const moves = this.mode === 'alpha' || (this.bypass && this.mode !== 'gin');
    this.bypass = false;
    if (moves) this.carriage.down();
    return moves;
  }

  page(): void {
    this.wiring.face.erase(this.pace.occupyDisplay(ERASE_MS));
    this.flooded = this.eraseDue = false;
    // Steps 31 and 32 of the check-out need a stored point after PAGE.
    if (this.writer.beam === 'write-thru') this.writer.select('normal', this.writer.style);
    this.home();
  }

  reset(): void {
    this.writer.size = 1;
    this.writer.intensity = USUAL_INTENSITY;
    this.writer.select('normal', 'solid');
    this.penDown = true;
    this.selectSet(false);
    this.home();
  }

  copy(): void {
    this.wiring.face.copy(this.pace.occupyDisplay(COPY_MS));
    this.bypass = false;
  }

  showCrosshair(): void {
    this.mode = 'gin';
    this.setBypass();
  }

  moveCrosshair(x: number, y: number): void {
    this.crosshair = {
      x: clamp(Math.round(x), FIRST_CROSSHAIR_X, LAST_ADDRESS),
      y: clamp(Math.round(y), 0, FACE_HEIGHT - 1),
    };
  }

  /** ESC ENQ. */
  report(): boolean {
    if (this.local) return false;
    if (this.mode === 'gin') this.reportCrosshair();
    else {
      const modeBit = this.mode === 'alpha' || this.mode === 'graph' ? STATUS[this.mode] : 0;
      const marginBit = this.carriage.margin === 2 ? STATUS.margin2 : 0;
      this.send([STATUS.always | modeBit | marginBit | STATUS.noAuxiliaryUnit], this.writer, 'Status, with the beam');
    }
    return true;
  }

  reportCrosshair(key?: number): void {
    const { crosshair } = this;
    // The crosshair is drawn by running the position registers, so we leave them where it was.
    this.writer.moveTo(crosshair.x & ~3, crosshair.y & ~3);
    this.carriage.margin = 1;
    this.enterAlpha();
    if (key === undefined) this.send([], crosshair, 'Crosshair');
    else this.send([key], crosshair, `Key ${nameOfCode(key)}, with the crosshair`);
  }

  private send(first: number[], { x, y }: { x: number; y: number }, meaning: string): void {
    const terminator = TERMINATORS[this.switches.read('gin-terminator') ?? ''] ?? [];
    this.setBypass();
    const codes = [...first, ...reportCodes(x, y), ...terminator];
    this.wiring.transmit(codes, `${meaning} at ${x >> 2}, ${y >> 2}`);
    if (this.switches.read('duplex') === 'half') this.echoDue = codes;
  }

  private returnToMargin(): void {
    this.enterAlpha();
    this.address.clearExtra();
    this.carriage.toMargin();
  }

  private home(): void {
    this.enterAlpha();
    this.address.clearExtra();
    this.carriage.home();
    this.pageFull = false;
  }

  private ranOff(margin: Margin): void {
    if (this.switches.read('margin-control') !== String(margin)) return;
    this.pageFull = true;
    if (this.switches.read('auto-print') !== 'on') return;
    this.copy();
    this.eraseDue = true;
  }
}
