// One terminal on one link, and its settings. Everything that is done to them is done through here.
import { EventEmitter } from 'node:events';
import { isDeepStrictEqual } from 'node:util';
import { isSameLink, parseAddress } from '../links/address.ts';
import type { LinkContext } from '../links/link.ts';
import { DEFAULT_LINK, fileLink } from '../links/traits.ts';
import { describeRefusal } from '../protocol/keyboard.ts';
import type { Operation } from '../protocol/messages.ts';
import type { ModelDescriptor } from '../protocol/model.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { changed, type Change } from '../settings/changes.ts';
import type { KeyMap } from '../settings/key-map.ts';
import { SettingsOwner } from '../settings/owner.ts';
import type { Settings } from '../settings/settings.ts';
import type { Clock } from '../system/clock.ts';
import { Waiters } from '../system/waiters.ts';
import { codes } from '../terminals/ascii.ts';
import { findModel } from '../terminals/catalogue.ts';
import type { ParserObserver } from '../terminals/core.ts';
import { cableSetBy } from '../terminals/named-values.ts';
import type { Printed } from '../terminals/printed.ts';
import type { Ask, Opener } from './connection.ts';
import { DataPath } from './data-path.ts';
import type { Environment } from './environment.ts';
import type { Events, SessionEvents } from './events.ts';
import { Jobs } from './jobs.ts';
import { describeTerminal } from './line-setup.ts';
import type { Following } from './live-terminal.ts';
import type { AuxView, ConnectionView, LineView, LiveView, TerminalView } from './views.ts';

/** The changes that have no method of their own. */
type Choice = Extract<Change, { type: 'set' | 'ssh' | 'prefer' | 'map-key' }>;

const LINE_FIXED = 'The rate and the frame cannot be changed';
/** Each feature listens for a `change`, and so does each waiting job. */
const MAX_LISTENERS = 32;

function movesFraming(operation: Operation, { roles }: ModelDescriptor): boolean {
  const moved = 'name' in operation ? operation.name.trim().toLowerCase() : undefined;
  return moved === undefined
    ? operation.type === 'read-switches'
    : [roles.rate, roles.parity, roles.word].includes(moved);
}

export class Session {
  readonly clock: Clock;
  readonly line: LineView;
  readonly connection: ConnectionView;
  readonly aux: AuxView;
  readonly jobs: Jobs;
  readonly printed: Pick<Printed, 'listen' | 'surface'>;
  private readonly waiters: Waiters;
  private readonly events: Events = new EventEmitter();
  private readonly owner: SettingsOwner;
  private readonly path: DataPath;
  /** The user is at the terminal's keys or switches. At any other time, what happens there is the host's doing. */
  private operating = false;

  /** `left` is how the window was last left, when it has been started with other `settings`. */
  constructor(
    settings: Settings,
    readonly environment: Environment,
    ask: Ask,
    left?: Settings,
  ) {
    const owner = (this.owner = new SettingsOwner(settings, left));
    const switched = (change: Change): void => (this.operating ? owner.choose(change) : owner.layOver(change));
    this.path = new DataPath(
      () => owner.inForce,
      this.events,
      environment,
      ask,
      switched,
      () => this.jobs.keysRefused(),
    );
    this.clock = environment.clock;
    this.waiters = new Waiters(this.clock);
    this.jobs = new Jobs(this.path, () => this.changed());
    this.events.setMaxListeners(MAX_LISTENERS).on('change', () => this.waiters.notify());
    ({ line: this.line, connection: this.connection, aux: this.aux } = this.path);
    this.printed = this.path.live.printed;
  }

  get emulator(): LiveView {
    return this.path.live.emulator;
  }

  get terminal(): TerminalView {
    return this.path.live.terminal;
  }

  get keys(): KeyMap {
    return this.path.live.keys;
  }

  /** Those in force. */
  get settings(): Settings {
    return this.owner.inForce;
  }

  get chosen(): Settings {
    return this.owner.chosen;
  }

  get remembered(): Settings {
    return this.owner.remembered;
  }

  get onRealLink(): boolean {
    return this.connection.status.traits?.farEnd === 'host';
  }

  /** How many bytes have come from the host that the terminal has yet to show. */
  get unshown(): number {
    return this.line.backlog + (this.terminal.core.devices.inputBuffer?.length ?? 0);
  }

  /** For what works on the session, to say that its own status has changed. */
  changed(): void {
    this.events.emit('change');
  }

  /** As `Waiters.until`. The condition is tried at each `change`. */
  until(condition: () => boolean, timeoutMs?: number, signal?: AbortSignal): Promise<boolean> {
    return this.waiters.until(condition, timeoutMs, signal);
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

  /** Each time a link has opened, nothing is heard from it until `prepare` has resolved. */
  beforeHearing(prepare: () => Promise<void>): void {
    this.path.connection.prepare = prepare;
  }

  observeParser(observer: ParserObserver, until: AbortSignal): void {
    this.path.live.observe(observer, until);
  }

  describe(): LinkContext['terminal'] {
    return describeTerminal(this.path.live.terminal);
  }

  /** A `set` may name a switch or a setting of the cable. Throws for what would spoil the job in hand. */
  operate(operation: Operation): void {
    const { live } = this.path;
    const { model, powered } = live.terminal;
    const cable = cableSetBy(model, operation);
    if (cable) {
      this.choose({ type: 'set', cable });
      return;
    }
    if (operation.type === 'press' && !this.jobs.admits(operation.stroke, model.descriptor)) {
      this.changed();
      return;
    }
    if (movesFraming(operation, model.descriptor)) this.jobs.checkNone(LINE_FIXED);
    if (operation.type === 'power' && !operation.on) void this.jobs.cancel(new Error('The terminal was switched off.'));
    const [{ language }, { choices }, { framing }] = [live, this.owner, this.line.setup];
    this.operating = true;
    try {
      live.operate(operation);
    } finally {
      this.operating = false;
    }
    if (operation.type === 'power' && operation.on && !powered) this.path.terminalRestarted();
    this.settle(language === live.language, choices);
    // A reset reads the switches that were pending.
    if (!isDeepStrictEqual(framing, this.line.setup.framing))
      void this.jobs.cancel(new Error('The terminal has changed its rate or its frame.'));
  }

  choose(change: Choice): void {
    if (change.type === 'set' && ['baud', 'frame', 'stopBits'].some((field) => field in { ...change, ...change.cable }))
      this.jobs.checkNone(LINE_FIXED);
    if (change.type === 'set' && change.baud !== undefined) this.path.live.terminal.rateCommanded = false;
    this.change(() => this.owner.choose(change));
  }

  /** What is set meanwhile is in force, and is never saved. */
  unchosen(act: () => void): void {
    const { visited } = this.owner;
    this.owner.visited = true;
    try {
      act();
    } finally {
      this.owner.visited = visited;
    }
  }

  /** Drops the keys that are still waiting to be sent. */
  withdrawKeys(): void {
    this.path.line.withdrawKeys();
  }

  /** `wanted` are switches to set on the new model. */
  chooseModel(name: string, wanted: SwitchValues = {}): void {
    this.jobs.checkNone('The model cannot be changed');
    this.change(() => this.changeModel(name, wanted, 'choose'));
  }

  /** Gives bytes that have already come to a fresh terminal. Nothing is sent, printed or sounded for them. */
  showAgain(bytes: Uint8Array): void {
    this.jobs.checkNone('The screen cannot be shown again');
    this.change(() => undefined, { again: bytes });
  }

  /** Opens the links that the settings name. The printer comes first, so that it misses nothing. */
  async start(withoutPrinter: 'go-on' | 'fail'): Promise<void> {
    const { link = DEFAULT_LINK, aux } = this.settings;
    const [printer, open] = [this.path.aux.connect(aux), () => this.path.connection.open(link)];
    await (withoutPrinter === 'fail' ? printer.then(open) : printer.finally(open));
  }

  release(): Promise<void> {
    return this.path.connection.release();
  }

  reconnect(port: 'connection' | 'aux' = 'connection'): Promise<void> {
    return (port === 'aux' ? this.path.aux : this.path).connection.reconnect();
  }

  /** Has the terminal catch up with what has come, as an interrupt key does. */
  fastForward(): void {
    this.path.line.fastForward();
  }

  /** Sends codes that are neither a key's nor the terminal's. */
  answerHost(answer: readonly number[]): void {
    this.jobs.checkUnclaimed();
    this.path.line.transmit(answer, 'reply');
  }

  /** Sends text as keys would, but past the terminal, so that nothing shows, records or lists it. */
  typeSecret(text: string): void {
    this.jobs.checkFree();
    const { keyboardRefusal } = this.terminal.core;
    if (keyboardRefusal) throw new Error(`The answer was not sent. ${describeRefusal(keyboardRefusal)}`);
    if (/\P{ASCII}/u.test(text)) throw new Error('The answer was not sent, since it has a character beyond ASCII.');
    if (this.path.line.transmit(codes(text), 'secret') !== 'queued')
      throw new Error('The answer was not sent, since the transmit queue is full.');
  }

  pulseDtr(): void {
    this.jobs.checkNone('DTR cannot be pulsed');
    if (this.line.modemLines.dtr === undefined) throw new Error('This link has no DTR line, so nothing was pulsed.');
    this.path.line.pulseDtr();
  }

  /** Rejects as `Connection.open` does. An address that makes no sense throws, and changes nothing. */
  connect(address: string): Promise<void> {
    parseAddress(address);
    // The demo and many files leave the terminal in an odd mode.
    const fresh = this.connection.status.kind !== undefined && !this.onRealLink;
    void this.path.connection.release();
    this.change(
      () => {
        if (fresh) this.owner.lift();
        this.owner.choose({ type: 'set', link: address });
      },
      fresh ? 'fresh' : 'move',
    );
    return this.path.connection.open(address);
  }

  /** With undefined, what is printed goes to the printout. */
  connectAux(address: string | undefined): Promise<void> {
    if (address !== undefined) parseAddress(address);
    this.choose({ type: 'set', aux: address });
    return this.path.aux.connect(address);
  }

  /** Takes up a profile. A failure to open a link shows in that link's status. */
  async open(profile: Extract<Change, { type: 'profile' }>, how: Following): Promise<void> {
    this.jobs.checkNone('A profile cannot be opened');
    const { connection, aux } = this.path;
    const { link, aux: printer } = changed(this.chosen, profile);
    const { state, address } = connection.status;
    // Closing a port drops DTR, which resets many boards, so a link that stays the same stays open.
    const stays = link === undefined || (state === 'open' && isSameLink(link, address));
    const relink = !stays && !(state === 'released' && profile.settings.link === undefined);
    const relinkAux = printer !== aux.status?.address;
    // A port that is being left is never given the new rate.
    const released = [relink && connection.release(), relinkAux && aux.connect(undefined)];
    this.change(() => {
      this.owner.choose(profile);
      this.owner.lift();
    }, how);
    if (relink) connection.open(link).catch(() => undefined);
    await Promise.all([...released, relinkAux && aux.connect(printer)]);
  }

  /** Plays a file in place of the link, on a fresh terminal of that model, until another link is opened. */
  play(name: string, model: string, fast: boolean, opener: Opener): Promise<void> {
    void this.path.connection.release();
    this.change(() => {
      this.owner.lift();
      this.changeModel(model, {}, 'layOver');
      this.owner.layOver({ type: 'set', fast });
    }, 'fresh');
    return this.path.connection.open(fileLink(name), opener);
  }

  /**
   * From the first call on, the line stays as it is set, no key leaves the exhibit, and no change is the user's own. Each
   * call undoes the last visit.
   */
  beginVisit(how: Following): void {
    this.path.fixLine();
    this.path.live.withholdsEscapes = this.owner.visited = true;
    this.change(() => this.owner.lift(), how);
  }

  /** Sends XON if a key has sent XOFF. */
  undoKeys(): void {
    this.path.line.outgoing.undoKeys();
  }

  async close(): Promise<void> {
    this.path.live.emulator.stop();
    await Promise.all([this.path.connection.close(), this.path.aux.connection.close()]);
  }

  /** The link goes on at a rate that the host has commanded, though that is never saved. */
  private changeModel(given: string, wanted: SwitchValues, as: 'choose' | 'layOver'): void {
    const { owner, terminal } = this;
    const { name } = findModel(given).descriptor;
    const { baud } = this.line.setup.framing;
    const onWire = this.connection.live && this.connection.status.traits?.wire === 'settable';
    owner[as]({ type: 'model', name, wanted, unread: this.path.live.unread, keepsStopBits: this.onRealLink, onWire });
    if (terminal.rateCommanded && name !== terminal.model.descriptor.name) owner.layOver({ type: 'set', baud });
  }

  /** Has the owner changed, and brings the terminal and the line to what is then in force. */
  private change(act: () => void, how: Following = 'move'): void {
    const { choices, inForce } = this.owner;
    const { emulator, language } = this.path.live;
    act();
    if (inForce.fast !== this.settings.fast) {
      emulator.catchUp();
      this.events.emit('pace', this.settings.fast);
    }
    this.path.follow(how);
    this.settle(emulator === this.emulator && language === this.path.live.language, choices);
  }

  private settle(sameLanguage: boolean, choicesBefore: number): void {
    this.path.settle();
    if (!sameLanguage) this.path.connection.terminalChanged();
    if (choicesBefore !== this.owner.choices) this.events.emit('chosen');
  }
}
