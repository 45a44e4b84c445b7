// Listens for the host's prompt after a pasted line, without mistaking the line's own echo for it.
import { FreshText } from '../session/fresh-text.ts';
import type { Session } from '../session/session.ts';
import { DEL, NUL } from '../terminals/ascii.ts';
import type { Verdict } from '../terminals/core.ts';

/** A host that says this much and never prompts is not going to. */
const MAX_HEARD_CHARACTERS = 64 * 1024;
/** After this long a silence, no echo is on its way. */
const ECHO_LAG_MS = 500;

const isVisible = (character: string): boolean => character > ' ';

/** What follows the echo of `line`, which may differ in case and spacing. Undefined until it has all come. */
function afterEcho(heard: string, line: string): string | undefined {
  const echo = Array.from(line.toUpperCase()).filter(isVisible).join('');
  const places = Array.from(heard, (_, at) => at).filter((at) => isVisible(heard.charAt(at)));
  const start = places
    .map((at) => heard.charAt(at).toUpperCase())
    .join('')
    .indexOf(echo);
  return start < 0 ? undefined : heard.slice((places[start + echo.length - 1] ?? -1) + 1);
}

export class PromptWatch {
  private heard = '';
  /** The codes of the character or command in hand. */
  private codes = '';
  private readonly fresh: FreshText;

  constructor(
    private readonly session: Session,
    until: AbortSignal,
  ) {
    const keep = (): void => this.conclude(true);
    // A Hazeltine takes the ~$ of a prompt for a command that it lacks. And a prompt may itself hold a control code.
    const command = (verdict: Verdict): void =>
      this.conclude(verdict === 'unknown' || /\p{Cc}/u.test(session.settings.cable.prompt));
    const code = (taken: number): void => {
      if (taken !== NUL && taken !== DEL && this.codes.length < MAX_HEARD_CHARACTERS)
        this.codes += String.fromCharCode(taken);
    };
    this.fresh = new FreshText(session, { code, text: keep, spacing: keep, command }, until);
  }

  restart(): void {
    this.heard = this.codes = '';
    this.fresh.forget();
  }

  /** False after `silenceMs` with nothing from the host, or when `stop` is aborted. */
  async comes(prompt: string, line: string, silenceMs: number, stop: AbortSignal): Promise<boolean> {
    const inLine = line.toUpperCase().includes(prompt.trim().toUpperCase());
    for (;;) {
      const { heard } = this;
      const answer = inLine ? afterEcho(heard, line) : heard;
      if (answer?.includes(prompt)) return true;
      if (heard.length >= MAX_HEARD_CHARACTERS) return false;
      // It is either a host that does not echo, or the start of an echo.
      const inDoubt = answer === undefined && heard.includes(prompt);
      const more = await this.session.until(() => this.heard !== heard, inDoubt ? ECHO_LAG_MS : silenceMs, stop);
      if (!more) return inDoubt && !stop.aborted;
    }
  }

  private conclude(kept: boolean): void {
    if (kept && this.heard.length < MAX_HEARD_CHARACTERS) this.heard += this.codes;
    this.codes = '';
  }
}
