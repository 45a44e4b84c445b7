// Serves one session to any number of pages, over whatever carries their messages.
import { Analyser } from '../analysis/analyser.ts';
import { Doctor } from '../analysis/doctor.ts';
import { AdapterCheck } from '../analysis/session-check.ts';
import type { Paper } from '../picture/paper.ts';
import type { MenuCommand } from '../protocol/messages.ts';
import type { Sound } from '../protocol/sound.ts';
import type { Status } from '../protocol/status.ts';
import type { Ask } from '../session/connection.ts';
import { SYSTEM, type Environment } from '../session/environment.ts';
import { Rewind } from '../session/rewind.ts';
import { Session } from '../session/session.ts';
import type { LaunchOptions } from '../settings/launch.ts';
import { ProfileStore } from '../settings/store.ts';
import { messageOf } from '../system/errors.ts';
import { spellCable } from '../terminals/cable.ts';
import { MODELS } from '../terminals/catalogue.ts';
import { banksOf } from '../terminals/named-values.ts';
import type { EmulatorView } from '../session/views.ts';
import { begin, type Beginning } from './beginning.ts';
import { Commands, type User } from './commands.ts';
import { Files } from './files.ts';
import { GETTING_READY, Kiosk, NOT_READY } from './kiosk.ts';
import { termCommandDue } from './other-terminal.ts';
import { askInPage, type ChoosePath } from './paths.ts';
import { Player } from './player.ts';
import { PortWatch } from './port-watch.ts';
import { Profiles } from './profiles.ts';
import { Questions } from './questions.ts';
import { standInKeysDue } from './stand-in-keys.ts';
import { Replays } from './replays.ts';
import { parseRequest } from './request-schema.ts';
import { handleRequest, type Services } from './requests.ts';
import { LinkScript } from './script/link-script.ts';
import { Sending } from './sending.ts';
import { freshTapePath, TapeRequests } from './tape.ts';
import { Viewer, type Scene } from './viewer.ts';

/** What a shell does with one page's port. */
export interface PagePort {
  receive(bytes: Uint8Array): void;
  menu(command: MenuCommand): void;
  close(): void;
}

export class Backend implements Scene, Services {
  readonly session: Session;
  readonly commands: Commands;
  readonly profiles: Profiles;
  readonly sending: Sending;
  readonly script: LinkScript;
  readonly files: Files;
  readonly tape: TapeRequests;
  readonly replays: Replays;
  readonly player: Player;
  readonly doctor: Doctor;
  readonly adapterCheck: AdapterCheck;
  readonly analyser: Analyser;
  readonly questions = new Questions(() => this.changed());
  private readonly rewind: Rewind | undefined;
  private readonly portWatch: PortWatch;
  private readonly kiosk: Kiosk | undefined;
  private readonly viewers = new Set<Viewer>();
  private flushing = false;
  private firstStart: boolean;
  /** The last notice that came while no page was there to show it. */
  private unshown: string | undefined;

  /** With no options and no link it comes back as it was left. `choosePath` is the shell's native dialog, if it has one. */
  static async create(
    options: LaunchOptions,
    link: string | undefined,
    choosePath?: ChoosePath,
    environment = SYSTEM,
  ): Promise<Backend> {
    const store = new ProfileStore();
    const beginning = await begin(options, link, store);
    const backend = new Backend(beginning, store, choosePath, environment);
    const { profile, record, recordUnechoed: unechoed = false } = options;
    await backend.profiles.begin({ profile, resumes: beginning.resumes });
    if (profile !== undefined && !beginning.kiosk && !beginning.left) backend.profiles.remember();
    if (record !== undefined) backend.commands.record(record, { unechoed, replace: false });
    return backend;
  }

  private constructor(
    readonly beginning: Beginning,
    store: ProfileStore,
    choosePath: ChoosePath | undefined,
    environment: Environment,
  ) {
    ({ firstStart: this.firstStart, problem: this.unshown } = beginning);
    const { questions } = this;
    // A visitor is never asked about a host key or a password.
    const ask: Ask = (prompt, abort) => (this.kiosk ? Promise.resolve(undefined) : questions.ask(prompt, abort));
    const session = (this.session = new Session(beginning.settings, environment, ask, beginning.left));
    this.kiosk = beginning.kiosk ? new Kiosk(session, beginning.betweenVisitors) : undefined;
    const changed = (): void => this.changed();
    const warn = (text: string): void => this.warn(text);
    const sound = (heard: Sound): void => this.viewers.forEach((viewer) => viewer.hear(heard));
    this.replays = new Replays(session, { changed, sound, warn });
    const agrees: User['agrees'] = async (title, detail, abort) =>
      (await ask({ title, detail, input: 'confirm' }, abort)) !== undefined;
    this.commands = new Commands(
      session,
      { failed: warn, ...(!this.kiosk && { agrees, freshTapePath }) },
      this.replays,
    );
    if (this.kiosk) session.on('model', () => this.commands.punch.clear());
    this.script = new LinkScript(
      this.commands,
      ask,
      this.kiosk ? () => undefined : warn,
      this.kiosk ? () => warn(NOT_READY) : warn,
    );
    session.beforeHearing(() => this.script.begin());
    this.profiles = new Profiles(session, store, beginning.slot.number, questions, warn);
    this.player = new Player(session, this.replays, warn);
    this.rewind = beginning.kiosk ? undefined : new Rewind(session);
    this.doctor = new Doctor(session, this.rewind);
    this.adapterCheck = new AdapterCheck(session);
    this.analyser = new Analyser(session);
    this.portWatch = new PortWatch(session);
    const choose = choosePath ?? askInPage(questions);
    this.sending = new Sending(this.commands, this.replays, questions, choose, warn);
    this.files = new Files(this.commands, choose, this.rewind);
    this.tape = new TapeRequests(this.commands, choose);
    session.on('change', changed);
    session.on('sound', sound);
    session.on('notice', warn);
    session.on('unprinted', warn);
    session.on('unsent', (why, evident) => evident || warn(why));
    session.on('chosen', () => {
      this.firstStart = false;
      this.profiles.remember();
    });
  }

  get emulator(): EmulatorView {
    return this.replays.replay?.emulator ?? this.session.emulator;
  }

  get printout(): Paper {
    return this.session.aux.printout.paper;
  }

  /** Opens the links. A failure rejects, and is also shown in the page. */
  start(): Promise<void> {
    void this.offerAuxCommand();
    return this.session.start('go-on');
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
        this.player.pageLeft(viewer);
        // The page cannot report that its keys have come up.
        for (const key of viewer.keysDown) this.session.operate({ type: 'lift', key });
        this.watch();
      },
    };
  }

  /** Plays a file that the shell's own dialog has chosen. */
  async playPath(path: string): Promise<void> {
    try {
      await this.player.playPath(path);
    } catch (error) {
      this.warn(messageOf(error));
    }
  }

  /** What no page is looking at is not collected. */
  watch(): void {
    const viewers = [...this.viewers];
    this.portWatch.watch(viewers.some((viewer) => viewer.watchingPorts));
    this.analyser.watch(viewers.some((viewer) => viewer.analyserFeed));
  }

  status(): Status {
    const { session, commands, profiles } = this;
    const { terminal, tray } = this.emulator;
    const { plotter, tape } = terminal.core.devices;
    const cable = Object.entries(spellCable(session.settings.cable)).map(
      ([name, value]) => [name, { value, poles: '', latched: value }] as const,
    );
    return {
      model: terminal.model.descriptor.name,
      power: terminal.powered,
      plot: plotter ? (plotter.showing ? 'shown' : 'hidden') : null,
      switches: { ...terminal.switches.states(), ...Object.fromEntries(cable) },
      keyboardRefusal: (terminal.powered ? terminal.core.keyboardRefusal : undefined) ?? null,
      hold: session.line.hold ?? null,
      keyMap: session.keys.mappings,
      standInKeys: standInKeysDue(session),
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
      script: this.kiosk ? null : (session.settings.script ?? null),
      scriptStep: this.kiosk && this.script.step ? { line: 0, text: GETTING_READY } : this.script.step,
      job: session.jobs.name ?? null,
      transfer: commands.transfers.status,
      zmodemOffer: this.sending.offer.program,
      lastTransfer: commands.transfers.last,
      tape: tape && !this.replays.replay ? { reader: commands.reader.status, punch: commands.punch.status } : null,
      capture: commands.captures.text.path,
      rawCapture: commands.captures.raw.path,
      recording: commands.recording,
      replay: this.replays.replay?.status ?? null,
      doctor: this.doctor.status,
      adapterCheck: this.adapterCheck.status,
      tray: tray?.copies ?? [],
      question: this.questions.current,
      preferences: session.settings.preferences,
      profiles: profiles.listings,
      profile: profiles.name,
      unsaved: profiles.unsaved,
    };
  }

  async close(): Promise<void> {
    this.script.stop();
    this.kiosk?.close();
    this.viewers.clear();
    this.watch();
    this.replays.stop();
    this.doctor.close();
    this.sending.offer.withdraw();
    await Promise.allSettled([this.commands.close(), this.profiles.close()]);
    await this.beginning.slot.release();
  }

  /** A command may do harm each time that it is run, as by emptying the file that it wrote last time. */
  private async offerAuxCommand(): Promise<void> {
    const address = this.beginning.auxCommand;
    if (address === undefined) return;
    const detail = `The auxiliary port last went to ${address}. Until that is run again, it goes to the printout.`;
    const answer = await this.questions.ask({ title: 'Run the printer’s command again?', detail, input: 'confirm' });
    // The auxiliary port's status shows a failure.
    if (answer !== undefined) await this.session.connectAux(address).catch(() => undefined);
  }

  private async receive(bytes: Uint8Array, viewer: Viewer): Promise<void> {
    try {
      const request = parseRequest(bytes);
      if (this.kiosk) this.kiosk.admit(request, this.script.step !== null, this.commands.punch.path !== null);
      else this.script.giveWayTo(request);
      const handling = handleRequest(request, this, viewer);
      this.changed();
      const outcome = await handling;
      if (typeof outcome === 'string') viewer.notice(outcome, false);
    } catch (error) {
      // The page that asked may have been reloaded meanwhile.
      if (this.viewers.has(viewer)) viewer.notice(messageOf(error), true);
      else this.warn(messageOf(error));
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
    this.session.clock.soon(() => {
      this.flushing = false;
      for (const viewer of this.viewers) viewer.flush();
    });
  }
}
