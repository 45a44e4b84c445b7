// Passes on what the host prints, but for what had already come when it was last told to forget.
import type { PrintedListener } from '../terminals/printed.ts';
import type { Session } from './session.ts';

/** For a wait that has failed: a blank at the end of its text is easily overlooked. */
export const blankAtEnd = (text: string): string =>
  /[ \t]$/.test(text) ? ' That text ends in a blank, which the host must print too.' : '';

export class FreshText {
  /** Bytes that came before the last `forget`, and that the terminal has yet to show. */
  private stale = 0;
  private fresh = true;

  constructor(
    private readonly session: Session,
    listener: Pick<PrintedListener, 'code' | 'text' | 'spacing' | 'command' | 'newLine' | 'move'>,
    until?: AbortSignal,
  ) {
    const sifted: PrintedListener = {
      code: (code) => {
        this.fresh = this.stale === 0;
        if (this.fresh) listener.code?.(code);
        else this.stale--;
      },
      text: (...details) => this.fresh && listener.text?.(...details),
      spacing: (code) => this.fresh && listener.spacing?.(code),
      newLine: (...details) => this.fresh && listener.newLine?.(...details),
      move: (columns) => this.fresh && listener.move?.(columns),
      command: (verdict) => this.fresh && listener.command?.(verdict),
    };
    session.printed.listen(sifted, until);
    // Some bytes never reach the parser, as while the terminal is off.
    session.on('arrived', () => (this.stale = Math.min(this.stale, session.unshown)), until);
  }

  /** The terminal has yet to reach what came after `forget`. */
  get catchingUp(): boolean {
    return this.stale > 0;
  }

  forget(): void {
    this.stale = this.session.unshown;
  }
}
