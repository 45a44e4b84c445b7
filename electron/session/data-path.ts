// Joins a terminal to the host's line and to the auxiliary port, and keeps both set as the terminal is.
import { BackPressure } from '../line/back-pressure.ts';
import { Line } from '../line/line.ts';
import type { LineSetup } from '../line/setup.ts';
import { sameGrid, type Grid } from '../picture/raster.ts';
import type { Change } from '../settings/changes.ts';
import type { Settings } from '../settings/settings.ts';
import type { Cable } from '../terminals/cable.ts';
import { AuxPort } from './aux-port.ts';
import { Connection, type Ask } from './connection.ts';
import type { Environment } from './environment.ts';
import type { Events } from './events.ts';
import { FixedLine } from './fixed-line.ts';
import { auxSetup, describeTerminal, lineSetup } from './line-setup.ts';
import { LiveTerminal, type Following } from './live-terminal.ts';

/** How long input waits for a long queue of replies to go out. A far end that reads nothing must not stop the screen. */
const REPLY_PATIENCE_MS = 1000;
const QUEUE_FULL = 'The transmit queue is full, so keys and replies are dropped until the far end reads some.';

export class DataPath {
  readonly live: LiveTerminal;
  readonly line: Line;
  readonly connection: Connection;
  readonly aux: AuxPort;
  private readonly backPressure: Readonly<Record<'replies' | 'printer' | 'host', BackPressure>>;
  private fixedLine: FixedLine | undefined;
  /** What the link was last told. */
  private told: { size: Grid; cable: Cable; type: string };
  private overflowing = false;

  constructor(
    private readonly settings: () => Settings,
    private readonly events: Events,
    environment: Environment,
    ask: Ask,
    switched: (change: Change) => void,
    private readonly whyLeased: () => string,
  ) {
    const changed = (): void => void events.emit('change');
    const warn = (text: string): void => void events.emit('notice', text);
    this.live = new LiveTerminal(settings(), environment.clock, {
      switched,
      transmit: (codes, reply, as) => this.transmit(codes, reply, as),
      heed: (stopped) => this.line.incoming.heedTerminal(stopped),
      retune: () => this.retune(),
      holdBreak: (on) => {
        if (on && !this.connection.live && this.connection.status.traits?.farEnd !== 'file') this.tellNoLink();
        this.controls?.holdBreak(on);
      },
      setReady: (ready) => this.controls?.setReady(ready),
      print: (codes, shown = false) => this.aux.print(codes, shown),
      workTape: (control) => events.emit('tape', control),
      sound: (sound) => events.emit('sound', sound),
      advise: warn,
      operated: (operation, acted) => events.emit('operated', operation, acted),
      woken: () => this.settle(),
    });
    const { size, terminalType: type } = this.live.terminal.core;
    this.told = { size, type, cable: settings().cable };
    const describe = () => ({ terminal: describeTerminal(this.live.terminal), ssh: settings().ssh });
    this.line = new Line(this.lineSetup(), environment.clock, {
      changed,
      warn,
      arrived: (bytes) => events.emit('arrived', bytes),
      sent: (codes) => events.emit('sent', codes),
      wrote: (codes, source) => events.emit('wrote', codes, source),
      bypassed: (bytes) => events.emit('bypassed', bytes),
      deliver: (bytes, hurried) => this.deliver(bytes, hurried),
    });
    this.connection = new Connection(this.line, environment, {
      ...{ ask, changed, warn, describe },
      unsent: (text) => events.emit('unsent', text, false),
    });
    this.aux = new AuxPort(this.lineSetup(), environment, {
      ...{ ask, changed, warn },
      unsent: warn,
      diverted: (text, failed) => events.emit(failed ? 'unprinted' : 'notice', text),
      terminal: () => this.live.terminal,
      describe: () => ({ ...describe(), peripheral: true }),
      deliver: (bytes) => this.deliverAux(bytes),
    });
    this.backPressure = {
      replies: new BackPressure(this.line, this.line, REPLY_PATIENCE_MS),
      printer: new BackPressure(this.line, this.aux.line),
      host: new BackPressure(this.aux.line, this.line),
    };
    this.retune();
  }

  /** From now on the line stays as it is set, and the terminal cannot control it. */
  fixLine(): void {
    this.fixedLine ??= new FixedLine(this.lineSetup());
  }

  /** Brings the terminal to the settings. Call `settle` afterwards. */
  follow(how: Following): void {
    this.live.follow(this.settings(), how, () => {
      this.line.holdBreak(false);
      this.line.setReady(true);
      const again = typeof how === 'object' ? how.again : undefined;
      this.events.emit('model', again);
      // A host that has stopped the keys is still owed that, if only the screen is being shown again.
      if (again) this.line.outgoing.terminalFreed();
      else this.terminalRestarted();
    });
  }

  /** Neither end is left waiting for an XON that can no longer come. */
  terminalRestarted(): void {
    this.line.forgetXoff();
    this.line.outgoing.terminalFreed();
  }

  /** After anything but received bytes: the interface may have changed, and a busy terminal may be free. */
  settle(): void {
    this.live.printed.flush();
    this.followRate();
    this.retune();
    this.line.nudge();
    this.events.emit('change');
  }

  private get controls(): Line | undefined {
    return this.fixedLine ? undefined : this.line;
  }

  private deliver(arrived: Uint8Array, hurried: boolean): number {
    if (this.backPressure.printer.mustWait() || this.backPressure.replies.mustWait()) return 0;
    const bytes = this.fixedLine?.reframe(arrived, this.live.terminal.interface) ?? arrived;
    if (hurried) this.hurry(true);
    const taken = this.live.emulator.receive(bytes);
    this.live.printed.flush();
    if (taken > 0) this.events.emit('received', bytes.subarray(0, taken));
    if (hurried) this.hurry(false);
    this.tellLink();
    this.events.emit('change');
    return taken;
  }

  private followRate(): void {
    const [{ live }, { baud, fast }] = [this, this.settings()];
    if (live.baud === baud) return;
    live.emulator.catchUp();
    live.baud = baud;
    this.events.emit('pace', fast);
  }

  private hurry(on: boolean): void {
    this.live.emulator.catchUp();
    this.live.hurried = on;
    this.events.emit('pace', on || this.settings().fast);
  }

  private deliverAux(bytes: Uint8Array): number {
    if (this.backPressure.host.mustWait()) return 0;
    this.live.emulator.receiveAux(bytes);
    this.events.emit('aux', bytes);
    this.events.emit('change');
    return bytes.length;
  }

  private transmit(codes: readonly number[], reply: string | undefined, as?: 'handshake' | 'eight-bit'): void {
    const { line, events } = this;
    const source = reply === undefined ? 'typed' : this.live.pressing ? 'keyed' : 'reply';
    const users = source !== 'reply';
    const handshake = (): 'queued' | 'deferred' => (line.outgoing.request(codes[0] ?? 0) ? 'queued' : 'deferred');
    const fate = as === 'handshake' ? handshake() : line.transmit(codes, source, as === 'eight-bit');
    if (fate === 'queued') events.emit('queued', codes, reply);
    else if (fate === 'full' && users) events.emit('unsent', QUEUE_FULL, this.overflowing);
    else if (fate === 'full' && !this.overflowing) events.emit('notice', QUEUE_FULL);
    else if (fate === 'leased' && users) events.emit('unsent', this.whyLeased(), false);
    else if (fate === 'no-link' && users) this.tellNoLink();
    this.overflowing = fate === 'full' || (this.overflowing && line.queued > codes.length);
  }

  /** A link that has ended still shows as open while the terminal holds the last of its output. */
  private tellNoLink(): void {
    this.events.emit('unsent', this.connection.whyNotLive, this.connection.status.state !== 'open');
  }

  private retune(): void {
    const setup = this.lineSetup();
    this.line.adjust(setup);
    this.aux.line.adjust(auxSetup(setup));
    this.tellLink();
  }

  private tellLink(): void {
    const { terminal } = this.live;
    const { size, terminalType: type } = terminal.core;
    const [before, now] = [this.told, (this.told = { size, type, cable: terminal.cable })];
    if (now.cable.tty !== before.cable.tty || type !== before.type) {
      const advice = this.connection.setTty(describeTerminal(terminal));
      if (advice) this.events.emit('notice', advice);
    }
    for (const name of ['dtr', 'rts'] as const) {
      if (now.cable[name] !== before.cable[name] && this.connection.live && this.line.modemLines[name] === undefined)
        this.events.emit(
          'notice',
          `This link has no ${name.toUpperCase()} line, so nothing has changed at the far end.`,
        );
    }
    if (!sameGrid(now.size, before.size)) this.connection.resize(now.size);
  }

  private lineSetup(): LineSetup {
    const setup = lineSetup(this.live.terminal, this.settings());
    return this.fixedLine?.setup(setup) ?? setup;
  }
}
