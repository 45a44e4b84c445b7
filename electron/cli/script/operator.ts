// A session as a script drives it: it keeps what a snapshot reports, and does the waiting.
import { setTimeout as sleep } from 'node:timers/promises';
import { ECHO_TIMEOUT_MS } from '../../line/echo.ts';
import type { Line } from '../../line/line.ts';
import type { Session } from '../../session/session.ts';
import { ByteQueue } from '../../system/byte-queue.ts';
import { Waiters } from '../../system/waiters.ts';
import { hex } from '../../terminals/ascii.ts';
import { Capturing } from '../../transfer/capturing.ts';
import type { TransferOutcome } from '../../transfer/transfer.ts';
import { Transfers } from '../../transfer/transfers.ts';
import { printable, warn } from '../report.ts';
import { Printed } from './printed.ts';

/** `sent` holds this many of the latest codes. */
export const MAX_SENT_CODES = 4 * 1024 * 1024;
/** Closing a link ends its program, so that is given a moment to read the last of what it was sent. */
const LINGER_MS = 300;
const TRANSFER_CHECK_MS = 1000;
const HUNG_UP = 'The far end has closed the connection.';

export type Step = (rest: string, operator: Operator) => unknown;

export class Operator {
  readonly transfers: Transfers;
  readonly captures: Readonly<Record<'text' | 'raw', Capturing>>;
  private readonly printed: Printed;
  /** The step in hand has not sent anything yet. */
  private silentStep = true;
  private captureFailure: string | undefined;
  private readonly sent = new ByteQueue();
  private readonly waiters = new Waiters();
  private bells = 0;
  private traffic = 0;
  private lastSentMs = -Infinity;
  /** Why something that was typed had no link to go out on. */
  private lost: string | undefined;
  /** What the line's count of bytes sent will be when the last that was typed has gone. */
  private typedUpTo = 0;
  private wasOpen = false;

  constructor(
    readonly session: Session,
    private readonly timeoutMs: number,
  ) {
    this.transfers = new Transfers(session, () => this.changed(), timeoutMs);
    const callbacks = { changed: () => undefined, warn: (text: string) => (this.captureFailure = text) };
    this.captures = { text: new Capturing(session, 'text', callbacks), raw: new Capturing(session, 'raw', callbacks) };
    this.printed = new Printed(session);
    session.on('sent', (codes, reply) => {
      this.sent.push(codes);
      this.sent.drop(Math.max(0, this.sent.length - MAX_SENT_CODES));
      if (reply !== undefined) return;
      this.sends();
      this.typedUpTo = session.line.traffic.sent + session.line.queued;
      if (this.cutOff) this.lost = session.connection.status.message ?? HUNG_UP;
    });
    session.on('sound', (sound) => (this.bells += Number(sound === 'bell')));
    session.on('notice', warn);
    session.on('change', () => this.changed());
  }

  snapshot(): object {
    const sent = Array.from(this.sent.peek(Infinity), hex).join(' ');
    return { ...this.session.emulator.snapshot(), sent, bells: this.bells };
  }

  /** Text that runs on from one row to the next counts. */
  async expect(text: string): Promise<void> {
    const { session } = this;
    const shown = (): boolean => {
      const rows = session.emulator.text();
      return [rows.join(''), rows.map((row) => row.trimEnd()).join('\n')].some((all) => all.includes(text));
    };
    await this.waitFor(shown, `${JSON.stringify(text)} did not appear on the screen above`);
  }

  async await(text: string): Promise<void> {
    let met = false;
    await this.waitFor(
      () => (met ||= this.printed.consume(text)),
      `The host did not print ${JSON.stringify(text)} afresh`,
    );
  }

  beginStep(): void {
    this.silentStep = true;
  }

  /** What the host has printed so far is no answer to what the step in hand is sending. */
  sends(): void {
    if (this.silentStep) this.printed.forget();
    this.silentStep = false;
  }

  async stopCapturing(): Promise<void> {
    await Promise.all(Object.values(this.captures).map((capturing) => capturing.stop()));
  }

  /** Before sending: an unplugged adapter is given time to come back, and a built-in host to start again. */
  async linkReady(): Promise<void> {
    const { connection } = this.session;
    await this.waiters.until(() => !['waiting', 'opening'].includes(connection.status.state), this.timeoutMs);
  }

  /** Waits for a paste or a file transfer, for as long as the far end keeps taking what it sends. */
  async transfer(start: () => Promise<TransferOutcome>): Promise<void> {
    this.sends();
    const running = start();
    let over = false;
    const finish = (): void => {
      over = true;
      this.waiters.notify();
    };
    running.then(finish, finish);
    while (!(await this.waiters.until(() => over, TRANSFER_CHECK_MS))) await this.drainLine(this.session.line);
    const { warning } = await running;
    if (warning !== undefined) warn(warning);
  }

  /** After each step. */
  checkNothingLost(): void {
    if (this.lost !== undefined) throw new Error(`What was typed could not be sent. ${this.lost}`);
    const failure = this.session.line.refusal ?? this.captureFailure;
    if (failure !== undefined) throw new Error(failure);
  }

  /** Waits for all that is queued to go out, for as long as it keeps moving. */
  async drain(): Promise<void> {
    for (const line of [this.session.line, this.session.aux.line]) await this.drainLine(line);
    await sleep(Math.max(0, this.lastSentMs + LINGER_MS - performance.now()));
    this.checkNothingLost();
  }

  async drainLine(line: Line): Promise<void> {
    const { charDelayMs, lineDelayMs } = line.setup;
    const patienceMs = this.timeoutMs + charDelayMs + lineDelayMs + ECHO_TIMEOUT_MS;
    for (let before = line.traffic.sent; !(await line.idle(patienceMs)); before = line.traffic.sent) {
      if (line.traffic.sent === before) {
        throw new Error(
          `The far end has stopped taking data, with ${line.queued} bytes unsent. Check the flow control.`,
        );
      }
    }
  }

  private async waitFor(condition: () => boolean, missing: string): Promise<void> {
    const { emulator, connection } = this.session;
    await this.waiters.until(() => condition() || this.silenced, this.timeoutMs);
    if (condition()) return;
    const rows = emulator.text().map((row) => row.trimEnd());
    process.stderr.write(`${printable(rows.join('\n').trimEnd())}\n`);
    const { state, message = 'It was released.' } = connection.status;
    if (state === 'open' || state === 'opening') throw new Error(`${missing} within ${this.timeoutMs / 1000} s.`);
    throw new Error(`${missing}, and the link has ended. ${message}`);
  }

  /** The link has gone, and not because a local program or a file has simply come to its end. */
  private get cutOff(): boolean {
    const { failed, live, status } = this.session.connection;
    return failed || (!live && ['open', 'closed'].includes(status.state) && status.traits?.remote === true);
  }

  /** Nothing more can reach the terminal. */
  private get silenced(): boolean {
    const { connection, line, aux, emulator } = this.session;
    const ended = ['closed', 'released'].includes(connection.status.state);
    return (
      ended && line.backlog === 0 && !emulator.terminal.core.devices.inputBuffer?.length && aux.status?.state !== 'open'
    );
  }

  private changed(): void {
    const { connection, line, aux } = this.session;
    const traffic = line.traffic.sent + aux.line.traffic.sent;
    if (traffic !== this.traffic) [this.traffic, this.lastSentMs] = [traffic, performance.now()];
    const { message, state } = connection.status;
    if (this.wasOpen && state !== 'open' && message !== undefined && this.cutOff) {
      if (line.traffic.sent < this.typedUpTo) this.lost = message;
      else warn(message);
    }
    this.wasOpen = state === 'open';
    if (!this.wasOpen) this.typedUpTo = 0;
    this.waiters.notify();
  }
}
