// Types a listing line by line, and knows how far the host has got it, so that it can say where it stopped and go on.
import type { LeasedJob } from '../session/jobs.ts';
import type { Session } from '../session/session.ts';
import { nextTurn } from '../system/clock.ts';
import { messageOf } from '../system/errors.ts';
import type { Listing } from './listing.ts';
import { PasteKeys } from './paste-keys.ts';
import { PromptWatch } from './prompt.ts';
import { counted, outcomeOf, type TransferControl, type TransferOutcome } from './transfer.ts';

/** A link that never makes us wait would otherwise leave no turn for the screen, or for Cancel. */
const KEYS_A_TURN = 1024;

class MissedPrompt extends Error {}

interface PasteOptions {
  readonly apl: boolean;
  /** How long a host may be silent before its prompt. */
  readonly patienceMs: number;
  /** It listens for prompts until then, even while it is stopped. */
  readonly until: AbortSignal;
}

export class Paste {
  /** How many of the keys have been sent, or are queued to be. */
  private done = 0;
  /** The line whose prompt has yet to come, and where it ends. It outlasts a stop, so going on is from the same wait. */
  private unanswered: { readonly line: string; readonly end: number } | undefined;
  private readonly watch: PromptWatch;

  constructor(
    private readonly session: Session,
    private readonly listing: Listing,
    private readonly options: PasteOptions,
  ) {
    this.watch = new PromptWatch(session, options.until);
  }

  get finished(): boolean {
    return this.done === this.listing.keys.length;
  }

  /** The last line has no end, so the host has not yet taken it. */
  get awaitsReturn(): boolean {
    return this.listing.keys.length > (this.listing.lineEnds.at(-1) ?? 0);
  }

  /** The one that the next key is in, from 1. */
  private get line(): number {
    return this.listing.lineEnds.findLastIndex((end) => end <= this.done) + 2;
  }

  private get lines(): number {
    return this.listing.lineEnds.length + Number(this.awaitsReturn);
  }

  /** Goes on from where it last stopped. It winds up when the line in hand has gone. */
  async run(job: LeasedJob, progress: TransferControl['progress']): Promise<TransferOutcome> {
    const keys = new PasteKeys(this.session, job, this.options.apl);
    const warnings = [];
    try {
      await this.typeLines(keys, job, progress);
    } catch (error) {
      this.done -= keys.withdraw();
      if (!this.finished) throw new Error(`${messageOf(error)} ${this.place()}`, { cause: error });
      if (error instanceof MissedPrompt) warnings.push(`${error.message} That was after the last line.`);
    }
    if (this.awaitsReturn) warnings.push('The last line has no line end, and awaits RETURN.');
    const kept = this.done > 0 && !keys.transmitted;
    if (kept)
      warnings.push(
        'Nothing has been sent: in this mode the terminal keeps what is typed until it is told to transmit.',
      );
    return outcomeOf(`${kept ? 'Typed' : 'Sent'} ${counted(this.lines, 'line')} of text.`, warnings);
  }

  private async typeLines(keys: PasteKeys, job: LeasedJob, progress: TransferControl['progress']): Promise<void> {
    const { keys: all, lineEnds } = this.listing;
    const report = (): void => progress({ title: 'Sending text', done: this.done, total: all.length, retries: 0 });
    report();
    await this.prompted(keys, job);
    for (let index = this.line - 1; !this.finished && !job.windUp.aborted; index++) {
      const [line, end] = [all.slice(this.done, lineEnds[index]), lineEnds[index]];
      this.watch.restart();
      this.unanswered = end === undefined ? undefined : { line, end };
      for (const key of line) {
        if ((this.done + 1) % KEYS_A_TURN === 0) await nextTurn(this.session.clock);
        await keys.type(key);
        this.done++;
        report();
        await keys.echoed();
      }
      await this.prompted(keys, job);
    }
    await keys.idle();
    job.windUp.throwIfAborted();
  }

  private async prompted(keys: PasteKeys, { stopped, windUp }: LeasedJob): Promise<void> {
    const {
      unanswered,
      session,
      options: { patienceMs },
    } = this;
    const { prompt } = session.settings.cable;
    if (prompt === '' || unanswered?.end !== this.done) return;
    await keys.idle();
    const came = await this.watch.comes(prompt, unanswered.line, patienceMs, AbortSignal.any([stopped, windUp]));
    if (!came) stopped.throwIfAborted();
    if (!came && windUp.aborted) return;
    // After a prompt that never came, it is for the user to say that the host is ready.
    this.unanswered = undefined;
    if (came) return;
    const held = session.unshown > 0 ? ' The terminal is holding some of what the host has sent.' : '';
    throw new MissedPrompt(`The prompt ${JSON.stringify(prompt)} did not come within ${patienceMs / 1000} s.${held}`);
  }

  private place(): string {
    const { line, lines } = this;
    const column = this.done - (this.listing.lineEnds[line - 2] ?? 0);
    const where = `line ${line.toLocaleString('en-US')} of ${lines.toLocaleString('en-US')}`;
    if (column > 0) return `It stopped in ${where}, of which the host has been sent ${counted(column, 'character')}.`;
    return `It stopped at the start of ${where}.`;
  }
}
