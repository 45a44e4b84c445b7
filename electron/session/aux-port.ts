// The auxiliary port: a second line to any link, or else the printer pane.
import { Line, type LineCallbacks } from '../line/line.ts';
import type { LineSetup } from '../line/setup.ts';
import type { LinkStatus } from '../protocol/status.ts';
import { ByteQueue } from '../system/byte-queue.ts';
import type { Terminal } from '../terminals/terminal.ts';
import { Connection, type ConnectionCallbacks } from './connection.ts';
import type { Environment } from './environment.ts';
import { auxSetup } from './line-setup.ts';
import { Printout } from './printout.ts';

type AuxCallbacks = LineCallbacks &
  ConnectionCallbacks & { terminal(): Terminal; diverted(text: string, failed: boolean): void };

export class AuxPort {
  readonly printout = new Printout();
  readonly line: Line;
  readonly connection: Connection;
  /** What the link has yet to take. If it ends first, that goes to the printout. */
  private readonly unsent = new ByteQueue();
  private lastShown = false;
  private diverted = false;

  constructor(
    setup: LineSetup,
    environment: Environment,
    private readonly callbacks: AuxCallbacks,
  ) {
    const changed = (): void => {
      if (!this.connection.live && this.unsent.length > 0) this.divert(new Uint8Array(), this.lastShown);
      callbacks.changed();
    };
    const sent = ({ length }: Uint8Array): void => this.unsent.drop(length);
    this.line = new Line(auxSetup(setup), environment.clock, { ...callbacks, sent });
    this.connection = new Connection(this.line, environment, { ...callbacks, changed });
  }

  /** Null while it goes to the printout. */
  get status(): LinkStatus | null {
    const { status } = this.connection;
    return status.state === 'released' ? null : status;
  }

  connect(address: string | undefined): Promise<void> {
    return address === undefined ? this.connection.release() : this.connection.open(address);
  }

  print(given: Uint8Array, shown: boolean): void {
    const codes = given.map((code) => code & 0x7f);
    if (this.connection.live && this.line.transmit([...codes], 'reply') === 'queued') {
      this.unsent.push(codes);
      [this.diverted, this.lastShown] = [false, shown];
    } else this.divert(codes, shown);
  }

  private divert(codes: Uint8Array, shown: boolean): void {
    const { unsent, callbacks } = this;
    if (!this.diverted && (this.status || unsent.length > 0)) {
      this.diverted = true;
      const { failed, whyNotLive } = this.connection;
      const cause = this.status ? `${whyNotLive} ` : '';
      callbacks.diverted(`${cause}What is printed goes to the printout, and not to the auxiliary link.`, failed);
    }
    if (!this.connection.live) {
      this.printout.print(unsent.peek(Infinity), this.lastShown ? callbacks.terminal() : undefined);
      unsent.drop(Infinity);
    }
    this.printout.print(codes, shown ? callbacks.terminal() : undefined);
  }
}
