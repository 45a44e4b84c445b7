// A session's keyboard as one run of a paste uses it. Each wait ends with the job.
import { ECHO_TIMEOUT_MS } from '../../line/echo.ts';
import { describeRefusal, type Keystroke } from '../../protocol/keyboard.ts';
import type { LeasedJob } from '../../session/jobs.ts';
import type { Session } from '../../session/session.ts';
import { nextTurn } from '../../system/clock.ts';
import type { FarReader } from '../reader.ts';
import type { Kept } from './kept.ts';
import type { Place } from './place.ts';

/** A host may lock the keyboard for a moment, while it draws. */
const UNLOCK_MS = 3000;
/** More keys than the transmit queue ever holds of a paste. */
const MAX_UNSENT_KEYS = 8192;
/** A link that never makes us wait would otherwise leave no turn for the screen, or for Cancel. */
const KEYS_A_TURN = 1024;
const HOST_STOPPED = 'The terminal has stopped the host, so no echo can come.';

const KEY_NAMES: Readonly<Record<string, string>> = { '\r': 'RETURN', '\t': 'TAB' };

export class PerhapsEchoed extends Error {
  constructor(character: string) {
    const key = KEY_NAMES[character] ?? `"${character}"`;
    super(
      `What has come since the stop may be the late echo of ${key}, or something else. If the screen shows that the ` +
        `host missed it, press ${key}.`,
    );
  }
}

/** With `wait-for-echo=on`, and across a stop: its echo has yet to be judged, or it has been taken back for want of one. */
export interface LastKey {
  state: 'settled' | 'in-doubt' | 'missed';
}

export interface KeyOptions {
  readonly apl: boolean;
  readonly reader: FarReader;
  readonly patienceMs: number;
  readonly lastKey: LastKey;
  readonly kept: Kept;
  report(title?: string): void;
}

export class PasteKeys {
  /** The lease's count of bytes queued, as it stood after each of the latest keys, in a ring. */
  private readonly keyEnds = new Float64Array(MAX_UNSENT_KEYS);
  private keysPressed = 0;
  private turnedAt = 0;

  constructor(
    private readonly session: Session,
    private readonly job: LeasedJob,
    readonly place: Place,
    private readonly options: KeyOptions,
  ) {}

  get stopped(): AbortSignal {
    return this.job.stopped;
  }

  /** False while the keys stay in the terminal, as in block mode, or go in its reports. */
  private get transmitted(): boolean {
    const { queued, reported } = this.job.lease;
    return queued > 0 && !reported;
  }

  /** Types the next keys of the listing. */
  async type(count: number): Promise<void> {
    const { place, options } = this;
    for (const end = place.done + count; place.done < end;) {
      if (place.done - this.turnedAt >= KEYS_A_TURN) {
        this.turnedAt = place.done;
        await nextTurn(this.session.clock);
      }
      await options.reader.keepUp();
      await this.press(this.strokes(end));
      options.report();
      if (this.session.line.setup.waitForEcho && this.transmitted) await this.echoed();
    }
  }

  rubOut(): Promise<void> {
    return this.press([{ character: this.session.settings.cable.backspace === 'del' ? '\x7f' : '\b', ctrl: false }]);
  }

  /** Says in the status what is being waited for, until the next key. */
  waiting(title: string): void {
    this.options.report(title);
  }

  /** Resolves when the link has all that was typed. */
  async handedOver(): Promise<void> {
    if (!(await this.job.lease.handedOver(this.stopped))) this.stopped.throwIfAborted();
  }

  /** Resolves when all of it has left the wire, and its delays are over. */
  async idle(): Promise<void> {
    if (!(await this.job.lease.idle(this.stopped))) this.stopped.throwIfAborted();
  }

  /** Settles the key at which the paste last stopped. Resolves false if it cannot be sure of it. */
  async resume(): Promise<boolean> {
    const [{ echo }, { lastKey }] = [this.job.lease, this.options];
    if (lastKey.state === 'in-doubt') await this.echoed(true);
    if (lastKey.state !== 'missed') return true;
    lastKey.state = 'settled';
    // A host that was only busy may have echoed it since.
    const { next } = this.place;
    if (echo.late) this.place.done++;
    if (echo.late === 'perhaps') throw new PerhapsEchoed(next);
    return echo.missed;
  }

  /** With `wait-for-echo=on` the line itself waits for each echo. After a stop, one may be on its way `late`. */
  private async echoed(late = false): Promise<void> {
    const [{ lease }, { lastKey }] = [this.job, this.options];
    lastKey.state = 'in-doubt';
    await this.handedOver();
    if (lease.echo.missed && ((await this.hostRestarts()) || late))
      await this.session.until(() => !lease.echo.missed, ECHO_TIMEOUT_MS, this.stopped);
    this.stopped.throwIfAborted();
    if (lease.echo.missed && this.session.line.hostStopped) throw new Error(HOST_STOPPED);
    lastKey.state = lease.echo.missed ? 'missed' : 'settled';
    if (!lease.echo.missed) return;
    throw new Error(
      'The host did not echo a character, so it has probably missed it. Set a prompt to wait for, or a line delay.',
    );
  }

  /** A host that the terminal has stopped cannot echo. Resolves true once it may go on, or false if it was not stopped. */
  async hostRestarts(): Promise<boolean> {
    const { session, options, stopped } = this;
    if (!session.line.hostStopped) return false;
    this.waiting('Waiting for the terminal to let the host go on');
    if (await session.until(() => !session.line.hostStopped, options.patienceMs, stopped)) return true;
    stopped.throwIfAborted();
    throw new Error(HOST_STOPPED);
  }

  /** Takes back what has not left, and returns how many of the last keys the host cannot have had. */
  withdraw(): number {
    const left = this.job.lease.withdraw();
    const { lastKey } = this.options;
    const unsent = this.keyEnds.filter((end) => end > left).length;
    if (unsent > 0) lastKey.state = 'settled';
    return lastKey.state === 'missed' ? 1 : unsent;
  }

  /**
   * As many of the keys before `limit` as may go at once. They are counted only after `press` has waited, since a hold
   * may have begun meanwhile. One that locks the keyboard is the last.
   */
  private *strokes(limit: number): Generator<Keystroke> {
    const { place, options, job, session } = this;
    const atOnce = job.lease.paced || session.line.hold ? 1 : Math.min(KEYS_A_TURN, options.reader.roomBytes);
    const end = Math.min(limit, place.done + atOnce);
    do {
      yield { character: place.next, ctrl: false, ...(options.apl && { apl: true }) };
      this.keyEnds[this.keysPressed++ % MAX_UNSENT_KEYS] = job.lease.queued;
    } while (++place.done < end && !session.terminal.core.keyboardRefusal);
  }

  /** Waits until a key would reach the queue and the queue has room. */
  private async press(strokes: Iterable<Keystroke>): Promise<void> {
    const { session, job } = this;
    const refusal = () => session.terminal.core.keyboardRefusal;
    await job.lease.room(job.stopped);
    if (refusal()) await session.until(() => session.line.hold === undefined, Infinity, job.stopped);
    if (refusal()) await session.until(() => !refusal(), UNLOCK_MS, job.stopped);
    job.stopped.throwIfAborted();
    const stillRefused = refusal();
    if (stillRefused) throw new Error(describeRefusal(stillRefused));
    const { line, terminal } = session;
    const [before, { keeps, size }, { keys }] = [line.ownUnwritten, terminal.core, this.place.line];
    job.press(strokes);
    this.options.kept.note({
      // In half duplex the text itself may change the mode.
      keeps: keeps ?? terminal.core.keeps,
      sending: line.ownUnwritten > before,
      endsLine: this.place.atLineStart,
      wraps: keeps === 'line' && keys.replace(/[\r\n]+$/, '').length >= size.columns,
    });
  }
}
