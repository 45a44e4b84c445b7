// The host's copy of a storage tube's picture: its pages, what glows without storing, and the tray of hard copies.
import { beamOf, type MarkWriter, type StorageFace, type StorageTube } from '../storage.ts';
import { isBlank } from './characters.ts';
import { PageHistory } from './page-history.ts';
import { snapshotPage, type PageSnapshot } from './page-snapshot.ts';
import type { StoredPage } from './page.ts';
import { Transients } from './transients.ts';
import { StorageWatcher } from './watcher.ts';

export type { StorageWatcher, StoredPage };

/** Past this, the oldest hard copy goes. */
export const MAX_HARD_COPIES = 20;

export class StoredPicture implements StorageFace {
  private readonly history: PageHistory;
  private readonly transients: Transients;
  private readonly copies = new Map<number, StoredPage>();
  private copiesMade = 0;

  constructor(
    readonly tube: StorageTube,
    now: () => number,
  ) {
    this.history = new PageHistory(tube);
    this.transients = new Transients(now);
  }

  readonly write: MarkWriter = (type, x, y, a, b) => {
    const page = this.history.live;
    if (beamOf(type) === 'write-thru') this.transients.write(type, x, y, a, b);
    else if (page.count > 0 || !isBlank(this.tube, type, a)) page.add(type, x, y, a, b);
  };

  erase(durationMs: number): void {
    this.transients.begin('erase', durationMs);
    this.history.turn();
  }

  copy(durationMs: number): void {
    this.transients.begin('copy', durationMs);
    this.putInTray(this.live);
  }

  putInTray(page: StoredPage): void {
    this.copies.set(++this.copiesMade, page);
    if (this.copies.size > MAX_HARD_COPIES) this.copies.delete(this.copies.keys().next().value ?? 0);
  }

  /** One for each viewer. */
  watch(): StorageWatcher {
    return new StorageWatcher(this.history, this.transients);
  }

  get live(): StoredPage {
    return this.history.live.stored;
  }

  /** Oldest first. */
  get erased(): StoredPage[] {
    return this.history.pages.slice(0, -1).map(({ stored }) => stored);
  }

  /** The numbers of the hard copies, oldest first. */
  get tray(): readonly number[] {
    return [...this.copies.keys()];
  }

  hardCopy(number: number): StoredPage | undefined {
    return this.copies.get(number);
  }

  discardCopy(number: number): void {
    this.copies.delete(number);
  }

  /** The live page, in reading order. */
  text(): string[] {
    return [...this.history.live.text()];
  }

  /** The number of the page that is on the tube. */
  get livePage(): number {
    return this.history.last;
  }

  /** The text of the erased pages that are still kept, from that one on. */
  erasedText(fromPage: number): string[] {
    const { pages, first } = this.history;
    return pages.slice(Math.max(0, fromPage - first), -1).flatMap((page) => {
      const text = page.text();
      page.retire();
      return text;
    });
  }

  snapshotPages(): PageSnapshot[] {
    return this.history.pages.map(({ stored }) => snapshotPage(this.tube, stored));
  }
}
