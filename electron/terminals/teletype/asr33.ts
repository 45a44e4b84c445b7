// The Model 33 as a whole: the line, the keyboard, the drum and the reader's rows, on their way to the typing unit.
import { ROWS_IN_SIGHT, type Paper } from '../../picture/paper.ts';
import { characterMs, toWire, type Parity } from '../../protocol/framing.ts';
import type { KeyboardRefusal, Keystroke } from '../../protocol/keyboard.ts';
import type { LampState } from '../../protocol/model.ts';
import { code, DEL, NUL } from '../ascii.ts';
import type {
  Core,
  CoreWiring,
  Devices,
  Interface,
  PaperDisplay,
  PaperSnapshot,
  ParserObserver,
  Position,
} from '../core.ts';
import { paperSnapshot } from '../surfaces/paper.ts';
import { answerBackCodes } from '../switch-kinds.ts';
import type { Switchboard } from '../switchboard.ts';
import { codeOfCharacter, codeOfStroke } from './keyboard.ts';
import { recreate } from './recreate.ts';
import { DRUM_ROWS } from './switches.ts';
import { COLUMNS, roll, TypingUnit } from './typing-unit.ts';

const BAUD = 110;
/** Past this many of the set's own codes waiting for the printer, the oldest are printed at once. */
export const MAX_WAITING_CODES = 256;

export class Asr33 implements Core, PaperDisplay {
  readonly kind = 'paper';
  readonly tube = roll;
  readonly size = { columns: COLUMNS, rows: ROWS_IN_SIGHT };
  readonly terminalType = 'tty33';
  readonly displays = [this] as const;
  readonly seesFlowControl = true;
  readonly devices: Devices;
  readonly paper: Paper;
  observer: ParserObserver | undefined;
  private readonly unit: TypingUnit;
  /** In LOCAL and half duplex: what the set has sent itself, which is printed a cycle at a time from `nextMs`. */
  private readonly waiting: number[] = [];
  private nextMs = 0;
  private nowMs = 0;
  private drumTurnsUntilMs = 0;

  constructor(
    private readonly switches: Switchboard,
    private readonly wiring: CoreWiring,
  ) {
    this.unit = new TypingUnit(switches, wiring, () => this.turnDrum());
    this.paper = this.unit.paper;
    this.devices = { ownCodes: this.waiting, paper: this.paper, tape: this };
  }

  get interface(): Interface {
    return { baud: BAUD, dataBits: 7, parity: this.switches.read('parity') as Parity, stopBits: 2, modemLines: false };
  }

  get position(): Position {
    return { row: this.paper.last, column: this.paper.column };
  }

  get keyboardRefusal(): KeyboardRefusal | undefined {
    return this.local ? { cause: 'off-line', remedy: 'Turn the knob to LINE.' } : undefined;
  }

  get lamps(): Record<string, LampState> {
    return { 'off-line': this.local ? 'on' : 'off' };
  }

  get wakeAtMs(): number | undefined {
    return this.waiting.length > 0 ? Math.ceil(this.nextMs) : undefined;
  }

  get local(): boolean {
    return this.switches.read('local') === 'on';
  }

  get automatic(): { reader: boolean; punch: boolean } {
    return { reader: this.switches.read('reader') === 'auto', punch: this.switches.read('punch') === 'auto' };
  }

  get runsByCts(): boolean {
    return this.switches.read('reader-run') === 'cts';
  }

  advance(nowMs: number): void {
    this.nowMs = nowMs;
    this.printWaiting(this.wiring.fast ? 0 : MAX_WAITING_CODES);
  }

  receive(bytes: Uint8Array): number {
    const { observer, unit, nowMs, cycleMs } = this;
    const lost = this.local && !this.wiring.restoring;
    for (const byte of bytes) {
      // The host cannot have answered what the set has yet to finish sending.
      if (!lost && this.waiting.length > 0) this.printWaiting(0);
      observer?.take(byte);
      const [verdict, name] = lost ? (['ignored', 'Data in LOCAL'] as const) : unit.cycle(byte, false, nowMs, cycleMs);
      observer?.conclude(verdict, name);
    }
    return bytes.length;
  }

  /** The typing unit takes no notice of bit 8. */
  receiveDamaged(byte: number): boolean {
    return this.receive(Uint8Array.of(byte)) > 0;
  }

  press(stroke: Keystroke): boolean {
    const key = 'key' in stroke ? stroke.key : undefined;
    if (key === 'BREAK' && !this.local) this.wiring.holdBreak(true);
    if (key === 'HERE_IS') return this.turnDrum();
    // Only a mapped key can bring a character that the keyboard lacks.
    const typed = codeOfStroke(stroke) ?? ('character' in stroke ? code(stroke.character) : undefined);
    if (typed === undefined || typed > DEL) return false;
    this.wiring.sound('click');
    if (!this.local) this.wiring.transmit([typed]);
    return this.printOwn([toWire(typed, this.wiring.framing)]);
  }

  lift(key: string): void {
    if (key === 'BREAK') this.wiring.holdBreak(false);
  }

  canType(character: string): boolean {
    return codeOfCharacter(character) !== undefined;
  }

  /** Returns whether they go to the set's own printer. */
  printOwn(bytes: readonly number[]): boolean {
    if (!this.local && this.switches.read('duplex') !== 'half') return false;
    if (this.waiting.length === 0) this.nextMs = Math.max(this.nextMs, this.nowMs);
    this.waiting.push(...bytes);
    this.advance(this.nowMs);
    return true;
  }

  switchMoved(): void {
    // Each switch is read when it is needed.
  }

  powerOn(): void {
    // The paper and the carriage are where they were left.
  }

  powerOff(): void {
    this.printWaiting(0);
  }

  asPrinted(text: string): string {
    return text.replace(/[!-~]/g, (character) => this.unit.typeFor(code(character)));
  }

  snapshot(): PaperSnapshot {
    return paperSnapshot(this.paper);
  }

  recreate(): number[] {
    return [...recreate(this.paper), ...this.waiting];
  }

  private get cycleMs(): number {
    return characterMs({ ...this.wiring.framing, baud: this.wiring.baud ?? BAUD });
  }

  /** A drum that is turning cannot be started again. Returns whether it has done anything but transmit. */
  private turnDrum(): boolean {
    const { wiring, nowMs } = this;
    if (wiring.restoring || (nowMs < this.drumTurnsUntilMs && !wiring.fast)) return false;
    const coded = answerBackCodes(this.switches.read('answerback'));
    const rows = coded.length > 0 ? coded : Array<number>(DRUM_ROWS).fill(NUL);
    this.drumTurnsUntilMs = nowMs + rows.length * this.cycleMs;
    if (!this.local) wiring.transmit(rows, 'Answer-back', 'eight-bit');
    this.printOwn(rows);
    return true;
  }

  /** Prints those that are due, and as many more as leave no more than `most`. */
  private printWaiting(most: number): void {
    const { waiting, unit, nowMs } = this;
    if (waiting.length === 0) return;
    const { cycleMs } = this;
    while (waiting.length > most || (waiting.length > 0 && this.nextMs <= nowMs)) {
      const atMs = Math.min(this.nextMs, nowMs);
      this.nextMs = atMs + cycleMs;
      unit.cycle(waiting.shift() ?? NUL, true, atMs, cycleMs);
    }
  }
}
