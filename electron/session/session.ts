// Applies settings to one link, line and terminal, and tells whoever is listening what passes. Only it emits its events.
import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { BackPressure } from '../line/back-pressure.ts';
import { Line } from '../line/line.ts';
import type { LineSetup } from '../line/setup.ts';
import { isSameLink, parseAddress } from '../links/address.ts';
import type { LinkContext } from '../links/link.ts';
import { fileLink } from '../links/traits.ts';
import { sameGrid, type Grid } from '../picture/raster.ts';
import type { Operation } from '../protocol/messages.ts';
import type { Sound } from '../protocol/model.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { toModel } from '../settings/changes.ts';
import { SettingsOwner, type Settings } from '../settings/settings.ts';
import { findModel } from '../terminals/catalogue.ts';
import { allOf, type ParserObserver, type Wiring } from '../terminals/core.ts';
import { Switchboard } from '../terminals/switchboard.ts';
import type { Terminal } from '../terminals/terminal.ts';
import { AuxPort } from './aux-port.ts';
import { Connection, type Ask, type Opener } from './connection.ts';
import { HeldLine } from './held-line.ts';
import { lineSetup } from './line-setup.ts';
import { LiveEmulator } from './live-emulator.ts';
import { LiveKeys } from './live-keys.ts';

interface SessionEvents {
  /** Something that a viewer shows may have changed. */
  change: [];
  /** `chosen` has changed. */
  chosen: [];
  /** Bytes as they come from the link, whoever they are for. */
  arrived: [bytes: Uint8Array];
  /** Bytes that the terminal has taken, as they were on the wire. They are good only during the call. */
  received: [bytes: Uint8Array];
  /** Codes before parity, and their meaning if they are a reply. */
  sent: [codes: readonly number[], reply: string | undefined];
  /** `acted` is false for a key that did nothing but transmit. */
  operated: [operation: Operation, acted: boolean];
  /** Bytes that came in on the auxiliary port. */
  aux: [bytes: Uint8Array];
  /** `settings.fast` has changed. */
  pace: [];
  /** `emulator` has been replaced. */
  model: [];
  sound: [sound: Sound];
  notice: [text: string];
}

/** How something that works on a session, such as a recorder or a transfer, reports to whoever started it. */
export interface StatusCallbacks {
  changed(): void;
  warn(text: string): void;
}

/** The switches that a built-in host reads when it starts, beside those that choose the terminal's language. */
const HOST_SWITCHES = ['duplex', 'auto-lf'];
/** How long input waits for a long queue of replies to go out. A far end that reads nothing must not stop the screen. */
const REPLY_PATIENCE_MS = 1000;

export class Session {
  readonly line: Line;
  readonly connection: Connection;
  readonly aux: AuxPort;
  readonly keys = new LiveKeys(() => ({ terminal: this.terminal, keys: this.applied.keys }));
  private readonly events = new EventEmitter<SessionEvents>();
  private readonly owner: SettingsOwner;
  private readonly backPressure: Readonly<Record<'replies' | 'printer' | 'host', BackPressure>>;
  /** The settings that the terminal and the line have been given. */
  private applied: Settings;
  private live: LiveEmulator;
  /** As of the last time that the terminal was looked at. */
  private seen: {
    readonly switchMoves: number;
    readonly latchedBaud: string | undefined;
    readonly tty: string | undefined;
    readonly size: Grid;
  };
  private observers: readonly ParserObserver[] = [];
  private overflowing = false;
  private heldLine: HeldLine | undefined;

  constructor(settings: Settings, ask: Ask) {
    this.owner = new SettingsOwner(settings);
    this.applied = settings;
    this.live = this.newEmulator();
    this.seen = this.terminalState();
    const changed = (): void => void this.events.emit('change');
    const warn = (text: string): void => void this.events.emit('notice', text);
    const linkCallbacks = { ask, changed, warn, describe: () => this.describe() };
    this.line = new Line(this.lineSetup(), {
      changed,
      warn,
      arrived: (bytes) => this.events.emit('arrived', bytes),
      deliver: (bytes) => this.deliver(bytes),
    });
    this.connection = new Connection(this.line, linkCallbacks);
    this.aux = new AuxPort(this.lineSetup(), {
      ...linkCallbacks,
      describe: () => ({ ...this.describe(), peripheral: true }),
      deliver: (bytes) => this.deliverAux(bytes),
    });
    this.backPressure = {
      replies: new BackPressure(this.line, this.line, REPLY_PATIENCE_MS),
      printer: new BackPressure(this.line, this.aux.line),
      host: new BackPressure(this.aux.line, this.line),
    };
  }

  get emulator(): LiveEmulator {
    return this.live;
  }

  get terminal(): Terminal {
    return this.live.terminal;
  }

  /** Those in force. */
  get settings(): Settings {
    return this.applied;
  }

  /** Those that are the user's own, and may be saved. */
  get chosen(): Settings {
    return this.owner.chosen;
  }

  /** False for the demo or a file, whose screen and link are not worth keeping. */
  get onRealLink(): boolean {
    return this.connection.status.traits?.farEnd === 'host';
  }

  /** Listens until the signal is aborted, if there is one. */
  on<K extends keyof SessionEvents>(
    event: K,
    listener: (...details: SessionEvents[K]) => void,
    until?: AbortSignal,
  ): void {
    const emitter = this.events as EventEmitter;
    emitter.on(event, listener as (...details: unknown[]) => void);
    until?.addEventListener('abort', () => emitter.off(event, listener as (...details: unknown[]) => void));
  }

  /** Returns the way to stop observing. */
  observeParser(observer: ParserObserver): () => void {
    const listen = (observers: readonly ParserObserver[]): void => {
      this.observers = observers;
      this.terminal.core.observer = allOf(observers);
    };
    listen([...this.observers, observer]);
    return () => listen(this.observers.filter((other) => other !== observer));
  }

  /** What a link is told of this end when it opens. */
  describe(): Pick<LinkContext, 'terminal' | 'ssh'> {
    const { core, switches } = this.terminal;
    const { model, ssh } = this.applied;
    return { terminal: { model, type: core.terminalType, size: core.size, switches: switches.latched() }, ssh };
  }

  operate(operation: Operation): void {
    const language = this.language();
    this.operateTerminal(this.keys.translate(operation));
    // A baud switch that is put where the terminal last read it ends the override too.
    const baud = 'name' in operation && operation.name === 'baud' ? this.terminal.switches.states().baud : undefined;
    if (baud && baud.value === baud.latched) this.follow({ baud: undefined });
    this.settle();
    if (language !== this.language()) this.connection.terminalChanged();
  }

  /** For all but the model and the links, which have methods of their own. */
  choose(changes: Partial<Omit<Settings, 'model' | 'link' | 'aux'>>): void {
    this.change(() => this.owner.choose(changes));
  }

  /** `wanted` are switches to set on the new model. */
  chooseModel(name: string, wanted?: SwitchValues): void {
    this.change(() => this.owner.choose(this.toModel(name, wanted)));
  }

  /** Rejects as `Connection.open` does. An address that makes no sense throws, and changes nothing. */
  connect(address: string): Promise<void> {
    parseAddress(address);
    // The demo and many files leave the terminal in an odd mode.
    const fresh = this.connection.status.kind !== undefined && !this.onRealLink;
    void this.connection.release();
    this.change(() => {
      this.owner.layOver('file', undefined);
      this.owner.choose({ link: address });
    }, fresh);
    return this.connection.open(address);
  }

  /** With undefined, what is printed goes to the printout. */
  connectAux(address: string | undefined): Promise<void> {
    if (address !== undefined) parseAddress(address);
    this.change(() => this.owner.choose({ aux: address }));
    return this.aux.connect(address);
  }

  /** Takes all of `settings`, on a fresh terminal. A failure to open a link shows in that link's status. */
  async open(settings: Settings): Promise<void> {
    const { connection, aux } = this;
    const { link } = settings;
    // Closing a port drops DTR, which resets many boards, so a link that stays the same stays open.
    const relink =
      link !== undefined && (connection.status.state !== 'open' || !isSameLink(link, connection.status.address));
    const relinkAux = settings.aux !== aux.status?.address;
    // A port that is being left is never given the new rate.
    const released = [relink && connection.release(), relinkAux && aux.connect(undefined)];
    this.change(() => {
      this.owner.layOver('file', undefined);
      this.owner.choose(settings);
    }, true);
    if (relink) connection.open(link).catch(() => undefined);
    await Promise.all([...released, relinkAux && aux.connect(settings.aux)]);
  }

  /** Plays a file in place of the link, on a fresh terminal of that model, until another link is opened. */
  play(name: string, model: string, fast: boolean, opener: Opener): Promise<void> {
    void this.connection.release();
    const terminal = model === this.chosen.model ? {} : this.toModel(model);
    this.change(() => this.owner.layOver('file', { ...terminal, fast }), true);
    return this.connection.open(fileLink(name), opener);
  }

  /** Runs the line at a rate that is only being tried, or with undefined goes back. */
  tryBaud(baud: number | undefined): void {
    this.change(() => this.owner.layOver('trial', baud === undefined ? undefined : { baud }));
  }

  /**
   * From the first call on, the line stays as it is set and no change is the user's own. Each call undoes what the last
   * visitor changed. The first must ask for a `fresh` terminal, which is wired so that it cannot control the line.
   */
  beginVisit(fresh: boolean): void {
    this.heldLine ??= new HeldLine(this.lineSetup());
    this.change(() => this.owner.layOver('visitor', {}), fresh);
  }

  async close(): Promise<void> {
    this.live.stop();
    await Promise.all([this.connection.close(), this.aux.close()]);
  }

  private toModel(name: string, wanted?: SwitchValues): Partial<Settings> {
    const { model, switches, baud } = this.applied;
    if (findModel(name).descriptor.name === model) return { model, switches, baud };
    const { stopBits, ...line } = this.lineSetup().framing;
    const keepsStopBits = this.onRealLink || 'stop-bits' in this.applied.switches;
    return toModel(this.applied, name, keepsStopBits ? { ...line, stopBits } : line, wanted);
  }

  /** Has the owner changed, and brings the terminal and the line to what is then in force. */
  private change(act: () => void, fresh = false): void {
    const { chosen } = this.owner;
    act();
    const [before, after] = [this.applied, this.owner.inForce];
    if (before.fast !== after.fast) this.live.catchUp();
    this.applied = after;
    if (before.fast !== after.fast) this.events.emit('pace');
    if (fresh || before.model !== after.model) this.replaceEmulator();
    else if (before.switches !== after.switches) this.moveSwitches(after.switches);
    this.settle();
    if (chosen !== this.owner.chosen) this.events.emit('chosen');
  }

  /** Takes up what has been changed at the terminal itself. */
  private follow(changes: Partial<Settings>): void {
    const { chosen } = this.owner;
    this.owner.choose(changes);
    this.applied = this.owner.inForce;
    if (!isDeepStrictEqual(chosen, this.owner.chosen)) this.events.emit('chosen');
  }

  private moveSwitches(values: SwitchValues): void {
    const { model, switches } = this.terminal;
    for (const [name, { value }] of Object.entries(new Switchboard(model.descriptor.banks, values).states())) {
      if (switches.states()[name]?.value !== value) this.operateTerminal({ type: 'set', name, value });
    }
  }

  private operateTerminal(operation: Operation): void {
    const acted = this.live.operate(operation);
    if (operation.type === 'power') this.line.forgetXoff();
    this.events.emit('operated', operation, acted);
  }

  private replaceEmulator(): void {
    const emulator = this.newEmulator(this.live);
    this.live.stop();
    this.live = emulator;
    this.seen = { ...this.terminalState(), tty: this.seen.tty, size: this.seen.size };
    this.line.holdBreak(false);
    this.line.setReady(true);
    this.line.forgetXoff();
    this.events.emit('model');
    this.connection.terminalChanged();
  }

  private newEmulator(predecessor?: LiveEmulator): LiveEmulator {
    const fast = (): boolean => this.applied.fast;
    const wire = (face: Wiring['face']): Wiring => ({
      get fast() {
        return fast();
      },
      attended: true,
      face,
      transmit: (codes, reply) => this.transmit(codes, reply),
      retune: (cause) => {
        if (cause === 'command') this.follow({ baud: undefined });
        this.retune();
      },
      holdBreak: (on) => this.line.holdBreak(on),
      setReady: (ready) => this.line.setReady(ready),
      print: (codes) => this.aux.print(codes),
      sound: (sound) => this.events.emit('sound', sound),
      advise: (text) => this.events.emit('notice', text),
    });
    const { model, switches } = this.applied;
    const held = (face: Wiring['face']): Wiring => this.heldLine?.wiring(wire(face)) ?? wire(face);
    const emulator = new LiveEmulator(findModel(model), switches, held, () => this.settle(), predecessor);
    emulator.terminal.core.observer = allOf(this.observers);
    return emulator;
  }

  private deliver(arrived: Uint8Array): number {
    if (this.backPressure.printer.mustWait() || this.backPressure.replies.mustWait()) return 0;
    const bytes = this.heldLine?.reframe(arrived, this.terminal.core.interface) ?? arrived;
    const taken = this.live.receive(bytes);
    if (taken > 0) this.events.emit('received', bytes.subarray(0, taken));
    this.followTerminal();
    this.events.emit('change');
    return taken;
  }

  private deliverAux(bytes: Uint8Array): number {
    if (this.backPressure.host.mustWait()) return 0;
    this.live.receiveAux(bytes);
    this.events.emit('aux', bytes);
    this.events.emit('change');
    return bytes.length;
  }

  private transmit(codes: readonly number[], reply: string | undefined): void {
    if (this.line.transmit(codes, reply === undefined ? 'typed' : 'reply')) {
      if (this.line.queued <= codes.length) this.overflowing = false;
      this.events.emit('sent', codes, reply);
    } else if (!this.overflowing) {
      this.overflowing = true;
      this.events.emit(
        'notice',
        'The transmit queue is full, so keys and replies are dropped until the far end reads some.',
      );
    }
  }

  /** After anything but received bytes: the interface may have changed, and a busy terminal may be free. */
  private settle(): void {
    this.retune();
    this.line.nudge();
    this.events.emit('change');
  }

  private retune(): void {
    this.followTerminal();
    const setup = this.lineSetup();
    this.line.adjust(setup);
    this.aux.adjust(setup);
  }

  private terminalState(): Session['seen'] {
    const { switches, core } = this.terminal;
    return {
      switchMoves: switches.moves,
      latchedBaud: switches.read('baud'),
      tty: switches.read('tty'),
      size: core.size,
    };
  }

  private followTerminal(): void {
    const [before, now] = [this.seen, (this.seen = this.terminalState())];
    if (now.switchMoves !== before.switchMoves) this.follow({ switches: this.terminal.switches.moved() });
    if (now.latchedBaud !== before.latchedBaud) this.follow({ baud: undefined });
    if (now.tty !== before.tty) this.connection.setTty(this.describe().terminal);
    if (!sameGrid(now.size, before.size)) this.connection.resize(now.size);
  }

  private lineSetup(): LineSetup {
    const setup = lineSetup(this.terminal, this.applied);
    return this.heldLine?.setup(setup) ?? setup;
  }

  private language(): string {
    const { model, switches } = this.terminal;
    return [...model.languages.flatMap((values) => Object.keys(values)), ...HOST_SWITCHES]
      .map((name) => switches.read(name))
      .join();
  }
}
