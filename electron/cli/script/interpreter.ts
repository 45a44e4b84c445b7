// A session as a script drives it: it keeps what a snapshot reports, and does the waiting.
import { Commands } from '../../backend/commands.ts';
import { ECHO_TIMEOUT_MS } from '../../line/echo.ts';
import { describeRefusal } from '../../protocol/keyboard.ts';
import { HOLDS } from '../../protocol/status.ts';
import { blankAtEnd } from '../../session/fresh-text.ts';
import type { Session } from '../../session/session.ts';
import type { LineView } from '../../session/views.ts';
import { ByteQueue } from '../../system/byte-queue.ts';
import { sleep } from '../../system/clock.ts';
import { hex } from '../../terminals/ascii.ts';
import type { TransferOutcome } from '../../transfer/transfer.ts';
import { AwaitedText } from './awaited-text.ts';

/** `sent` holds this many of the latest codes. */
const MAX_SENT_CODES = 4 * 1024 * 1024;
/** Closing a link ends its program, so that is given a moment to read the last of what it was sent. */
const LINGER_MS = 300;
const UNREAD_MS = 2000;
const LATER_REPLY_BYTES = 1024;
/** When a wait is up, the terminal has this long to show what has come. */
const CATCH_UP_MS = 600;

export type Step = (rest: string, script: Interpreter) => unknown;

export interface Output {
  readonly print: (line: string) => Promise<unknown>;
  readonly warn: (text: string) => void;
  /** Shows the screen that a wait has failed on. */
  readonly showScreen: (rows: string) => void;
}

export class Interpreter {
  readonly commands: Commands;
  recordingFailed = false;
  private readonly awaited: AwaitedText;
  /** The step in hand has not sent anything yet. */
  private silentStep = true;
  private failure: string | undefined;
  private readonly sent = new ByteQueue();
  private bells = 0;
  private traffic = 0;
  private lastSentMs = -Infinity;
  private typed = false;
  private wasOpen = false;

  constructor(
    readonly session: Session,
    private readonly timeoutMs: number,
    readonly output: Output,
  ) {
    this.commands = new Commands(session, {
      promptPatienceMs: timeoutMs,
      agrees: () => Promise.resolve(false),
      failed: (text, of) => {
        // It is said at once, since the script may yet end in some other way.
        output.warn(text);
        if (of === 'capture') this.failure ??= 'The script cannot go on without its capture.';
        this.recordingFailed ||= of === 'recording';
      },
    });
    this.awaited = new AwaitedText(session);
    session.on('sent', (codes) => {
      this.sent.push(codes);
      this.sent.drop(Math.max(0, this.sent.length - MAX_SENT_CODES));
    });
    session.on('queued', (_, reply) => reply === undefined && this.sends());
    session.on('unsent', (why) => (this.failure ??= `What was typed could not be sent. ${why}`));
    session.on('unprinted', (why) => (this.failure ??= why));
    session.on('sound', (sound) => (this.bells += Number(sound === 'bell')));
    session.on('notice', output.warn);
    session.on('change', () => this.changed());
  }

  /** What is queued has left by then, unless flow control holds it. Replies that follow it are not waited for. */
  async snapshot(): Promise<object> {
    const { line, emulator } = this.session;
    const due = line.traffic.sent + line.unwritten;
    await this.whileSending(line, () => line.traffic.sent >= due || line.unwritten === 0 || line.hold !== undefined);
    return { ...emulator.snapshot(), sent: Array.from(this.sent.peek(Infinity), hex).join(' '), bells: this.bells };
  }

  /** Text that runs on from one row to the next counts. */
  async expect(text: string): Promise<void> {
    const shown = (): boolean => {
      const rows = this.session.emulator.text();
      return [rows.join(''), rows.map((row) => row.trimEnd()).join('\n')].some((all) => all.includes(text));
    };
    await this.waitFor(shown, text, `${JSON.stringify(text)} did not appear on the screen above`);
  }

  async await(text: string): Promise<void> {
    await this.waitFor(() => this.awaited.consume(text), text, `The host did not print ${JSON.stringify(text)} afresh`);
  }

  beginStep(): void {
    this.silentStep = true;
  }

  /** What the host has printed so far is no answer to what the step in hand is sending. */
  sends(): void {
    if (this.silentStep) this.awaited.forget();
    this.silentStep = false;
    this.typed = true;
  }

  /** Before sending: an unplugged adapter is given time to come back, and a built-in host to start again. */
  async linkReady(): Promise<void> {
    const { session } = this;
    await session.until(() => !['waiting', 'opening'].includes(session.connection.status.state), this.timeoutMs);
  }

  /** Waits for a paste or a file transfer, for as long as the far end keeps taking what it sends. */
  async transfer(start: () => Promise<TransferOutcome>): Promise<void> {
    const { line, jobs } = this.session;
    await this.linkReady();
    this.sends();
    const running = start();
    running.catch(() => undefined);
    // A job that waits for the host has a deadline of its own, but a held line has none.
    await this.whileSending(
      line,
      () => jobs.name === undefined,
      () => line.unwritten > 0 || line.hold !== undefined,
    );
    const { warning } = await running;
    this.typed = false;
    if (warning !== undefined) this.output.warn(warning);
  }

  /** After each step. */
  checkNothingLost(): void {
    const failure = this.failure ?? this.session.line.refusal;
    if (failure !== undefined) throw new Error(failure);
  }

  /** Waits for all that is queued to go out, for as long as it keeps moving. Replies that follow it may have no end. */
  async drain(): Promise<void> {
    const { line, aux, clock } = this.session;
    for (const each of [line, aux.line]) {
      const due = each.traffic.sent + each.unwritten + LATER_REPLY_BYTES;
      await this.whileSending(each, () => each.isIdle || (each.traffic.sent > due && each.ownUnwritten === 0));
    }
    if (this.typed && !(await line.isRead(UNREAD_MS))) this.output.warn('The program has not read all that was typed.');
    this.typed = false;
    await sleep(clock, Math.max(0, this.lastSentMs + LINGER_MS - clock.nowMs()));
    this.checkNothingLost();
  }

  /** Waits until `done`. Throws if the line sends nothing for too long while it is `due` to. */
  async whileSending(line: LineView, done: () => boolean, due = () => true): Promise<void> {
    const patienceMs = this.patienceMs(line) + ECHO_TIMEOUT_MS;
    for (
      let { sent } = line.traffic, wasDue = due();
      !(await line.until(done, patienceMs));
      [{ sent }, wasDue] = [line.traffic, due()]
    ) {
      if (line.traffic.sent !== sent || !wasDue || !due()) continue;
      const cause = line.hold ? HOLDS[line.hold] : 'Check the flow control.';
      throw new Error(`The far end has stopped taking data, with ${line.unwritten} bytes unsent. ${cause}`);
    }
  }

  private async waitFor(condition: () => boolean, text: string, missing: string): Promise<void> {
    const { session } = this;
    const { line } = session;
    let met = false;
    const isMet = (): boolean => (met ||= condition());
    const over = (): boolean => isMet() || this.silenced;
    // The host cannot answer what it has not been sent.
    for (let left = Infinity; !(await session.until(() => over() || line.ownUnwritten === 0, this.patienceMs(line)));) {
      if (line.ownUnwritten >= left || line.hold) break;
      left = line.ownUnwritten;
    }
    if (line.ownUnwritten === 0 && !(await session.until(over, this.timeoutMs))) {
      session.fastForward();
      await session.until(() => over() || session.unshown === 0, CATCH_UP_MS);
    }
    if (isMet()) return;
    this.output.showScreen(
      session.emulator
        .text()
        .map((row) => row.trimEnd())
        .join('\n')
        .trimEnd(),
    );
    throw new Error(this.whyNotMet(text, missing) + blankAtEnd(text));
  }

  /** The host is blamed only if it has had all that was typed, and all that it sent has been shown. */
  private whyNotMet(text: string, missing: string): string {
    const { connection, line, unshown, terminal } = this.session;
    const { state, message = 'It was released.' } = connection.status;
    const within = `within ${this.timeoutMs / 1000} s`;
    const notYet = `${JSON.stringify(text)} has not been shown ${within}, since`;
    const refusal = terminal.core.keyboardRefusal;
    if (unshown > 0)
      return `${notYet} the terminal is still showing, or holding, what the host has sent. Give --fast or a longer --timeout, or free it.`;
    if (state !== 'open' && state !== 'opening') return `${missing}, and the link has ended. ${message}`;
    if (line.ownUnwritten > 0)
      return `${notYet} what was typed is still waiting to be sent. ${line.hold ? HOLDS[line.hold] : 'The far end is not taking it.'}`;
    return refusal ? `${missing} ${within}. ${describeRefusal(refusal)}` : `${missing} ${within}.`;
  }

  /** How long a line may rightly send nothing. */
  private patienceMs({ setup }: LineView): number {
    return this.timeoutMs + setup.charDelayMs + setup.lineDelayMs + (setup.waitForEcho ? ECHO_TIMEOUT_MS : 0);
  }

  /** Nothing more can reach the terminal. */
  private get silenced(): boolean {
    const { connection, aux, unshown } = this.session;
    return ['closed', 'released'].includes(connection.status.state) && unshown === 0 && aux.status?.state !== 'open';
  }

  private changed(): void {
    const { connection, line, aux, clock } = this.session;
    const traffic = line.traffic.sent + aux.line.traffic.sent;
    if (traffic !== this.traffic) [this.traffic, this.lastSentMs] = [traffic, clock.nowMs()];
    const { message, state, traits } = connection.status;
    // A local program or a file that has simply come to its end is no news.
    const cutOff = connection.failed || (state === 'closed' && traits?.remote);
    if (this.wasOpen && state !== 'open' && message !== undefined && cutOff && !this.failure) this.output.warn(message);
    this.wasOpen = state === 'open';
  }
}
