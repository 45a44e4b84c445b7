// xterm's codes for bracketed paste, which nano and bash send to any terminal. Whoever sends them means nothing that
// an older terminal would make of them, so they are recognised whole and dropped.
import { code } from './ascii.ts';
import type { ParserObserver } from './core.ts';

/** What follows ESC. */
const SEQUENCES = ['[?2004h', '[?2004l'];
const BRACKET = code('[');

export class BracketedPasteFilter {
  /** The bytes after an ESC, for as long as they may be one of the codes. */
  held: readonly number[] = [];

  constructor(
    /** Gives the parser a byte that was held and proved to be something else. */
    private readonly obey: (byte: number) => void,
    /** Has the parser forget the ESC of a code that is dropped. */
    private readonly forgetEscape: () => void,
  ) {}

  /** Whether a byte that follows ESC and those that are held needs holding too. */
  mayBelong(byte: number): boolean {
    return this.held.length > 0 || (byte & 0x7f) === BRACKET;
  }

  clear(): void {
    if (this.held.length > 0) this.held = [];
  }

  hold(latest: number, observer: ParserObserver | undefined): void {
    const held = [...this.held, latest];
    const begun = SEQUENCES.find((sequence) => held.every((byte, at) => (byte & 0x7f) === sequence.charCodeAt(at)));
    this.held = begun !== undefined && held.length < begun.length ? held : [];
    if (begun === undefined) for (const byte of held) this.obey(byte);
    else if (held.length === begun.length) {
      this.forgetEscape();
      for (const byte of held) observer?.take(byte);
      observer?.conclude('ignored', 'xterm: bracketed paste');
    }
  }
}
