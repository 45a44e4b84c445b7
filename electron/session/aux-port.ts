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

type AuxCallbacks = LineCallbacks & ConnectionCallbacks & { terminal(): Terminal };

export class AuxPort {
  printout = new Printout();
  readonly line: Line;
  readonly connection: Connection;
  /** What the link has yet to take. If it ends first, that goes to the printout. */
  private readonly unsent = new ByteQueue();
  private diverted = false;

  constructor(
    setup: LineSetup,
    environment: Environment,
    private readonly callbacks: AuxCallbacks,
  ) {
    const changed = (): void => {
      if (!this.connection.live && this.unsent.length > 0) this.divert(new Uint8Array());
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

  print(given: Uint8Array): void {
    const codes = given.map((code) => code & 0x7f);
    if (this.connection.live && this.line.transmit(codes, 'reply') === 'queued') {
      this.unsent.push(codes);
      this.diverted = false;
    } else this.divert(codes);
  }

  tearOff(): void {
    this.printout = new Printout();
  }

  private divert(codes: Uint8Array): void {
    const { unsent, callbacks } = this;
    if (!this.diverted && (this.status || unsent.length > 0)) {
      this.diverted = true;
      callbacks.warn('The auxiliary link is not open, so what is printed goes to the printout in the Printer drawer.');
    }
    if (!this.connection.live) {
      this.printout.print(unsent.peek(Infinity), callbacks.terminal());
      unsent.drop(Infinity);
    }
    this.printout.print(codes, callbacks.terminal());
  }
}
