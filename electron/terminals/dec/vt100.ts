// A terminal of the VT100 family as a whole: what comes from the line and from the keyboard, and what takes time.
import { REVERSE, type Grid, type RasterPicture } from '../../picture/raster.ts';
import {
  APPLICATION_KEYPAD,
  describeChord,
  isInterrupt,
  type KeyboardRefusal,
  type Keystroke,
} from '../../protocol/keyboard.ts';
import type { LampState } from '../../protocol/model.ts';
import { codes as codesIn, DC1, DEL, NUL, SPACE, SUB } from '../ascii.ts';
import { rasterSnapshot } from '../cell-screen.ts';
import type {
  Core,
  Devices,
  Display,
  Interface,
  ParserObserver,
  RasterDisplay,
  RasterSnapshot,
  CoreWiring,
  Position,
} from '../core.ts';
import type { History } from '../history.ts';
import { InputBuffer, OWN } from '../input-buffer.ts';
import type { Switchboard } from '../switchboard.ts';
import { LED_NUMBERS } from './commands.ts';
import type { Dialect } from './dialect.ts';
import { ROWS } from './display.ts';
import { codesOf, isTypable } from './key-codes.ts';
import { LogicBoard } from './logic-board.ts';
import { isImmediate, Parser } from './parser.ts';
import { pictureOf, tube } from './picture.ts';
import type { Plotter } from './plotter.ts';
import { WATERMARKS } from './port.ts';
import { recreate } from './recreate.ts';
import { REPORTS } from './reports.ts';
import { SetUp } from './set-up.ts';

const lit = (on: boolean): LampState => (on ? 'on' : 'off');

export class VT100 implements Core, RasterDisplay {
  readonly kind = 'raster';
  readonly tube = tube;
  readonly history: History;
  observer: ParserObserver | undefined = undefined;
  private readonly board: LogicBoard;
  private readonly parser: Parser;
  private readonly buffer: InputBuffer;
  private readonly setUp: SetUp;
  /** It latches mechanically, so a reset leaves it as it is. */
  private capsLock = false;

  constructor(dialect: Dialect, switches: Switchboard, wiring: CoreWiring) {
    this.board = new LogicBoard(dialect, switches, wiring, (bytes) => this.buffer.bytes.unshift(...bytes));
    this.parser = new Parser(this.board);
    this.buffer = new InputBuffer(WATERMARKS, {
      stopHost: () => this.board.port.stopHost('buffer'),
      resumeHost: () => this.board.port.resumeHost('buffer'),
    });
    this.setUp = new SetUp(this.board);
    this.history = this.board.display.screen.history;
  }

  get displays(): [Display, ...Display[]] {
    return this.board.plotter ? [this, this.board.plotter] : [this];
  }

  get devices(): Devices {
    const { plotter } = this.board;
    if (!plotter) return { inputBuffer: this.buffer };
    return {
      inputBuffer: { length: this.buffer.length + plotter.waiting },
      crosshair: plotter.tek.devices.crosshair,
      plotter: {
        showing: plotter.showing && !this.setUp.page,
        hasLine: plotter.hasLine,
        show: (on) => (plotter.showing = on),
        changeOver: (toPlot) => {
          plotter.changeOver(toPlot);
          this.readBuffer();
        },
        endOfStream: () => {
          if (plotter.held.length > 0) plotter.release();
          this.readBuffer();
        },
      },
    };
  }

  get interface(): Interface {
    return this.board.port.interface;
  }

  get terminalType(): string {
    const { switches, dialect } = this.board;
    return switches.read('mode') === 'ansi' ? dialect.title.toLowerCase() : 'vt52';
  }

  get size(): Grid {
    return { columns: this.board.display.screen.columns, rows: ROWS };
  }

  get ownsKeys(): boolean {
    return this.setUp.page !== undefined || this.aiming !== undefined;
  }

  get lamps(): Record<string, LampState> {
    const { port, modes, leds } = this.board;
    return {
      'on-line': lit(!port.local),
      local: lit(port.local),
      locked: lit(port.locked || modes.keyboardLocked),
      ...Object.fromEntries(LED_NUMBERS.map((number) => [`l${number}`, lit((leds & (1 << (number - 1))) !== 0)])),
      'no-scroll': lit(port.stopReasons.has('no-scroll')),
      'caps-lock': lit(this.capsLock),
      'no-repeat': lit(!modes.autoRepeat),
      [APPLICATION_KEYPAD]: lit(modes.applicationKeypad),
    };
  }

  get position(): Position {
    return this.board.display.screen.position;
  }

  get inserting(): boolean {
    return this.board.modes.insert;
  }

  get keyboardRefusal(): KeyboardRefusal | undefined {
    const { port, modes } = this.board;
    if (this.setUp.page) return { cause: 'off-line', remedy: 'Press SET-UP to leave SET-UP.', keys: ['SET-UP'] };
    if (port.local)
      return { cause: 'off-line', remedy: 'Press SET-UP, 4 and SET-UP again.', keys: ['SET-UP', '4', 'SET-UP'] };
    const keys = ['SET-UP', 'SET-UP'];
    if (modes.keyboardLocked) return { cause: 'locked', remedy: 'Press SET-UP twice.', keys };
    return this.losesKeys
      ? { cause: 'locked', remedy: 'The host has sent XOFF; if no XON follows, press SET-UP twice.', keys }
      : undefined;
  }

  get wakeAtMs(): number | undefined {
    const { scroller, port, resetEndsAtMs, plotter } = this.board;
    const times = [
      scroller.nextFrameAtMs,
      port.breakEndsAtMs,
      resetEndsAtMs,
      this.setUp.waitEndsAtMs,
      plotter?.wakeAtMs,
    ];
    const first = Math.min(...times.map((ms) => ms ?? Infinity));
    return first === Infinity ? undefined : first;
  }

  /** Each thing happens at its own time, however late the call, so that one scroll follows on from another. */
  advance(nowMs: number): void {
    const { board, setUp } = this;
    const { scroller, port } = board;
    for (let atMs = this.wakeAtMs; atMs !== undefined && atMs <= nowMs; atMs = this.wakeAtMs) {
      scroller.nowMs = atMs;
      if (atMs === scroller.nextFrameAtMs) scroller.frame();
      if (atMs === port.breakEndsAtMs) port.endBreak();
      if (atMs === board.resetEndsAtMs) board.endReset();
      if (atMs === setUp.waitEndsAtMs) setUp.waitEndsAtMs = undefined;
      board.plotter?.advance(atMs, this.observer);
      this.readBuffer();
    }
    scroller.nowMs = nowMs;
    if (!board.plotter) return;
    board.plotter.advance(nowMs, this.observer);
    this.readBuffer();
  }

  receive(bytes: Uint8Array): number {
    const { board, parser, buffer } = this;
    if (board.port.local) return this.lose(bytes, 'Local');
    if (board.wiring.fast) board.scroller.stop();
    board.plotter?.advance(board.scroller.nowMs, this.observer);
    this.readBuffer();
    let taken = 0;
    while (taken < bytes.length) {
      if (board.resetEndsAtMs !== undefined) return taken + this.lose(bytes.subarray(taken), 'Resetting');
      const byte = bytes[taken] ?? NUL;
      const free = buffer.length === 0 && !this.mustWait(byte);
      board.observer = this.observer;
      if (free && !board.scroller.moving && !board.plotter?.hasLine) {
        taken = parser.readFrom(bytes, taken);
        continue;
      }
      if (this.isImmediate(byte)) parser.read(byte);
      else if (free) {
        this.read(byte);
        this.readBuffer();
      }
      // A plot waits in the line, as it does for a Tektronix by itself.
      else if (board.plotter?.busy) break;
      else if (!buffer.full && board.wiring.attended) buffer.add(byte);
      else if (board.losesInput) {
        // The newest byte gives way to one that shows where input was lost.
        buffer.bytes.splice(-1, 1, SUB | OWN);
        this.lose([byte], 'Input buffer full');
      } else break;
      taken++;
    }
    return taken;
  }

  receiveDamaged(): boolean {
    return this.receive(Uint8Array.of(SUB)) > 0;
  }

  press(stroke: Keystroke): boolean {
    const acted = this.act(stroke);
    this.readBuffer();
    return acted;
  }

  lift(): void {
    // No key does anything as it comes up, since the terminal times BREAK itself.
  }

  canType(character: string): boolean {
    return isTypable(character);
  }

  switchMoved(): void {
    this.setUp.markSaved(this.board.readSwitches());
    this.readBuffer();
  }

  powerOn(): void {
    const { board, setUp } = this;
    this.buffer.clear();
    this.parser.reset();
    board.plotter?.powerOn();
    setUp.show(undefined);
    setUp.markSaved();
    board.port.endBreak();
    board.reset();
  }

  picture(): RasterPicture {
    return pictureOf(this.board, this.setUp.draw() ?? this.board.display.screen);
  }

  snapshot(): RasterSnapshot {
    return rasterSnapshot(this.picture(), tube, REVERSE);
  }

  recreate(pages: readonly Int16Array[]): number[] {
    const { board, parser, buffer } = this;
    const text = [...recreate(board), ...parser.unfinished()];
    const plot = board.plotter?.recreate(pages) ?? [];
    const waiting = buffer.bytes.map((byte) => byte & (board.decodesUtf8 ? 0xff : 0x7f));
    if (board.plotter?.hasLine) return text.concat(plot, waiting);
    return (plot.length > 0 ? codesIn('\x1b<') : []).concat(plot, text, waiting);
  }

  /** The plotter, while its crosshair has the keys. */
  private get aiming(): Plotter | undefined {
    const { plotter } = this.board;
    return plotter?.showing && plotter.tek.ownsKeys ? plotter : undefined;
  }

  /** In a plot DEL is part of an address, and in UTF-8 a byte with bit 8 set is no control. */
  private isImmediate(byte: number): boolean {
    const { plotter } = this.board;
    const code = byte & 0x7f;
    return isImmediate(code) && !(code === DEL && plotter) && !(byte > DEL && this.board.decodesUtf8);
  }

  private read(byte: number): void {
    const { plotter, observer } = this.board;
    if (plotter?.hasLine) plotter.read(byte, observer);
    else this.parser.read(byte);
  }

  /** SET-UP and NO SCROLL hold everything, if there is someone to end them. One scroll waits for another. */
  private mustWait(byte: number): boolean {
    const { wiring, port, scroller, plotter } = this.board;
    if (wiring.attended && (this.setUp.page || port.stopReasons.has('no-scroll'))) return true;
    return plotter?.hasLine ? plotter.busy : scroller.moving && this.parser.wouldScroll(byte);
  }

  /** The observer hears only what the host sent. */
  private readBuffer(): void {
    const { board, buffer } = this;
    for (let [byte] = buffer.bytes; byte !== undefined; [byte] = buffer.bytes) {
      const resetting = board.resetEndsAtMs !== undefined;
      if (!resetting && this.mustWait(byte & ~OWN)) return;
      buffer.take();
      board.observer = byte & OWN ? undefined : this.observer;
      if (!resetting && byte & OWN) this.parser.read(byte & ~OWN);
      else if (!resetting) this.read(byte);
      else if (board.observer) this.lose([byte], 'Resetting');
    }
  }

  private get losesKeys(): boolean {
    return this.board.port.locked && this.board.periodFaults;
  }

  /** Returns whether the key did anything but transmit. */
  private act(stroke: Keystroke): boolean {
    const { board, setUp, capsLock } = this;
    const { port, modes } = board;
    const key = 'key' in stroke ? stroke.key : undefined;
    const codes = codesOf(stroke, { modes, capsLock });
    const localCommand = 'key' in stroke ? board.dialect.localKeys[describeChord(stroke)] : undefined;
    if (key === 'CAPS_LOCK') this.capsLock = !capsLock;
    else if (key === 'SET-UP') this.toggleSetUp();
    else if (setUp.page) return this.pressInSetUp(stroke, codes);
    else if (key === 'NO_SCROLL') this.toggleNoScroll();
    else if (this.aiming && key !== 'BREAK') return this.aiming.press(stroke, codes);
    else if (localCommand) localCommand.run(board, 0, 0);
    else if (this.losesKeys || modes.keyboardLocked) return false;
    else if (!('key' in stroke) || key !== 'BREAK') return this.type(codes);
    else if (stroke.ctrl) return this.type(REPORTS.answerback.compose(board));
    else port.startBreak(stroke.shift ? 'long' : 'short', board.scroller.nowMs);
    return true;
  }

  /** Entering SET-UP frees a locked keyboard, and sends what was held back. */
  private toggleSetUp(): void {
    const { board, setUp } = this;
    const [transmit, receive] = board.speeds;
    this.click();
    if (setUp.page && transmit !== receive) {
      board.wiring.advise(
        `T SPEED is ${transmit}, but the line has one rate for both ways: R SPEED, which is ${receive}.`,
      );
    }
    setUp.show(setUp.page ? undefined : 'A');
    board.modes.keyboardLocked = false;
    board.port.setStopped(false);
  }

  private pressInSetUp(stroke: Keystroke, codes: readonly number[] | undefined): boolean {
    if (!codes) return false;
    const [code = NUL] = codes;
    const named = 'key' in stroke && stroke.key.length > 1;
    this.click();
    this.setUp.press(named ? stroke.key : code === SPACE ? 'SPACE' : String.fromCharCode(code), codes);
    if (!this.setUp.page) this.parser.reset();
    return true;
  }

  private toggleNoScroll(): void {
    const { port } = this.board;
    this.click();
    if (port.stopReasons.has('no-scroll')) port.resumeHost('no-scroll');
    else port.stopHost('no-scroll');
  }

  /** CTRL+Q, being XON, also ends NO SCROLL. So does an interrupt, whose effect could not be seen otherwise. */
  private type(codes: readonly number[] | undefined): boolean {
    const { port, modes } = this.board;
    if (!codes || codes.length === 0) return false;
    if (codes[0] === DC1 && port.stopReasons.has('no-scroll')) {
      this.toggleNoScroll();
      return true;
    }
    this.click();
    const ended = isInterrupt(codes) && !this.board.periodFaults && port.stopReasons.has('no-scroll');
    if (!port.local) port.sendKey(codes);
    if (ended) port.resumeHost('no-scroll');
    const shown = port.local || modes.localEcho;
    if (shown) for (const code of codes) if (!isImmediate(code)) this.buffer.add(code | OWN);
    return shown || ended;
  }

  private click(): void {
    if (this.board.switches.read('key-click') === 'on') this.board.wiring.sound('click');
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
