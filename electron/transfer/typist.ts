// A session's keyboard as a paste uses it: each wait can be cancelled, and fails if the host plainly missed a key.
import { describeRefusal } from '../protocol/keyboard.ts';
import type { Session } from '../session/session.ts';
import { Waiters } from '../system/waiters.ts';
import { PromptWatch } from './prompt.ts';
import { unlessAborted } from './transfer.ts';

/** A host may lock the keyboard for a moment, while it draws. */
const UNLOCK_MS = 3000;
/** More keys than the transmit queue ever holds of a paste. */
const MAX_UNSENT_KEYS = 8192;

export class MissedPrompt extends Error {}

interface TypistOptions {
  readonly apl: boolean;
  /** How long a host may be silent before its prompt. */
  readonly patienceMs: number;
  readonly signal: AbortSignal;
  /** Throws, saying why, if nothing can be sent now. */
  checkReady(): void;
}

export class Typist {
  private readonly waiters = new Waiters();
  private readonly prompt: PromptWatch;
  /** What the line's count of bytes sent will be when all that has been queued has gone. */
  private queuedUpTo: number;
  private readonly firstCount: number;
  /** That count, as it stood after each of the latest keys. */
  private keyEnds: number[] = [];
  private missedEchoes: number;
  private lastKeyMissed = false;

  /** It listens to the session until `over`. */
  constructor(
    private readonly session: Session,
    private readonly options: TypistOptions,
    over: AbortSignal,
  ) {
    const { line } = session;
    this.firstCount = this.queuedUpTo = line.traffic.sent + line.queued;
    this.missedEchoes = line.missedEchoes;
    this.prompt = new PromptWatch(session, over);
    session.on('sent', (codes) => (this.queuedUpTo += codes.length), over);
    session.on('change', () => this.waiters.notify(), over);
  }

  /** False while every key has stayed in the terminal, as in block mode. */
  get transmitted(): boolean {
    return this.queuedUpTo > this.firstCount;
  }

  beginLine(): void {
    this.prompt.restart();
  }

  /** Resolves when a key would reach the queue, and the queue has room. */
  async ready(): Promise<void> {
    const { session } = this;
    await this.wait(session.line.room());
    if (session.terminal.core.keyboardRefusal) {
      await this.wait(this.waiters.until(() => !session.terminal.core.keyboardRefusal, UNLOCK_MS));
    }
    const refusal = session.terminal.core.keyboardRefusal;
    if (refusal) throw new Error(describeRefusal(refusal));
    this.options.checkReady();
  }

  type(character: string): void {
    this.session.operate({ type: 'press', stroke: { character, ctrl: false, ...(this.options.apl && { apl: true }) } });
    if (this.keyEnds.push(this.queuedUpTo) > 2 * MAX_UNSENT_KEYS) this.keyEnds = this.keyEnds.slice(-MAX_UNSENT_KEYS);
  }

  async echoed(): Promise<void> {
    const { line } = this.session;
    if (!line.setup.waitForEcho) return;
    await this.idle();
    this.lastKeyMissed = line.missedEchoes > this.missedEchoes;
    if (!this.lastKeyMissed) return;
    throw new Error(
      'The host did not echo a character, so it has probably missed it. Set a prompt to wait for, or a line delay.',
    );
  }

  /** Does nothing unless a prompt is set. `stop` gives up the wait, without a failure. */
  async prompted(line: string, stop: AbortSignal): Promise<void> {
    const text = this.session.settings.cable.prompt;
    if (text === '') return;
    await this.idle();
    const { patienceMs, signal } = this.options;
    if (await this.prompt.comes(text, line, patienceMs, AbortSignal.any([stop, signal]))) return;
    signal.throwIfAborted();
    this.options.checkReady();
    if (!stop.aborted)
      throw new MissedPrompt(`The prompt ${JSON.stringify(text)} did not come within ${patienceMs / 1000} s.`);
  }

  /** Resolves when everything typed has left. */
  async idle(): Promise<void> {
    const { line } = this.session;
    await this.wait(line.idle());
    // A link that has gone leaves the line idle too.
    if (line.traffic.sent < this.queuedUpTo) this.options.checkReady();
  }

  /** Takes back what has not left, and returns how many of the last keys the host cannot have had. */
  withdraw(): number {
    const { line, connection } = this.session;
    const left = connection.live ? this.queuedUpTo - line.queued : line.traffic.sent;
    line.discardQueued();
    return Math.max(Number(this.lastKeyMissed), this.keyEnds.filter((end) => end > left).length);
  }

  private wait(work: Promise<unknown>): Promise<void> {
    return unlessAborted(work, this.options.signal);
  }
}
