// A session's settings as the user keeps them: preferences, named profiles, and how the app was last left.
import { parseAddress } from '../links/address.ts';
import { parseLine } from '../protocol/line-setting.ts';
import type { Preferences } from '../protocol/preferences.ts';
import type { ProfileListing, SshOptions } from '../protocol/status.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Session } from '../session/session.ts';
import type { Profile } from '../settings/profile.ts';
import type { ProfileStore } from '../settings/store.ts';
import { messageOf } from '../system/errors.ts';
import { findModel } from '../terminals/catalogue.ts';
import { valuesThatFit } from '../terminals/switchboard.ts';

/** A knob sends many changes as it turns. */
const REMEMBER_AFTER_MS = 300;

export class Settings {
  preferences: Preferences;
  listings: readonly ProfileListing[] = [];
  /** The profile last opened or saved. */
  name: string | null = null;
  /** The link and the pace as the user last chose them, which playing a file does not change. */
  private link: string | undefined;
  private fast: boolean;
  private timer: NodeJS.Timeout | undefined;
  private saving = Promise.resolve();
  private complained = false;

  constructor(
    private readonly session: Session,
    private readonly store: ProfileStore,
    private readonly slot: number,
    launch: Profile,
  ) {
    ({ preferences: this.preferences, link: this.link, fast: this.fast } = launch);
  }

  /** False for the demo or a file, whose screen and link are not worth keeping. */
  get onRealLink(): boolean {
    return !/^(demo|file):/i.test(this.session.connection.status.address);
  }

  async refresh(): Promise<void> {
    this.listings = await this.store.list();
    this.session.emit('change');
  }

  /** A failure to open shows in the link's status. An address that makes no sense throws. */
  connect(address: string): void {
    parseAddress(address);
    if (!this.onRealLink) this.freshTerminal();
    this.link = address;
    this.setFast(this.fast);
    this.session.connection.open(address).catch(() => undefined);
  }

  prefer(preferences: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...preferences };
  }

  changeSsh(changes: SshOptions): void {
    const options = Object.entries({ ...this.session.ssh, ...changes });
    this.session.ssh = Object.fromEntries(options.filter(([, value]) => value !== ''));
  }

  setLine(text: string): void {
    const { session } = this;
    const { baud, switches } = text === '' ? { baud: undefined, switches: {} } : parseLine(text);
    for (const [name, value] of Object.entries({ frame: 'auto', 'stop-bits': 'auto', ...switches })) {
      session.operate({ type: 'set', name, value });
    }
    session.setPace(baud, session.fast);
  }

  setFast(fast: boolean): void {
    this.fast = fast;
    this.session.setPace(this.session.baudOverride, fast);
  }

  /** The link has to go on working, so the new model gets the switches that it shares, and the same rate. */
  changeModel(name: string, wanted: SwitchValues = {}): void {
    const { session } = this;
    const model = findModel(name);
    if (model === session.emulator.terminal.model) return;
    const { baud } = session.line.setup.framing;
    const moved = session.emulator.terminal.switches.moved();
    const switches = valuesThatFit(model.descriptor.banks, { ...moved, ...wanted, baud: String(baud) });
    session.baudOverride = 'baud' in switches ? undefined : baud;
    session.changeModel(model, switches);
  }

  /** The demo and many files leave the terminal in an odd mode. */
  freshTerminal(): void {
    const { model, switches } = this.session.emulator.terminal;
    this.session.changeModel(model, switches.moved());
  }

  async open(name: string): Promise<void> {
    const { session } = this;
    const profile = await this.store.open(name);
    this.name = name;
    if (!this.listings.some((listing) => listing.name === name && listing.readyMade))
      this.preferences = profile.preferences;
    session.ssh = profile.ssh;
    session.baudOverride = profile.baud;
    this.setFast(profile.fast);
    session.changeModel(findModel(profile.model), profile.switches);
    const { address, state } = session.connection.status;
    // Closing a port drops DTR, which resets many boards.
    if (profile.link !== undefined && (profile.link !== address || state !== 'open')) this.connect(profile.link);
    if (profile.aux !== session.aux.status?.address) await session.aux.connect(profile.aux);
  }

  async save(name: string): Promise<void> {
    await this.store.save(name, this.current());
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
    const profile = this.current();
    this.saving = this.saving
      .then(() => this.store.keepAsLast(profile, this.slot))
      .catch((error: unknown) => {
        if (!this.complained) this.session.emit('notice', `Changes will not be remembered. ${messageOf(error)}`);
        this.complained = true;
      });
    return this.saving;
  }

  private current(): Profile {
    const { emulator, aux, baudOverride, ssh } = this.session;
    return {
      model: emulator.terminal.model.descriptor.name,
      switches: emulator.terminal.switches.moved(),
      link: this.link,
      aux: aux.status?.address,
      baud: baudOverride,
      fast: this.fast,
      ssh,
      preferences: this.preferences,
    };
  }
}
