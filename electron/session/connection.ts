// The life of one link: opening it, losing it, waiting for an unplugged adapter, releasing it and taking it back.
import type { Line } from '../line/line.ts';
import { portSettings } from '../line/setup.ts';
import { parseAddress } from '../links/address.ts';
import {
  MissingPortError,
  OldAlgorithmsError,
  RefusedError,
  type Link,
  type LinkContext,
  type LinkEnd,
  type Prompt,
  type WhenBack,
} from '../links/link.ts';
import { traitsOf } from '../links/traits.ts';
import type { Grid } from '../picture/raster.ts';
import type { LinkStatus } from '../protocol/status.ts';
import { sleep } from '../system/clock.ts';
import { messageOf } from '../system/errors.ts';
import { EarlyEvents } from './early-events.ts';
import type { Environment } from './environment.ts';

export type Opener = (context: LinkContext) => Promise<Link>;
export type Ask = (prompt: Prompt, abort: AbortSignal) => Promise<string | undefined>;

export interface ConnectionCallbacks {
  /** What a link is told of this end when it opens. */
  describe(): Pick<LinkContext, 'terminal' | 'ssh' | 'peripheral'>;
  readonly ask: Ask;
  changed(): void;
  warn(text: string): void;
  /** Says what did not get through before the link ended. */
  unsent(text: string): void;
}

/** A port that has only just appeared may not have its permissions yet, or may be being probed for a modem. */
const REOPEN_RETRY_MS = 500;
const RELEASED = 'The link was released.';

export class Connection {
  /** Whether it was lost, as against being released or the far end simply finishing. */
  failed = false;
  /** Whether its program could not be run. */
  neverStarted = false;
  /** The terminal type that it was told of when it opened. */
  toldType: string | undefined;
  /** Whether a login or a host key was refused, which trying again would not mend. */
  refused = false;
  /** Runs when a link has opened, while what it sends is still being kept. It never rejects. */
  prepare: (() => Promise<void>) | undefined;
  private current: LinkStatus = { address: '', state: 'released' };
  private opener: Opener | undefined;
  private link: Link | undefined;
  /** How to know the adapter that was last open at this address. */
  private whenBack: WhenBack | undefined;
  /** Aborted when the link that it belongs to is given up, whatever state that is in. */
  private attempt = new AbortController();
  private closing: Promise<unknown> = Promise.resolve();
  /** The address that was last open, and the one by which its wire was first known. */
  private attached: { readonly address: string; readonly wire: string | undefined } | undefined;
  private terminalChanges = 0;
  private finished = false;
  private endMessage: string | undefined;

  constructor(
    private readonly line: Line,
    private readonly environment: Environment,
    private readonly callbacks: ConnectionCallbacks,
  ) {}

  get status(): LinkStatus {
    return this.line.refusal === undefined ? this.current : { ...this.current, message: this.line.refusal };
  }

  /** False as soon as the far end has gone, while `status` stays open until the last of its output has been shown. */
  get live(): boolean {
    return this.link !== undefined;
  }

  /** While it is not `live`. */
  get whyNotLive(): string {
    const { state, message = this.endMessage } = this.current;
    return message ?? (state === 'released' ? `${RELEASED} Reconnect first.` : 'The link is not open yet.');
  }

  /**
   * Rejects with the words that `status` also shows. A port that is missing is waited for all the same. An address that
   * makes no sense leaves the old link open.
   */
  async open(address: string, opener = this.openerFor(address)): Promise<void> {
    if (this.finished) return;
    this.opener = opener;
    if (address !== this.current.address) this.whenBack = undefined;
    const { signal } = this.giveUp({ address, state: 'opening' });
    try {
      await this.establish(address, opener, signal);
    } catch (error) {
      if (signal.aborted) return;
      this.failed = true;
      this.refused = error instanceof RefusedError;
      const needsOldAlgorithms = error instanceof OldAlgorithmsError;
      const whenBack = error instanceof MissingPortError ? (this.whenBack ?? error.whenBack) : undefined;
      this.report({ address, state: whenBack ? 'waiting' : 'closed', message: messageOf(error), needsOldAlgorithms });
      if (whenBack) void this.awaitReturn(whenBack, signal);
      throw error;
    }
  }

  async reconnect(): Promise<void> {
    if (this.opener) await this.open(this.current.address, this.opener);
  }

  async release(): Promise<void> {
    this.giveUp({ address: this.current.address, state: 'released' });
    await this.closing;
  }

  /** Releases the link while `use` opens its port, and then takes it back. Any other wish for a link aborts the signal. */
  async lend<T>(use: (signal: AbortSignal) => Promise<T>): Promise<T> {
    const [{ state }, released] = [this.current, this.release()];
    const { signal } = this.attempt;
    const using = released.then(() => use(signal));
    this.closing = using.catch(() => undefined);
    // The link's status shows a failure to open.
    return using.finally(() =>
      signal.aborted || state === 'released' ? undefined : this.reconnect().catch(() => undefined),
    );
  }

  /** Releases the link for good, so that an `open` that was already on its way opens nothing. */
  close(): Promise<void> {
    this.finished = true;
    return this.release();
  }

  /** The terminal now speaks another language, so a built-in host starts again, even one that is still opening. */
  terminalChanged(): void {
    this.terminalChanges++;
    if (this.link?.builtIn) this.reconnect().catch(() => undefined);
  }

  setTty(terminal: LinkContext['terminal']): string | undefined {
    return this.link?.setTty?.(terminal);
  }

  resize(size: Grid): void {
    this.link?.resize?.(size);
  }

  private openerFor(address: string): Opener {
    parseAddress(address);
    return (context) => this.environment.openLink(address, context);
  }

  /** The status moves first, since the line tells of its own changes as the link goes. */
  private giveUp(status: LinkStatus): AbortController {
    this.attempt.abort();
    const { link, current } = this;
    this.link = this.endMessage = undefined;
    this.failed = this.refused = false;
    this.report(status);
    const { unsent, finished } = this.line.giveUp(new Error(RELEASED));
    const closed = finished
      .then(() => link?.close())
      .catch((error: unknown) => this.callbacks.unsent(messageOf(error)));
    this.closing = Promise.allSettled([this.closing, closed]);
    if (current.traits?.farEnd === 'host') this.tellUnsent(unsent, RELEASED);
    return (this.attempt = new AbortController());
  }

  private async establish(address: string, opener: Opener, signal: AbortSignal): Promise<void> {
    const { line } = this;
    await this.closing;
    signal.throwIfAborted();
    const early = new EarlyEvents();
    const terminalChanges = this.terminalChanges;
    const port = portSettings(line.setup);
    const described = this.callbacks.describe();
    this.toldType = described.terminal.type;
    const opening = opener({
      ...described,
      port,
      signals: line.signals,
      abort: signal,
      ask: (prompt, withdraw) => this.callbacks.ask(prompt, withdraw ? AbortSignal.any([signal, withdraw]) : signal),
      ...early.events,
    }).then(async (link) => {
      if (!signal.aborted) await this.prepare?.();
      return link;
    });
    // Whoever gives this attempt up must be able to wait until the port is free again.
    this.closing = opening.then((link) => (signal.aborted ? link.close() : undefined)).catch(() => undefined);
    const link = await opening;
    signal.throwIfAborted();

    this.link = link;
    this.whenBack = link.whenBack;
    this.failed = false;
    if (link.builtIn && terminalChanges !== this.terminalChanges) return this.reconnect();
    // The computer on a wire is the same one when its port is opened again, even under another name.
    const known = this.attached?.address === this.current.address ? this.attached.wire : address;
    this.attached = { address, wire: traitsOf(address).wire && known };
    line.attach(link, port, this.attached.wire);
    this.report({ address, state: 'open' });
    if (link.warning !== undefined) this.callbacks.warn(link.warning);
    if (early.dropped > 0)
      this.callbacks.warn(`${early.dropped} bytes that came before the link was open were dropped.`);
    early.handTo({
      onData: (bytes) => (signal.aborted ? undefined : line.arrive(bytes)),
      onSignals: (signals) => (signal.aborted ? undefined : line.sense(signals)),
      onEnd: (end) => (signal.aborted ? undefined : void this.ended(end, signal)),
    });
  }

  private async ended({ message, failure, neverStarted }: LinkEnd, signal: AbortSignal): Promise<void> {
    const { address, traits } = this.current;
    const { whenBack } = this;
    this.link = undefined;
    this.failed = failure;
    this.neverStarted = neverStarted === true;
    this.endMessage = message;
    // A file hears nothing, and that is so after its end as well.
    const unsent = traits?.farEnd === 'file' && !failure ? 0 : this.line.detach(new Error(message));
    this.tellUnsent(unsent, message);
    if (!failure) await this.line.until(() => this.line.backlog === 0);
    if (signal.aborted) return;
    this.report({ address, state: whenBack ? 'waiting' : 'closed', message });
    if (whenBack) await this.awaitReturn(whenBack, signal);
  }

  private async awaitReturn(whenBack: WhenBack, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      try {
        const address = await whenBack(signal);
        this.opener = this.openerFor(address);
        await this.establish(address, this.opener, signal);
        return;
      } catch (error) {
        if (signal !== this.attempt.signal) return;
        this.report({ ...this.current, message: messageOf(error) });
        await sleep(this.environment.clock, REOPEN_RETRY_MS, signal);
      }
    }
  }

  private tellUnsent(count: number, why: string): void {
    if (count > 0)
      this.callbacks.unsent(`${why} ${count} ${count === 1 ? 'byte was' : 'bytes were'} still waiting to be sent.`);
  }

  private report(status: LinkStatus): void {
    this.current =
      status.address === ''
        ? status
        : { ...status, kind: parseAddress(status.address).scheme, traits: traitsOf(status.address) };
    this.callbacks.changed();
  }
}
