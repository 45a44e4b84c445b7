// The auxiliary port: a second line to any link, or else the printer pane.
import { Line, type LineCallbacks } from '../line/line.ts';
import type { LineSetup } from '../line/setup.ts';
import type { LinkStatus } from '../protocol/status.ts';
import { Connection, type ConnectionCallbacks } from './connection.ts';
import type { Environment } from './environment.ts';
import { auxSetup } from './line-setup.ts';
import { Printout } from './printout.ts';

export class AuxPort {
  printout = new Printout();
  readonly line: Line;
  readonly connection: Connection;

  constructor(setup: LineSetup, environment: Environment, callbacks: LineCallbacks & ConnectionCallbacks) {
    this.line = new Line(auxSetup(setup), environment.clock, callbacks);
    this.connection = new Connection(this.line, environment, callbacks);
  }

  /** Null while it goes to the printout. */
  get status(): LinkStatus | null {
    const { status } = this.connection;
    return status.state === 'released' ? null : status;
  }

  connect(address: string | undefined): Promise<void> {
    return address === undefined ? this.connection.release() : this.connection.open(address);
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  adjust(setup: LineSetup): void {
    this.line.adjust(auxSetup(setup));
  }

  print(codes: Uint8Array): void {
    if (this.status)
      this.line.transmit(
        codes.map((code) => code & 0x7f),
        'reply',
      );
    else this.printout.print(codes);
  }

  tearOff(): void {
    this.printout = new Printout();
  }
}
