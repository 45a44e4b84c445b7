// The serial port: its framing, the reports that wait while the host has sent XOFF, and BREAK.
import type { Parity } from '../../protocol/framing.ts';
import { DC1, DC3 } from '../ascii.ts';
import type { Interface, CoreWiring } from '../core.ts';
import type { Watermarks } from '../input-buffer.ts';
import type { Switchboard } from '../switchboard.ts';
import { REPORT_NAMES, REPORTS, type ReportName } from './reports.ts';

/** Once this many codes of keys are held back, the keyboard locks and with period faults further keys are refused. */
export const LOCK_AT_CODES = 7;
export const WATERMARKS: Watermarks = { capacity: 63, high: 32, low: 16 };
export const BREAK_MS = { short: 233, long: 3500 };

/** Why the host has been sent XOFF. It gets XON when no reason is left. */
type StopReason = 'buffer' | 'no-scroll';

export class Port {
  interface: Interface;
  local = false;
  autoXonXoff = true;
  /** The host has sent XOFF, and no XON since. */
  stopped = false;
  /** Requests of one kind merge, so there is at most one of each. */
  readonly requested = new Set<ReportName>();
  readonly stopReasons = new Set<StopReason>();
  breakEndsAtMs: number | undefined = undefined;
  /** How many codes of keys the line is holding. */
  private heldCodes = 0;

  constructor(
    private readonly switches: Switchboard,
    private readonly wiring: CoreWiring,
    private readonly compose: (report: ReportName) => number[],
  ) {
    this.interface = this.framing(false);
    this.local = switches.read('local') === 'on';
    this.autoXonXoff = switches.read('auto-xon-xoff') === 'on';
  }

  get locked(): boolean {
    return this.heldCodes >= LOCK_AT_CODES;
  }

  /** Neither end is left waiting for an XON that can no longer come. */
  readSwitches(): void {
    const local = this.switches.read('local') === 'on';
    const autoXonXoff = this.switches.read('auto-xon-xoff') === 'on';
    if (local || !autoXonXoff) {
      for (const reason of this.stopReasons) this.resumeHost(reason);
      this.setStopped(false);
    }
    this.local = local;
    this.autoXonXoff = autoXonXoff;
    this.interface = this.framing(this.interface.disconnecting ?? false);
  }

  /** Forgets the reports that were waiting. */
  reset(): void {
    this.stopped = false;
    this.wiring.heed(false);
    this.requested.clear();
    this.stopReasons.clear();
    this.heldCodes = 0;
  }

  /** XOFF or XON has come. */
  setStopped(stopped: boolean): void {
    this.stopped = stopped;
    this.wiring.heed(stopped);
    if (stopped) return;
    this.sendReports();
    this.heldCodes = 0;
  }

  sendKey(codes: readonly number[]): void {
    if (this.stopped) this.heldCodes += codes.length;
    this.wiring.transmit(codes);
  }

  sendReports(): void {
    if (this.stopped || this.requested.size === 0) return;
    for (const name of REPORT_NAMES) {
      const codes = this.requested.delete(name) && !this.local ? this.compose(name) : [];
      if (codes.length > 0) this.wiring.transmit(codes, REPORTS[name].meaning);
    }
  }

  stopHost(reason: StopReason): void {
    if (!this.autoXonXoff || this.local) return;
    if (this.stopReasons.size === 0) this.wiring.transmit([DC3], 'XOFF', 'handshake');
    this.stopReasons.add(reason);
  }

  resumeHost(reason: StopReason): void {
    if (this.stopReasons.delete(reason) && this.stopReasons.size === 0) this.sendXon();
  }

  sendXon(): void {
    if (this.autoXonXoff && !this.local) this.wiring.transmit([DC1], 'XON', 'handshake');
  }

  /** A long break also drops DTR. */
  startBreak(length: keyof typeof BREAK_MS, nowMs: number): void {
    if (this.breakEndsAtMs !== undefined || this.local) return;
    this.breakEndsAtMs = nowMs + BREAK_MS[length];
    this.interface = this.framing(length === 'long');
    this.wiring.holdBreak(true);
  }

  endBreak(): void {
    if (this.breakEndsAtMs === undefined) return;
    this.breakEndsAtMs = undefined;
    this.interface = this.framing(false);
    this.wiring.holdBreak(false);
  }

  private framing(disconnecting: boolean): Interface {
    const { switches } = this;
    const baud = Number(switches.read('baud'));
    const dataBits = switches.read('word') === '7' ? 7 : 8;
    const parity = switches.read('parity') as Parity;
    return { baud, dataBits, parity, stopBits: baud === 110 ? 2 : 1, modemLines: true, disconnecting };
  }
}
