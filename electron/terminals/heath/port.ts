// The serial port: its framing, where keys and replies go, and the input buffer with its handshake.
import { characterMs, type Parity } from '../../protocol/framing.ts';
import { DC1, DC3 } from '../ascii.ts';
import type { Interface, RetuneCause, CoreWiring } from '../core.ts';
import { InputBuffer, OWN, type Watermarks } from '../input-buffer.ts';
import type { Switchboard } from '../switchboard.ts';
import type { Modes } from './modes.ts';

/** As in the stock ROM. */
export const WATERMARKS: Watermarks = { capacity: 128, high: 113, low: 95 };

/** How long the stock ROM takes over a reset. */
export const RESET_MS = 20;

function framing(switches: Switchboard, baud: number): Interface {
  const dataBits = switches.read('word') === '7' ? 7 : 8;
  const parity = switches.read('parity') as Parity;
  return { baud, dataBits, parity, stopBits: baud === 110 ? 2 : 1, modemLines: true };
}

export class Port {
  interface: Interface;
  /** The OFF LINE key is down. It latches mechanically, so a reset leaves it so. */
  offLine = false;
  /** Bytes pile up here only while hold screen has stalled. */
  readonly buffer: InputBuffer = new InputBuffer(WATERMARKS, this);
  /** Tells the parser to stop after the byte in hand, because the next must not simply follow it. */
  interrupted = false;
  private stoppedBy: 'xoff' | 'rts' | undefined;
  private deaf = { untilMs: 0, bytesLeft: 0 };

  constructor(
    private readonly switches: Switchboard,
    private readonly modes: Modes,
    private readonly wiring: CoreWiring,
  ) {
    this.interface = framing(switches, Number(switches.read('baud')));
  }

  /** The bits of a byte that the word length lets through. */
  get wordMask(): number {
    return (1 << this.wiring.framing.dataBits) - 1;
  }

  reset(): void {
    this.buffer.nearlyFull = false;
    // Our choice: a host that is left stopped would seem to have died with the reset.
    if (this.stoppedBy) this.resumeHost();
    this.retune(framing(this.switches, Number(this.switches.read('baud'))), 'switches');
  }

  /** Loses what waits, and what the line can carry while the terminal resets. */
  deafen(nowMs: number): void {
    this.buffer.clear();
    if (this.wiring.fast) return;
    this.deaf = { untilMs: nowMs + RESET_MS, bytesLeft: Math.floor(RESET_MS / characterMs(this.wiring.framing)) };
    this.interrupted = true;
  }

  /** Whether a byte that comes now is lost to a reset. */
  misses(nowMs: number): boolean {
    return nowMs < this.deaf.untilMs && this.deaf.bytesLeft-- > 0;
  }

  commandBaud(baud: number): void {
    if (!this.wiring.repeating) this.retune(framing(this.switches, baud), 'command');
  }

  /** To the host, the screen or both, as OFF LINE and the duplex have it. */
  send(codes: readonly number[], reply?: string): void {
    if (!this.offLine) this.transmit(codes, reply);
    if (this.offLine || this.modes.halfDuplex) this.loopBack(codes);
  }

  /** To the host alone, even when off line. */
  transmit(codes: readonly number[], reply?: string): void {
    const { wordMask } = this;
    this.wiring.transmit(
      codes.map((code) => code & wordMask),
      reply,
    );
  }

  /** To the screen alone. */
  loopBack(codes: readonly number[]): void {
    for (const code of codes) this.buffer.addQuietly(code | OWN);
    this.interrupted = true;
  }

  stopHost(): void {
    this.stoppedBy ??= this.modes.hardwareHandshake ? 'rts' : 'xoff';
    if (this.stoppedBy === 'rts') this.wiring.setReady(false);
    else this.wiring.transmit([DC3], 'X-off', 'handshake');
  }

  /** In the way that it was stopped, should the handshake have been changed since. */
  resumeHost(): void {
    if (this.stoppedBy ? this.stoppedBy === 'rts' : this.modes.hardwareHandshake) this.wiring.setReady(true);
    else this.wiring.transmit([DC1], 'X-on', 'handshake');
    this.stoppedBy = undefined;
  }

  private retune(next: Interface, cause: RetuneCause): void {
    this.interface = next;
    this.interrupted = true;
    this.wiring.retune(cause);
  }
}
