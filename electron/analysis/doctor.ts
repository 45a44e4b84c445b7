// Watches a session for signs of a wrong switch, offers one hint at a time, and moves a switch only when asked to.
import type { BaudSearch, DoctorStatus } from '../protocol/doctor.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import { Cancelled } from '../session/jobs.ts';
import type { Rewind } from '../session/rewind.ts';
import type { Session } from '../session/session.ts';
import { ByteQueue } from '../system/byte-queue.ts';
import { Timer } from '../system/clock.ts';
import type { Model } from '../terminals/core.ts';
import { valuesThatFit } from '../terminals/switchboard.ts';
import { BAUD_SEARCH, searchBaud } from './baud-search.ts';
import { APPLICATION_KEYPAD } from '../protocol/keyboard.ts';
import { AMPLE_BYTES, Diagnosis, type Finding, type TerminalSetup } from './diagnosis.ts';
import { UnixHostWatch } from './unix-host.ts';

/** What is looked at in one go. Whatever else arrives before it has been is passed over. */
export const MAX_WINDOW_BYTES = 4096;
/** How long after its first new byte a window is looked at; and after one has overflowed, as in a flood. */
const DELAY_MS = { usual: 400, flood: 3000 };

const MAX_LINE_CHARACTERS = 200;
const SETS_TERM = /\bTERM[= ]|\btset\b|SET TERM/i;

export class Doctor {
  private diagnosis: Diagnosis;
  private unixHost = new UnixHostWatch(undefined);
  private readonly dismissed = new Set<string>();
  private readonly listening = new AbortController();
  private readonly window = new Uint8Array(MAX_WINDOW_BYTES);
  private filled = 0;
  /** The last of what has come, whatever window it fell in. */
  private readonly recent = new ByteQueue();
  /** The end of the line that is being typed. */
  private line = '';
  private prelude: readonly number[] = [];
  private flooded = false;
  /** Something has been done to the terminal, which the line follows only once it is over. */
  private stale = false;
  private readonly timer: Timer;
  /** The link, and the terminal's setup, that `diagnosis` was last told of. */
  private seen = { address: '', baud: 0, setup: '' };
  private search: BaudSearch | null = null;

  constructor(
    private readonly session: Session,
    private readonly rewind?: Rewind,
  ) {
    this.timer = new Timer(session.clock);
    const { signal } = this.listening;
    this.diagnosis = new Diagnosis(this.terminalSetup());
    session.on('received', (bytes) => this.hear(bytes), signal);
    session.on(
      'queued',
      (codes, reply) => {
        if (reply === undefined) this.typed(codes);
      },
      signal,
    );
    session.on(
      'operated',
      (operation, acted) => {
        if (acted) this.stale = true;
        else if (operation.type === 'press' && 'key' in operation.stroke)
          this.unixHost.keys.pressed(operation.stroke, this.terminalSetup());
      },
      signal,
    );
    session.on('change', () => this.follow(), signal);
    session.on('model', () => (this.stale = true), signal);
  }

  get status(): DoctorStatus {
    const { finding, search } = this;
    const hint = finding && {
      ...finding,
      fix: undefined,
      rewind: undefined,
      choices: finding.choices?.map(({ id, remedy, screen }) => ({ id, remedy, screen })),
    };
    return { hint: hint ?? null, canFindBaud: this.canFindBaud, search };
  }

  dismiss(id: string): void {
    if (this.finding?.id === id) this.dismissed.add(id);
  }

  /** Does nothing if the hint has gone since it was shown. */
  take(id: string): void {
    const offered = this.finding;
    const finding = [offered, ...(offered?.choices ?? [])].find((each) => each?.id === id);
    if (!finding) return;
    if (finding.fix) this.session.jobs.checkNone('The terminal cannot be set differently');
    if (finding.fix) this.move(finding.fix.model, finding.fix.switches);
    else this.dismiss(id);
    if (finding.fix && offered?.rewind) this.rewind?.showAgain();
    if (offered?.rewind === 'plot') this.session.operate({ type: 'show-plot', on: true });
    // The link's status shows a failure.
    if (finding.fix?.reconnect) this.session.reconnect().catch(() => undefined);
  }

  async findBaud(sendReturn: boolean): Promise<void> {
    const { session } = this;
    session.jobs.checkNone('The line cannot be used');
    if (!this.canFindBaud) throw new Error('Find baud needs an open serial port, or an RFC 2217 link.');
    const report = (search: BaudSearch | null): void => {
      this.search = search;
      session.changed();
    };
    try {
      report(await searchBaud(session, sendReturn, report));
    } catch (error) {
      report(null);
      if (!(error instanceof Cancelled)) throw error;
    }
  }

  /** Resolves when the line is free again. */
  async endFindBaud(take: boolean): Promise<void> {
    const { session } = this;
    if (this.running) await session.jobs.cancel();
    else if (take) session.jobs.checkNone('The rate and the frame cannot be changed');
    const found = this.search?.found ?? undefined;
    this.search = null;
    if (!take || found === undefined) return;
    const { model } = session.terminal;
    const { banks, roles } = model.descriptor;
    const switches = valuesThatFit(banks, { [roles.rate]: String(found) });
    this.move(model, switches);
    const switchGivesIt = roles.rate in switches && !session.terminal.rateCommanded;
    session.choose({ type: 'set', baud: switchGivesIt ? undefined : found });
  }

  close(): void {
    this.listening.abort();
    this.timer.stop();
  }

  private get running(): boolean {
    return this.session.jobs.name === BAUD_SEARCH.name;
  }

  private get finding(): Finding | undefined {
    if (this.running || this.session.connection.status.state === 'released') return undefined;
    const findings = [...this.unixHost.findings(this.terminalSetup()), ...this.diagnosis.findings];
    return findings.find(({ id, findBaud }) => !this.dismissed.has(id) && !(findBaud && this.search));
  }

  private get canFindBaud(): boolean {
    return this.session.connection.status.state === 'open' && this.hasRate;
  }

  private get hasRate(): boolean {
    return this.session.connection.status.traits?.wire === 'settable';
  }

  private terminalSetup(): TerminalSetup {
    const { model, switches, cable, core } = this.session.terminal;
    const { framing } = this.session.line.setup;
    return {
      model,
      latched: switches.latched(),
      cable,
      terminalType: core.terminalType,
      applicationKeypad: core.lamps[APPLICATION_KEYPAD] === 'on',
      framing,
      hasRate: this.hasRate,
    };
  }

  private follow(): void {
    const { connection, line } = this.session;
    if (this.running) return;
    // Another link is another host.
    if (connection.status.address !== this.seen.address) {
      this.seen.address = connection.status.address;
      this.diagnosis = new Diagnosis(this.terminalSetup());
      this.unixHost = new UnixHostWatch(connection.status.traits);
      this.search = null;
      this.recent.drop(Infinity);
      this.startWindow();
    }
    if (this.stale || line.setup.framing.baud !== this.seen.baud) this.refit();
  }

  private refit(): void {
    if (this.running) return;
    this.stale = false;
    const terminalSetup = this.terminalSetup();
    const setup = JSON.stringify({ ...terminalSetup, model: terminalSetup.model.descriptor.name });
    if (setup !== this.seen.setup) this.diagnosis.refit(terminalSetup);
    if (setup !== this.seen.setup || this.filled === 0) this.startWindow();
    this.seen = { ...this.seen, setup, baud: terminalSetup.framing.baud };
  }

  private typed(codes: readonly number[]): void {
    this.diagnosis.echo.sent(codes);
    this.unixHost.sent(codes);
    this.line = (this.line + String.fromCharCode(...codes)).slice(-MAX_LINE_CHARACTERS);
    if (!/[\r\n]/.test(this.line)) return;
    if (SETS_TERM.test(this.line)) {
      this.diagnosis.forgetLanguage();
      this.startWindow();
    }
    this.line = '';
  }

  private hear(bytes: Uint8Array): void {
    // A built-in host follows the switches by itself.
    if (this.session.connection.status.traits?.farEnd === 'built-in' || !this.session.terminal.powered) return;
    this.diagnosis.echo.received(bytes);
    const kept = bytes.subarray(0, MAX_WINDOW_BYTES - this.filled);
    this.unixHost.received(bytes.subarray(-MAX_WINDOW_BYTES));
    this.recent.push(bytes.subarray(-MAX_WINDOW_BYTES));
    this.recent.drop(Math.max(0, this.recent.length - MAX_WINDOW_BYTES));
    this.window.set(kept, this.filled);
    this.filled += kept.length;
    if (!this.timer.running) this.timer.start(this.flooded ? DELAY_MS.flood : DELAY_MS.usual, () => this.examine());
  }

  private examine(): void {
    const { diagnosis, filled } = this;
    this.flooded = filled === MAX_WINDOW_BYTES;
    const before = diagnosis.findings.length;
    diagnosis.examine(this.window.slice(0, filled), this.prelude, this.recent.peek(Infinity));
    // What has raised a hint must not keep it up once its cause has gone.
    if (filled >= AMPLE_BYTES || diagnosis.findings.length > before) this.startWindow();
    this.session.changed();
  }

  private startWindow(): void {
    this.filled = 0;
    this.prelude = this.session.terminal.core.recreate([]);
  }

  private move(model: Model, values: SwitchValues): void {
    const { session } = this;
    const { terminal } = session.emulator;
    if (model !== terminal.model) {
      session.chooseModel(model.descriptor.name, values);
      return;
    }
    for (const [name, value] of Object.entries(values)) session.operate({ type: 'set', name, value });
    // Switching off and on has every model read its switches, and unlike BREAK does nothing to the host.
    if (Object.entries(values).every(([name, value]) => (terminal.switches.read(name) ?? value) === value)) return;
    for (const on of [false, true]) session.operate({ type: 'power', on });
  }
}
