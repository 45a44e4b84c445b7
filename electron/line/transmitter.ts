// Works through the transmit queue for one open link: at the baud rate, with the delays, and only when the far end allows.
import { isDeepStrictEqual } from 'node:util';
import type { Link, OutputSignals, PortSettings } from '../links/link.ts';
import { characterMs } from '../protocol/framing.ts';
import type { Waiters } from '../system/waiters.ts';
import { Echo, LINE_FEED_TIMEOUT_MS } from './echo.ts';
import { turnsAround, type Modem } from './modem.ts';
import { Pacer } from './pacer.ts';
import { portSettings, type LineSetup } from './setup.ts';
import { TransmitQueue, type Change, type ChangeChoice, type Source } from './transmit-queue.ts';

const CR = 0x0d;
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

export interface TransmitterCallbacks {
  readonly setup: LineSetup;
  readonly modem: Modem;
  /** Notified of every change here, and notifies of every change in the setup and the modem. */
  readonly waiters: Waiters;
  wrote(count: number): void;
  signalled(): void;
  /** The link could not move a line. It is said once. */
  warn(text: string): void;
  /** The link has refused its settings, or with undefined has accepted them. */
  configured(refusal: Error | undefined): void;
}

export class Transmitter {
  readonly queue = new TransmitQueue();
  readonly echo = new Echo();
  /** The host has sent XOFF, and no XON since. */
  heldByXoff = false;
  missedEchoes = 0;
  private readonly pacer = new Pacer();
  private working = false;
  /** The event loop has turned with nothing to send. Unlike a span of time, a stalled process cannot look like this. */
  private rested = true;
  private resting: NodeJS.Immediate | undefined;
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
    private readonly link: Link,
    /** The port settings last asked for. */
    private asked: PortSettings,
    private readonly callbacks: TransmitterCallbacks,
  ) {
    this.inForce = asked;
  }

  /**
   * How long a wire still needs for what it has been given. It is counted from the framing, since the drain of a CH340
   * or a PL2303 returns as soon as the chip has the bytes.
   */
  get wireBusyMs(): number {
    return this.endsInWire ? this.pacer.waitMs(performance.now()) : 0;
  }

  get idle(): boolean {
    return !this.working && this.queue.empty && !this.callbacks.modem.breaking;
  }

  /** How many bytes are worth having in the queue. More would only be more to cancel. */
  get batchBytes(): number {
    if (this.oneAtATime('typed')) return 1;
    return Math.ceil(BATCH_MS / characterMs(this.callbacks.setup.framing));
  }

  /** Call when the queue, the setup or the modem has changed. */
  wake(): void {
    this.callbacks.waiters.notify();
    if (!this.working) void this.work();
  }

  /** Queues the port settings that the setup now asks for, if they are new. */
  reconfigure(): void {
    const settings = portSettings(this.callbacks.setup);
    if (!isDeepStrictEqual(settings, this.asked)) this.queue.change({ kind: 'configure', settings });
    this.asked = settings;
  }

  stop(): void {
    this.stopped = true;
    this.callbacks.waiters.notify();
  }

  private get endsInWire(): boolean {
    return this.link.pacedByHardware !== 'neither';
  }

  private get signalsStale(): boolean {
    return !isDeepStrictEqual(this.signalled, this.callbacks.modem.outputs(this.callbacks.setup));
  }

  private get blocked(): boolean {
    const { setup, modem } = this.callbacks;
    const xoff = setup.flow === 'xon-xoff' && this.heldByXoff && this.queue.source !== 'raw';
    return xoff || modem.breaking || !modem.clearToSend(setup);
  }

  /** Changes overtake bytes that cannot go, but not the end of a break, which setting a port may cut short. */
  private get changeChoice(): ChangeChoice {
    return this.callbacks.modem.breaking ? 'break-off' : this.blocked ? 'first' : 'next';
  }

  /** Each typed line is a message of its own, but the Esprit's NUL stays with it, and a reply or a packet goes whole. */
  private get turnaroundDue(): boolean {
    const { queue, messageEnded } = this;
    if (messageEnded === undefined) return false;
    if (queue.source !== messageEnded) return true;
    return messageEnded === 'typed' && !turnsAround(this.callbacks.setup, queue.peekBytes(1)[0]);
  }

  private async work(): Promise<void> {
    const { queue, callbacks } = this;
    this.working = true;
    // A paste refills the queue as soon as it empties, and the time lost to a late timer is still owed to it.
    clearImmediate(this.resting);
    if (this.rested) this.pacer.restart(performance.now());
    this.rested = false;
    try {
      while (!this.stopped && (this.signalsStale || !queue.empty || this.turnaroundDue || this.wireBusyMs > 0)) {
        await this.step();
        callbacks.waiters.notify();
      }
    } catch {
      // Only a link that has gone fails a write, and it reports its own end.
      this.stopped = true;
    }
    this.working = false;
    this.resting = setImmediate(() => (this.rested = true));
    callbacks.waiters.notify();
  }

  private async step(): Promise<void> {
    const { queue, callbacks } = this;
    if (this.signalsStale) return this.signal();
    if (this.turnaroundDue) return this.turnAround();
    const { source } = queue;
    if (source && callbacks.setup.turnaround && !callbacks.modem.sending) {
      callbacks.modem.sending = true;
      return;
    }
    const change = queue.takeChange(this.changeChoice);
    if (change) await this.make(change);
    else if (source && !this.blocked) await this.send(source);
    else if (queue.empty) await this.waitFor(() => this.signalsStale || !queue.empty, this.wireBusyMs);
    else {
      await this.waitFor(() => !this.blocked || this.signalsStale || queue.empty || queue.hasChange(this.changeChoice));
      this.pacer.restart(performance.now());
    }
  }

  private async signal(): Promise<void> {
    const outputs = this.callbacks.modem.outputs(this.callbacks.setup);
    const moved = this.signalled !== undefined;
    this.signalled = outputs;
    this.callbacks.signalled();
    // Some adapters refuse to set their lines, and carry data all the same.
    await this.link.signal?.(outputs).catch((refusal: unknown) => {
      if (moved && !this.warned) this.callbacks.warn((refusal as Error).message);
      this.warned ||= moved;
    });
  }

  private async make(change: Change): Promise<void> {
    await this.pause(this.wireBusyMs);
    if (this.stopped) return;
    if (change.kind === 'configure') {
      await this.link.configure?.(change.settings).then(
        () => {
          this.inForce = change.settings;
          this.callbacks.configured(undefined);
        },
        (refusal: unknown) => this.callbacks.configured(refusal as Error),
      );
    } else if (change.kind === 'break-on') {
      this.callbacks.modem.breaking = true;
      await this.signal();
      this.breakBeganMs = performance.now();
    } else {
      await this.pause(this.breakBeganMs + change.heldMs - performance.now());
      this.callbacks.modem.breaking = false;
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

  private oneAtATime(source: Source): boolean {
    const { charDelayMs, lineDelayMs, waitForEcho } = this.callbacks.setup;
    if (source === 'tape') return charDelayMs > 0;
    return source !== 'raw' && (charDelayMs > 0 || lineDelayMs > 0 || waitForEcho);
  }

  private async send(source: Source): Promise<void> {
    const { setup } = this.callbacks;
    const { endsInWire, pacer } = this;
    const eachMs = characterMs(endsInWire ? this.inForce : setup.framing);
    const paced = this.link.pacedByHardware === 'both' || !setup.fast;
    const earlyMs = paced ? pacer.waitMs(performance.now() + (endsInWire ? LEAD_MS : 0)) : 0;
    if (earlyMs > 0) return this.pause(earlyMs);
    let most = UNPACED_BATCH_BYTES;
    // Bytes cannot be called back from a wire, and the time that it has stood idle cannot be made up.
    if (paced) most = endsInWire ? Math.ceil(BATCH_MS / eachMs) : pacer.allowance(performance.now(), eachMs);
    if (paced && endsInWire) pacer.restart(performance.now() + HANDOVER_MS);
    // A packet goes whole and is paid for after. Split, its closing CR could outlive its program and reach the shell.
    if (source === 'raw') most = UNPACED_BATCH_BYTES;
    if (source === 'typed' && setup.turnaround) {
      most = this.queue.peekBytes(most).findIndex((byte) => turnsAround(setup, byte)) + 1 || most;
    }

    if (this.oneAtATime(source)) most = 1;
    // Programs tell ESC from an arrow by what follows it at once.
    if (!endsInWire && setup.charDelayMs === 0) most = this.queue.toEndOfKey(most);

    const bytes = this.queue.takeBytes(most);
    const last = (bytes.at(-1) ?? 0) & 0x7f;
    const echoMs = setup.waitForEcho && source === 'typed' ? this.echo.expect(bytes) : 0;
    if (paced) pacer.spend(bytes.length, eachMs);
    await this.link.write(bytes);
    if (this.stopped) return;
    this.callbacks.wrote(bytes.length);
    // A file transfer has no turnaround character, and waits for an answer whenever it stops.
    const isFile = source === 'raw' || source === 'tape';
    this.messageEnded = setup.turnaround && (isFile || turnsAround(setup, last)) ? source : undefined;

    if (source === 'raw') return;
    if (echoMs > 0) await this.waitFor(() => this.echo.heard || !this.callbacks.setup.waitForEcho, echoMs);
    if (echoMs > 0 && setup.waitForEcho && this.echo.missed) this.missedEchoes++;
    if (echoMs > 0 && last === CR) await this.waitFor(() => !this.echo.midLineEnd, LINE_FEED_TIMEOUT_MS);
    const delayMs = setup.charDelayMs + (!isFile && setup.lineEnds.includes(last) ? setup.lineDelayMs : 0);
    if (delayMs > 0) await this.pause(delayMs + (paced ? pacer.waitMs(performance.now()) : 0));
    if (echoMs > 0 || delayMs > 0) pacer.restart(performance.now());
  }

  private async waitFor(condition: () => boolean, timeoutMs?: number): Promise<void> {
    await this.callbacks.waiters.until(() => this.stopped || condition(), timeoutMs);
  }

  private async pause(ms: number): Promise<void> {
    if (ms > 0) await this.waitFor(() => false, Math.ceil(ms));
  }
}
