// What the host has printed that an `await` step may still be met by.
import { FreshText } from '../../session/fresh-text.ts';
import type { Session } from '../../session/session.ts';
import { BS } from '../../terminals/ascii.ts';

/** At least this much of the latest is kept. */
const MAX_PRINTED_CHARACTERS = 1024 * 1024;

export class AwaitedText {
  /** In UTF-16. Characters come one at a time, which would make a string slow to build. */
  private readonly units = new Uint16Array(2 * MAX_PRINTED_CHARACTERS);
  private count = 0;
  /** How much is known not to hold what is wanted. */
  private searched = { wanted: '', upTo: 0 };
  private readonly fresh: FreshText;

  constructor(session: Session, until: AbortSignal) {
    this.fresh = new FreshText(
      session,
      {
        text: (characters) => {
          for (let at = 0; at < characters.length; at++) this.add(characters.charCodeAt(at));
        },
        spacing: (code) => code !== BS && this.add(code),
      },
      until,
    );
  }

  forget(): void {
    this.drop(this.count);
    this.fresh.forget();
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

  private add(unit: number): void {
    if (this.count === this.units.length) this.drop(MAX_PRINTED_CHARACTERS);
    this.units[this.count++] = unit;
  }

  private drop(count: number): void {
    this.units.copyWithin(0, count, this.count);
    this.count -= count;
    this.searched = { wanted: '', upTo: 0 };
  }
}
