// Serves one session to any number of pages, over whatever carries their messages.
import { Analyser } from '../analysis/analyser.ts';
import { Doctor } from '../analysis/doctor.ts';
import { AdapterCheck } from '../analysis/session-check.ts';
import { DEFAULT_LINK, traitsOf } from '../links/traits.ts';
import type { MenuCommand } from '../protocol/messages.ts';
import type { Sound } from '../protocol/model.ts';
import type { Status } from '../protocol/status.ts';
import type { Ask } from '../session/connection.ts';
import type { Printout } from '../session/printout.ts';
import { Session } from '../session/session.ts';
import { resolveLaunch, type LaunchOptions } from '../settings/launch.ts';
import type { Settings } from '../settings/settings.ts';
import { ProfileStore } from '../settings/store.ts';
import { WindowSlot } from '../settings/window-slot.ts';
import { messageOf } from '../system/errors.ts';
import { spellCable } from '../terminals/cable.ts';
import { MODELS } from '../terminals/catalogue.ts';
import { banksOf } from '../terminals/named-values.ts';
import type { EmulatorView } from '../session/views.ts';
import { Transfers } from '../transfer/transfers.ts';
import { Files } from './files.ts';
import { Kiosk, resumeInKiosk } from './kiosk.ts';
import { termCommandDue } from './other-terminal.ts';
import { askInPage, type ChoosePath } from './paths.ts';
import { PortWatch } from './port-watch.ts';
import { Profiles } from './profiles.ts';
import { Questions } from './questions.ts';
import { Recordings } from './recordings.ts';
import { parseRequest } from './request-schema.ts';
import { handleRequest, LINE_REQUESTS, type Services } from './requests.ts';
import { Sending } from './sending.ts';
import { Viewer, type Scene } from './viewer.ts';

/** What a shell does with one page's port. */
export interface PagePort {
  receive(bytes: Uint8Array): void;
  menu(command: MenuCommand): void;
  close(): void;
}

interface Beginning {
  readonly profile: Settings;
  /** How the window was last left, if the command line has gone over that. */
  readonly left: Settings | undefined;
  readonly kiosk: boolean;
  readonly firstStart: boolean;
  /** Why the last run's settings could not be read. */
  readonly problem: string | undefined;
}

export class Backend implements Scene, Services {
  readonly session: Session;
  readonly profiles: Profiles;
  readonly transfers: Transfers;
  readonly sending: Sending;
  readonly files: Files;
  readonly recordings: Recordings;
  readonly doctor: Doctor;
  readonly adapterCheck: AdapterCheck;
  readonly analyser: Analyser;
  readonly questions = new Questions(() => this.changed());
  private readonly portWatch = new PortWatch(() => this.changed());
  private readonly kiosk: Kiosk | undefined;
  private readonly viewers = new Set<Viewer>();
  private flushing = false;
  private firstStart: boolean;
  /** The last notice that came while no page was there to show it. */
  private unshown: string | undefined;

  /** With no options and no link it comes back as it was left. `choosePath` is the shell's native dialog, if it has one. */
  static async create(options: LaunchOptions, link: string | undefined, choosePath?: ChoosePath): Promise<Backend> {
    const { kiosk = false, record, recordUnechoed = false, ...choices } = options;
    const resumes = link === undefined && Object.keys(choices).length === 0;
    const warnings: string[] = [];
    let profile = await resolveLaunch(options, link, (text) => warnings.push(text));
    const store = new ProfileStore();
    const slot = await WindowSlot.claim(store.configFolder);
    let problem;
    const last = await store.last(slot.number).catch((error: unknown) => void (problem = messageOf(error)));
    if (last && resumes) ({ profile, problem } = kiosk ? resumeInKiosk(last) : { profile: last, problem });
    else if (last) {
      const { preferences } = options.profile === undefined ? last : profile;
      profile = { ...profile, preferences, switches: { ...last.switches, ...profile.switches } };
    }
    // With nothing remembered, the command line overwrites nothing. But a played file is no link to come back to.
    const isFile = traitsOf(link ?? DEFAULT_LINK).farEnd === 'file';
    const left = resumes
      ? undefined
      : (last ?? (isFile ? await resolveLaunch({}, undefined, () => undefined) : undefined));
    const backend = new Backend(
      { profile, left, kiosk, firstStart: resumes && !last && !kiosk, problem },
      store,
      slot,
      choosePath,
    );
    await backend.profiles.begin({ profile: options.profile, resumes });
    if (options.profile !== undefined && !kiosk && !left) backend.profiles.remember();
    if (warnings.length > 0) backend.warn([problem, ...warnings].join(' ').trim());
    if (record !== undefined) backend.recordings.record(record, { unechoed: recordUnechoed, replace: false });
    return backend;
  }

  private constructor(
    readonly beginning: Beginning,
    store: ProfileStore,
    readonly slot: WindowSlot,
    choosePath: ChoosePath | undefined,
  ) {
    const { profile } = beginning;
    ({ firstStart: this.firstStart, problem: this.unshown } = beginning);
    // A visitor is never asked about a host key or a password.
    const ask: Ask = (prompt, abort) => (this.kiosk ? Promise.resolve(undefined) : this.questions.ask(prompt, abort));
    const session = (this.session = new Session(profile, ask, beginning.left));
    this.kiosk = beginning.kiosk ? new Kiosk(session) : undefined;
    const changed = (): void => this.changed();
    const warn = (text: string): void => this.warn(text);
    const sound = (heard: Sound): void => this.viewers.forEach((viewer) => viewer.hear(heard));
    this.profiles = new Profiles(session, store, slot.number, this.questions, { changed, warn });
    this.transfers = new Transfers(session, changed);
    this.recordings = new Recordings(session, { changed, warn, sound });
    this.doctor = new Doctor(session, changed);
    this.adapterCheck = new AdapterCheck(session, changed);
    this.analyser = new Analyser(session);
    const choose = choosePath ?? askInPage(this.questions);
    this.sending = new Sending(session, this.transfers, this.recordings, this.questions, choose, changed);
    this.files = new Files(session, this.recordings, choose, { changed, warn });
    session.on('change', changed);
    session.on('sound', sound);
    session.on('notice', warn);
    session.on('chosen', () => {
      this.firstStart = false;
      this.profiles.remember();
    });
  }

  get emulator(): EmulatorView {
    return this.recordings.replay?.emulator ?? this.session.emulator;
  }

  get printout(): Printout {
    return this.session.aux.printout;
  }

  /** Opens the links. A failure rejects, and is also shown in the page. */
  start(): Promise<void> {
    return this.session.start();
  }

  attach(post: (bytes: Uint8Array) => void): PagePort {
    const viewer = new Viewer(this, post);
    this.kiosk?.restore();
    const models = this.kiosk
      ? [this.kiosk.model]
      : MODELS.map((model) => ({ ...model.descriptor, banks: banksOf(model) }));
    viewer.send({ type: 'welcome', models, firstStart: this.firstStart, kiosk: this.beginning.kiosk });
    this.viewers.add(viewer);
    viewer.flush();
    if (this.unshown !== undefined) viewer.notice(this.unshown, true);
    this.unshown = undefined;
    return {
      receive: (bytes) => void this.receive(bytes, viewer),
      menu: (command) => viewer.send({ type: 'menu', command }),
      close: () => {
        this.viewers.delete(viewer);
        // The page cannot report that its keys have come up.
        for (const key of viewer.keysDown) this.session.operate({ type: 'lift', key });
        this.watch();
      },
    };
  }

  /** Plays a file that the shell's own dialog has chosen. */
  async playPath(path: string): Promise<void> {
    try {
      await this.files.player.playPath(path);
    } catch (error) {
      this.warn(messageOf(error));
    }
  }

  /** What no page is looking at soon costs nothing. */
  watch(): void {
    const viewers = [...this.viewers];
    this.portWatch.watch(viewers.some((viewer) => viewer.watchingPorts));
    this.analyser.watch(viewers.some((viewer) => viewer.analyserFeed));
  }

  status(): Status {
    const { session, profiles } = this;
    const { terminal, surfaces } = this.emulator;
    const cable = Object.entries(spellCable(session.settings.cable)).map(
      ([name, value]) => [name, { value, poles: '', latched: value }] as const,
    );
    return {
      model: terminal.model.descriptor.name,
      power: terminal.powered,
      switches: { ...terminal.switches.states(), ...Object.fromEntries(cable) },
      keyboardRefusal: (terminal.powered ? terminal.core.keyboardRefusal : undefined) ?? null,
      keyMap: session.keys.mappings,
      lamps: terminal.powered ? { power: 'on', ...terminal.core.lamps } : {},
      framing: session.line.setup.framing,
      baudOverride: session.terminal.rateCommanded ? null : (session.settings.baud ?? null),
      fast: session.settings.fast,
      termCommand: this.kiosk ? null : termCommandDue(session),
      link: this.kiosk?.link ?? session.connection.status,
      ssh: session.settings.ssh,
      modem: session.line.modemLines,
      traffic: session.line.traffic,
      aux: session.aux.status,
      ports: this.portWatch.ports,
      transfer: this.transfers.status,
      zmodemOffer: this.sending.offer.program,
      lastTransfer: this.transfers.last,
      capture: this.files.captures.text.path,
      rawCapture: this.files.captures.raw.path,
      recording: this.recordings.path,
      replay: this.recordings.replay?.status ?? null,
      doctor: this.doctor.status,
      adapterCheck: this.adapterCheck.status,
      tray: surfaces[0].tray?.copies ?? [],
      question: this.questions.current,
      preferences: session.settings.preferences,
      profiles: profiles.listings,
      profile: profiles.name,
      unsaved: profiles.unsaved,
    };
  }

  async close(): Promise<void> {
    this.kiosk?.close();
    this.viewers.clear();
    this.watch();
    this.recordings.stopRecording();
    this.recordings.stopReplay();
    await Promise.all([this.doctor.close(), this.adapterCheck.end()]);
    await this.transfers.cancel();
    const captures = Object.values(this.files.captures).map((capturing) => capturing.stop());
    await Promise.allSettled([this.profiles.close(), ...captures, this.session.close()]);
    await this.slot.release();
  }

  private async receive(bytes: Uint8Array, viewer: Viewer): Promise<void> {
    try {
      const request = parseRequest(bytes);
      this.kiosk?.admit(request);
      if (this.doctor.searching && LINE_REQUESTS.has(request.type)) await this.doctor.endFindBaud(false);
      if (this.adapterCheck.testing && LINE_REQUESTS.has(request.type)) await this.adapterCheck.end();
      const handling = handleRequest(request, this, viewer);
      this.changed();
      const outcome = await handling;
      if (typeof outcome === 'string') viewer.notice(outcome, false);
    } catch (error) {
      viewer.notice(messageOf(error), true);
    }
    this.changed();
  }

  private warn(text: string): void {
    if (this.viewers.size === 0) this.unshown = text;
    for (const viewer of this.viewers) viewer.notice(text, true);
  }

  /** One frame covers all that happens in a turn of the event loop. */
  private changed(): void {
    if (this.flushing || this.viewers.size === 0) return;
    this.flushing = true;
    setImmediate(() => {
      this.flushing = false;
      for (const viewer of this.viewers) viewer.flush();
    });
  }
}
