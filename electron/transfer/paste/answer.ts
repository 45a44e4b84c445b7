// What the host has printed in answer to a paste, since the paste last started listening afresh.
import { FreshText } from '../../session/fresh-text.ts';
import type { Session } from '../../session/session.ts';
import { BS, isFiller } from '../../terminals/ascii.ts';

/** A host that says this much, and not what is waited for, is not going to. */
const MAX_ANSWER_CODES = 64 * 1024;

export class Answer {
  /** All of it but fill, XON and XOFF. */
  codes = '';
  /** The same without commands. */
  text = '';
  /** The cursor has been moved, other than by text and line ends. */
  redraws = false;
  /** The codes of the character or command in hand. */
  private inHand = '';
  private readonly fresh: FreshText;

  constructor(
    private readonly session: Session,
    until: AbortSignal,
  ) {
    this.fresh = new FreshText(
      session,
      {
        code: (code) => {
          if (!isFiller(code) && this.inHand.length < MAX_ANSWER_CODES) this.inHand += String.fromCharCode(code);
        },
        text: () => this.conclude('text'),
        spacing: (code) => {
          this.conclude(code === BS ? 'command' : 'text');
          this.redraws ||= code === BS;
        },
        // A terminal with auto LF feeds a line of its own accord.
        newLine: (column, fed) => (this.redraws ||= !fed || column > 0),
        move: () => (this.redraws = true),
        // A Hazeltine takes the ~$ of a prompt for a command that it lacks.
        command: (verdict) => this.conclude(verdict === 'unknown' ? 'text' : 'command'),
      },
      until,
    );
  }

  get full(): boolean {
    return this.codes.length >= MAX_ANSWER_CODES;
  }

  /** Also forgets what has come and has yet to be shown. */
  restart(): void {
    this.clear();
    this.inHand = '';
    this.fresh.forget();
  }

  clear(): void {
    this.codes = this.text = '';
    this.redraws = false;
  }

  /**
   * Resolves true as soon as there is more, and false after that long a silence or when `stop` is aborted. It is no
   * silence while the terminal is working through what came earlier.
   */
  async grows(silenceMs: number, stop: AbortSignal): Promise<boolean> {
    const { session, codes } = this;
    for (;;) {
      const shown = session.line.traffic.received - session.unshown;
      if (await session.until(() => this.codes !== codes, silenceMs, stop)) return true;
      if (stop.aborted || !this.fresh.catchingUp || session.line.traffic.received - session.unshown === shown)
        return false;
    }
  }

  private conclude(as: 'text' | 'command'): void {
    const { inHand } = this;
    this.inHand = '';
    if (this.full || inHand === '') return;
    this.codes += inHand;
    if (as === 'text') this.text += inHand;
  }
}
