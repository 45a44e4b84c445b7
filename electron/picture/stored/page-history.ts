// The page on the tube and the erased pages before it, numbered from 1.
import type { StorageTube } from '../storage.ts';
import { Page } from './page.ts';

/** Past either bound, the oldest erased pages go. */
export const MAX_ERASED_PAGES = 100;
export const MAX_ERASED_BYTES = 64 * 1024 * 1024;

export class PageHistory {
  live: Page;
  first = 1;
  private readonly erased: Page[] = [];
  private erasedBytes = 0;

  constructor(private readonly tube: StorageTube) {
    this.live = new Page(tube);
  }

  get last(): number {
    return this.first + this.erased.length;
  }

  /** Oldest first. */
  get pages(): Page[] {
    return [...this.erased, this.live];
  }

  page(number: number): Page {
    return this.erased[number - this.first] ?? this.live;
  }

  /** Starts a new page, unless the live one is empty. */
  turn(): void {
    if (this.live.count === 0) return;
    this.live.retire();
    this.erased.push(this.live);
    this.erasedBytes += this.live.bytes;
    this.live = new Page(this.tube);
    while (this.erased.length > MAX_ERASED_PAGES || this.erasedBytes > MAX_ERASED_BYTES) {
      this.erasedBytes -= this.erased.shift()?.bytes ?? 0;
      this.first++;
    }
  }
}
