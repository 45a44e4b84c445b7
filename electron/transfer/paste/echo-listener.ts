// Keeps the codes that a paste has sent beside what the host has printed since, and does the waiting for more.
import type { Session } from '../../session/session.ts';
import { Answer } from './answer.ts';
import { echoVerdict, type EchoVerdict } from './echo-verdict.ts';
import type { PasteKeys } from './keys.ts';

/** To a host that does not echo, only so many of the latest codes are kept. */
const MAX_SENT_CODES = 4096;
/** The oldest are dropped so many at a time. */
const DROPPED_CODES = 256;

export class EchoListener {
  /** The codes that await their echo. */
  sent = '';
  readonly answer: Answer;
  private since = { ms: 0, received: 0 };

  /** `userTyped` is called for a key that is pressed while the paste is stopped. */
  constructor(
    private readonly session: Session,
    private readonly patienceMs: number,
    until: AbortSignal,
    userTyped: () => void,
  ) {
    this.answer = new Answer(session, until);
    const queued = (codes: readonly number[], reply: string | undefined): void => {
      if (reply !== undefined) return;
      if (session.jobs.name === undefined) userTyped();
      else this.sent += String.fromCharCode(...codes);
      if (this.sent.length > MAX_SENT_CODES + DROPPED_CODES) this.sent = this.sent.slice(-MAX_SENT_CODES);
    };
    session.on('queued', queued, until);
  }

  /** Since `restart`. */
  get elapsedMs(): number {
    return this.session.clock.nowMs() - this.since.ms;
  }

  /** How much the terminal has shown since then, of what was already on its way too. */
  get shownCodes(): number {
    return this.session.line.traffic.received - this.session.unshown - this.since.received;
  }

  /** More has been shown than has come, as in half duplex, where the terminal shows each key by itself. */
  get isLocal(): boolean {
    return this.answer.codes.length > this.session.line.traffic.received - this.since.received;
  }

  restart(): void {
    const { clock, line, unshown } = this.session;
    this.sent = '';
    this.answer.restart();
    this.since = { ms: clock.nowMs(), received: line.traffic.received - unshown };
  }

  verdict(): EchoVerdict {
    const { sent, answer } = this;
    // A terminal that has only capitals cannot tell the user which kind of letter has come back.
    const shown = (text: string): string => this.session.printed.surface().asShown?.(text) ?? text;
    return !answer.redraws && shown(answer.text) === shown(sent) ? 'exact' : echoVerdict(sent, answer);
  }

  /** Resolves with whether the condition came to hold before the host was silent for that long. */
  async until(keys: PasteKeys, condition: () => boolean, silenceMs: () => number): Promise<boolean> {
    while (!condition()) if (this.answer.full || !(await this.more(keys, silenceMs()))) return false;
    return true;
  }

  /** A condition that holds from that long after now. */
  after(ms: number): () => boolean {
    const untilMs = this.session.clock.nowMs() + ms;
    return () => this.session.clock.nowMs() > untilMs;
  }

  /** Waits for a silence of that length, unless it is `over` sooner. A host that chatters is not waited for without end. */
  async quiet(keys: PasteKeys, silenceMs: number, over?: () => boolean): Promise<void> {
    const timeIsUp = this.after(this.patienceMs);
    await this.until(
      keys,
      () => over?.() === true || timeIsUp(),
      () => silenceMs,
    );
  }

  /** While the terminal itself holds what has come, or has stopped the host, a silence is not the host's. */
  private async more(keys: PasteKeys, silenceMs: number): Promise<boolean> {
    const { answer, session } = this;
    if (silenceMs === 0) return false;
    if (await answer.grows(silenceMs, keys.stopped)) return true;
    keys.stopped.throwIfAborted();
    if (session.unshown === 0) return keys.hostRestarts();
    keys.waiting('Waiting for the terminal to show the echo');
    const { unshown } = session;
    if (await session.until(() => session.unshown < unshown, this.patienceMs, keys.stopped)) return true;
    keys.stopped.throwIfAborted();
    throw new Error('The terminal is holding what the host has sent, so the echo cannot be followed.');
  }
}
