// Does to a terminal, entry by entry and at the same times by its clock, what was done to the one that was recorded.
import type { SwitchValues } from '../protocol/switches.ts';
import type { Model, Wiring } from '../terminals/core.ts';
import { perform } from '../terminals/named-values.ts';
import type { Terminal } from '../terminals/terminal.ts';
import type { Entry } from './entry.ts';

/** Makes a terminal, as `terminalWith` does. Its wiring must be passed through `paced`, which gives it the pace of the recording. */
export type Mount = (model: Model, switches: SwitchValues, paced: (wiring: Wiring) => Wiring) => Terminal;

export class Playback {
  terminal: Terminal;
  /** By the recording's clock. */
  nowMs = 0;
  private mountedMs = 0;
  /** A plain stream has no operator to wait for and no times to keep. */
  private pace: Pick<Wiring, 'fast' | 'attended' | 'baud'> = { fast: true, attended: false };

  /** `model` and `switches` stand until an entry names others. */
  constructor(
    model: Model,
    switches: SwitchValues,
    private readonly mount: Mount,
  ) {
    this.terminal = mount(model, switches, (wiring) => this.paced(wiring));
  }

  /** By the recording's clock. */
  get wakeAtMs(): number {
    return this.mountedMs + (this.terminal.wakeAtMs ?? Infinity);
  }

  advance(toMs: number): void {
    this.nowMs = Math.max(this.nowMs, toMs);
    this.terminal.advance(this.nowMs - this.mountedMs);
  }

  apply(entry: Entry): void {
    if (entry.timeMs !== undefined) this.advance(entry.timeMs);
    switch (entry.kind) {
      case 'terminal':
        this.mountedMs = this.nowMs;
        this.terminal = this.mount(entry.model, entry.switches, (wiring) => this.paced(wiring));
        break;
      case 'pace':
        this.pace = { fast: entry.fast, attended: true, baud: entry.baud };
        break;
      case 'restore':
        this.force(() => this.terminal.restore(entry.bytes));
        break;
      case 'received': {
        // The recorded terminal took them all. This one may not, if the file was edited or the switches differ.
        const rest = entry.bytes.subarray(this.terminal.receive(entry.bytes));
        this.force(() => this.terminal.receive(rest));
        break;
      }
      case 'aux':
        this.terminal.core.devices.auxPort?.receive(entry.bytes);
        break;
      case 'operation':
        perform(this.terminal, entry.operation);
        break;
      case 'sent':
      case 'end':
    }
  }

  /** A terminal that is fast and unattended is never busy. */
  private force(receive: () => void): void {
    const { pace } = this;
    this.pace = { fast: true, attended: false };
    receive();
    this.pace = pace;
  }

  private paced(wiring: Wiring): Wiring {
    const pace = (): Playback['pace'] => this.pace;
    return {
      ...wiring,
      get fast() {
        return pace().fast;
      },
      get attended() {
        return pace().attended;
      },
      get baud() {
        return pace().baud;
      },
    };
  }
}
