// Types a listing line by line, and knows how far the host has got it, so that it can say where it stopped and go on.
import type { LeasedJob } from '../../session/jobs.ts';
import type { Session } from '../../session/session.ts';
import { blankAtEnd } from '../../session/fresh-text.ts';
import { messageOf } from '../../system/errors.ts';
import type { Listing } from '../listing.ts';
import { FarReader, Unread } from '../reader.ts';
import { counted, outcomeOf, type TransferControl, type TransferOutcome } from '../transfer.ts';
import { Answer } from './answer.ts';
import { EchoFault, EchoFollower } from './echo-follower.ts';
import { Kept } from './kept.ts';
import { PasteKeys, PerhapsEchoed, type LastKey } from './keys.ts';
import { Place } from './place.ts';
import { promptComes } from './prompt.ts';

class MissedPrompt extends Error {}

/** How long a host may be silent before its prompt, and before an echo that is due. */
export interface Patience {
  readonly promptMs: number;
  readonly echoMs: number;
}

interface PasteOptions {
  readonly apl: boolean;
  readonly patience: Patience;
  /** What the outcome should say of how the text was read. */
  readonly remarks: readonly string[];
  /** It listens to the host until then, even while it is stopped. */
  readonly until: AbortSignal;
}

export class Paste {
  private readonly place: Place;
  /** The line whose prompt has yet to come, and where it ends. It outlasts a stop, so going on is from the same wait. */
  private unanswered: { readonly line: string; readonly end: number } | undefined;
  /** All that has come since the line in hand was begun. */
  private readonly answer: Answer;
  private readonly follower: EchoFollower;
  private readonly lastKey: LastKey = { state: 'settled' };
  private readonly kept = new Kept();

  constructor(
    private readonly session: Session,
    listing: Listing,
    private readonly options: PasteOptions,
  ) {
    this.place = new Place(listing);
    this.answer = new Answer(session, options.until);
    this.follower = new EchoFollower(
      session,
      options.patience.echoMs,
      options.until,
      () => (this.lastKey.state = 'settled'),
    );
  }

  get finished(): boolean {
    return this.place.atEnd && !this.follower.inDoubt && this.lastKey.state === 'settled';
  }

  get awaitsReturn(): boolean {
    return this.place.awaitsReturn && !this.allKept;
  }

  /** The terminal has kept it all to itself, as in block mode. */
  private get allKept(): boolean {
    return this.place.done > 0 && this.kept.all;
  }

  /** A doubt is settled by what raised it, though the setting has changed since. */
  private get followsEcho(): boolean {
    return this.session.settings.cable.waitForEcho === 'auto' || this.follower.inDoubt;
  }

  /** Goes on from where it last stopped. It winds up when the line in hand has gone. */
  async run(job: LeasedJob, progress: TransferControl['progress'], afterReturn: boolean): Promise<TransferOutcome> {
    const { place, follower, lastKey, kept } = this;
    const report = (title = 'Sending text'): void =>
      progress({ title, done: place.done, total: place.total, retries: 0 });
    const { apl, patience } = this.options;
    const reader = new FarReader(job, this.session.clock, patience.promptMs);
    const keys = new PasteKeys(this.session, job, place, {
      apl,
      reader,
      patienceMs: patience.echoMs,
      lastKey,
      kept,
      report,
    });
    const warnings = [...this.options.remarks];
    try {
      report();
      if (!(await keys.resume())) follower.unchecked = true;
      if (afterReturn && this.followsEcho) await follower.letHostFinish(keys);
      await this.typeLines(keys, job);
      await reader.finish();
    } catch (error) {
      const unsent = keys.withdraw();
      follower.withdrawn(unsent);
      follower.unchecked ||= error instanceof PerhapsEchoed;
      // The last key may be the one that ends the session.
      if (job.lease.linkEnded.aborted && lastKey.state === 'in-doubt') {
        lastKey.state = 'settled';
        follower.unchecked ||= job.lease.echo.missed;
      }
      place.done = follower.spoilt ? place.line.start : place.done - unsent;
      if (!this.finished || error instanceof EchoFault || error instanceof Unread)
        throw new Error(`${messageOf(error)} ${place.describe(kept.any)}`, {
          cause: error,
        });
      if (error instanceof MissedPrompt) warnings.push(`${error.message} That was after the last line.`);
      else if (error instanceof PerhapsEchoed) warnings.push(error.message);
      else follower.unchecked ||= this.followsEcho;
    }
    follower.unchecked ||= this.followsEcho && kept.sentByLine;
    if (this.awaitsReturn) warnings.push('The last line has no line end, and awaits RETURN.');
    if (kept.some) {
      const what = kept.all ? 'Nothing has been sent' : 'Not all of it has been sent';
      warnings.push(`${what}: in this mode the terminal keeps what is typed until it is told to transmit.`);
    } else if (follower.unchecked)
      warnings.push('The text could not be checked, since the host’s echo was absent or not quite the same.');
    return outcomeOf(`${kept.some ? 'Typed' : 'Sent'} ${counted(place.lines, 'line')} of text.`, warnings);
  }

  private async typeLines(keys: PasteKeys, job: LeasedJob): Promise<void> {
    const { place, follower } = this;
    await this.prompted(keys, job);
    while (!this.finished && !job.windUp.aborted) {
      const [line, { end }] = [place.ahead(), place.line];
      this.answer.restart();
      this.unanswered = end === undefined ? undefined : { line, end };
      do await (this.followsEcho ? follower.step(keys) : keys.type(place.ahead().length));
      while (place.done < (end ?? place.total));
      await this.prompted(keys, job);
    }
    await keys.idle();
    job.windUp.throwIfAborted();
  }

  private async prompted(keys: PasteKeys, { stopped, windUp }: LeasedJob): Promise<void> {
    const { unanswered, session } = this;
    const { promptMs } = this.options.patience;
    const { prompt } = session.settings.cable;
    if (prompt === '' || unanswered?.end !== this.place.done) return;
    await keys.idle();
    const came = await promptComes(
      this.answer,
      { ...unanswered, prompt },
      promptMs,
      AbortSignal.any([stopped, windUp]),
    );
    if (!came) stopped.throwIfAborted();
    if (!came && windUp.aborted) return;
    // After a prompt that never came, it is for the user to say that the host is ready.
    this.unanswered = undefined;
    if (came) return;
    const quoted = JSON.stringify(prompt);
    if (session.unshown > 0)
      throw new MissedPrompt(
        `The terminal is holding what the host has sent, so the prompt ${quoted} has not been shown.`,
      );
    if (session.line.hostStopped)
      throw new MissedPrompt(`The terminal has stopped the host, so the prompt ${quoted} cannot come.`);
    throw new MissedPrompt(`The prompt ${quoted} did not come within ${promptMs / 1000} s.${blankAtEnd(prompt)}`);
  }
}
