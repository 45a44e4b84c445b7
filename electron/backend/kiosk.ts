// A session that is left to a museum's visitors: what they may ask for, and the return to the museum's set-up.
import { runsCommand } from '../links/traits.ts';
import { VISIT_ENDS_AFTER_MS } from '../protocol/kiosk.ts';
import type { Operation, Request } from '../protocol/messages.ts';
import type { ModelDescriptor } from '../protocol/model.ts';
import type { LinkStatus } from '../protocol/status.ts';
import type { SwitchValues } from '../protocol/switches.ts';
import type { Session } from '../session/session.ts';
import type { BetweenVisitors } from '../settings/launch.ts';
import type { Settings } from '../settings/settings.ts';
import { Timer } from '../system/clock.ts';
import { HangUp } from './hang-up.ts';
import { Redial } from './redial.ts';
import { describeForVisitors } from './visitor-switches.ts';

/** In place of a script's steps, which are the museum's own business. */
export const GETTING_READY = 'The exhibit is getting ready. Please wait a moment.';
export const NOT_READY = 'The exhibit’s script has stopped before its end. Please tell the staff.';

type Changes = 'terminal' | 'preferences' | 'nothing';

/** All that visitors may ask for, by what it changes. None of it reaches a file or a link. */
const KIOSK_REQUESTS: Record<Exclude<Operation['type'], 'mapped-key' | 'tape-rows'>, Changes> &
  Partial<Record<Request['type'], Changes>> = {
  press: 'terminal',
  set: 'terminal',
  flip: 'terminal',
  'read-switches': 'terminal',
  power: 'terminal',
  crosshair: 'terminal',
  'show-plot': 'terminal',
  clock: 'terminal',
  'tear-off': 'terminal',
  punch: 'terminal',
  prefer: 'preferences',
  lift: 'nothing',
  ack: 'nothing',
  repaint: 'nothing',
  'view-page': 'nothing',
};

/** What a kiosk takes of the last run's settings. */
export function resumeInKiosk(last: Settings, warn: (text: string) => void): Settings {
  if (![last.link, last.aux].some(runsCommand)) return last;
  const [link, aux] = [last.link, last.aux].map((address) => (runsCommand(address) ? undefined : address));
  warn('A kiosk does not resume an exec: or ssh:// link. Name it on the command line or in a profile.');
  return { ...last, link, aux, script: link === last.link ? last.script : undefined };
}

export class Kiosk {
  /** The terminal as visitors are offered it. */
  readonly model: ModelDescriptor;
  private readonly redials: readonly [host: Redial, printer: Redial];
  /** The museum's positions of the switches that visitors may not move. */
  private readonly fixed: SwitchValues;
  private readonly open = new AbortController();
  private readonly idleTimer: Timer;
  private readonly hangUp: HangUp;
  private terminalUsed = false;
  /** The last visitor may have stopped the host, which a computer on a wire remembers while its link is closed. */
  private keysToUndo = false;

  constructor(
    private readonly session: Session,
    betweenVisitors: BetweenVisitors | undefined,
  ) {
    this.model = describeForVisitors(session.terminal.model);
    const { clock } = session;
    this.idleTimer = new Timer(clock);
    this.hangUp = new HangUp(session, betweenVisitors);
    this.redials = [
      new Redial(session.connection, () => session.reconnect(), clock),
      new Redial(session.aux.connection, () => session.reconnect('aux'), clock),
    ];
    session.beginVisit('fresh');
    const positions = Object.entries(session.terminal.switches.latched());
    this.fixed = Object.fromEntries(positions.filter(([name]) => !this.mayMove(name)));
    session.on('operated', ({ type }) => type !== 'set' && this.putBackFixed(), this.open.signal);
    session.on('change', () => this.redials.forEach((redial) => redial.check()), this.open.signal);
    session.on('change', () => this.undoKeys(), this.open.signal);
  }

  get link(): LinkStatus {
    const { status } = this.redials[0];
    return { ...status, message: this.hangUp.message ?? status.message };
  }

  /**
   * Call before each request is carried out. Throws if visitors may not make it. They never take over from a script, nor
   * from a punch that it has given a file.
   */
  admit(request: Request, scripted: boolean, punchHasFile: boolean): void {
    const changes = request.type === 'punch' && punchHasFile ? undefined : KIOSK_REQUESTS[request.type];
    const moves = request.type === 'set' || request.type === 'flip' ? request.name : undefined;
    if (changes === undefined || (moves !== undefined && !this.mayMove(moves))) {
      throw new Error('That is not offered in kiosk mode.');
    }
    if (changes === 'nothing') return;
    if (scripted && changes === 'terminal') throw new Error(GETTING_READY);
    if (request.type === 'power') this.switchPower(request.on);
    this.terminalUsed ||= changes === 'terminal';
    this.idleTimer.start(VISIT_ENDS_AFTER_MS, () => this.restore());
  }

  /** Brings back the museum's set-up. A terminal that nobody has used keeps its screen and its link. */
  restore(): void {
    const { session } = this;
    this.idleTimer.stop();
    if (this.terminalUsed) this.hangUp.endVisit();
    this.keysToUndo ||= this.terminalUsed;
    session.beginVisit(this.terminalUsed ? 'fresh' : 'move');
    this.terminalUsed = false;
  }

  close(): void {
    this.open.abort();
    for (const redial of this.redials) redial.stop();
    this.hangUp.stop();
    this.idleTimer.stop();
  }

  private undoKeys(): void {
    if (!this.keysToUndo || this.session.connection.status.state !== 'open') return;
    this.keysToUndo = false;
    this.session.undoKeys();
  }

  /** Keys that latch, such as OFF LINE, outlast the power, so either move of the switch brings a fresh terminal. */
  private switchPower(on: boolean): void {
    if (on === this.session.terminal.powered) return;
    this.terminalUsed = true;
    this.restore();
  }

  /** A key in SET-UP moves switches from inside the terminal. That ends an override of them. */
  private putBackFixed(): void {
    const { session } = this;
    for (const [name, value] of Object.entries(this.fixed)) {
      if (session.terminal.switches.read(name) !== value) session.operate({ type: 'set', name, value });
    }
    const { cable, baud } = session.chosen;
    if (session.settings.cable.frame !== cable.frame || session.settings.baud !== baud)
      session.choose({ type: 'set', cable, baud });
  }

  private mayMove(name: string): boolean {
    return this.model.banks.some(({ settings }) => settings.some((each) => each.name === name && !each.fixed));
  }
}
