// What the host has printed that an `await` step may still be met by.
import type { Session } from '../../session/session.ts';
import { CR, HT, LF } from '../../terminals/ascii.ts';
import type { ParserObserver, Verdict } from '../../terminals/core.ts';

/** At least this much of the latest is kept. */
const MAX_PRINTED_CHARACTERS = 1024 * 1024;

/** Hears the terminal's own parser, so that no command or coordinate is mistaken for text. */
export class Printed implements ParserObserver {
  private text = '';
  /** How much of `text` is known not to hold what is wanted. */
  private searched = { wanted: '', upTo: 0 };
  /** Bytes that came before the last `forget`, and that the terminal has yet to take. */
  private stale = 0;
  private length = 0;
  private last = 0;
  private fresh = true;

  constructor(private readonly session: Session) {
    session.observeParser(this);
    session.on('change', () => (this.stale = Math.min(this.stale, session.line.backlog)));
  }

  take(byte: number): void {
    this.fresh = this.stale === 0;
    if (!this.fresh) this.stale--;
    this.length++;
    this.last = byte & 0x7f;
  }

  conclude(verdict: Verdict, name: string): void {
    const spacing = this.length === 1 && [CR, LF, HT].includes(this.last);
    this.length = 0;
    if (!this.fresh || (verdict !== 'text' && !spacing)) return;
    this.text += verdict === 'text' ? name : String.fromCharCode(this.last);
    if (this.text.length > 2 * MAX_PRINTED_CHARACTERS) this.keep(this.text.slice(-MAX_PRINTED_CHARACTERS));
  }

  forget(): void {
    this.keep('');
    this.stale = this.session.line.backlog;
  }

  /** If it has been printed, forgets everything up to its end. A line feed in it stands for CR LF too. */
  consume(wanted: string): boolean {
    const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('\n', '\r*\n'), 'g');
    pattern.lastIndex = wanted === this.searched.wanted ? Math.max(0, this.searched.upTo - 4 * wanted.length) : 0;
    const found = pattern.test(this.text);
    if (found) this.keep(this.text.slice(pattern.lastIndex));
    else this.searched = { wanted, upTo: this.text.length };
    return found;
  }

  private keep(text: string): void {
    this.text = text;
    this.searched = { wanted: '', upTo: 0 };
  }
}
