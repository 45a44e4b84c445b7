// Offers a server one way of logging in after another: keys, the agent, keyboard-interactive and a password.
import type { AnyAuthMethod, KeyboardInteractiveAuthMethod, ParsedKey } from 'ssh2';
import { plainText } from '../../system/errors.ts';
import { RefusedError, type LinkContext } from '../link.ts';
import { KEY_FIELD, type Identities, type Identity } from './identities.ts';

/** For each passphrase or password. After that the next way is tried, or the login fails. */
const MAX_TRIES = 3;
/** Where Windows' own OpenSSH agent listens. It sets no variable. */
const WINDOWS_AGENT = String.raw`\\.\pipe\openssh-ssh-agent`;

type Ask = LinkContext['ask'];

export class Login {
  readonly #username: string;
  readonly #host: string;
  readonly #ask: Ask;
  readonly #keyProblem: string | undefined;
  readonly #ways: AsyncGenerator<AnyAuthMethod, undefined>;
  /** What the server last said that it would take. */
  #allowed: readonly string[] = [];
  #banner = '';
  #unanswered: string | undefined;
  #declinedToType = false;

  constructor(username: string, host: string, identities: Identities, ask: Ask) {
    this.#username = username;
    this.#host = host;
    this.#ask = ask;
    this.#ways = this.#listWays(identities.usable);
    this.#keyProblem = identities.problem;
  }

  /** The server's notice is shown with the next question. */
  hearBanner(text: string): void {
    this.#banner = plainText(text);
  }

  /** Rejects when there is nothing left to try. */
  async next(allowed: readonly string[] | null): Promise<AnyAuthMethod> {
    this.#allowed = allowed ?? this.#allowed;
    const { value } = await this.#ways.next();
    if (value) return value;
    const cause = this.#unanswered
      ? `no ${this.#unanswered} was given`
      : `it takes ${plainText(this.#allowed.join(', ')).replaceAll('\n', '') || 'no method that we have'}`;
    throw new RefusedError(
      `${this.#host} refused the login as ${this.#username}: ${cause}.\n` +
        (this.#keyProblem ?? `Check the user name and password, or give a key (${KEY_FIELD}) or use ssh-agent.`),
    );
  }

  async *#listWays(identities: readonly Identity[]): AsyncGenerator<AnyAuthMethod, undefined> {
    const username = this.#username;
    const takes = (method: string): boolean => this.#allowed.includes(method);
    // This only learns what the server takes.
    yield { type: 'none', username };

    // Whatever needs no question goes first.
    for (const { key } of identities) if (key && takes('publickey')) yield { type: 'publickey', username, key };
    const agent = process.env.SSH_AUTH_SOCK ?? (process.platform === 'win32' ? WINDOWS_AGENT : undefined);
    if (agent && takes('publickey')) yield { type: 'agent', username, agent };
    for (const identity of identities) {
      const key = !identity.key && takes('publickey') && (await this.#unlock(identity));
      if (key) yield { type: 'publickey', username, key };
    }

    for (let tries = 0; tries < MAX_TRIES && takes('keyboard-interactive') && !this.#declinedToType; tries++) {
      let asked = false as boolean;
      yield this.#interview(() => (asked = true));
      // Many servers list this method and have no questions for it.
      if (!asked) break;
    }
    for (let tries = 0; tries < MAX_TRIES && takes('password') && !this.#declinedToType; tries++) {
      const detail = tries > 0 ? 'That password was refused. Try again.' : '';
      const password = await this.#question('password', `Password for ${username} at ${this.#host}`, detail);
      if (password === undefined) break;
      yield { type: 'password', username, password };
    }
  }

  async #unlock(identity: Identity): Promise<ParsedKey | undefined> {
    const { file } = identity;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const detail = tries > 0 ? 'That passphrase is wrong. Try again.' : '';
      const passphrase = await this.#question(`passphrase for ${file}`, `Passphrase for ${file}`, detail);
      if (passphrase === undefined) return undefined;
      const key = identity.unlock(passphrase);
      if (key) return key;
    }
    this.#unanswered = `right passphrase for ${file}`;
    return undefined;
  }

  #interview(onAsked: () => void): KeyboardInteractiveAuthMethod {
    return {
      type: 'keyboard-interactive',
      username: this.#username,
      prompt: (name, instructions, _language, prompts, finish) => {
        onAsked();
        const answerAll = async (): Promise<string[]> => {
          const answers: string[] = [];
          for (const { prompt, echo } of prompts) {
            // The title is ours, so that a server cannot pass its question off as a local one.
            const title = `Log in to ${this.#host} as ${this.#username}`;
            const detail = [name, instructions, prompt].map(plainText).filter(Boolean).join('\n');
            const answer = await this.#question('password', title, detail, echo ? 'text' : 'secret');
            if (answer === undefined) this.#declinedToType = true;
            if (answer === undefined) return prompts.map(() => '');
            answers.push(answer);
          }
          return answers;
        };
        // `finish` throws if the server has hung up meanwhile, which is reported as that.
        answerAll()
          .then(finish)
          .catch(() => undefined);
      },
    };
  }

  async #question(
    what: string,
    title: string,
    detail: string,
    input: 'text' | 'secret' = 'secret',
  ): Promise<string | undefined> {
    const answer = await this.#ask({ title, detail: [this.#banner, detail].filter(Boolean).join('\n\n'), input });
    this.#banner = '';
    this.#unanswered = answer === undefined ? (this.#unanswered ?? what) : undefined;
    return answer;
  }
}
