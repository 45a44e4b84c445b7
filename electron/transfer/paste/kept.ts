// What a terminal in block or line mode has kept of a paste. The mode may change part way.
import type { Core } from '../../terminals/core.ts';

/** Some keys of one line, pressed together. */
interface Run {
  readonly keeps: Core['keeps'];
  /** The terminal then had something to send. */
  readonly sending: boolean;
  readonly endsLine: boolean;
  /** The line fills a row in line mode, and RETURN sends only the cursor's row. */
  readonly wraps: boolean;
}

export class Kept {
  /** Some key was typed in such a mode. */
  any = false;
  /** No key has made the terminal send anything. */
  all = true;
  /** It has sent a line in one piece, whose echo is not followed. */
  sentByLine = false;
  /** In line mode. */
  private line: 'waiting' | 'sent' | undefined;
  private leftBehind = false;

  /** A last line that only awaits RETURN does not count, unless it is all that there is. */
  get some(): boolean {
    return this.leftBehind || (this.all && this.line === 'waiting');
  }

  note({ keeps, sending, endsLine, wraps }: Run): void {
    this.any ||= keeps !== undefined;
    this.all &&= !sending;
    if (keeps === 'line') this.line = sending ? 'sent' : (this.line ?? 'waiting');
    this.sentByLine ||= this.line === 'sent';
    this.leftBehind ||= keeps === 'block' || wraps || (this.line === 'waiting' && (endsLine || keeps !== 'line'));
    if (endsLine) this.line = undefined;
  }
}
