// A session as a script drives it: it keeps what a snapshot reports, and does the waiting.
import { ECHO_TIMEOUT_MS } from '../../line/echo.ts';
import { characterMs } from '../../protocol/framing.ts';
import { formatHex } from '../../protocol/hex.ts';
import { describeRefusal } from '../../protocol/keyboard.ts';
import { HOLDS } from '../../protocol/status.ts';
import type { Ask } from '../../session/connection.ts';
import { blankAtEnd } from '../../session/fresh-text.ts';
import type { Session } from '../../session/session.ts';
import type { LineView } from '../../session/views.ts';
import type { KeyMap } from '../../settings/key-map.ts';
import { ByteQueue } from '../../system/byte-queue.ts';
import { sleep } from '../../system/clock.ts';
import { messageOf } from '../../system/errors.ts';
import type { Model } from '../../terminals/core.ts';
import type { TransferOutcome } from '../../transfer/transfer.ts';
import type { Commands } from '../commands.ts';
import { AwaitedBytes } from './awaited-bytes.ts';
import { AwaitedText } from './awaited-text.ts';

/** `sent` holds this many of the latest codes. */
const MAX_SENT_CODES = 4 * 1024 * 1024;
/** Closing a link ends its program, so that is given a moment to read the last of what it was sent. */
const LINGER_MS = 300;
const UNREAD_MS = 2000;
const LATER_REPLY_BYTES = 1024;
/** When a wait is up, the terminal has this long to show what has come. */
const CATCH_UP_MS = 600;
const QUOTED_BYTES = 32;
/** Of a roll of paper, only so many of the last rows are shown when a wait fails. */
const MAX_SHOWN_ROWS = 200;

/** What a line is read against. */
export interface Reading {
  readonly model: Model;
  readonly keys: KeyMap;
  /** Those that will have been moved when the line is reached. */
  readonly switches: Record<string, string>;
  readonly warn: (text: string) => void;
}

export type Action = (script: Interpreter) => unknown;
/** Reads what follows the verb, and throws if that is wrong. */
export type Step = (rest: string, reading: Reading) => Action;

/** Whoever the script is being run for. */
export interface ScriptUser {
  readonly ask: Ask;
  readonly warn: (text: string) => void;
  /** These two are for a user who cannot see the tube. The second shows the screen that a wait has failed on. */
  readonly print?: (line: string) => Promise<unknown>;
  readonly showScreen?: (rows: string) => void;
}

export class Interpreter {
  readonly session: Session;
  private readonly awaited: AwaitedText;
  private readonly awaitedBytes: AwaitedBytes;
  /** The step in hand has not sent anything yet. */
  private silentStep = true;
  private failure: string | undefined;
  private readonly sent = new ByteQueue();
  private bells = 0;
  private traffic = 0;
  private lastSentMs = -Infinity;
  private typed = false;
  private wasOpen = false;

  /** Once it has been `stopped` it sends nothing more, and the step in hand rejects. */
  constructor(
    readonly commands: Commands,
    public timeoutMs: number,
    readonly user: ScriptUser,
    private readonly stopped: AbortSignal,
  ) {
    const session = (this.session = commands.session);
    const on: Session['on'] = (event, listener) => session.on(event, listener, stopped);
    this.awaited = new AwaitedText(session, stopped);
    this.awaitedBytes = new AwaitedBytes(session, stopped);
    on('sent', (codes) => {
      this.sent.push(codes);
      this.sent.drop(Math.max(0, this.sent.length - MAX_SENT_CODES));
    });
    on('queued', (_, reply) => reply === undefined && this.sends());
    on('unsent', (why) => this.fail(`What was typed could not be sent. ${why}`));
    on('unprinted', (why) => this.fail(why));
    on('sound', (sound) => (this.bells += Number(sound === 'bell')));
    on('change', () => this.changed());
  }

  /** What is queued has left by then, unless flow control holds it. Replies that follow it are not waited for. */
  async snapshot(): Promise<object> {
    const { line, emulator } = this.session;
    const due = line.traffic.sent + line.unwritten;
    await this.whileSending(line, () => line.traffic.sent >= due || line.unwritten === 0 || line.hold !== undefined);
    await this.printedOwn();
    return { ...emulator.snapshot(), sent: formatHex(this.sent.peek(Infinity)), bells: this.bells };
  }

  get failed(): boolean {
    return this.failure !== undefined;
  }

  /** Waits for the terminal to show what it has sent to itself, as in half duplex. What it sends later may have no end. */
  async printedOwn(): Promise<void> {
    const { terminal, line } = this.session;
    const { ownCodes } = terminal.core.devices;
    if (ownCodes?.length)
      await this.until(
        () => ownCodes.length === 0,
        (ownCodes.length + 1) * characterMs(line.setup.framing) + CATCH_UP_MS,
      );
  }

  /** Text that runs on from one row to the next counts. */
  async expect(text: string): Promise<void> {
    const wanted = this.asShown(text);
    const shown = (): boolean => {
      const rows = this.session.emulator.text();
      return [rows.join(''), rows.map((row) => row.trimEnd()).join('\n')].some((all) => all.includes(wanted));
    };
    await this.waitFor(
      shown,
      text,
      `${JSON.stringify(text)} did not appear on the screen${this.user.showScreen ? ' above' : ''}`,
    );
  }

  async await(text: string): Promise<void> {
    const wanted = this.asShown(text);
    await this.waitFor(
      () => this.awaited.consume(wanted),
      text,
      `The host did not print ${JSON.stringify(text)} afresh`,
    );
  }

  async awaitBytes(bytes: Uint8Array): Promise<void> {
    const { awaitedBytes } = this;
    const wanted = formatHex(bytes);
    await this.waitFor(() => awaitedBytes.consume(bytes), wanted, `The host did not send ${wanted}`).catch(
      (error: unknown) => {
        const latest = formatHex(awaitedBytes.latest(QUOTED_BYTES));
        throw new Error(`${messageOf(error)} ${latest ? `What it sent ends with ${latest}.` : 'Nothing has come.'}`, {
          cause: error,
        });
      },
    );
  }

  async ask(question: string): Promise<void> {
    const answer = await this.user.ask({ title: question, detail: '', input: 'secret' }, this.stopped);
    if (answer === undefined) {
      const remedy = this.user.print
        ? ' Run the script on a terminal, or name a program that answers in SSH_ASKPASS.'
        : '';
      throw new Error(`There was no answer to ${JSON.stringify(question)}.${remedy}`);
    }
    await this.linkReady();
    this.sends();
    this.session.typeSecret(answer);
  }

  sleep(ms: number): Promise<void> {
    return sleep(this.session.clock, ms, this.stopped);
  }

  async perform(action: Action): Promise<void> {
    this.stopped.throwIfAborted();
    this.silentStep = true;
    await action(this);
    this.checkNothingLost();
  }

  /** The step in hand will be the last. */
  fail(why: string): void {
    this.failure ??= why;
  }

  /** What the host has printed so far is no answer to what the step in hand is sending. */
  sends(): void {
    if (this.silentStep) for (const awaited of [this.awaited, this.awaitedBytes]) awaited.forget();
    this.silentStep = false;
    this.typed = true;
  }

  /** Before sending: an unplugged adapter is given time to come back, and a built-in host to start again. */
  async linkReady(): Promise<void> {
    const { session, commands } = this;
    if (commands.reader.stopping) await this.until(() => !commands.reader.stopping, this.timeoutMs);
    await this.until(() => !['waiting', 'opening'].includes(session.connection.status.state), this.timeoutMs);
  }

  /** Waits for a paste or a file transfer, for as long as the far end keeps taking what it sends. */
  async transfer(start: () => Promise<TransferOutcome>): Promise<void> {
    const { line, jobs } = this.session;
    await this.linkReady();
    this.sends();
    const running = this.commands.transfers.withPatience(this.timeoutMs, start);
    running.catch(() => undefined);
    // A job that waits for the host has a deadline of its own, but a held line has none.
    await this.whileSending(
      line,
      () => jobs.name === undefined,
      () => line.unwritten > 0 || line.hold !== undefined,
    );
    const { warning } = await running;
    this.typed = false;
    if (warning !== undefined) this.user.warn(warning);
  }

  checkNothingLost(): void {
    const failure = this.failure ?? this.session.line.refusal;
    if (failure !== undefined) throw new Error(failure);
  }

  /** Waits for all that is queued to go out, for as long as it keeps moving. Replies that follow it may have no end. */
  async drain(): Promise<void> {
    const { line, aux, clock } = this.session;
    const { reader } = this.commands;
    if (reader.running && reader.position < reader.length)
      this.user.warn(`The reader has been stopped ${reader.progress}. The step tape-wait waits for the rest.`);
    reader.stop();
    await this.printedOwn();
    for (const each of [line, aux.line]) {
      const due = each.traffic.sent + each.unwritten + LATER_REPLY_BYTES;
      await this.whileSending(each, () => each.isIdle || (each.traffic.sent > due && each.ownUnwritten === 0));
    }
    if (this.typed && !(await line.isRead(UNREAD_MS))) this.user.warn('The program has not read all that was typed.');
    this.typed = false;
    await this.sleep(Math.max(0, this.lastSentMs + LINGER_MS - clock.nowMs()));
    this.stopped.throwIfAborted();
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
    this.stopped.throwIfAborted();
  }

  async until(condition: () => boolean, timeoutMs: number): Promise<boolean> {
    const held = await this.session.until(condition, timeoutMs, this.stopped);
    this.stopped.throwIfAborted();
    return held;
  }

  private async waitFor(condition: () => boolean, text: string, missing: string): Promise<void> {
    const { session } = this;
    const { line } = session;
    let met = false;
    const isMet = (): boolean => (met ||= condition());
    const over = (): boolean => isMet() || this.silenced;
    // The host cannot answer what it has not been sent.
    for (let left = Infinity; !(await this.until(() => over() || line.ownUnwritten === 0, this.patienceMs(line)));) {
      if (line.ownUnwritten >= left || line.hold) break;
      left = line.ownUnwritten;
    }
    if (line.ownUnwritten === 0 && !(await this.until(over, this.timeoutMs))) {
      session.fastForward();
      await this.until(() => over() || session.unshown === 0, CATCH_UP_MS);
    }
    if (isMet()) return;
    this.user.showScreen?.(
      session.emulator
        .text()
        .slice(-MAX_SHOWN_ROWS)
        .map((row) => row.trimEnd())
        .join('\n')
        .trimEnd(),
    );
    throw new Error(this.whyNotMet(text, missing) + blankAtEnd(text));
  }

  private asShown(text: string): string {
    return this.session.emulator.written.asShown?.(text) ?? text;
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
    if (line.hostStopped) return `${notYet} the terminal has stopped the host. Free it first.`;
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
    if (this.wasOpen && state !== 'open' && message !== undefined && cutOff && !this.failure) this.user.warn(message);
    this.wasOpen = state === 'open';
  }
}
