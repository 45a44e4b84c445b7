// XON and XOFF in both directions, whoever holds the line and whatever the model.
import { toWire } from '../protocol/framing.ts';
import type { LineSetup } from './setup.ts';
import type { Source } from './transmit-queue.ts';

export const XON = 0x11;
export const XOFF = 0x13;

/** With eight data bits, bit 8 is data: a dash in UTF-8 ends in 93 hex. */
function isFlowCode(byte: number, { framing }: LineSetup): boolean {
  const code = framing.dataBits === 8 ? byte : byte & 0x7f;
  return code === XON || code === XOFF;
}

/** The host's requests that we stop. */
export class IncomingFlow {
  /** By the `flow` setting, which holds all but a protocol's packets. */
  private stopped = false;
  /** As read by a terminal that obeys XOFF by itself. That holds only keys: it keeps back its own replies. */
  private terminalStopped = false;
  /** How much of the backlog came before `forget`. */
  private staleBytes = 0;

  constructor(
    private readonly changed: () => void,
    private readonly tookOut: (bytes: Uint8Array) => void,
  ) {}

  holds(source: Source): boolean {
    if (source === 'handshake' || source === 'packet') return false;
    return this.stopped || (this.terminalStopped && source === 'typed');
  }

  heedTerminal(stopped: boolean): void {
    this.terminalStopped = stopped;
    this.changed();
  }

  /** An XOFF that was only noise, or came on another link, is never followed by its XON. */
  forget(backlog: number): void {
    this.staleBytes = backlog;
    this.terminalStopped = false;
    this.heed(XON);
  }

  /** Where no command can hold these codes, they are heeded and taken out as they arrive. */
  sift(bytes: Uint8Array, setup: LineSetup): Uint8Array {
    if (setup.flow !== 'xon-xoff' || setup.isFlowControl) return bytes;
    const last = bytes.findLast((byte) => isFlowCode(byte, setup));
    if (last === undefined) return bytes;
    this.heed(last & 0x7f);
    if (setup.passesFlowControl) return bytes;
    this.tookOut(bytes.filter((byte) => isFlowCode(byte, setup)));
    return bytes.filter((byte) => !isFlowCode(byte, setup));
  }

  /** Elsewhere only the terminal can say what a DC1 or DC3 is, once it has had all that came before it. */
  deliver(bytes: Uint8Array, setup: LineSetup, give: (bytes: Uint8Array) => number): number {
    const asks = setup.flow === 'xon-xoff' ? setup.isFlowControl : undefined;
    let taken = 0;
    while (taken < bytes.length) {
      const rest = bytes.subarray(taken);
      const at = asks ? rest.findIndex((byte) => isFlowCode(byte, setup)) : -1;
      const first = (rest[0] ?? 0) & 0x7f;
      if (at === 0 && asks?.(first)) {
        this.tookOut(rest.subarray(0, 1));
        if (taken++ >= this.staleBytes) this.heed(first);
        continue;
      }
      const run = at < 0 ? rest : rest.subarray(0, Math.max(1, at));
      const count = give(run);
      taken += count;
      if (count < run.length) break;
    }
    this.staleBytes = Math.max(0, this.staleBytes - taken);
    return taken;
  }

  heed(code: number): void {
    this.stopped = code === XOFF;
    this.changed();
  }
}

/** Our requests that the host stop. Each XOFF is followed by XON, whatever has become of the terminal that sent it. */
export class OutgoingFlow {
  /** What the terminal last asked for. */
  private wanted = false;
  /** The last code that was queued. */
  private last = XON;
  /** The wire that the link ends in, if any, and those on which an XOFF has been queued since an XON last left. */
  private wire: string | undefined;
  private readonly owed = new Set<string | undefined>();
  /** The last of the two that a key sent. A host may take those for commands, so they are not followed unasked. */
  private typed = XON;

  /** `queue` returns false while nothing may be sent. While `pausesInstead`, an XOFF could be taken for a key. */
  constructor(
    private readonly queue: (code: number) => boolean,
    private readonly pausesInstead: () => boolean,
  ) {}

  /** From when an XOFF is queued until its XON has left. */
  get stopping(): boolean {
    return this.owed.has(this.wire);
  }

  /** The XON that must go before a link is closed, if one must. */
  owedByte({ framing }: LineSetup): number | undefined {
    return this.stopping ? toWire(XON, framing) : undefined;
  }

  /** The terminal sends the code. Returns whether it has been queued. */
  request(code: number): boolean {
    const answersNone = code === XON && this.wanted && this.last === XON && this.pausesInstead();
    this.wanted = code === XOFF;
    return !answersNone && this.send(code);
  }

  noteKey(codes: ArrayLike<number>): void {
    if (codes.length === 1 && (codes[0] === XON || codes[0] === XOFF)) this.typed = codes[0];
  }

  sent(codes: Uint8Array): void {
    if (codes.at(-1) === XON && this.last === XON) this.paid();
  }

  /** The XON that was owed has left. */
  paid(): void {
    this.owed.delete(this.wire);
  }

  /** The terminal has gone, or been reset. */
  terminalFreed(): void {
    this.wanted = false;
    this.resume();
  }

  /** For a new user, who would find a host that seems dead. */
  undoKeys(): void {
    if (this.typed === XOFF) this.send(XON);
  }

  /** Before a time in which neither code can be sent. The link is paused instead. */
  suspend(): void {
    if (this.last === XOFF) this.send(XON);
  }

  /** Brings the host to what the terminal last asked for. */
  resume(): void {
    if (this.wanted !== (this.last === XOFF)) this.send(this.wanted ? XOFF : XON);
  }

  /** A computer on a wire is still stopped when its link is next opened. A program is another one each time. */
  linkOpened(wire: string | undefined): void {
    this.wire = wire;
    this.owed.delete(undefined);
    this.last = this.owed.has(wire) ? XOFF : XON;
    this.resume();
  }

  private send(code: number): boolean {
    if ((code === XOFF && this.pausesInstead()) || !this.queue(code)) return false;
    this.last = code;
    if (code === XOFF) this.owed.add(this.wire);
    else this.typed = XON;
    return true;
  }
}
