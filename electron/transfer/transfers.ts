// Runs pastes and file transfers as a session's jobs, and keeps their progress, the last outcome and what it offers.
import type { BorrowedLine } from '../line/borrowed-line.ts';
import type { Share } from '../line/lease.ts';
import { describeRefusal } from '../protocol/keyboard.ts';
import type { NamedFile } from '../protocol/messages.ts';
import type { TransferResult, TransferStatus } from '../protocol/status.ts';
import { Cancelled, type JobKind, type LeasedJob } from '../session/jobs.ts';
import type { Session } from '../session/session.ts';
import { messageOf } from '../system/errors.ts';
import { readText, type TextSource } from '../system/text-file.ts';
import { CR } from '../terminals/ascii.ts';
import { listingOf } from './listing.ts';
import { FIRST_LINE_PAUSE_MS } from './paste/echo-pace.ts';
import { Paste, type Patience } from './paste/paste.ts';
import { RateMeter, type Rate } from './rate.ts';
import { sendRaw } from './raw-send.ts';
import { FarReader } from './reader.ts';
import type { TransferControl, TransferOutcome } from './transfer.ts';

const PATIENCE: Patience = { promptMs: 30_000, echoMs: 10_000 };

const wasCancelled = (error: unknown): boolean =>
  error instanceof Cancelled || (error instanceof Error && wasCancelled(error.cause));

type Work = (job: LeasedJob, progress: TransferControl['progress']) => Promise<TransferOutcome>;

/** What the button beside the last outcome does. It goes with the link or the terminal that it was made for. */
interface Offer {
  readonly kind: NonNullable<TransferResult['offer']>;
  readonly paste: Paste;
  /** Aborted when the paste will not be gone on with. */
  readonly over: AbortController;
}

/**
 * A method that starts a transfer throws at once if it cannot be started. Otherwise the transfer resolves with its
 * outcome, or rejects with the reason for a failure, and either is kept in `last`.
 */
export class Transfers {
  private result: TransferResult | null = null;
  private offer: Offer | undefined;
  private running: { readonly job: LeasedJob; readonly progress: TransferStatus; readonly rate: Rate } | undefined;
  /** Undefined unless the transfer in hand can be paused. */
  private paused: boolean | undefined;
  private patience = PATIENCE;
  private returnAtMs = -Infinity;

  constructor(private readonly session: Session) {
    session.on('queued', (codes, reply) => {
      if (reply === undefined && codes.includes(CR)) this.returnAtMs = session.clock.nowMs();
      // The user has gone on with the line that awaited RETURN.
      if (reply === undefined && this.offer?.kind === 'return') this.dismiss();
    });
    session.on('model', () => this.offer?.over.abort());
  }

  get status(): TransferStatus | null {
    const { running, paused } = this;
    return running ? { ...running.progress, ...running.rate, paused, stopping: running.job.windUp.aborted } : null;
  }

  get last(): TransferResult | null {
    const { result, offer } = this;
    return result && offer && !offer.over.signal.aborted ? { ...result, offer: offer.kind } : result;
  }

  /** For a transfer whose user has said how long the host may be silent. */
  withPatience<T>(ms: number, start: () => T): T {
    this.patience = { promptMs: ms, echoMs: ms };
    try {
      return start();
    } finally {
      this.patience = PATIENCE;
    }
  }

  paste(text: string): Promise<TransferOutcome> {
    this.checkKeyboard();
    return this.pasteText(() => [text], []);
  }

  pasteFile({ bytes }: NamedFile): Promise<TransferOutcome> {
    // This comes first, since reading a long file takes seconds.
    this.checkKeyboard();
    const remarks: string[] = [];
    return this.pasteText(
      readText(bytes, (remark) => remarks.push(remark)),
      remarks,
    );
  }

  sendRaw(file: NamedFile): Promise<TransferOutcome> {
    const { promptMs } = this.patience;
    return this.run({ name: 'the raw send' }, 'sending', (job, progress) => {
      this.paused = false;
      return sendRaw(job, new FarReader(job, this.session.clock, promptMs), file, progress, () =>
        this.session.until(() => !this.paused, Infinity, job.stopped),
      );
    });
  }

  /** Runs a protocol, which has the line to itself. It meets the end of its link only when it has read all that came. */
  protocol(
    use: (line: BorrowedLine, control: TransferControl, stopped: AbortSignal) => Promise<TransferOutcome>,
  ): Promise<TransferOutcome> {
    return this.run({ name: 'the transfer' }, 'line', ({ line, cancelled, stopped }, progress) =>
      use(line, { signal: cancelled, progress }, stopped),
    );
  }

  pause(on: boolean): void {
    if (this.paused !== undefined) this.paused = on;
    this.session.changed();
  }

  /** Does what the last outcome offers. RETURN needs no word of its own, unless it fails. */
  goOn(): Promise<TransferOutcome> {
    const { offer } = this;
    if (!offer || offer.over.signal.aborted) {
      this.session.jobs.checkNone('The line cannot be used');
      throw new Error('There is nothing to go on with.');
    }
    if (offer.kind === 'return') return this.paste('\r').then((outcome) => (this.dismiss(), outcome));
    this.checkKeyboard();
    this.offer = undefined;
    return this.type(offer.paste, offer.over);
  }

  dismiss(): void {
    this.offer?.over.abort();
    [this.result, this.offer] = [null, undefined];
    this.session.changed();
  }

  private checkKeyboard(): void {
    this.session.jobs.checkFree();
    const refusal = this.session.terminal.core.keyboardRefusal;
    if (refusal) throw new Error(`Nothing was sent. ${describeRefusal(refusal)}`);
  }

  /** `remarks` say how the text was read, and go into the outcome. */
  private pasteText(text: TextSource, remarks: readonly string[]): Promise<TransferOutcome> {
    const { core, cable } = this.session.terminal;
    const apl = core.devices.apl?.reads(text()) ?? false;
    const listing = listingOf(text, cable.lineEnd, (character) => core.canType(character, apl));
    const over = new AbortController();
    return this.type(
      new Paste(this.session, listing, { apl, patience: this.patience, remarks, until: over.signal }),
      over,
    );
  }

  private type(paste: Paste, over: AbortController): Promise<TransferOutcome> {
    return this.run({ name: 'the paste', windsUp: true }, 'keyboard', (job, progress) => {
      job.lease.linkEnded.addEventListener('abort', () => over.abort(), { signal: over.signal });
      const afterReturn = this.session.clock.nowMs() - this.returnAtMs < FIRST_LINE_PAUSE_MS;
      return paste.run(job, progress, afterReturn).finally(() => {
        if (paste.finished && !paste.awaitsReturn) over.abort();
        else this.offer = { kind: paste.finished ? 'return' : 'go-on', paste, over };
      });
    });
  }

  private run(kind: JobKind, share: Share, work: Work): Promise<TransferOutcome> {
    const { session } = this;
    session.jobs.checkFree();
    this.dismiss();
    const meter = new RateMeter();
    const end = (result: TransferResult): void => {
      [this.result, this.running, this.paused] = [result, undefined, undefined];
      session.changed();
    };
    const running = session.jobs.run(kind, share, (job) =>
      work(job, (progress) => {
        this.running = { job, progress, rate: meter.measure(progress.done, progress.total, session.clock.nowMs()) };
        session.changed();
      }),
    );
    return running.then(
      (outcome) => {
        const { summary, warning } = outcome;
        end(
          warning === undefined
            ? { verdict: 'done', text: summary }
            : { verdict: 'warning', text: `${summary} ${warning}` },
        );
        return outcome;
      },
      (error: unknown) => {
        end({ verdict: wasCancelled(error) ? 'warning' : 'failed', text: messageOf(error) });
        throw error;
      },
    );
  }
}
