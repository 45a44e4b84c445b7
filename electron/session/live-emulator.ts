// Runs a terminal in real time: it turns the core's clock before each input, and wakes the core when it asks.
import type { Operation } from '../protocol/messages.ts';
import { Timer, type Clock } from '../system/clock.ts';
import type { Cable } from '../terminals/cable.ts';
import type { Model, Wiring } from '../terminals/core.ts';
import { Emulator } from '../terminals/emulator.ts';
import type { Terminal } from '../terminals/terminal.ts';

export class LiveEmulator extends Emulator {
  /** The time last given to the core. It is in whole milliseconds, so that a recording can give it exactly. */
  clockMs = 0;
  /** Whether it has had any input. */
  used = false;
  private readonly timer: Timer;
  private timerAtMs = Infinity;

  constructor(
    model: Model,
    clock: Clock,
    build: (face: Wiring['face']) => Terminal,
    private readonly woken: () => void,
    predecessor?: LiveEmulator,
  ) {
    const startMs = clock.nowMs();
    super(model, () => Math.floor(clock.nowMs() - startMs), build, predecessor);
    this.timer = new Timer(clock);
    this.schedule();
  }

  receive(bytes: Uint8Array): number {
    return this.now(() => this.terminal.receive(bytes));
  }

  receiveAgain(bytes: Uint8Array): void {
    this.now(() => this.terminal.receiveAgain(bytes));
  }

  receiveAux(bytes: Uint8Array): void {
    if (this.terminal.powered) this.now(() => this.terminal.core.devices.auxPort?.receive(bytes));
  }

  operate(operation: Operation): boolean {
    return this.now(() => this.terminal.operate(operation));
  }

  setCable(cable: Cable): void {
    this.now(() => this.terminal.setCable(cable));
  }

  catchUp(): void {
    this.clockMs = this.nowMs();
    this.terminal.advance(this.clockMs);
  }

  stop(): void {
    this.timer.stop();
    this.timerAtMs = -Infinity;
  }

  private now<T>(input: () => T): T {
    this.catchUp();
    this.used = true;
    const result = input();
    this.schedule();
    return result;
  }

  /** A timer that is too early does no harm, so one is only ever brought forward. */
  private schedule(): void {
    const { wakeAtMs } = this.terminal;
    if (wakeAtMs === undefined || wakeAtMs >= this.timerAtMs) return;
    this.timerAtMs = wakeAtMs;
    this.timer.start(Math.ceil(wakeAtMs - this.nowMs()), () => {
      this.timerAtMs = Infinity;
      this.now(this.woken);
    });
  }
}
