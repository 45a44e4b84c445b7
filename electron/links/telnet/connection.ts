// A telnet connection: joins a socket, the parser and the negotiation.
import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { describeEndpoint, type Endpoint } from '../address.ts';
import type { Lifetime } from '../lifetime.ts';
import type { Link, LinkContext } from '../link.ts';
import { carry } from '../network/tcp.ts';
import { encodeData, MAX_SUBNEGOTIATION_BYTES, TelnetParser } from './codec.ts';
import { BINARY, Negotiation, SUPPRESS_GO_AHEAD, type Side } from './negotiation.ts';

/** How long a server has to answer a request before it is taken not to know it. SIMH looks once a second. */
const ANSWER_MS = 2000;
const CR = 0x0d;
const SIDES: readonly Side[] = ['us', 'them'];

/**
 * A transfer program ends by putting its terminal back as it found it, which may have been in binary. The server must
 * hear of the end of binary after that, and not before.
 */
const WITHDRAW_AFTER_MS = 300;

export class TelnetConnection {
  readonly life: Lifetime;
  readonly options: Negotiation;
  /** Carries data only. */
  readonly link: Link;
  onSubnegotiation?: (option: number, parameters: Uint8Array) => void;
  /** The far end has answered a request of ours, as a raw port's data could only by a rare chance. */
  negotiated = false;
  readonly #raw: Link;
  readonly #watchers = new Set<() => void>();
  /** The directions that are in binary only because we asked. */
  #binaryByRequest: readonly Side[] = [];

  constructor(socket: Socket, endpoint: Endpoint, context: LinkContext) {
    this.options = new Negotiation({
      terminalType: context.terminal.type,
      size: context.terminal.size,
      send: (bytes) => socket.write(bytes),
    });
    const parser = new TelnetParser({
      isBinary: () => ['yes', 'withdrawn'].includes(this.options.state('them', BINARY)),
      onData: (bytes) => this.life.deliver(bytes),
      onVerb: (verb, option) => {
        this.negotiated ||= option === SUPPRESS_GO_AHEAD || option === BINARY;
        this.options.receive(verb, option);
      },
      onSubnegotiation: (option, parameters) => {
        this.options.receiveSubnegotiation(option, parameters);
        this.onSubnegotiation?.(option, parameters);
      },
      onOverflow: () =>
        this.life.end({
          message:
            `${describeEndpoint(endpoint)} sent a telnet subnegotiation of over ${MAX_SUBNEGOTIATION_BYTES} bytes, which was refused.\n` +
            'If it does not speak telnet, use tcp:// instead.',
          failure: true,
        }),
    });
    ({ life: this.life, link: this.#raw } = carry(socket, endpoint, context, (bytes) => {
      socket.cork();
      parser.feed(bytes);
      socket.uncork();
      for (const check of this.#watchers) check();
    }));

    this.options.ask('them', SUPPRESS_GO_AHEAD);
    const greeted = this.waitFor(() => this.options.state('them', SUPPRESS_GO_AHEAD) !== 'asked');

    this.link = {
      ...this.#raw,
      write: async (bytes, acknowledged) => {
        // A server that is about to offer binary, as SIMH is, may already take a NUL after CR as data.
        if (bytes.includes(CR)) await greeted;
        await this.#raw.write(encodeData(bytes, this.options.state('us', BINARY) === 'yes'), acknowledged);
        this.options.refresh();
      },
    };
  }

  /**
   * Asks for binary in each direction that lacks it, or withdraws what was asked for. It is not asked for at the start,
   * because 2.11BSD's telnetd answers by making its terminal raw, and then RETURN does nothing at `login:`.
   */
  async setBinary(on: boolean): Promise<void> {
    const { options } = this;
    if (!on && this.#binaryByRequest.length > 0) await this.life.during(sleep(WITHDRAW_AFTER_MS));
    if (this.life.isOver()) return;
    if (on) this.#binaryByRequest = SIDES.filter((side) => options.state(side, BINARY) === 'no');
    const sides = this.#binaryByRequest.filter((side) => on || options.state(side, BINARY) === 'yes');
    for (const side of sides) options[on ? 'ask' : 'withdraw'](side, BINARY);
    await this.waitFor(() => sides.every((side) => ['yes', 'no'].includes(options.state(side, BINARY))));
  }

  /** Sends bytes that are already in telnet's form. */
  send(bytes: Uint8Array): Promise<void> {
    return this.#raw.write(bytes, true);
  }

  /** Resolves when something that the server sends makes `isAnswered` true, or after ANSWER_MS, or at the end. */
  async waitFor(isAnswered: () => boolean): Promise<void> {
    let finish = (): void => undefined;
    const finished = new Promise<void>((resolve) => (finish = resolve));
    const check = (): void => {
      if (isAnswered()) finish();
    };
    const timer = setTimeout(finish, ANSWER_MS);
    this.#watchers.add(check);
    check();
    await this.life.during(finished);
    this.#watchers.delete(check);
    clearTimeout(timer);
  }
}
