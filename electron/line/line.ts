// The line between a terminal and whichever link is open. It joins the receiver, the transmitter, flow control and the
// modem lines, and lends them to one job at a time.
import type { InputSignals, Link, OutputSignals, PortSettings } from '../links/link.ts';
import { characterMs, toWire } from '../protocol/framing.ts';
import { isInterrupt } from '../protocol/keyboard.ts';
import type { Hold, ModemLines } from '../protocol/status.ts';
import { ByteQueue } from '../system/byte-queue.ts';
import { Timer, type Clock } from '../system/clock.ts';
import { Waiters } from '../system/waiters.ts';
import { BufferedLine } from './borrowed-line.ts';
import { IncomingFlow, OutgoingFlow, XOFF, XON } from './flow-control.ts';
import { Lease, type Share } from './lease.ts';
import { Modem } from './modem.ts';
import { Receiver } from './receiver.ts';
import type { LineSetup } from './setup.ts';
import { MAX_QUEUED_BYTES, type Sender, type Source } from './transmit-queue.ts';
import { Transmitter } from './transmitter.ts';

const HEARD_BEFORE_BYTES = 128;
/** Long enough for a reset circuit, and for an adapter that passes on its lines late. */
const DTR_PULSE_MS = 250;

/** A `keyed` reply is one that a key has sent, such as a form. A `secret` goes as what is typed does. */
type TerminalSource = 'typed' | 'secret' | 'keyed' | 'reply' | 'handshake';

export interface LineCallbacks {
  /** As `ReceiverCallbacks.deliver`. */
  deliver(bytes: Uint8Array, hurried: boolean): number;
  /** Every byte as it comes from the link, before anything has looked at it. */
  arrived?(bytes: Uint8Array): void;
  /** Codes of the terminal's that the link has taken, before parity. */
  sent?(codes: Uint8Array): void;
  /** Whatever the link has taken, from whomever. Codes are before parity. */
  wrote?(codes: Uint8Array, source: Source): void;
  /** What has come and is not for the terminal: XON and XOFF, and all that a job takes. */
  bypassed?(bytes: Uint8Array): void;
  /** Something that a viewer shows has changed, or the last of a lost link's output has been shown. */
  changed(): void;
  warn(text: string): void;
}

export class Line {
  readonly traffic = { sent: 0, received: 0 };
  readonly incoming = new IncomingFlow(
    () => this.wake(),
    (bytes) => this.callbacks.bypassed?.(bytes),
  );
  readonly outgoing = new OutgoingFlow(
    (code) => this.enqueue([code], 'handshake') === 'queued',
    () => this.transmitter?.link.endsInPty === true && !this.setup.overruns,
  );
  /** In force, which a lease may have kept from what was last `asked`. */
  setup: LineSetup;
  private readonly modem = new Modem();
  private readonly waiters: Waiters;
  private readonly pulse: Timer;
  private readonly heard = new ByteQueue();
  private readonly receiver: Receiver;
  private readonly senders: Readonly<Record<TerminalSource, Sender>>;
  private transmitter: Transmitter | undefined;
  private lease: Lease | undefined;
  /** Takes what arrives while a lease has the whole line. */
  private borrowed: BufferedLine | undefined;
  /** The nature of the last link outlasts it, since what a program wrote before it ended still has to play out. */
  private source: Pick<Link, 'pacedByHardware' | 'builtIn'> = { pacedByHardware: 'both' };
  /** Set by a typed XOFF that the link's terminal driver will obey: what ends it. */
  private startedBy: 'xon' | 'any-key' | undefined;
  private breakKeyDownMs: number | undefined;

  constructor(
    private asked: LineSetup,
    private readonly clock: Clock,
    private readonly callbacks: LineCallbacks,
  ) {
    this.setup = asked;
    this.waiters = new Waiters(clock);
    this.pulse = new Timer(clock);
    this.receiver = new Receiver(clock, {
      deliver: (bytes, hurried) => this.incoming.deliver(bytes, this.setup, (run) => this.deliver(run, hurried)),
      holdBack: () => this.regulate(),
      emptied: () => {
        this.waiters.notify();
        if (!this.transmitter) callbacks.changed();
      },
    });
    const sent = (codes: Uint8Array): void => {
      callbacks.sent?.(codes);
      this.followDriver(codes);
    };
    const handshake = (codes: Uint8Array): void => {
      this.outgoing.sent(codes);
      sent(codes);
    };
    this.senders = {
      typed: { source: 'typed', sent },
      secret: { source: 'typed', secret: true, sent: () => undefined },
      keyed: { source: 'reply', sent },
      reply: { source: 'reply', answers: true, sent },
      handshake: { source: 'handshake', answers: true, sent: handshake },
    };
  }

  get signals(): OutputSignals {
    return this.modem.outputs(this.setup);
  }

  get modemLines(): ModemLines {
    const { dtr, rts } = this.signals;
    return this.transmitter?.link.hasModemLines ? { dtr, rts, ...this.modem.inputs } : {};
  }

  /** Why the link would not take the present settings. */
  get refusal(): string | undefined {
    return this.transmitter?.refusal;
  }

  /** Why a key would have to wait. In half duplex, CTS is down between messages as a matter of course. */
  get hold(): Hold | undefined {
    if (!this.transmitter) return undefined;
    if (this.incoming.holds('typed')) return 'xoff';
    return !this.modem.clearToSend(this.setup) && (!this.setup.turnaround || this.queued > 0) ? 'cts' : undefined;
  }

  /** The terminal is making the host wait: by XOFF, by RTS, or by a pause of the link. */
  get hostStopped(): boolean {
    const byRts = !this.modem.ready && this.transmitter?.link.hasModemLines === true;
    return this.outgoing.stopping || byRts || this.receiver.holding;
  }

  /** A job has the whole line, and the terminal is cut off. */
  get diverted(): boolean {
    return this.borrowed !== undefined;
  }

  get paced(): boolean {
    return this.transmitter?.paced ?? false;
  }

  /** Bytes waiting to go out. */
  get queued(): number {
    return this.transmitter?.queue.length ?? 0;
  }

  /** Those, and any that the link is being given. */
  get unwritten(): number {
    return this.transmitter?.unwritten ?? 0;
  }

  /** Those of them that are no replies. */
  get ownUnwritten(): number {
    return this.transmitter?.ownUnwritten ?? 0;
  }

  /** Everything has left the wire, and its delays are over. */
  get isIdle(): boolean {
    return this.transmitter?.idle ?? true;
  }

  /** Bytes waiting for the terminal. */
  get backlog(): number {
    return this.receiver.backlog;
  }

  /** The far end is falling behind, so a source that can wait should. */
  get congested(): boolean {
    return this.queued > MAX_QUEUED_BYTES / 2;
  }

  /** `opened` is how the port was set, which the switches may have moved on from while it was opening. `wire` names the one that the link ends in. */
  attach(link: Link, opened: PortSettings, wire?: string): void {
    const { clock, callbacks, modem, waiters } = this;
    this.source = link;
    this.transmitter = new Transmitter(link, opened, {
      ...{ clock, modem, waiters, flow: this.incoming },
      setup: () => this.setup,
      wrote: (codes, { source, secret }) => {
        this.traffic.sent += codes.length;
        if (!secret) callbacks.wrote?.(codes, source);
        callbacks.changed();
      },
      changed: () => callbacks.changed(),
      warn: (text) => callbacks.warn(text),
    });
    if (this.receiver.holding) link.pause();
    this.adjust(this.asked);
    this.outgoing.linkOpened(wire);
  }

  /**
   * The link has gone, and any lease with it. What has come in plays on. Returns how many typed codes were still
   * waiting, which are dropped.
   */
  detach(cause: Error): number {
    const { transmitter, borrowed } = this;
    this.transmitter =
      this.lease =
      this.borrowed =
      this.modem.inputs =
      this.breakKeyDownMs =
      this.startedBy =
        undefined;
    this.modem.sending = this.modem.breaking = this.modem.pulsing = false;
    this.pulse.stop();
    // A job tells of its own bytes, but a report that its key has caused may outlast it.
    const isUsers = (sender: Sender): boolean =>
      sender === this.senders.typed || sender === this.senders.secret || (sender.source === 'reply' && !sender.answers);
    const unsent = transmitter?.stop(cause, isUsers) ?? 0;
    borrowed?.linkEnded();
    this.forgetXoff();
    this.adjust(this.asked);
    this.receiver.start();
    return unsent;
  }

  /** As `detach`, for a link that is to be closed once `finished`. What has come in is dropped. */
  giveUp(cause: Error): { unsent: number; finished: Promise<void> } {
    const [{ transmitter }, xon] = [this, this.outgoing.owedByte(this.setup)];
    this.receiver.discard();
    const unsent = this.detach(cause);
    const finishing = transmitter?.finish(xon).then((written) => {
      if (!written) return;
      this.outgoing.paid();
      this.callbacks.sent?.(Uint8Array.of(XON));
      this.callbacks.wrote?.(Uint8Array.of(XON), 'handshake');
    });
    return { unsent, finished: finishing ?? Promise.resolve() };
  }

  /** A change of port settings waits for what is queued to go out. */
  adjust(asked: LineSetup): void {
    const { lease, setup: before } = this;
    this.asked = asked;
    const setup = (this.setup = lease && lease.share !== 'keyboard' ? { ...asked, framing: lease.framing } : asked);
    if (!setup.turnaround) this.modem.sending = false;
    const paced = this.source.pacedByHardware === 'neither' && !setup.fast;
    this.receiver.characterMs = paced ? characterMs(setup.framing) : 0;
    this.transmitter?.reconfigure();
    if (setup.flow !== before.flow) this.incoming.heed(XON);
    this.waiters.notify();
  }

  arrive(bytes: Uint8Array): void {
    this.traffic.received += bytes.length;
    this.callbacks.arrived?.(bytes);
    if (this.borrowed) {
      this.callbacks.bypassed?.(bytes);
      this.transmitter?.hear(bytes);
      this.borrowed.arrive(bytes);
    } else {
      this.heard.push(bytes.subarray(-HEARD_BEFORE_BYTES));
      this.heard.drop(Math.max(0, this.heard.length - HEARD_BEFORE_BYTES));
      const sifted = this.incoming.sift(bytes, this.setup);
      this.transmitter?.hear(sifted);
      this.receiver.push(sifted);
    }
    this.callbacks.changed();
  }

  sense(inputs: InputSignals): void {
    this.modem.inputs = inputs;
    this.wake();
  }

  /** The terminal may be ready for more. */
  nudge(): void {
    this.receiver.nudge();
  }

  /** For a moment, what has come is shown as fast as the terminal takes it. */
  fastForward(): void {
    this.receiver.fastForward();
  }

  /** Resolves false if the program at the far end has still to read some of what was sent, after that long. */
  async isRead(timeoutMs: number): Promise<boolean> {
    return this.transmitter?.read(timeoutMs) ?? true;
  }

  /** Says what became of the codes. `eightBit` ones are given no parity. */
  transmit(
    codes: readonly number[],
    source: Exclude<TerminalSource, 'handshake'>,
    eightBit = false,
  ): 'queued' | 'no-link' | 'leased' | 'full' {
    // The driver is asked first, since a program that reads the code as a key may then set it otherwise.
    if (source === 'typed' && codes[codes.length - 1] === XOFF && !this.lease)
      this.startedBy = this.receiver.behind ? this.transmitter?.link.outputStartedBy?.() : undefined;
    const result = this.enqueue(codes, source, eightBit);
    if (result !== 'queued' || source !== 'typed') return result;
    this.outgoing.noteKey(codes);
    if (isInterrupt(codes)) this.fastForward();
    return result;
  }

  withdrawKeys(): void {
    this.transmitter?.discard((sender) => sender === this.senders.typed || sender === this.senders.secret);
  }

  holdBreak(on: boolean): void {
    const downMs = this.breakKeyDownMs;
    if (on === (downMs !== undefined)) return;
    const nowMs = this.clock.nowMs();
    this.breakKeyDownMs = on ? nowMs : undefined;
    if (on) this.fastForward();
    if (on && this.transmitter && !this.transmitter.link.hasBreak)
      this.callbacks.warn('This link has no BREAK, so none was sent.');
    this.transmitter?.change(
      downMs === undefined ? { kind: 'break-on' } : { kind: 'break-off', heldMs: nowMs - downMs },
    );
  }

  pulseDtr(): void {
    const turn = (pulsing: boolean): void => {
      this.modem.pulsing = pulsing;
      this.wake();
    };
    turn(true);
    this.pulse.start(DTR_PULSE_MS, () => turn(false));
  }

  setReady(ready: boolean): void {
    this.modem.ready = ready;
    this.transmitter?.wake();
  }

  forgetXoff(): void {
    this.incoming.forget(this.backlog);
  }

  /** Resolves true as soon as a condition on this line holds, or false when the time is up. */
  until(condition: () => boolean, timeoutMs?: number): Promise<boolean> {
    return this.waiters.until(condition, timeoutMs);
  }

  /** `use` is also given the receiving side, which has bytes only if the share is the whole `line`. */
  async lend<T>(share: Share, use: (lease: Lease, borrowed: BufferedLine) => Promise<T>): Promise<T> {
    const { transmitter } = this;
    if (!transmitter || this.lease) throw new Error('The line is not free.');
    const { link } = transmitter;
    const lease = new Lease(share, transmitter, this.setup.framing, {
      sent: (codes) => this.callbacks.sent?.(codes),
      retuned: () => {
        this.adjust(this.asked);
        this.callbacks.changed();
      },
    });
    const borrowed = new BufferedLine(lease, this.clock, this.heard.peek(Infinity).slice(), {
      holdBack: () => this.regulate(),
      telnetUnanswered: () => link.neverNegotiated?.() ?? false,
    });
    if (share !== 'keyboard') this.outgoing.suspend();
    this.lease = lease;
    this.receiver.start();
    if (share === 'line') this.divert(borrowed);
    try {
      if (share === 'line') await lease.askForBinary();
      return await use(lease, borrowed);
    } finally {
      lease.withdraw();
      const own = this.lease === lease;
      if (own) this.lease = undefined;
      if (share === 'line' && (own || !this.transmitter)) this.divert(undefined, borrowed.unread());
      if (own) this.adjust(this.asked);
      if (own) this.outgoing.resume();
      if (own && lease.binary) await link.binary?.(false);
    }
  }

  /** An XON would go to the borrower as data, and what it leaves `unread` of a packet may hold any byte. */
  private divert(to: BufferedLine | undefined, unread: Uint8Array = new Uint8Array()): void {
    this.borrowed = to;
    this.heard.drop(Infinity);
    this.receiver.push(this.incoming.sift(unread, this.setup));
    this.forgetXoff();
    this.regulate();
  }

  private enqueue(codes: readonly number[], source: TerminalSource, eightBit = false): ReturnType<Line['transmit']> {
    const { transmitter, lease, setup } = this;
    if (!transmitter) return 'no-link';
    const bytes = eightBit || this.source.builtIn ? codes : codes.map((code) => toWire(code, setup.framing));
    if (lease?.typing && (source === 'typed' || source === 'keyed'))
      return lease.offer(codes, bytes, source === 'keyed') ? 'queued' : 'full';
    if (lease && !lease.yielded && (lease.share !== 'keyboard' || source === 'typed')) return 'leased';
    return transmitter.add(this.senders[source], codes, bytes) ? 'queued' : 'full';
  }

  private deliver(bytes: Uint8Array, hurried: boolean): number {
    const framed = this.source.builtIn ? bytes.map((code) => toWire(code, this.setup.framing)) : bytes;
    return this.callbacks.deliver(framed, hurried);
  }

  /** A terminal driver that obeys XOFF stops its program, but cannot call back the seconds of output that we hold. */
  private followDriver(sent: Uint8Array): void {
    const { receiver, startedBy } = this;
    if (sent.at(-1) === XOFF) {
      if (startedBy) receiver.stop();
    } else if (startedBy !== 'xon' || sent.includes(XON) || sent.some((code) => isInterrupt([code]))) {
      receiver.start();
      if (this.queued === 0) this.startedBy = undefined;
    }
  }

  private regulate(): void {
    const link = this.transmitter?.link;
    if ((this.borrowed ?? this.receiver).holding) link?.pause();
    else link?.resume();
  }

  private wake(): void {
    this.transmitter?.wake();
    this.waiters.notify();
    this.callbacks.changed();
  }
}
