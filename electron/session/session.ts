// Wires one link, line and terminal together, and tells whoever is listening what passes.
import { EventEmitter } from 'node:events';
import { BackPressure } from '../line/back-pressure.ts';
import { Line } from '../line/line.ts';
import type { LineSetup } from '../line/setup.ts';
import type { LinkContext } from '../links/link.ts';
import type { Operation } from '../protocol/messages.ts';
import type { Sound } from '../protocol/model.ts';
import type { SshOptions } from '../protocol/status.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { allOf, type Model, type ParserObserver, type Wiring } from '../terminals/core.ts';
import { Transfers } from '../transfer/transfers.ts';
import { AuxPort } from './aux-port.ts';
import { Connection, type Ask } from './connection.ts';
import { lineSetup } from './line-setup.ts';
import { LiveEmulator } from './live-emulator.ts';

export interface SessionSetup {
  readonly model: Model;
  readonly switches: SwitchValues;
  /** Overrides the baud switch, until that is moved or the host commands a rate. */
  readonly baud?: number;
  readonly fast: boolean;
  readonly ssh: SshOptions;
}

interface SessionEvents {
  /** Something that a viewer shows may have changed. */
  change: [];
  /** Bytes that the terminal has taken, as they were on the wire. They are good only during the call. */
  received: [bytes: Uint8Array];
  /** Codes before parity, and their meaning if they are a reply. */
  sent: [codes: readonly number[], reply: string | undefined];
  /** `acted` is false for a key that did nothing but transmit. */
  operated: [operation: Operation, acted: boolean];
  /** Bytes that came in on the auxiliary port. */
  aux: [bytes: Uint8Array];
  /** `fast` has changed. */
  pace: [];
  /** `emulator` has been replaced. */
  model: [];
  sound: [sound: Sound];
  notice: [text: string];
}

/** The switches that a built-in host reads when it starts, beside those that choose the terminal's language. */
const HOST_SWITCHES = ['duplex', 'auto-lf'];
/** How long input waits for a long queue of replies to go out. A far end that reads nothing must not stop the screen. */
const REPLY_PATIENCE_MS = 1000;

export class Session extends EventEmitter<SessionEvents> {
  emulator: LiveEmulator;
  baudOverride: number | undefined;
  fast: boolean;
  ssh: SshOptions;
  readonly line: Line;
  readonly connection: Connection;
  readonly aux: AuxPort;
  readonly transfers: Transfers;
  private readonly ways: Readonly<Record<'toReplies' | 'toPrinter' | 'toHost', BackPressure>>;
  private observers: readonly ParserObserver[] = [];
  private overflowing = false;

  constructor(setup: SessionSetup, ask: Ask) {
    super();
    ({ baud: this.baudOverride, fast: this.fast, ssh: this.ssh } = setup);
    this.emulator = this.newEmulator(setup.model, setup.switches);
    const changed = (): void => void this.emit('change');
    const warn = (text: string): void => void this.emit('notice', text);
    const linkCallbacks = { ask, changed, warn, describe: () => this.describe() };
    this.line = new Line(this.lineSetup(), { changed, warn, deliver: (bytes) => this.deliver(bytes) });
    this.connection = new Connection(this.line, linkCallbacks);
    this.aux = new AuxPort(this.lineSetup(), {
      ...linkCallbacks,
      describe: () => ({ ...this.describe(), peripheral: true }),
      deliver: (bytes) => this.deliverAux(bytes),
    });
    this.ways = {
      toReplies: new BackPressure(this.line, this.line, REPLY_PATIENCE_MS),
      toPrinter: new BackPressure(this.line, this.aux.line),
      toHost: new BackPressure(this.aux.line, this.line),
    };
    this.transfers = new Transfers(this.line, {
      changed,
      checkReady: () => this.checkReady(),
      canType: (character) => this.emulator.terminal.core.canType(character),
      type: (character) => this.operate({ type: 'press', stroke: { character, ctrl: false } }),
    });
  }

  operate(operation: Operation): void {
    const language = this.language();
    const acted = this.emulator.operate(operation);
    if ('name' in operation && operation.name === 'baud') this.baudOverride = undefined;
    if (operation.type === 'power') this.line.forgetXoff();
    this.emit('operated', operation, acted);
    this.settle();
    if (language !== this.language()) this.connection.terminalChanged();
  }

  changeModel(model: Model, switches: SwitchValues): void {
    const emulator = this.newEmulator(model, switches, this.emulator);
    this.emulator.stop();
    this.emulator = emulator;
    this.line.holdBreak(false);
    this.line.setReady(true);
    this.line.forgetXoff();
    this.emit('model');
    this.connection.terminalChanged();
    this.settle();
  }

  setPace(baudOverride: number | undefined, fast: boolean): void {
    this.baudOverride = baudOverride;
    if (fast !== this.fast) {
      this.emulator.catchUp();
      this.fast = fast;
      this.emit('pace');
    }
    this.settle();
  }

  /** As `on`, until the signal is aborted. */
  listen<K extends keyof SessionEvents>(
    event: K,
    until: AbortSignal,
    listener: (...details: SessionEvents[K]) => void,
  ): void {
    const emitter = this as EventEmitter;
    emitter.on(event, listener as (...details: unknown[]) => void);
    until.addEventListener('abort', () => emitter.off(event, listener as (...details: unknown[]) => void));
  }

  /** Returns the way to stop listening. */
  observeParser(observer: ParserObserver): () => void {
    const listen = (observers: readonly ParserObserver[]): void => {
      this.observers = observers;
      this.emulator.terminal.core.observer = allOf(observers);
    };
    listen([...this.observers, observer]);
    return () => listen(this.observers.filter((other) => other !== observer));
  }

  async close(): Promise<void> {
    await this.transfers.cancel();
    this.emulator.stop();
    await Promise.all([this.connection.close(), this.aux.close()]);
  }

  private newEmulator(model: Model, switches: SwitchValues, predecessor?: LiveEmulator): LiveEmulator {
    const fast = (): boolean => this.fast;
    const wire = (face: Wiring['face']): Wiring => ({
      get fast() {
        return fast();
      },
      attended: true,
      face,
      transmit: (codes, reply) => this.transmit(codes, reply),
      retune: (cause) => {
        if (cause === 'command') this.baudOverride = undefined;
        this.retune();
      },
      holdBreak: (on) => this.line.holdBreak(on),
      setReady: (ready) => this.line.setReady(ready),
      print: (codes) => this.aux.print(codes),
      sound: (sound) => this.emit('sound', sound),
      advise: (text) => this.emit('notice', text),
    });
    const emulator = new LiveEmulator(model, switches, wire, () => this.settle(), predecessor);
    emulator.terminal.core.observer = allOf(this.observers);
    return emulator;
  }

  private deliver(bytes: Uint8Array): number {
    if (this.ways.toPrinter.mustWait() || this.ways.toReplies.mustWait()) return 0;
    const taken = this.emulator.receive(bytes);
    if (taken > 0) this.emit('received', bytes.subarray(0, taken));
    this.emit('change');
    return taken;
  }

  private deliverAux(bytes: Uint8Array): number {
    if (this.ways.toHost.mustWait()) return 0;
    this.emulator.receiveAux(bytes);
    this.emit('aux', bytes);
    this.emit('change');
    return bytes.length;
  }

  private transmit(codes: readonly number[], reply: string | undefined): void {
    if (this.line.transmit(codes, reply === undefined ? 'typed' : 'reply')) {
      if (this.line.queued <= codes.length) this.overflowing = false;
      this.emit('sent', codes, reply);
    } else if (!this.overflowing) {
      this.overflowing = true;
      this.emit('notice', 'The transmit queue is full, so keys and replies are dropped until the far end reads some.');
    }
  }

  /** After anything but received bytes: the interface may have changed, and a busy terminal may be free. */
  private settle(): void {
    this.retune();
    this.line.nudge();
    this.emit('change');
  }

  private retune(): void {
    const setup = this.lineSetup();
    this.line.adjust(setup);
    this.aux.adjust(setup);
  }

  private lineSetup(): LineSetup {
    return lineSetup(this.emulator.terminal, this.baudOverride, this.fast);
  }

  /** What a link is told of this end when it opens. */
  describe(): Pick<LinkContext, 'terminal' | 'ssh'> {
    const { model, core, switches } = this.emulator.terminal;
    return {
      terminal: { model: model.descriptor.name, type: core.terminalType, switches: switches.latched() },
      ssh: this.ssh,
    };
  }

  private language(): string {
    const { model, switches } = this.emulator.terminal;
    return [...model.languages.flatMap((values) => Object.keys(values)), ...HOST_SWITCHES]
      .map((name) => switches.read(name))
      .join();
  }

  private checkReady(): void {
    const { live, status } = this.connection;
    if (!live) throw new Error(status.message ?? 'The link is not open. Connect first.');
    if (!this.emulator.terminal.powered) throw new Error('The terminal is switched off.');
  }
}
