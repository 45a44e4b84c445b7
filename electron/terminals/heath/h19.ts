// The H19 as a whole: what comes from the line and from the keyboard, on its way to the logic board.
import { REVERSE, type RasterPicture } from '../../picture/raster.ts';
import type { KeyboardRefusal, Keystroke } from '../../protocol/keyboard.ts';
import type { LampState } from '../../protocol/model.ts';
import { NUL } from '../ascii.ts';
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
import { OWN } from '../input-buffer.ts';
import type { Switchboard } from '../switchboard.ts';
import { COLUMNS, ROWS } from './display.ts';
import { isTypable, outputOf } from './key-codes.ts';
import { LogicBoard } from './logic-board.ts';
import { Parser } from './parser.ts';
import { pictureOf, showsClock, tube, visibleCells } from './picture.ts';
import { recreate } from './recreate.ts';

const lit = (on: boolean): LampState => (on ? 'on' : 'off');

export class H19 implements Core, RasterDisplay {
  readonly kind = 'raster';
  readonly size = { columns: COLUMNS, rows: ROWS };
  readonly tube = tube;
  readonly displays = [this] as const;
  readonly devices: Devices;
  readonly history: History;
  observer: ParserObserver | undefined;
  private readonly board: LogicBoard;
  private readonly parser: Parser;
  /** It latches mechanically, so a reset leaves it as it is. */
  private capsLock = false;

  constructor(switches: Switchboard, wiring: CoreWiring) {
    this.board = new LogicBoard(switches, wiring);
    this.parser = new Parser(this.board);
    this.devices = { inputBuffer: this.board.port.buffer, clock: this.board.clock };
    this.history = this.board.display.screen.history;
  }

  get interface(): Interface {
    return this.board.port.interface;
  }

  get terminalType(): string {
    return this.board.switches.read('mode') === 'ansi' ? 'h19-a' : 'h19';
  }

  get inserting(): boolean {
    return this.board.modes.insertCharacter;
  }

  get position(): Position {
    return this.board.display.screen.position;
  }

  get keyboardRefusal(): KeyboardRefusal | undefined {
    const { modes, port } = this.board;
    if (modes.keyboardDisabled) return { cause: 'locked', remedy: 'SHIFT+RESET frees it, and clears the screen.' };
    return port.offLine ? { cause: 'off-line', remedy: 'Press OFF LINE.' } : undefined;
  }

  get lamps(): Record<string, LampState> {
    const { port, hold } = this.board;
    return { 'off-line': lit(port.offLine), 'caps-lock': lit(this.capsLock), held: lit(hold.stalled) };
  }

  get wakeAtMs(): number | undefined {
    return showsClock(this.board) ? this.board.clock.nextSecondAtMs : undefined;
  }

  advance(nowMs: number): void {
    this.board.clock.nowMs = nowMs;
  }

  receive(bytes: Uint8Array): number {
    const { board } = this;
    const { port, hold } = board;
    if (port.offLine) return this.lose(bytes, 'Off line');
    const framing = port.interface;
    let taken = 0;
    while (taken < bytes.length && port.interface === framing) {
      if (port.misses(board.clock.nowMs)) this.lose([bytes[taken++] ?? NUL], 'Resetting');
      else if (!hold.stalled) {
        board.observer = this.observer;
        port.interrupted = false;
        taken = this.parser.readFrom(bytes, taken);
      } else if (!board.wiring.attended) hold.scroll('line');
      else if (!port.buffer.full) port.buffer.add(bytes[taken++] ?? NUL);
      else if (!board.periodFaults) break;
      if (hold.stalled && port.buffer.full && board.periodFaults) hold.makeRoom();
      this.readBuffer();
    }
    return taken;
  }

  /** No source says how a parity error shows. Our choice is that the byte stands as it came. */
  receiveDamaged(byte: number): boolean {
    return this.receive(Uint8Array.of(byte)) > 0;
  }

  press(stroke: Keystroke): boolean {
    const { port, hold, modes, wiring } = this.board;
    const { key, shift } = 'key' in stroke ? stroke : { key: undefined, shift: false };
    switch (key) {
      case 'OFF_LINE':
        port.offLine = !port.offLine;
        return true;
      case 'CAPS_LOCK':
        this.capsLock = !this.capsLock;
        return true;
      case 'RESET':
        if (shift) this.powerOn();
        return shift;
      case 'BREAK':
        if (!modes.keyboardDisabled && !port.offLine) wiring.holdBreak(true);
        return false;
      case 'SCROLL':
        this.click();
        hold.scroll(shift ? 'page' : 'line');
        this.readBuffer();
        return true;
      default:
        return this.type(stroke);
    }
  }

  lift(key: string): void {
    if (key === 'BREAK') this.board.wiring.holdBreak(false);
  }

  canType(character: string): boolean {
    return isTypable(character);
  }

  switchMoved(): void {
    // S401 and S402 wait for a reset.
  }

  powerOn(): void {
    this.board.port.buffer.clear();
    this.parser.reset();
    this.board.reset();
  }

  picture(): RasterPicture {
    return pictureOf(this.board);
  }

  snapshot(): RasterSnapshot {
    return rasterSnapshot({ ...this.picture(), cells: visibleCells(this.board) }, tube, REVERSE);
  }

  recreate(): number[] {
    return recreate(this.board, this.parser.unfinished());
  }

  /** Returns whether the key's codes went to the screen. */
  private type(stroke: Keystroke): boolean {
    const { port, modes } = this.board;
    const output = outputOf(stroke, { modes, capsLock: this.capsLock });
    if (!output || modes.keyboardDisabled) return false;
    const shown = output.local || port.offLine || modes.halfDuplex;
    this.click();
    if (output.local) port.loopBack(output.codes);
    else port.send(output.codes);
    this.readBuffer();
    return shown;
  }

  private click(): void {
    const { modes, wiring } = this.board;
    if (!modes.clickDisabled && !modes.keyboardDisabled) wiring.sound('click');
  }

  /** Reads the input buffer until it is empty or hold screen stalls. The observer hears only what the host sent. */
  private readBuffer(): void {
    const { board } = this;
    while (!board.hold.stalled && board.port.buffer.length > 0) {
      const byte = board.port.buffer.take();
      board.observer = byte & OWN ? undefined : this.observer;
      this.parser.read(byte & ~OWN);
    }
  }

  private lose(bytes: Uint8Array | readonly number[], reason: string): number {
    if (this.observer) {
      for (const byte of bytes) {
        this.observer.take(byte);
        this.observer.conclude('ignored', reason);
      }
    }
    return bytes.length;
  }
}
