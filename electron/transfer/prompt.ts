// Listens for the host's prompt after a pasted line, without mistaking the line's own echo for it.
import type { Session } from '../session/session.ts';
import { Waiters } from '../system/waiters.ts';
import { DEL, NUL } from '../terminals/ascii.ts';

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
  private readonly waiters = new Waiters();
  private heard = '';

  constructor(
    private readonly session: Session,
    over: AbortSignal,
  ) {
    const hear = (bytes: Uint8Array): void => {
      if (this.heard.length >= MAX_HEARD_CHARACTERS) return;
      const codes = bytes.map((byte) => byte & 0x7f).filter((code) => code !== NUL && code !== DEL);
      this.heard += Buffer.from(codes).toString('latin1');
    };
    session.on('arrived', hear, over);
    session.on('change', () => this.waiters.notify(), over);
  }

  restart(): void {
    this.heard = '';
  }

  /** False after `silenceMs` with nothing from the host, at the link's end, or when `stop` is aborted. */
  async comes(prompt: string, line: string, silenceMs: number, stop: AbortSignal): Promise<boolean> {
    stop.addEventListener('abort', () => this.waiters.notify());
    const inLine = line.toUpperCase().includes(prompt.trim().toUpperCase());
    const givenUp = (): boolean => stop.aborted || !this.session.connection.live;
    for (;;) {
      const { heard } = this;
      const answer = inLine ? afterEcho(heard, line) : heard;
      if (answer?.includes(prompt)) return true;
      if (givenUp() || heard.length >= MAX_HEARD_CHARACTERS) return false;
      // It is either a host that does not echo, or the start of an echo.
      const inDoubt = answer === undefined && heard.includes(prompt);
      const more = await this.waiters.until(() => this.heard !== heard || givenUp(), inDoubt ? ECHO_LAG_MS : silenceMs);
      if (!more) return inDoubt;
    }
  }
}
