// The modem lines: what the terminal puts out, and whether what comes back lets it send
// (1500 manual 5.7.2; 1420 manual 4.2; Esprit manual 5.4.2).
import type { InputSignals, OutputSignals } from '../links/link.ts';
import type { LineSetup } from './setup.ts';

export class Modem {
  /** Undefined on a link that has no such lines. */
  inputs: InputSignals | undefined;
  /** In half duplex: from the first character of a message until its turnaround character has gone. */
  sending = false;
  /** False while a terminal that handshakes by RTS wants the host to wait. */
  ready = true;
  breaking = false;
  /** DTR is the other way for a moment. */
  pulsing = false;

  outputs({ dtr, rts, turnaround }: LineSetup): OutputSignals {
    return { dtr: dtr !== this.pulsing, rts: rts && this.ready && (this.sending || !turnaround), break: this.breaking };
  }

  /** A modem has yet to show that it has seen RTS fall, so its CTS is left over from the last message. */
  get stillClear(): boolean {
    return this.inputs?.dsr === true && this.inputs.cts;
  }

  /** Without DSR there is no modem, and CTS is ignored, so a three-wire cable works. */
  clearToSend({ flow, turnaround }: LineSetup): boolean {
    if (!this.inputs || this.inputs.cts) return true;
    return flow !== 'rts-cts' && !(turnaround && this.inputs.dsr);
  }
}

export const turnsAround = ({ turnaround }: LineSetup, byte: number | undefined): boolean =>
  byte !== undefined && turnaround?.includes(byte & 0x7f) === true;
