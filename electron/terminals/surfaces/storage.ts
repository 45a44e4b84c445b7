// A storage tube: the pages that the core has written, and the tray of hard copies.
import type { Still } from '../../picture/still.ts';
import type { StoredPicture } from '../../picture/stored/stored-picture.ts';
import { struckOver } from '../../picture/strikes.ts';
import { MAX_HISTORY_ROWS } from '../../protocol/messages.ts';
import type { Position, StorageDisplay } from '../core.ts';
import type { Feed, LostRows, Surface, Tray } from './surface.ts';

function feedFrom(display: StorageDisplay, stored: StoredPicture, copyKey: string | undefined): Feed {
  const watcher = stored.watch();
  return {
    next: () => watcher.next(display.picture()),
    repaint: () => watcher.repaint(),
    still: () => ({ kind: 'storage', tube: display.tube, page: watcher.shown() }),
    showPage: (page) => watcher.showPage(page),
    intercept(stroke) {
      const { erasedPage } = watcher;
      const key = 'key' in stroke ? stroke.key : undefined;
      if (erasedPage === undefined || key === 'SHIFT') return undefined;
      if (key !== undefined && key === copyKey) {
        stored.putInTray(watcher.shown());
        return `A copy of page ${erasedPage} is in the tray.`;
      }
      watcher.showPage(null);
      // The key would answer with a point that the user has not seen.
      if (display.picture().cursor.shape !== 'crosshair') return undefined;
      return 'The host is waiting for a point on the live page. Aim, and press the key again.';
    },
  };
}

/** The text of the pages that this terminal has erased. It is read only when it is asked for. */
class ErasedRows implements LostRows {
  private rows: readonly string[] = [];
  private rowsRead = 0;
  private nextPage: number;

  constructor(private readonly stored: StoredPicture) {
    this.nextPage = stored.livePage;
  }

  get count(): number {
    this.catchUp();
    return this.rowsRead;
  }

  since(seen: number): string[] {
    const unseen = this.count - seen;
    return unseen > 0 ? this.rows.slice(-unseen) : [];
  }

  remaining(): string[] {
    return this.stored.text();
  }

  private catchUp(): void {
    const { stored } = this;
    if (this.nextPage === stored.livePage) return;
    const added = stored.erasedText(this.nextPage);
    this.nextPage = stored.livePage;
    this.rowsRead += added.length;
    this.rows = this.rows.concat(added).slice(-MAX_HISTORY_ROWS);
  }
}

export class StorageSurface implements Surface, Tray {
  readonly tray: Tray = this;
  readonly lostRows: LostRows;

  constructor(
    private readonly display: StorageDisplay,
    private readonly stored: StoredPicture,
    private readonly copyKey: string | undefined,
  ) {
    this.lostRows = new ErasedRows(stored);
  }

  get position(): Position {
    return this.display.position;
  }

  get copies(): readonly number[] {
    return this.stored.tray;
  }

  hardCopy(copy: number): Still | undefined {
    const page = this.stored.hardCopy(copy);
    return page && { kind: 'storage', tube: this.display.tube, page };
  }

  discard(copy: number): void {
    this.stored.discardCopy(copy);
  }

  text(): readonly string[] {
    return this.stored.text();
  }

  snapshot(): object {
    return { ...this.display.snapshot(), pages: this.stored.snapshotPages() };
  }

  feed(): Feed {
    return feedFrom(this.display, this.stored, this.copyKey);
  }

  overstrike(under: string, over: string): string | undefined {
    const isApl = under > '~' || over > '~';
    return (isApl ? this.display.tube.overstrikes[under + over] : undefined) ?? struckOver(under, over);
  }

  isBlankFrom(): boolean {
    return false;
  }
}
