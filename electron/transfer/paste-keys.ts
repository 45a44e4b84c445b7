// A session's keyboard as a paste uses it: each wait ends with the job, and fails if the host plainly missed a key.
import { describeRefusal } from '../protocol/keyboard.ts';
import type { LeasedJob } from '../session/jobs.ts';
import type { Session } from '../session/session.ts';

/** A host may lock the keyboard for a moment, while it draws. */
const UNLOCK_MS = 3000;
/** More keys than the transmit queue ever holds of a paste. */
const MAX_UNSENT_KEYS = 8192;

export class PasteKeys {
  /** The lease's count of bytes queued, as it stood after each of the latest keys. */
  private keyEnds: number[] = [];
  private lastKeyMissed = false;

  constructor(
    private readonly session: Session,
    private readonly job: LeasedJob,
    private readonly apl: boolean,
  ) {}

  /** False while every key has stayed in the terminal, as in block mode. */
  get transmitted(): boolean {
    return this.job.lease.queued > 0;
  }

  /** Waits until a key would reach the queue and the queue has room, and presses it. */
  async type(character: string): Promise<void> {
    const { session, job } = this;
    const refusal = () => session.terminal.core.keyboardRefusal;
    await job.lease.room(job.stopped);
    if (refusal()) await session.until(() => session.line.hold === undefined, Infinity, job.stopped);
    if (refusal()) await session.until(() => !refusal(), UNLOCK_MS, job.stopped);
    job.stopped.throwIfAborted();
    const stillRefused = refusal();
    if (stillRefused) throw new Error(describeRefusal(stillRefused));
    job.press({ character, ctrl: false, ...(this.apl && { apl: true }) });
    if (this.keyEnds.push(job.lease.queued) > 2 * MAX_UNSENT_KEYS) this.keyEnds = this.keyEnds.slice(-MAX_UNSENT_KEYS);
  }

  async echoed(): Promise<void> {
    const { lease, stopped } = this.job;
    if (!this.session.line.setup.waitForEcho || !this.transmitted) return;
    await lease.handedOver(stopped);
    stopped.throwIfAborted();
    this.lastKeyMissed = lease.echoMissed;
    if (!this.lastKeyMissed) return;
    throw new Error(
      'The host did not echo a character, so it has probably missed it. Set a prompt to wait for, or a line delay.',
    );
  }

  /** Resolves when everything typed has left. */
  async idle(): Promise<void> {
    const { lease, stopped } = this.job;
    if (!(await lease.idle(stopped))) stopped.throwIfAborted();
  }

  /** Takes back what has not left, and returns how many of the last keys the host cannot have had. */
  withdraw(): number {
    const left = this.job.lease.withdraw();
    return Math.max(Number(this.lastKeyMissed), this.keyEnds.filter((end) => end > left).length);
  }
}
