// The terminal logic board: all the state that commands and keys act on.
import type { ParserObserver, CoreWiring } from '../core.ts';
import type { Switchboard } from '../switchboard.ts';
import { Clock } from './clock.ts';
import { Display } from './display.ts';
import { HoldScreen } from './hold-screen.ts';
import { powerUpModes, type Modes } from './modes.ts';
import { Port } from './port.ts';

/** The operands are a count, or a row and a column that count from 0. */
type WithOperands<Result> = (board: LogicBoard, first: number, second: number) => Result;

export interface Command {
  /** In the booklet's words. */
  readonly name: string;
  readonly run: WithOperands<void>;
  /** What the booklet leaves out, for the reference page. */
  readonly remark: string;
  /** The operands in words, asked for before the command runs. */
  readonly detail: WithOperands<string | undefined> | undefined;
}

export const command = (name: string, run: Command['run'], remark = '', detail?: Command['detail']): Command => ({
  name,
  run,
  remark,
  detail,
});

export class LogicBoard {
  readonly modes: Modes;
  readonly display: Display;
  readonly port: Port;
  readonly hold: HoldScreen;
  readonly clock = new Clock();
  observer: ParserObserver | undefined;

  constructor(
    readonly switches: Switchboard,
    readonly wiring: CoreWiring,
  ) {
    this.modes = powerUpModes(switches);
    this.display = new Display(this.modes);
    this.port = new Port(switches, this.modes, wiring);
    this.hold = new HoldScreen(this.modes, this.display, this.port, wiring);
  }

  get periodFaults(): boolean {
    return this.wiring.options.periodFaults;
  }

  /** Ends a sequence with the command that its table gave, if any. */
  perform(found: Command | undefined, first = 1, second = 0): void {
    if (found) {
      this.observer?.conclude('command', found.name, found.detail?.(this, first, second));
      found.run(this, first, second);
    } else this.reject();
  }

  /** Ends a sequence that is in none of the tables. */
  reject(detail?: string): void {
    this.observer?.conclude('unknown', `Not in the H19's ${this.modes.ansi ? 'ANSI' : 'Heath'} mode`, detail);
  }

  /** Everything but the input buffer, whose bytes are the host's. */
  reset(): void {
    this.switches.latch();
    Object.assign(this.modes, powerUpModes(this.switches));
    this.display.reset();
    this.hold.reset();
    this.clock.set(0);
    this.port.reset();
  }
}
