// Works through the transmit queue for one open link: at the baud rate, with the delays, and only when the far end allows.
import { isDeepStrictEqual } from 'node:util';
import type { Link, OutputSignals, PortSettings } from '../links/link.ts';
import { characterMs } from '../protocol/framing.ts';
import type { Cancel, Clock } from '../system/clock.ts';
import type { Waiters } from '../system/waiters.ts';
import { Echo, LINE_FEED_TIMEOUT_MS } from './echo.ts';
import type { IncomingFlow } from './flow-control.ts';
import { turnsAround, type Modem } from './modem.ts';
import { Pacer } from './pacer.ts';
import { portSettings, type LineSetup } from './setup.ts';
import { TransmitQueue, type Change, type Entry, type Run, type Sender, type Source } from './transmit-queue.ts';

const [CR, LF] = [0x0d, 0x0a];
/** No more than this is handed to a link at once, so that XOFF and Cancel take effect promptly. */
const BATCH_MS = 20;
/** A wire is given its next batch this long before it has sent the last, so that it does not fall idle between them. */
const LEAD_MS = 10;
/** Allowed for bytes to cross USB to an idle adapter. */
const HANDOVER_MS = 2;
const UNPACED_BATCH_BYTES = 4096;
/** Between the last stop bit and the drop of RTS (Esprit manual 5.4.2). */
const TURNAROUND_MS = 2;
/** How long CTS is given to follow RTS down. An adapter's lines are polled, and on some cables CTS is tied up. */
const CTS_FALL_MS = 120;
/** How long a link that is being closed is given to take a last XON. */
const LAST_BYTE_MS = 250;

export interface TransmitterCallbacks {
  readonly clock: Clock;
  readonly modem: Modem;
  readonly flow: IncomingFlow;
  /** Notified of every change here, and notifies of every change in the setup and the modem. */
  readonly waiters: Waiters;
  setup(): LineSetup;
  wrote(codes: Uint8Array, sender: Sender): void;
  changed(): void;
  /** The link could not move a line. It is said once. */
  warn(text: string): void;
}

export class Transmitter {
  readonly queue = new TransmitQueue();
  readonly echo = new Echo();
  /** Why the link would not take the present settings. */
  refusal: string | undefined;
  private readonly pacer = new Pacer();
  private readonly ending = new AbortController();
  private working = false;
  private gathering = false;
  /** What has been taken from the queue, until the link has it. */
  private inHand: { readonly sender: Sender; unwritten: number } | undefined;
  private awaitingEcho = false;
  /** When the delays after the last byte are over. Between a CR and its LF, only the character's delay is. */
  private delayed = { untilMs: 0, lineFeedMs: 0 };
  /** The event loop has turned with nothing to send. Unlike a span of time, a stalled process cannot look like this. */
  private rested = true;
  private resting: Cancel | undefined;
  private stopped = false;
  private breakBeganMs = 0;
  /** What the link was last told. */
  private signalled: OutputSignals | undefined;
  private warned = false;
  /** The source of the last bytes, if they ended a half-duplex message. */
  private messageEnded: Source | undefined;
  /** The port settings that the link last accepted, which bytes ahead of a change still go out with. */
  private inForce: PortSettings;

  constructor(
    readonly link: Link,
    /** The port settings last asked for. */
    private asked: PortSettings,
    private readonly callbacks: TransmitterCallbacks,
  ) {
    this.inForce = asked;
  }

  get ended(): AbortSignal {
    return this.ending.signal;
  }

  /** A link may know that it has gone a little before it reports its end. */
  get gone(): boolean {
    return this.stopped || this.link.over?.aborted === true;
  }

  get handedOver(): boolean {
    return (!this.stopped && !this.inHand && !this.awaitingEcho && this.queue.length === 0) || this.onlyAnswering;
  }

  /** How many bytes the link has yet to take. */
  get unwritten(): number {
    return this.queue.length + (this.inHand?.unwritten ?? 0);
  }

  /** The same, without replies. */
  get ownUnwritten(): number {
    return this.queue.own.length + (this.inHand?.sender.answers ? 0 : (this.inHand?.unwritten ?? 0));
  }

  /** There is nothing to do but for replies, to which a host that floods us with queries leaves no end. */
  get onlyAnswering(): boolean {
    return !this.stopped && !this.awaitingEcho && this.inHand?.sender.answers === true && this.queue.own.entries === 0;
  }

  get idle(): boolean {
    return !this.stopped && !this.working && !this.callbacks.modem.breaking;
  }

  /** Whether bytes go no faster than the baud rate. */
  get paced(): boolean {
    return this.link.pacedByHardware === 'both' || !this.callbacks.setup().fast;
  }

  get batchBytes(): number {
    return this.oneAtATime('typed') ? 1 : Math.ceil(BATCH_MS / characterMs(this.callbacks.setup().framing));
  }

  /** As `Waiters.until`, but it also gives up when the link ends. */
  async until(condition: () => boolean, timeoutMs?: number, signal?: AbortSignal): Promise<boolean> {
    let held = false;
    await this.callbacks.waiters.until(() => this.ended.aborted || (held = condition()), timeoutMs, signal);
    return held;
  }

  /** Resolves true once the program at the far end has read all that it was given, or at once if the link cannot tell. */
  async read(timeoutMs: number, signal?: AbortSignal): Promise<boolean> {
    const late = new AbortController();
    const cancel = this.callbacks.clock.after(timeoutMs, () => late.abort());
    const read = await this.link.whenRead?.(signal ? AbortSignal.any([signal, late.signal]) : late.signal);
    cancel();
    return read ?? true;
  }

  add(sender: Sender, codes: ArrayLike<number>, bytes: ArrayLike<number>): boolean {
    const added = this.queue.add(sender, codes, bytes);
    this.wake();
    return added;
  }

  /** What `queueAll` adds goes to the link in one write, where it may. */
  together(queueAll: () => void): void {
    this.gathering = true;
    try {
      queueAll();
    } finally {
      this.gathering = false;
      this.wake();
    }
  }

  change(change: Change): void {
    this.queue.change(change);
    this.wake();
  }

  discard(from: (sender: Sender) => boolean): number {
    const count = this.queue.discard(from);
    this.wake();
    return count;
  }

  hear(bytes: Uint8Array): void {
    if (this.echo.heard && !this.callbacks.setup().waitForEcho) return;
    for (const byte of bytes) this.echo.hear(byte);
    this.callbacks.waiters.notify();
  }

  /** Call when the setup, the modem or the flow control has changed. */
  wake(): void {
    if (this.gathering) return;
    this.callbacks.waiters.notify();
    if (!this.working && !this.stopped) void this.work();
  }

  /** Queues the port settings that the setup now asks for, if they are new. */
  reconfigure(): void {
    const settings = portSettings(this.callbacks.setup());
    if (!isDeepStrictEqual(settings, this.asked)) this.queue.change({ kind: 'configure', settings });
    this.asked = settings;
    this.wake();
  }

  /** Returns how many bytes of the `counted` senders' will now never be known to have left. */
  stop(cause: Error, counted: (sender: Sender) => boolean): number {
    const { inHand } = this;
    this.stopped = true;
    this.ending.abort(cause);
    return this.discard(counted) + (inHand && counted(inHand.sender) ? inHand.unwritten : 0);
  }

  /** After `stop`: resolves when closing the link would cut nothing off, and says whether the `last` byte has gone. */
  async finish(last: number | undefined): Promise<boolean> {
    const { waiters } = this.callbacks;
    let written = false;
    if (last !== undefined && (await waiters.until(() => !this.working, LAST_BYTE_MS))) {
      this.pacer.restart(this.nowMs + HANDOVER_MS);
      this.pacer.spend(1, characterMs(this.inForce));
      void this.write(Uint8Array.of(last)).then((taken) => {
        written = taken;
        waiters.notify();
      });
      await waiters.until(() => written, LAST_BYTE_MS);
    }
    if (this.wireBusyMs > 0) await waiters.until(() => false, this.wireBusyMs);
    return written;
  }

  private get nowMs(): number {
    return this.callbacks.clock.nowMs();
  }

  private get endsInWire(): boolean {
    return this.link.pacedByHardware !== 'neither';
  }

  /**
   * How long a wire still needs for what it has been given. It is counted from the framing, since the drain of a CH340
   * or a PL2303 returns as soon as the chip has the bytes.
   */
  private get wireBusyMs(): number {
    return this.endsInWire ? this.pacer.waitMs(this.nowMs) : 0;
  }

  private get busyMs(): number {
    return Math.max(this.wireBusyMs, this.delayed.untilMs - this.nowMs);
  }

  private get signalsStale(): boolean {
    return !isDeepStrictEqual(this.signalled, this.callbacks.modem.outputs(this.callbacks.setup()));
  }

  /** Changes and XON or XOFF overtake bytes that cannot go, but not the end of a break, which setting a port may cut short. */
  private get next(): Entry | undefined {
    const { entries } = this.queue;
    if (this.callbacks.modem.breaking) return entries.find(({ kind }) => kind === 'break-off');
    return entries.find((entry, index) => entry.kind !== 'bytes' || this.mayGo(entry, index === 0));
  }

  /** An XON or XOFF that may go, and is behind no change to the port. */
  private get handshake(): Run | undefined {
    const first = this.queue.entries.find((entry) => entry.kind !== 'bytes' || this.mayGo(entry, false));
    return first?.kind === 'bytes' ? first : undefined;
  }

  private mayGo({ sender: { source } }: Run, first: boolean): boolean {
    const { modem, flow } = this.callbacks;
    return (first || source === 'handshake') && !flow.holds(source) && modem.clearToSend(this.callbacks.setup());
  }

  /** Each typed line is a message of its own, but the Esprit's NUL stays with it, and a reply or a packet goes whole. */
  private get turnaroundDue(): boolean {
    const [{ messageEnded }, [first]] = [this, this.queue.entries];
    if (messageEnded === undefined) return false;
    if (first?.kind !== 'bytes' || first.sender.source !== messageEnded) return true;
    return messageEnded === 'typed' && !turnsAround(this.callbacks.setup(), first.peek(1)[0]);
  }

  private async work(): Promise<void> {
    const { queue, callbacks } = this;
    this.working = true;
    // A paste refills the queue as soon as it empties, and the time lost to a late timer is still owed to it.
    this.resting?.();
    if (this.rested) this.pacer.restart(this.nowMs);
    this.rested = false;
    while (!this.stopped && (this.signalsStale || queue.entries.length > 0 || this.turnaroundDue || this.busyMs > 0)) {
      await this.step();
      callbacks.waiters.notify();
    }
    this.working = false;
    this.resting = callbacks.clock.soon(() => (this.rested = true));
    callbacks.waiters.notify();
  }

  private async step(): Promise<void> {
    const { queue, callbacks, next } = this;
    if (this.signalsStale) return this.signal();
    if (this.turnaroundDue) return this.turnAround();
    if (queue.entries[0]?.kind === 'bytes' && callbacks.setup().turnaround && !callbacks.modem.sending) {
      callbacks.modem.sending = true;
    } else if (next) await (next.kind === 'bytes' ? this.send(next) : this.make(next));
    else if (queue.entries.length === 0)
      await this.waitFor(() => this.signalsStale || queue.entries.length > 0, this.busyMs);
    else {
      await this.waitFor(() => this.signalsStale || queue.entries.length === 0 || this.next !== undefined);
      this.pacer.restart(this.nowMs);
    }
  }

  private async signal(): Promise<void> {
    const outputs = this.callbacks.modem.outputs(this.callbacks.setup());
    const moved = this.signalled !== undefined;
    this.signalled = outputs;
    this.callbacks.changed();
    // Some adapters refuse to set their lines, and carry data all the same.
    await this.link.signal?.(outputs).catch((refusal: unknown) => {
      if (moved && !this.warned) this.callbacks.warn((refusal as Error).message);
      this.warned ||= moved;
    });
  }

  private async make(change: Change): Promise<void> {
    this.queue.takeChange(change);
    await this.pause(this.busyMs);
    if (this.stopped) return;
    if (change.kind === 'configure') {
      try {
        await this.link.configure?.(change.settings);
        [this.inForce, this.refusal] = [change.settings, undefined];
      } catch (refusal) {
        this.refusal = (refusal as Error).message;
      }
      this.callbacks.changed();
    } else if (change.kind === 'break-on') {
      this.callbacks.modem.breaking = true;
      await this.signal();
      this.breakBeganMs = this.nowMs;
    } else {
      await this.pause(this.breakBeganMs + change.heldMs - this.nowMs);
      if (!this.ended.aborted) this.callbacks.modem.breaking = false;
    }
  }

  private async turnAround(): Promise<void> {
    const { modem } = this.callbacks;
    this.messageEnded = undefined;
    await this.pause(this.wireBusyMs + TURNAROUND_MS);
    if (this.stopped) return;
    modem.sending = false;
    await this.signal();
    await this.waitFor(() => !modem.stillClear, CTS_FALL_MS);
  }

  oneAtATime(source: Source): boolean {
    const { charDelayMs, lineDelayMs, waitForEcho } = this.callbacks.setup();
    if (source === 'raw') return charDelayMs > 0;
    return source !== 'packet' && (charDelayMs > 0 || lineDelayMs > 0 || waitForEcho);
  }

  private async send(run: Run): Promise<void> {
    const setup = this.callbacks.setup();
    const { endsInWire, paced, pacer, delayed } = this;
    const {
      sender,
      sender: { source },
    } = run;
    const delayMs = (((run.peek(1)[0] ?? 0) & 0x7f) === LF ? delayed.lineFeedMs : delayed.untilMs) - this.nowMs;
    if (delayMs > 0) return this.pause(delayMs);
    const eachMs = characterMs(endsInWire ? this.inForce : setup.framing);
    const earlyMs = paced ? pacer.waitMs(this.nowMs + (endsInWire ? LEAD_MS : 0)) : 0;
    if (earlyMs > 0) return this.pause(earlyMs);
    // Bytes cannot be called back from a wire, and the time that it has stood idle or been delayed cannot be made up.
    if (paced && endsInWire) pacer.restart(this.nowMs + HANDOVER_MS);
    else if (delayed.untilMs > 0) pacer.restart(this.nowMs);
    let most = UNPACED_BATCH_BYTES;
    // A packet goes whole and is paid for after. Split, its closing CR could outlive its program and reach the shell.
    if (paced && source !== 'packet')
      most = endsInWire ? Math.ceil(BATCH_MS / eachMs) : pacer.allowance(this.nowMs, eachMs);
    if (source === 'typed' && setup.turnaround)
      most = run.peek(most).findIndex((byte) => turnsAround(setup, byte)) + 1 || most;
    if (this.oneAtATime(source)) most = 1;
    // Programs tell ESC from an arrow by what follows it at once.
    if (!endsInWire && setup.charDelayMs === 0) most = run.toEndOfKey(most);

    const { bytes, codes } = this.queue.takeBytes(run, most);
    const last = (bytes.at(-1) ?? 0) & 0x7f;
    const echoMs = setup.waitForEcho && source === 'typed' ? this.echo.expect(bytes) : 0;
    const inHand = (this.inHand = { sender, unwritten: bytes.length });
    if (paced) pacer.spend(bytes.length, eachMs);
    // A link that has gone reports its own end.
    if (!(await this.write(bytes, source === 'packet'))) this.stopped = true;
    if (this.stopped) return;
    inHand.unwritten = 0;
    sender.sent(codes);
    this.callbacks.wrote(codes, sender);
    if (echoMs > 0) {
      this.delay(setup.charDelayMs, 0, paced, last);
      await this.awaitEcho(echoMs, last);
    }
    this.inHand = undefined;
    // A file transfer has no turnaround character, and waits for an answer whenever it stops.
    const isFile = source === 'raw' || source === 'packet';
    this.messageEnded = setup.turnaround && (isFile || turnsAround(setup, last)) ? source : undefined;
    this.delay(
      source === 'packet' ? 0 : setup.charDelayMs,
      !isFile && setup.lineEnds.includes(last) ? setup.lineDelayMs : 0,
      paced,
      last,
    );
  }

  private async write(bytes: Uint8Array, acknowledged = false): Promise<boolean> {
    const { link } = this;
    return link.write(bytes, acknowledged).then(
      () => !link.over?.aborted,
      () => false,
    );
  }

  /** A host that we have stopped cannot echo, so a handshake does not wait meanwhile. It gives the host up to twice the time. */
  private async awaitEcho(timeoutMs: number, last: number): Promise<void> {
    const over = (): boolean => this.stopped || this.echo.heard || !this.callbacks.setup().waitForEcho;
    const interrupted = (): boolean => this.signalsStale || this.handshake !== undefined;
    const latestMs = this.nowMs + 2 * timeoutMs;
    this.awaitingEcho = true;
    for (let untilMs = this.nowMs + timeoutMs; !over() && this.nowMs < untilMs;) {
      const { signalsStale, handshake } = this;
      if (signalsStale || handshake) untilMs = Math.min(latestMs, this.nowMs + timeoutMs);
      if (signalsStale) await this.signal();
      else if (handshake) await this.send(handshake);
      else await this.waitFor(() => over() || interrupted(), untilMs - this.nowMs);
    }
    if (last === CR) await this.waitFor(() => !this.echo.midLineEnd, LINE_FEED_TIMEOUT_MS);
    this.awaitingEcho = false;
    this.pacer.restart(this.nowMs);
  }

  /** The delays are gaps on the wire. A CR and the LF after it are one line end, so the line's delay follows the LF. */
  private delay(charMs: number, lineMs: number, paced: boolean, last: number): void {
    const fromMs = this.nowMs + (paced ? this.pacer.waitMs(this.nowMs) : 0);
    const untilMs = charMs + lineMs > 0 ? fromMs + charMs + lineMs : 0;
    const pairs = lineMs > 0 && last === CR && this.callbacks.setup().lineEnds.includes(LF);
    this.delayed = { untilMs, lineFeedMs: pairs ? fromMs + charMs : untilMs };
  }

  private async waitFor(condition: () => boolean, timeoutMs?: number): Promise<void> {
    await this.until(condition, timeoutMs === undefined ? undefined : Math.ceil(timeoutMs));
  }

  private async pause(ms: number): Promise<void> {
    if (ms > 0) await this.waitFor(() => false, ms);
  }
}
