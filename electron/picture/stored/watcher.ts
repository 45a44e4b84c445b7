// Keeps one viewer up with a stored picture, a diff at a time.
import { MARK_WORDS, type StorageDiff, type StorageGlow } from '../storage.ts';
import type { PageHistory } from './page-history.ts';
import type { StoredPage } from './page.ts';
import type { Passing, Tally, Transients } from './transients.ts';

/** The rest follow in later diffs. */
export const MAX_DIFF_MARKS = 20_000;

/** An erased page is shown as it was stored, with none of what is happening on the tube now. */
const AT_REST = { cursor: { shape: 'none' }, hold: false, flooded: false } as const;
const NOTHING_PASSING: Passing = { writeThru: new Int16Array(), writeThruAgesMs: [], events: [] };

/** What the viewer has been sent. */
interface Held {
  readonly page: number;
  readonly baked: Uint8Array | undefined;
  readonly marks: number;
  readonly text: readonly string[];
  /** The glow and the range of pages, in a form that can be compared. */
  readonly state: string;
}

export class StorageWatcher {
  private wanted: number | null = null;
  private held: Held | undefined;
  private seen: Tally;
  private behind = false;

  constructor(
    private readonly history: PageHistory,
    private readonly transients: Transients,
  ) {
    this.seen = transients.tally;
  }

  /** Undefined when nothing has changed since the last. */
  next(liveGlow: StorageGlow): StorageDiff | undefined {
    const { history, held, page } = this;
    const live = page === history.last;
    const glow = live ? liveGlow : { ...liveGlow, ...AT_REST };
    const pages = { page, firstPage: history.first, lastPage: history.last };
    const state = JSON.stringify([glow, pages]);
    const passing = live ? this.transients.since(this.seen, !held) : NOTHING_PASSING;
    this.seen = this.transients.tally;

    const { marks, baked } = this.shown();
    const count = marks.length / MARK_WORDS;
    const restart = held?.page !== page || held.baked !== baked;
    const offset = restart ? 0 : held.marks;
    const quiet = passing.events.length === 0 && passing.writeThru.length === 0;
    if (!restart && offset === count && state === held.state && quiet) return undefined;

    const end = Math.min(count, offset + MAX_DIFF_MARKS);
    const replaying = restart ? !held || baked !== undefined : this.behind;
    const text = history.page(page).text(end);
    this.behind = end < count;
    this.held = { page, baked, marks: end, text, state };
    return {
      ...glow,
      ...pages,
      ...passing,
      restart,
      ...(restart && baked && { baked }),
      offset,
      // A copy, since a message port would carry the whole of the buffer behind a view.
      marks: marks.slice(offset * MARK_WORDS, end * MARK_WORDS),
      fresh: live && !replaying && !this.behind,
      ...((restart || text !== held.text) && { text }),
    };
  }

  /** The next diff starts the picture again. */
  repaint(): void {
    this.held = undefined;
  }

  /** Null, or the last page, follows the tube. A page that is no longer kept gives way to the oldest that is. */
  showPage(page: number | null): void {
    const before = this.page;
    this.wanted = page !== null && page < this.history.last ? page : null;
    if (this.page !== before) this.repaint();
  }

  /** The number of the page on show, if that is not the live one. */
  get erasedPage(): number | undefined {
    return this.page === this.history.last ? undefined : this.page;
  }

  shown(): StoredPage {
    return this.history.page(this.page).stored;
  }

  private get page(): number {
    return Math.max(this.wanted ?? this.history.last, this.history.first);
  }
}
