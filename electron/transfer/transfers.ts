// Runs one paste or file transfer at a time over a session's line, and keeps its progress and its outcome.
import type { BorrowedLine } from '../line/borrowed-line.ts';
import { describeRefusal } from '../protocol/keyboard.ts';
import type { NamedFile } from '../protocol/messages.ts';
import type { TransferResult, TransferStatus } from '../protocol/status.ts';
import type { Session } from '../session/session.ts';
import { messageOf } from '../system/errors.ts';
import { Waiters } from '../system/waiters.ts';
import { listingOf } from './listing.ts';
import { Paste } from './paste.ts';
import { RateMeter } from './rate.ts';
import { sendRaw } from './raw-send.ts';
import type { TransferControl, TransferOutcome } from './transfer.ts';
import { Typist } from './typist.ts';

/** A transfer that has been cancelled may go on telling the far end, until the line has stood still for this long. */
const FAREWELL_MS = 2000;
const PROMPT_PATIENCE_MS = 30_000;

/** The user's own doing, and so no failure. */
class Cancelled extends Error {}

const wasCancelled = (error: unknown): boolean =>
  error instanceof Cancelled || (error instanceof Error && wasCancelled(error.cause));

interface Running {
  readonly control: AbortController;
  /** On a paste: stops it when the line in hand has gone. */
  readonly atLineEnd?: AbortController;
  /** On a transfer that can be paused. */
  paused?: boolean;
}

/**
 * A method that starts a transfer throws at once if it cannot be started. Otherwise the transfer resolves with its
 * outcome, or rejects with the reason for a failure, and either is kept in `last`.
 */
export class Transfers {
  last: TransferResult | null = null;
  private progress: TransferStatus | null = null;
  private running: Running | undefined;
  /** What the button beside the last outcome does. */
  private sequel: (() => Promise<TransferOutcome>) | undefined;
  private readonly waiters = new Waiters();

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
    private readonly promptPatienceMs = PROMPT_PATIENCE_MS,
  ) {
    session.on('sent', (_, reply) => {
      // The user has gone on with the line that awaited RETURN.
      if (reply === undefined && this.last?.offer === 'return') this.dismiss();
    });
  }

  get status(): TransferStatus | null {
    const { running, progress } = this;
    return running && progress
      ? { ...progress, paused: running.paused, stopping: running.atLineEnd?.signal.aborted }
      : null;
  }

  get busy(): boolean {
    return this.running !== undefined;
  }

  paste(text: string): Promise<TransferOutcome> {
    const { core, cable } = this.session.terminal;
    const apl = core.devices.apl?.reads(text) ?? false;
    const listing = listingOf(text, cable.lineEnd, (character) => core.canType(character, apl));
    return this.type(new Paste(listing), apl);
  }

  sendRaw(file: NamedFile): Promise<TransferOutcome> {
    const running = { control: new AbortController(), paused: false };
    return this.run(running, (control) =>
      sendRaw(this.session.line, file, {
        ...control,
        running: () => this.waiters.until(() => !running.paused || this.running !== running),
        checkReady: () => this.checkReady(),
      }),
    );
  }

  /** Runs a protocol, which has the line to itself. */
  protocol(use: (line: BorrowedLine, control: TransferControl) => Promise<TransferOutcome>): Promise<TransferOutcome> {
    return this.run({ control: new AbortController() }, (control) =>
      this.session.line.borrow((line) => use(line, control)),
    );
  }

  pause(on: boolean): void {
    if (this.running?.paused !== undefined) this.running.paused = on;
    this.waiters.notify();
  }

  /** A paste stops at the end of its line, unless it has been asked already. Anything else is cancelled. */
  async stop(): Promise<void> {
    const atLineEnd = this.running?.atLineEnd;
    if (atLineEnd && !atLineEnd.signal.aborted) atLineEnd.abort(new Cancelled('The paste was cancelled.'));
    else await this.cancel();
  }

  /** Resolves when the transfer has cleaned up after itself. */
  async cancel(): Promise<void> {
    const { running, session } = this;
    if (!running) return;
    running.control.abort(new Cancelled(`The ${running.atLineEnd ? 'paste' : 'transfer'} was cancelled.`));
    const { line } = session;
    for (
      let sent = line.traffic.sent;
      !(await this.waiters.until(() => this.running !== running, FAREWELL_MS));
      sent = line.traffic.sent
    ) {
      if (line.traffic.sent === sent) line.discardQueued();
    }
  }

  /** Does what the last outcome offers. */
  goOn(): Promise<TransferOutcome> {
    if (!this.sequel) throw new Error('There is nothing to go on with.');
    return this.sequel();
  }

  dismiss(): void {
    this.last = null;
    this.sequel = undefined;
    this.changed();
  }

  /** Throws, saying why, if a transfer could not be started now. */
  checkFree(): void {
    if (this.running) throw new Error('A transfer is already under way. Wait for it, or cancel it.');
    this.checkReady();
  }

  private type(paste: Paste, apl: boolean): Promise<TransferOutcome> {
    const refusal = this.session.terminal.core.keyboardRefusal;
    if (refusal) throw new Error(`Nothing was sent. ${describeRefusal(refusal)}`);
    const [atLineEnd, over] = [new AbortController(), new AbortController()];
    const typing = this.run({ control: new AbortController(), atLineEnd }, (control) => {
      const options = {
        apl,
        patienceMs: this.promptPatienceMs,
        signal: control.signal,
        checkReady: () => this.checkReady(),
      };
      return paste.run(new Typist(this.session, options, over.signal), control, atLineEnd.signal);
    });
    return typing.finally(() => {
      over.abort();
      if (!paste.finished) this.offer('go-on', () => this.type(paste, apl));
      else if (paste.awaitsReturn) this.offer('return', () => this.sendReturn());
    });
  }

  /** It needs no word of its own, unless it fails. */
  private sendReturn(): Promise<TransferOutcome> {
    return this.paste('\r').then((outcome) => {
      this.dismiss();
      return outcome;
    });
  }

  private offer(offer: NonNullable<TransferResult['offer']>, sequel: () => Promise<TransferOutcome>): void {
    this.last &&= { ...this.last, offer };
    this.sequel = sequel;
    this.changed();
  }

  private run(
    running: Running,
    transfer: (control: TransferControl) => Promise<TransferOutcome>,
  ): Promise<TransferOutcome> {
    this.checkFree();
    this.dismiss();
    this.running = running;
    const meter = new RateMeter();
    const progress: TransferControl['progress'] = (update) => {
      this.progress = { ...update, ...meter.measure(update.done, update.total, performance.now()) };
      this.changed();
    };
    return transfer({ signal: running.control.signal, progress }).then(
      (outcome) => {
        const { summary, warning } = outcome;
        this.end(
          warning === undefined
            ? { verdict: 'done', text: summary }
            : { verdict: 'warning', text: `${summary} ${warning}` },
        );
        return outcome;
      },
      (error: unknown) => {
        this.end({ verdict: wasCancelled(error) ? 'warning' : 'failed', text: messageOf(error) });
        throw error;
      },
    );
  }

  private end(result: TransferResult): void {
    this.last = result;
    this.running = undefined;
    this.progress = null;
    this.waiters.notify();
    this.changed();
  }

  private checkReady(): void {
    const { connection, terminal } = this.session;
    if (!connection.live) throw new Error(connection.status.message ?? 'The link is not open. Connect first.');
    if (!terminal.powered) throw new Error('The terminal is switched off.');
  }
}
