// What a terminal in block or line mode has kept of a paste. The mode may change part way.
export class Kept {
  /** No key has made the terminal send anything. */
  all = true;
  /** It has sent a line in one piece, whose echo is not followed. */
  sentByLine = false;
  private inThisLine = false;
  private inEarlierLine = false;

  get some(): boolean {
    return this.inThisLine || this.inEarlierLine;
  }

  /** Takes what has become of a run of keys. */
  note(fate: 'sent' | 'kept' | 'line-sent', endsLine: boolean): void {
    this.all &&= fate === 'kept';
    this.sentByLine ||= fate === 'line-sent';
    if (fate !== 'sent') this.inThisLine = fate === 'kept';
    this.inEarlierLine ||= endsLine && this.inThisLine;
  }
}
