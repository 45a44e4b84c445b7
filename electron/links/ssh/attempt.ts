// Watches over an SSH connection while it is being set up: it ends in one outcome, whatever goes wrong.
import type { Socket } from 'node:net';
import type { Client } from 'ssh2';
import { reasonOf } from '../../system/errors.ts';
import { RefusedError, type LinkContext } from '../link.ts';
import { KEY_FIELD } from './identities.ts';

/** How long a server may take over its part. The time that the user takes to answer does not count. */
export const HANDSHAKE_TIMEOUT_MS = 30_000;

/** The two ends have no algorithm of some kind in common. */
export class MismatchError extends Error {}

export class Attempt<Result> {
  readonly outcome: Promise<Result>;
  readonly #name: string;
  readonly #socket: Socket;
  readonly #context: LinkContext;
  #resolve: (result: Result) => void = () => undefined;
  #reject: (error: unknown) => void = () => undefined;
  #timer: NodeJS.Timeout | undefined;
  /** Aborted once there is an outcome, which withdraws any question that is still open. */
  readonly #settling = new AbortController();

  constructor(name: string, socket: Socket, client: Client, context: LinkContext) {
    this.#name = name;
    this.#socket = socket;
    this.#context = context;
    this.outcome = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    this.outcome.catch(() => undefined);
    this.#startTimer();
    context.abort.addEventListener('abort', this.#abort);
    client.on('error', (error) => {
      // ssh2 goes on to the next way of logging in when the agent is missing or will not sign.
      if (!this.#settled && error.level !== 'agent') this.fail(this.#explain(error));
    });
    client.on('close', () => this.fail(new Error(`${name} closed the connection during the login. Connect again.`)));
  }

  readonly ask: LinkContext['ask'] = async (prompt) => {
    clearTimeout(this.#timer);
    const answer = this.#settled
      ? undefined
      : await this.#context.ask(prompt, this.#settling.signal).catch(() => undefined);
    this.#startTimer();
    return answer;
  };

  succeed(result: Result): void {
    this.#settle();
    this.#resolve(result);
  }

  /** Drops the connection, even after a success: a later exchange of keys can fail too. */
  readonly fail = (error: unknown): void => {
    this.#settle();
    this.#socket.destroy();
    this.#reject(error);
  };

  readonly #abort = (): void => this.fail(this.#context.abort.reason);

  get #settled(): boolean {
    return this.#settling.signal.aborted;
  }

  #startTimer(): void {
    clearTimeout(this.#timer);
    if (this.#settled) return;
    const message = `The SSH login to ${this.#name} timed out.\nCheck that an SSH server is on that port.`;
    this.#timer = setTimeout(() => this.fail(new Error(message)), HANDSHAKE_TIMEOUT_MS);
  }

  #settle(): void {
    this.#settling.abort();
    clearTimeout(this.#timer);
    this.#context.abort.removeEventListener('abort', this.#abort);
  }

  #explain(error: Error): Error {
    const reason = reasonOf(error);
    if (/no matching/i.test(reason)) {
      return new MismatchError(
        `${this.#name} has no SSH algorithm in common with us (${reason}).\nTry exec:ssh instead.`,
      );
    }
    const remedy = /authentication/i.test(reason)
      ? `Check the user name, or give the one right key (${KEY_FIELD}).`
      : 'Check that an SSH 2 server is on that port.';
    const Failure = /authentication/i.test(reason) ? RefusedError : Error;
    return new Failure(`The SSH login to ${this.#name} failed (${reason}).\n${remedy}`);
  }
}
