// Agrees telnet options by the method of RFC 1143, which cannot loop. We make no request while another is
// unanswered, so its queue is not needed.
import type { Grid } from '../../picture/raster.ts';
import { DO, DONT, encodeSubnegotiation, IAC, WILL, WONT, type Verb } from './codec.ts';

// prettier-ignore
export const BINARY = 0, SUPPRESS_GO_AHEAD = 3, COM_PORT = 44;
// prettier-ignore
const ECHO = 1, TERMINAL_TYPE = 24, WINDOW_SIZE = 31;
/** RFC 1091. */
const IS = 0;
const SEND = 1;

/**
 * Requests about one option that are heeded between one `refresh` and the next. The rest are ignored, which stops a
 * far end that loops by itself, and bounds the replies that wait for one that reads nothing.
 */
export const MAX_ANSWERS = 32;

/** Who performs an option. */
export type Side = 'us' | 'them';
/** `asked` and `withdrawn` await the answer to our request for yes and for no. */
type State = 'no' | 'asked' | 'yes' | 'withdrawn';

const VERBS = { us: { yes: WILL, no: WONT }, them: { yes: DO, no: DONT } };

interface Terms {
  readonly terminalType: string;
  readonly size: Grid;
  readonly send: (bytes: Uint8Array) => void;
}

export class Negotiation {
  readonly #terms: Terms;
  #size: Grid;
  readonly #welcome = {
    us: new Set([BINARY, SUPPRESS_GO_AHEAD, TERMINAL_TYPE, WINDOW_SIZE]),
    them: new Set([BINARY, ECHO, SUPPRESS_GO_AHEAD]),
  };
  readonly #states = { us: new Map<number, State>(), them: new Map<number, State>() };
  readonly #answers = new Map<number, number>();

  constructor(terms: Terms) {
    this.#terms = terms;
    this.#size = terms.size;
  }

  state(side: Side, option: number): State {
    return this.#states[side].get(option) ?? 'no';
  }

  ask(side: Side, option: number): void {
    this.#welcome[side].add(option);
    if (this.state(side, option) !== 'no') return;
    this.#states[side].set(option, 'asked');
    this.#terms.send(Uint8Array.of(IAC, VERBS[side].yes, option));
  }

  withdraw(side: Side, option: number): void {
    if (this.state(side, option) !== 'yes') return;
    this.#states[side].set(option, 'withdrawn');
    this.#terms.send(Uint8Array.of(IAC, VERBS[side].no, option));
  }

  /** Call when the user's bytes have left, and with them every earlier answer. */
  refresh(): void {
    this.#answers.clear();
  }

  receive(verb: Verb, option: number): void {
    const side = verb === DO || verb === DONT ? 'us' : 'them';
    const wish = verb === DO || verb === WILL ? 'yes' : 'no';
    const before = this.state(side, option);
    if (before === wish) return;
    const isRequest = before === 'yes' || before === 'no';
    if (isRequest && !this.#mayAnswer(option)) return;

    const after = this.#welcome[side].has(option) && before !== 'withdrawn' ? wish : 'no';
    this.#states[side].set(option, after);
    if (isRequest) this.#terms.send(Uint8Array.of(IAC, VERBS[side][after], option));
    if (option === WINDOW_SIZE) this.resize(this.#size);
  }

  /** RFC 1073: the size follows the agreement unasked, as two 16-bit numbers, and so does each change of it. */
  resize(size: Grid): void {
    this.#size = size;
    if (this.state('us', WINDOW_SIZE) !== 'yes') return;
    this.#terms.send(encodeSubnegotiation(WINDOW_SIZE, [0, size.columns, 0, size.rows]));
  }

  receiveSubnegotiation(option: number, [request]: Uint8Array): void {
    if (option !== TERMINAL_TYPE || request !== SEND || this.state('us', option) !== 'yes') return;
    // Giving the same name again tells the host that there are no others.
    const name = Array.from(this.#terms.terminalType, (character) => character.charCodeAt(0));
    if (this.#mayAnswer(option)) this.#terms.send(encodeSubnegotiation(option, [IS, ...name]));
  }

  #mayAnswer(option: number): boolean {
    const count = (this.#answers.get(option) ?? 0) + 1;
    this.#answers.set(option, count);
    return count <= MAX_ANSWERS;
  }
}
