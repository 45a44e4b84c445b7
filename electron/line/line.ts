// The line between a terminal and whichever link is open: parity, pacing, flow control and the modem lines.
import type { InputSignals, Link, OutputSignals, PortSettings } from '../links/link.ts';
import { characterMs, toWire } from '../protocol/framing.ts';
import type { ModemLines } from '../protocol/status.ts';
import { ByteQueue } from '../system/byte-queue.ts';
import { Waiters } from '../system/waiters.ts';
import { BufferedLine, type BorrowedLine } from './borrowed-line.ts';
import { Modem } from './modem.ts';
import { Receiver } from './receiver.ts';
import type { LineSetup } from './setup.ts';
import { MAX_QUEUED_BYTES } from './transmit-queue.ts';
import { Transmitter } from './transmitter.ts';

/** Ctrl+C, Ctrl+O, Ctrl+Z and Ctrl+backslash: the keys that stop a program or its output. */
const INTERRUPTS = [0x03, 0x0f, 0x1a, 0x1c];
const HEARD_BEFORE_BYTES = 128;
const XON = 0x11;
const XOFF = 0x13;

const isXonOrXoff = (byte: number): boolean => (byte & 0x7f) === XON || (byte & 0x7f) === XOFF;

export interface LineCallbacks {
  /** Returns how many bytes the terminal took. After fewer than all, nothing more is offered until `nudge`. */
  deliver(bytes: Uint8Array): number;
  /** Every byte as it comes from the link, before anything has looked at it. */
  arrived?(bytes: Uint8Array): void;
  /** The traffic, the modem lines or `refusal` has changed, or the last of a lost link's output has been shown. */
  changed(): void;
  warn(text: string): void;
}

export class Line {
  readonly traffic = { sent: 0, received: 0 };
  /** Why the link would not take the present settings. */
  refusal: string | undefined;
  private readonly modem = new Modem();
  private readonly waiters = new Waiters();
  private readonly heard = new ByteQueue();
  private readonly receiver: Receiver;
  private link: Link | undefined;
  private transmitter: Transmitter | undefined;
  private borrowed: BufferedLine | undefined;
  /** The nature of the last link outlasts it, since what a program wrote before it ended still has to play out. */
  private source: Pick<Link, 'pacedByHardware' | 'builtIn'> = { pacedByHardware: 'both' };
  private tapeRunning = false;
  private breakKeyDownMs: number | undefined;
  /** How much of the backlog came before `forgetXoff`. */
  private staleBytes = 0;

  constructor(
    public setup: LineSetup,
    private readonly callbacks: LineCallbacks,
  ) {
    this.receiver = new Receiver({
      deliver: (bytes) => this.deliver(bytes),
      holdBack: (on) => (on && !this.borrowed ? this.link?.pause() : this.link?.resume()),
      emptied: () => {
        this.waiters.notify();
        if (!this.link) callbacks.changed();
      },
    });
  }

  get signals(): OutputSignals {
    return this.modem.outputs(this.setup);
  }

  get modemLines(): ModemLines {
    const { dtr, rts } = this.signals;
    return this.link ? { dtr, rts, ...this.modem.inputs } : { dtr: false, rts: false };
  }

  /** Bytes waiting to go out. */
  get queued(): number {
    return this.transmitter?.queue.length ?? 0;
  }

  /** How long the wire still needs for the bytes that the link has been given. */
  get wireBusyMs(): number {
    return this.transmitter?.wireBusyMs ?? 0;
  }

  /** How many keys have gone out on this link with `waitForEcho`, and had no echo. */
  get missedEchoes(): number {
    return this.transmitter?.missedEchoes ?? 0;
  }

  /** Bytes waiting for the terminal. */
  get backlog(): number {
    return this.receiver.backlog;
  }

  /** The far end is falling behind, so a source that can wait should. */
  get congested(): boolean {
    return this.queued > MAX_QUEUED_BYTES / 2;
  }

  /** `opened` is how the port was set, which the switches may have moved on from while it was opening. */
  attach(link: Link, opened: PortSettings): void {
    const { callbacks, traffic, modem, waiters } = this;
    const currentSetup = (): LineSetup => this.setup;
    this.link = link;
    this.source = link;
    if (this.receiver.holding) link.pause();
    this.transmitter = new Transmitter(link, opened, {
      get setup() {
        return currentSetup();
      },
      modem,
      waiters,
      wrote(count) {
        traffic.sent += count;
        callbacks.changed();
      },
      signalled: () => callbacks.changed(),
      warn: (text) => callbacks.warn(text),
      configured: (refusal) => {
        this.refusal = refusal?.message;
        callbacks.changed();
      },
    });
    this.adjust(this.setup);
  }

  /** What is waiting to go out is dropped. What has come in plays on, unless it is `discard`ed. */
  detach({ discard }: { discard: boolean }): void {
    this.transmitter?.stop();
    this.borrowed?.lose();
    this.link = this.transmitter = this.refusal = this.modem.inputs = this.breakKeyDownMs = undefined;
    this.modem.sending = this.modem.breaking = false;
    if (discard) this.receiver.discard();
    this.staleBytes = this.receiver.backlog;
    this.waiters.notify();
  }

  /** A change of port settings waits for what is queued to go out. */
  adjust(setup: LineSetup): void {
    if (setup.flow !== this.setup.flow && this.transmitter) this.transmitter.heldByXoff = false;
    if (!setup.turnaround) this.modem.sending = false;
    this.setup = setup;
    const paced = this.source.pacedByHardware === 'neither' && !setup.fast;
    this.receiver.characterMs = paced ? characterMs(setup.framing) : 0;
    this.transmitter?.reconfigure();
    this.transmitter?.wake();
  }

  arrive(bytes: Uint8Array): void {
    this.traffic.received += bytes.length;
    this.callbacks.arrived?.(bytes);
    if (this.borrowed) this.borrowed.arrive(bytes);
    else {
      this.heard.push(bytes.subarray(-HEARD_BEFORE_BYTES));
      this.heard.drop(Math.max(0, this.heard.length - HEARD_BEFORE_BYTES));
      this.accept(bytes);
    }
    this.callbacks.changed();
  }

  sense(inputs: InputSignals): void {
    this.modem.inputs = inputs;
    this.transmitter?.wake();
    this.callbacks.changed();
  }

  /** The terminal may be ready for more. */
  nudge(): void {
    this.receiver.nudge();
  }

  /** Returns false if the queue is full. With no link, or during a transfer, codes go nowhere, as with no cable. */
  transmit(codes: ArrayLike<number>, source: 'typed' | 'reply'): boolean {
    const { transmitter, link, setup } = this;
    if (!transmitter || this.borrowed || this.tapeRunning) return true;
    const bytes = Uint8Array.from(codes);
    if (source === 'typed' && bytes.length === 1 && INTERRUPTS.includes(bytes[0] ?? 0)) this.receiver.fastForward();
    const queued = transmitter.queue.add(
      link?.builtIn ? bytes : bytes.map((code) => toWire(code, setup.framing)),
      source,
    );
    transmitter.wake();
    return queued;
  }

  holdBreak(on: boolean): void {
    const downMs = this.breakKeyDownMs;
    if (on === (downMs !== undefined)) return;
    const nowMs = performance.now();
    this.breakKeyDownMs = on ? nowMs : undefined;
    if (on) this.receiver.fastForward();
    this.transmitter?.queue.change(
      downMs === undefined ? { kind: 'break-on' } : { kind: 'break-off', heldMs: nowMs - downMs },
    );
    this.transmitter?.wake();
  }

  setReady(ready: boolean): void {
    this.modem.ready = ready;
    this.transmitter?.wake();
  }

  /** An XOFF that was only noise is never followed by its XON. */
  forgetXoff(): void {
    this.staleBytes = this.receiver.backlog;
    this.heed(XON);
  }

  discardQueued(): void {
    this.transmitter?.queue.discardBytes();
    this.transmitter?.wake();
  }

  /** Resolves when the queue is short enough to be given more. */
  async room(): Promise<void> {
    await this.waiters.until(() => this.queued < (this.transmitter?.batchBytes ?? 1));
  }

  /** Resolves true when it is no longer `congested`, or false when the time is up. */
  eased(timeoutMs: number): Promise<boolean> {
    return this.waiters.until(() => !this.congested, timeoutMs);
  }

  /** Resolves true when everything has gone out, or false when the time is up. */
  idle(timeoutMs?: number): Promise<boolean> {
    return this.waiters.until(() => this.transmitter?.idle ?? true, timeoutMs);
  }

  /** Resolves when the terminal has had all that came in. */
  async playedOut(): Promise<void> {
    await this.waiters.until(() => this.backlog === 0);
  }

  /**
   * Lends the sending side alone, so the terminal goes on showing what comes, and XOFF is heeded. `feed` queues the first
   * of its bytes, unchanged, and returns how many.
   */
  async runTape(use: (feed: (bytes: Uint8Array) => number) => Promise<void>): Promise<void> {
    const { transmitter, link } = this;
    // The echo of a tape could draw a reply from the terminal, which would land in the middle of it.
    this.tapeRunning = true;
    try {
      await link?.binary?.(true);
      await use((bytes) => {
        const batch = bytes.subarray(0, transmitter?.batchBytes);
        transmitter?.queue.add(batch, 'tape');
        transmitter?.wake();
        return batch.length;
      });
    } finally {
      this.tapeRunning = false;
      await link?.binary?.(false);
    }
  }

  async borrow<T>(use: (line: BorrowedLine) => Promise<T>): Promise<T> {
    const { transmitter, link } = this;
    const send = (bytes: Uint8Array): void => {
      transmitter?.queue.add(bytes, 'raw');
      transmitter?.wake();
    };
    const borrowed = new BufferedLine(this.setup.framing, this.heard.peek(Infinity).slice(), {
      write: async (bytes) => {
        send(bytes);
        await this.idle();
      },
      stream: async (bytes) => {
        send(bytes);
        await this.waiters.until(() => this.queued === 0);
      },
      holdBack: (on) => (on ? link?.pause() : link?.resume()),
      telnetUnanswered: () => link?.neverNegotiated?.() ?? false,
    });
    this.borrowed = borrowed;
    // The XON would go to the transfer as data.
    this.forgetXoff();
    this.link?.resume();
    if (!transmitter) borrowed.lose();
    try {
      await link?.binary?.(true);
      return await use(borrowed);
    } finally {
      this.borrowed = undefined;
      this.heard.drop(Infinity);
      link?.resume();
      this.accept(borrowed.unread());
      // What is left of a packet may hold any byte.
      this.forgetXoff();
      await link?.binary?.(false);
      if (this.receiver.holding) this.link?.pause();
    }
  }

  private accept(bytes: Uint8Array): void {
    const { transmitter, setup } = this;
    if (setup.waitForEcho) transmitter?.echo.listen(bytes);
    const sifts = setup.flow === 'xon-xoff' && !setup.isFlowControl;
    this.receiver.push(sifts ? bytes.filter((byte) => !isXonOrXoff(byte)) : bytes);
    const last = sifts ? bytes.findLast(isXonOrXoff) : undefined;
    if (last !== undefined) this.heed(last);
    this.waiters.notify();
  }

  private heed(flowControl: number): void {
    if (this.transmitter) this.transmitter.heldByXoff = (flowControl & 0x7f) === XOFF;
    this.transmitter?.wake();
  }

  /** A terminal can say what a DC1 or DC3 is only when it has had all that came before it. */
  private deliver(bytes: Uint8Array): number {
    const { flow, isFlowControl, framing } = this.setup;
    let taken = 0;
    while (taken < bytes.length) {
      const rest = bytes.subarray(taken);
      const at = flow === 'xon-xoff' && isFlowControl ? rest.findIndex(isXonOrXoff) : -1;
      const [first = 0] = rest;
      if (at === 0 && isFlowControl?.(first & 0x7f)) {
        if (taken++ >= this.staleBytes) this.heed(first);
        continue;
      }
      const run = at < 0 ? rest : rest.subarray(0, Math.max(1, at));
      const count = this.callbacks.deliver(this.source.builtIn ? run.map((code) => toWire(code, framing)) : run);
      taken += count;
      if (count < run.length) break;
    }
    this.staleBytes = Math.max(0, this.staleBytes - taken);
    return taken;
  }
}
