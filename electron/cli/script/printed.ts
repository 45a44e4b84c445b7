// What the host has printed that an `await` step may still be met by.
import type { Session } from '../../session/session.ts';
import { CR, HT, LF } from '../../terminals/ascii.ts';
import type { ParserObserver, Verdict } from '../../terminals/core.ts';

/** At least this much of the latest is kept. */
const MAX_PRINTED_CHARACTERS = 1024 * 1024;

/** Hears the terminal's own parser, so that no command or coordinate is mistaken for text. */
export class Printed implements ParserObserver {
  /** In UTF-16. Characters come one at a time, which would make a string slow to build. */
  private readonly units = new Uint16Array(2 * MAX_PRINTED_CHARACTERS);
  private count = 0;
  /** How much is known not to hold what is wanted. */
  private searched = { wanted: '', upTo: 0 };
  /** Bytes that came before the last `forget`, and that the terminal has yet to take. */
  private stale = 0;
  private length = 0;
  private last = 0;
  private fresh = true;

  constructor(private readonly session: Session) {
    session.observeParser(this, new AbortController().signal);
    session.on('change', () => (this.stale = Math.min(this.stale, session.line.backlog)));
  }

  take(byte: number): void {
    this.fresh = this.stale === 0;
    if (!this.fresh) this.stale--;
    this.length++;
    this.last = byte & 0x7f;
  }

  conclude(verdict: Verdict, name: string): void {
    const { last } = this;
    const spacing = this.length === 1 && (last === CR || last === LF || last === HT);
    this.length = 0;
    if (!this.fresh || (verdict !== 'text' && !spacing)) return;
    if (this.count + name.length >= this.units.length) this.drop(MAX_PRINTED_CHARACTERS);
    if (verdict !== 'text') this.units[this.count++] = last;
    else for (let at = 0; at < name.length; at++) this.units[this.count++] = name.charCodeAt(at);
  }

  forget(): void {
    this.drop(this.count);
    this.stale = this.session.line.backlog;
  }

  /** If it has been printed, forgets everything up to its end. A line feed in it stands for CR LF too. */
  consume(wanted: string): boolean {
    const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('\n', '\r*\n'), 'g');
    const from = wanted === this.searched.wanted ? Math.max(0, this.searched.upTo - 4 * wanted.length) : 0;
    const found = pattern.test(Buffer.from(this.units.buffer).toString('utf16le', 2 * from, 2 * this.count));
    if (found) this.drop(from + pattern.lastIndex);
    else this.searched = { wanted, upTo: this.count };
    return found;
  }

  private drop(count: number): void {
    this.units.copyWithin(0, count, this.count);
    this.count -= count;
    this.searched = { wanted: '', upTo: 0 };
  }
}
