// A session's settings on disk: the named profiles, and how the window was last left.
import type { ProfileListing } from '../protocol/status.ts';
import type { Session, StatusCallbacks } from '../session/session.ts';
import { toProfile } from '../settings/changes.ts';
import type { ProfileStore } from '../settings/store.ts';
import { messageOf } from '../system/errors.ts';

/** A knob sends many changes as it turns. */
const REMEMBER_AFTER_MS = 300;

export class Profiles {
  listings: readonly ProfileListing[] = [];
  /** The profile last opened or saved. */
  name: string | null = null;
  private timer: NodeJS.Timeout | undefined;
  private saving = Promise.resolve();
  private complained = false;

  constructor(
    private readonly session: Session,
    private readonly store: ProfileStore,
    private readonly slot: number,
    private readonly callbacks: StatusCallbacks,
  ) {}

  async refresh(): Promise<void> {
    this.listings = await this.store.list();
    this.callbacks.changed();
  }

  async open(name: string): Promise<void> {
    const profile = await this.store.open(name);
    const readyMade = this.listings.some((listing) => listing.name === name && listing.readyMade);
    this.name = name;
    await this.session.open(toProfile(this.session.chosen, profile, readyMade));
  }

  async save(name: string): Promise<void> {
    await this.store.save(name, this.session.chosen);
    this.name = name;
    await this.refresh();
  }

  async delete(name: string): Promise<void> {
    await this.store.delete(name);
    if (this.name === name) this.name = null;
    await this.refresh();
  }

  /** Something has changed that the next start should come back to. */
  remember(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), REMEMBER_AFTER_MS);
  }

  flush(): Promise<void> {
    if (this.timer === undefined) return this.saving;
    clearTimeout(this.timer);
    this.timer = undefined;
    const { chosen } = this.session;
    this.saving = this.saving
      .then(() => this.store.keepAsLast(chosen, this.slot))
      .catch((error: unknown) => {
        if (!this.complained) this.callbacks.warn(`Changes will not be remembered. ${messageOf(error)}`);
        this.complained = true;
      });
    return this.saving;
  }
}
