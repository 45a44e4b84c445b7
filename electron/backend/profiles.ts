// A session's settings on disk: the named profiles, what is unsaved, and how the window was last left.
import { isSameLink, parseAddress } from '../links/address.ts';
import { DEFAULT_LINK } from '../links/traits.ts';
import type { ProfileRequest } from '../protocol/messages.ts';
import type { ProfileListing } from '../protocol/status.ts';
import type { Session } from '../session/session.ts';
import { changed } from '../settings/changes.ts';
import { sameName } from '../settings/profile-name.ts';
import { switchesOf, type Settings } from '../settings/settings.ts';
import { MAX_DELETED, type Filed, type FoundProfile, type ProfileStore } from '../settings/store.ts';
import { differences } from '../settings/unsaved.ts';
import { Timer } from '../system/clock.ts';
import { messageOf } from '../system/errors.ts';
import { DEFAULT_CABLE } from '../terminals/cable.ts';
import type { Questions } from './questions.ts';

/** A knob sends many changes as it turns. */
const REMEMBER_AFTER_MS = 300;

const NOTHING_GIVEN = { switches: {}, cable: DEFAULT_CABLE };

type OpenProfile = Pick<FoundProfile, 'name' | 'settings' | 'readyMade'>;

/** `profile` was named at the launch. One that `resumes` has come back as it was left. */
export interface Start {
  readonly profile: string | undefined;
  readonly resumes: boolean;
}

export class Profiles {
  listings: readonly ProfileListing[] = [];
  private current: OpenProfile | undefined;
  /** The switches and keys that can be had again without the open profile: from the command line, or an earlier one. */
  private given: Pick<Settings, 'switches' | 'cable' | 'keys'> = NOTHING_GIVEN;
  /** The profile that is marked as open in what is remembered. A run that was started apart from that leaves it so. */
  private rememberedAs: string | undefined;
  /** Oldest first. `open` is set if it was the open one. */
  private deleted: readonly (Filed & { readonly open: OpenProfile | undefined })[] = [];
  /** The last that another was saved over, and the one that was open then. */
  private replaced: { readonly old: Filed; readonly open: OpenProfile | undefined } | undefined;
  private compared: { chosen: Settings; current: OpenProfile; unsaved: readonly string[] } | undefined;
  private working: Promise<unknown> = Promise.resolve();
  private readonly timer: Timer;
  private saving = Promise.resolve();
  private complained = false;

  constructor(
    private readonly session: Session,
    private readonly store: ProfileStore,
    private readonly slot: number,
    private readonly questions: Questions,
    private readonly warn: (text: string) => void,
  ) {
    this.timer = new Timer(session.clock);
  }

  /** The profile last opened or saved. */
  get name(): string | null {
    return this.current?.name ?? null;
  }

  /** The parts in which the session differs from it, in words. */
  get unsaved(): readonly string[] {
    const { current } = this;
    const { chosen } = this.session;
    if (!current) return [];
    if (this.compared?.chosen !== chosen || this.compared.current !== current) {
      this.compared = { chosen, current, unsaved: differences(chosen, this.settingsOf(current)) };
    }
    return this.compared.unsaved;
  }

  async begin({ profile, resumes }: Start): Promise<void> {
    this.rememberedAs = resumes || this.apart ? await this.store.lastOpen(this.slot) : profile;
    const name = resumes ? this.rememberedAs : profile;
    // One that has gone or been damaged since is not marked, and the list says why.
    if (name !== undefined) this.current = await this.store.find(name).catch(() => undefined);
    this.given = resumes ? { ...NOTHING_GIVEN, keys: this.current?.settings.keys } : this.session.chosen;
    await this.refresh();
  }

  /** Requests are done one at a time, so that a second click cannot overtake the first. */
  async handle(request: ProfileRequest): Promise<void> {
    if (request.type === 'profile' && request.action === 'open' && !(await this.mayOpen(request.name))) return;
    await this.inTurn(() => this.act(request).finally(() => this.refresh()));
  }

  /** Something has changed that the next start should come back to. */
  remember(): void {
    this.timer.start(REMEMBER_AFTER_MS, () => this.flush());
  }

  async close(): Promise<void> {
    await this.working;
    if (this.timer.running) this.flush();
    await this.saving;
  }

  private get apart(): boolean {
    return this.session.remembered !== this.session.chosen;
  }

  private flush(): void {
    this.timer.stop();
    const [{ remembered }, name] = [this.session, this.rememberedAs];
    this.saving = this.saving
      .then(() => this.store.keepAsLast(remembered, this.slot, name))
      .catch((error: unknown) => {
        if (!this.complained) this.warn(`Changes will not be remembered. ${messageOf(error)}`);
        this.complained = true;
      });
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.working.then(work);
    this.working = done.catch(() => undefined);
    return done;
  }

  private async act(request: ProfileRequest): Promise<void> {
    const { name } = request;
    if (request.type === 'rename-profile') return this.rename(name, request.to);
    switch (request.action) {
      case 'open':
      case 'revert':
        return this.open(await this.store.find(name));
      case 'save':
        return this.save(name);
      case 'duplicate':
        return this.store.duplicate(name);
      case 'delete':
        return this.delete(name);
      case 'restore':
        return this.restore(name);
    }
  }

  private async refresh(): Promise<void> {
    const listed = await this.store.list();
    const isReplaced = (name: string): boolean => this.replaced !== undefined && sameName(name, this.replaced.old.name);
    const own = listed
      .filter(({ readyMade }) => !readyMade)
      .map((listing) => (isReplaced(listing.name) ? { ...listing, replaced: true } : listing));
    if (!own.some(({ name }) => isReplaced(name))) this.replaced = undefined;
    this.deleted = this.deleted.filter(({ name }) => !own.some((listing) => sameName(listing.name, name)));
    // One that is deleted keeps its place, so that no other moves under the pointer.
    const gone = this.deleted.map(({ name }) => ({ name, summary: '', readyMade: false, deleted: true }));
    this.listings = [
      ...[...own, ...gone].sort((a, b) => a.name.localeCompare(b.name)),
      ...listed.filter(({ readyMade }) => readyMade),
    ];
    this.session.changed();
  }

  private settingsOf({ settings, readyMade }: OpenProfile): Settings {
    return changed(this.session.chosen, { type: 'profile', settings, readyMade });
  }

  /** Asks, if opening that profile would drop anything that is kept nowhere else. */
  private async mayOpen(name: string): Promise<boolean> {
    await this.working;
    this.session.jobs.checkNone('A profile cannot be opened');
    const { chosen } = this.session;
    const next = this.settingsOf(await this.store.find(name));
    const { switches, cable, keys } = this.given;
    const kept = this.current ? this.settingsOf(this.current) : { ...chosen, switches, cable };
    const unsaved = differences(chosen, this.current?.readyMade === false ? kept : { ...kept, keys });
    const dropped = differences(chosen, next).filter((part) => unsaved.includes(part));
    if (dropped.length === 0) return true;
    const parts = new Intl.ListFormat('en-GB').format(dropped);
    const home = this.current ? `“${this.current.name}”` : 'any profile';
    const answer = await this.questions.ask({
      title: 'Drop the unsaved changes?',
      detail: `Your changes to ${parts} are not saved in ${home}. Opening ${this.isOpen(name) ? 'it again' : `“${name}”`} drops them.`,
      input: 'confirm',
    });
    return answer !== undefined;
  }

  private async open(found: FoundProfile): Promise<void> {
    const settings = this.settingsOf(found);
    // An address that makes no sense throws before anything is changed.
    parseAddress(settings.link ?? DEFAULT_LINK);
    this.session.jobs.checkNone('A profile cannot be opened');
    const again = this.isOpen(found.name);
    this.mark(found);
    this.rememberedAs = found.name;
    const inPlace = again && this.fitsInPlace(settings);
    const profile = { type: 'profile', settings: found.settings, readyMade: found.readyMade } as const;
    const inForce = differences(this.session.settings, settings).length === 0;
    await this.session.open(profile, !inPlace ? 'fresh' : inForce ? 'move' : 'read');
    if (found.warning !== undefined) this.warn(found.warning);
  }

  /** Whether the terminal and the links can stay as they are. The demo starts again for other switches in any case. */
  private fitsInPlace(settings: Settings): boolean {
    const { session } = this;
    const { state, address } = session.connection.status;
    if (state !== 'open' || session.terminal.rateCommanded || !isSameLink(settings.link ?? DEFAULT_LINK, address))
      return false;
    const sameTerminal = settings.model === session.settings.model && settings.aux === session.chosen.aux;
    return sameTerminal && (session.onRealLink || differences(session.chosen, settings).length === 0);
  }

  /** With no link named the session is on the demo, whereas a profile with none would open on any link. */
  private async save(typed: string): Promise<void> {
    const { chosen } = this.session;
    const settings = { ...chosen, switches: { [chosen.model]: switchesOf(chosen) }, link: chosen.link ?? DEFAULT_LINK };
    const { current: open } = this;
    const old = open && sameName(open.name, typed.trim()) ? undefined : await this.store.keepCopy(typed);
    this.mark({ name: await this.store.save(typed, settings), settings, readyMade: false });
    if (old) this.replaced = { old, open };
  }

  private async rename(from: string, to: string): Promise<void> {
    const name = await this.store.rename(from, to);
    if (this.current && this.isOpen(from)) this.mark({ ...this.current, name });
  }

  private async delete(name: string): Promise<void> {
    if (this.deleted.some((each) => each.name === name)) return;
    const filed = await this.store.delete(name);
    const open = this.isOpen(filed.name) ? this.current : undefined;
    this.deleted = [...this.deleted, { ...filed, open }].slice(-MAX_DELETED);
    if (open) this.mark(undefined);
  }

  private async restore(name: string): Promise<void> {
    const deleted = this.deleted.find((each) => each.name === name);
    const { replaced } = this;
    if (deleted) {
      await this.store.restore(deleted);
      if (!this.current) this.mark(deleted.open);
    } else if (replaced && sameName(replaced.old.name, name)) {
      const newer = await this.store.delete(name);
      await this.store.restore(replaced.old);
      this.replaced = undefined;
      const { open } = replaced;
      const stillThere = this.listings.some((each) => each.name === open?.name && !each.deleted);
      if (this.isOpen(newer.name)) this.mark(stillThere ? open : undefined);
    }
  }

  private isOpen(name: string): boolean {
    return this.current?.name === name;
  }

  private mark(profile: OpenProfile | undefined): void {
    if (!this.apart || (this.current && this.rememberedAs === this.current.name)) this.rememberedAs = profile?.name;
    this.current = profile;
    this.given = { ...NOTHING_GIVEN, keys: profile?.readyMade ? this.given.keys : profile?.settings.keys };
    this.remember();
  }
}
