// A terminal's paper tape reader. It takes the line as a job each time the tape moves, and gives it back when that stops.
import type { Lease } from '../../line/lease.ts';
import { characterMs } from '../../protocol/framing.ts';
import type { NamedFile } from '../../protocol/messages.ts';
import { HOLDS } from '../../protocol/status.ts';
import { inSight, type ReaderLever, type ReaderStatus, type TapeReport } from '../../protocol/tape.ts';
import { Cancelled, type LeasedJob, type PausingJob } from '../../session/jobs.ts';
import type { Session } from '../../session/session.ts';
import { Timer } from '../../system/clock.ts';
import { messageOf } from '../../system/errors.ts';
import type { TapeDevice } from '../../terminals/core.ts';
import { sendRaw } from '../raw-send.ts';
import { FarReader } from '../reader.ts';
import { counted } from '../transfer.ts';
import { readTape } from './formats.ts';

/** A roll of tape holds 120,000. */
export const MAX_TAPE_ROWS = 4 * 1024 * 1024;
/** How long a program may leave the tape unread. */
const PATIENCE_MS = 30_000;
/** In LOCAL with no delays, so many rows are read before anything else has a turn. */
const ROWS_A_TURN = 256;
const NO_CTS = 'This link has no CTS line, so the tape would never move. Set reader-run to off.';

export class TapeReader implements PausingJob {
  readonly name = 'the reading of the tape';
  /** The next row to be read. Those before it have reached the link. */
  position = 0;
  /** It has been started, by the lever or by the host, and not stopped. */
  running = false;
  private tape: (NamedFile & TapeReport) | undefined;
  private free = false;
  /** Whether the knob was at LOCAL when it was started. */
  private local = false;
  /** While it has the line. Aborting it ends the job. */
  private moving: AbortController | undefined;
  /** The latest job's, and the row that it began at. A link may take a last row after the job is over. */
  private sending: { readonly lease: Lease; readonly from: number } | undefined;
  private readonly timer: Timer;

  /** `failed` is told when the tape has stopped for a reason that nobody chose. */
  constructor(
    private readonly session: Session,
    private readonly failed: (text: string) => void,
  ) {
    this.timer = new Timer(session.clock);
    session.on('change', () => this.follow());
    session.on('model', () => this.stop());
    session.on('wrote', () => this.sending && this.moveTo(this.sending.from + this.sending.lease.sent));
    session.on('tape', (control) => {
      if (control === 'reader-off') this.stop();
      else if (control === 'reader-on' && !this.free && this.rowsLeft > 0) this.run();
    });
  }

  get length(): number {
    return this.tape?.bytes.length ?? 0;
  }

  get started(): boolean {
    return this.running && !this.local;
  }

  get admitsKeys(): boolean {
    return this.device?.runsByCts === true && !this.session.line.modemLines.cts;
  }

  get holdsLine(): boolean {
    return this.moving !== undefined;
  }

  /** It has stopped, and has yet to give the line back. */
  get stopping(): boolean {
    return this.moving?.signal.aborted === true;
  }

  get runOut(): boolean {
    return this.rowsLeft === 0 && !this.moving;
  }

  /** "after 12 of 300 rows" */
  get progress(): string {
    return `after ${this.position.toLocaleString('en-US')} of ${counted(this.length, 'row')}`;
  }

  /** Why a tape that has rows left is not moving. */
  get standstill(): string | undefined {
    const { line, jobs } = this.session;
    if (this.rowsLeft === 0) return undefined;
    if (this.free) return 'The lever is at FREE.';
    if (!this.running) return this.device?.automatic.reader ? 'It waits for X-ON from the host.' : 'It is at STOP.';
    if (this.local) return undefined;
    if (this.device?.runsByCts && !line.modemLines.cts) return 'It waits for CTS.';
    if (line.hold) return HOLDS[line.hold].replace('keys wait', 'it waits');
    return jobs.name === undefined || this.moving ? undefined : `It waits for the end of ${jobs.name}.`;
  }

  get status(): ReaderStatus {
    const { tape, free, running, position } = this;
    return {
      lever: free ? 'free' : running ? 'start' : 'stop',
      moving: this.holdsLine || this.timer.running,
      tape: tape ? { name: tape.name, format: tape.format, fault: tape.fault, ...inSight(tape.bytes, position) } : null,
      standstill: this.standstill ?? null,
    };
  }

  /** With no file, it takes the tape out. Returns what is wrong with the tape, if anything. */
  load(file: NamedFile | undefined): string | undefined {
    if (this.running || this.moving) throw new Error('The tape is moving, or waiting to. Stop the reader first.');
    if (file?.bytes.length === 0) throw new Error(`${file.name} is empty, so it is no tape.`);
    if (file && file.bytes.length > MAX_TAPE_ROWS)
      throw new Error(`${file.name} is too long: a tape may have up to ${counted(MAX_TAPE_ROWS, 'row')}.`);
    const { format, fault } = file ? readTape(file.bytes) : ({} as TapeReport);
    [this.tape, this.position, this.free, this.sending] = [file && { ...file, format, fault }, 0, false, undefined];
    this.session.changed();
    return fault && `${file?.name} is ${format}. ${fault}`;
  }

  /** Throws, saying why, if it cannot be started. */
  move(lever: ReaderLever): void {
    if (lever === 'start' && !this.running) this.checkStart();
    this.free = lever === 'free';
    if (lever === 'start') this.run();
    else this.stop();
    this.session.changed();
  }

  pull(position: number): void {
    if (!this.free || this.moving) throw new Error('The feed wheel holds the tape. Move the lever to FREE first.');
    [this.position, this.sending] = [Math.min(position, this.length), undefined];
  }

  /** Rows that the link has yet to be given are taken back at once. */
  stop(): void {
    this.running = false;
    this.halt();
  }

  private get device(): TapeDevice | undefined {
    return this.session.terminal.core.devices.tape;
  }

  private get rowsLeft(): number {
    return this.length - this.position;
  }

  /** The link is still being given a row of the last job's. */
  private get rowInHand(): boolean {
    const { lease } = this.sending ?? {};
    return lease !== undefined && lease.sent < lease.queued && !lease.linkEnded.aborted;
  }

  /** Why it could never read on this link. */
  private get obstacle(): string | undefined {
    const { connection, line } = this.session;
    if (!connection.live) return connection.whyNotLive;
    return this.device?.runsByCts && line.modemLines.dtr === undefined ? NO_CTS : undefined;
  }

  private checkStart(): void {
    const { terminal, jobs } = this.session;
    if (!this.tape) throw new Error('There is no tape in the reader.');
    if (this.rowsLeft === 0) throw new Error('The tape has run out. Load it again, or pull it back.');
    if (!terminal.powered) throw new Error('The terminal is switched off.');
    if (this.device?.local) return;
    if (!this.moving) jobs.checkFree();
    if (this.obstacle) throw new Error(this.obstacle);
  }

  /** It starts at the next `change`, since the host's code comes while the terminal is at work. */
  private run(): void {
    if (!this.running) this.local = this.device?.local === true;
    this.running = true;
    this.session.jobs.pausing = this;
  }

  private halt(): void {
    this.timer.stop();
    this.moving?.abort(new Cancelled());
    this.sending?.lease.yield();
  }

  private follow(): void {
    if (!this.running) return;
    const { device, session } = this;
    // Rows that were meant for the host must not run through in LOCAL, nor the other way about.
    if (!session.terminal.powered || device?.local !== this.local || this.runOut) this.stop();
    else if (this.local) this.readLocally();
    else if (!this.moving && this.obstacle) this.fail(this.obstacle);
    else if (this.standstill) this.halt();
    else if (!this.moving && !this.rowInHand) void this.send();
  }

  private readLocally(): void {
    const { session, timer } = this;
    if (timer.running) return;
    const { fast, framing } = session.line.setup;
    timer.start(fast ? 0 : characterMs(framing), () => {
      for (let count = fast ? ROWS_A_TURN : 1; count > 0 && this.running; count--) this.moveTo(this.position + 1);
      session.changed();
    });
  }

  /** The rows up to that one have been read. */
  private moveTo(position: number): void {
    const rows = Array.from(this.tape?.bytes.subarray(this.position, position) ?? []);
    this.position += rows.length;
    if (rows.length > 0) this.session.operate({ type: 'tape-rows', rows });
  }

  private async send(): Promise<void> {
    const { session } = this;
    const { signal: halted } = (this.moving = new AbortController());
    try {
      await session.jobs.run(this, 'sending', (job) => this.sendRest(job, halted));
    } catch (error) {
      const cause = (error as Error).cause ?? error;
      if (cause instanceof Cancelled) this.running &&= cause === halted.reason;
      else this.fail(messageOf(cause));
    }
    this.moving = undefined;
    session.changed();
  }

  private sendRest(job: LeasedJob, halted: AbortSignal): Promise<unknown> {
    const { lease, stopped, cancelled } = job;
    const own = {
      ...job,
      stopped: AbortSignal.any([stopped, halted]),
      cancelled: AbortSignal.any([cancelled, halted]),
    };
    const rest = { name: '', bytes: this.tape?.bytes.subarray(this.position) ?? new Uint8Array() };
    this.sending = { lease, from: this.position };
    lease.fromTerminal = true;
    return sendRaw(own, new FarReader(own, this.session.clock, PATIENCE_MS), rest);
  }

  private fail(why: string): void {
    this.stop();
    this.failed(`The reader has stopped ${this.progress}. ${why}`);
  }
}
