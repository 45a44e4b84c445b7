// What a terminal in block or line mode has kept of a paste. The mode may change part way.
import type { Core } from '../../terminals/core.ts';

export class Kept {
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

  /** Takes a run of keys, by the mode that it met and whether the terminal then had something to send. */
  note(keeps: Core['keeps'], sending: boolean, endsLine: boolean): void {
    this.all &&= !sending;
    if (keeps === 'line') this.line = sending ? 'sent' : (this.line ?? 'waiting');
    this.sentByLine ||= this.line === 'sent';
    this.leftBehind ||= keeps === 'block' || (this.line === 'waiting' && (endsLine || keeps !== 'line'));
    if (endsLine) this.line = undefined;
  }
}
