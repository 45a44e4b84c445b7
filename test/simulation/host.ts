// The computer at the far end. It may echo, be deaf after RETURN, read slowly from a small buffer, send and obey XOFF, and
// run a transfer.
import { BufferedLine } from '../../electron/line/borrowed-line.ts';
import { toWire } from '../../electron/protocol/framing.ts';
import { sleep } from '../../electron/system/clock.ts';

export const [XON, XOFF] = [0x11, 0x13];
export const PROMPT = 'Ok';
/** A slow host asks for a pause with this many codes unread. */
const HIGH_WATER = 12;

export class Host {
  /** The link that it is talking on, if there is one. */
  link;
  /** By the terminal's XOFF. */
  stopped = false;
  /** The transfer that it is running. */
  program;
  /** How many bytes such a program has had. */
  programBytes = 0;
  /** All that it has read, which is nothing of what came while it was deaf. */
  taken = '';
  /** The lines that RETURN has entered, after any rubbing out, and the one in hand. */
  entered = [];
  line = '';
  /** For a test: it is given each character that is read, and returns the echo if it has one of its own. */
  answers;
  #unread = [];
  #unsent = [];
  #busy = false;
  #deaf = false;
  #behaves = false;
  #pausedUs = false;

  /**
   * `nature` is `{ echoes, deafMs, promptless, prompt, readMs, room, obeysXoff, lagMs, loopsBack }`. The last echoes during
   * a transfer too. With a `room`, it loses what its buffer
   * cannot hold, and sends no XOFF. `framing` gives the line's, which the host is taken to share.
   */
  constructor(clock, nature, framing) {
    Object.assign(this, { clock, nature, framing });
  }

  print(text) {
    this.#unsent.push(...Array.from(Buffer.from(text, 'latin1'), (code) => toWire(code, this.framing())));
    this.flush();
  }

  flush() {
    if (this.link && !(this.stopped && this.nature.obeysXoff)) this.link.carry(this.#unsent.splice(0));
  }

  /** `source` is what the bytes were sent as. Only the terminal's own XOFF is held against it. */
  hear(bytes, source) {
    if (source === 'handshake') {
      this.stopped = (bytes.at(-1) & 0x7f) === XOFF;
      return this.flush();
    }
    // CP/M would echo a paste and enter its lines, which are the plain host's to account for.
    if (this.program?.protocol.echoes && source !== 'packet') this.quit();
    if (this.program) this.programBytes += bytes.length;
    if (this.program && this.nature.loopsBack) this.link?.carry(bytes);
    if (this.program) return this.program.line.arrive(bytes);
    const { readMs, room } = this.nature;
    if (!this.#deaf) this.#unread = [...this.#unread, ...bytes].slice(0, (readMs && room) || Infinity);
    if (readMs && !room && this.#unread.length > HIGH_WATER && !this.#pausedUs) this.#pause(true);
    this.#read();
  }

  /** Runs one end of a file protocol on the line, which is the product's own, or CP/M. Resolves with whether it succeeded. */
  run(protocol) {
    const stop = new AbortController();
    const lease = {
      framing: this.framing(),
      linkEnded: stop.signal,
      recalled: new AbortController().signal,
      offer: (bytes) => (this.link?.carry(bytes), true),
      idle: () => new Promise((resolve) => this.clock.after(this.link?.inboundMs ?? 0, resolve)),
      emptied: () => lease.idle(),
    };
    const line = new BufferedLine(lease, this.clock, new Uint8Array(), {
      holdBack() {},
      telnetUnanswered: () => false,
    });
    this.quit();
    const program = (this.program = { line, stop, protocol });
    return protocol(line, { signal: stop.signal, progress() {} })
      .then(
        () => true,
        () => false,
      )
      .finally(() => this.program === program && (this.program = undefined));
  }

  quit() {
    this.program?.stop.abort(new Error('The host has quit.'));
    this.program = undefined;
  }

  /** Its transfer program is ended, and started again after that long. */
  restart(afterMs) {
    const { protocol } = this.program ?? {};
    this.quit();
    if (protocol) this.clock.after(afterMs, () => this.#behaves || this.program || this.run(protocol));
  }

  /** It prints a line every so often, for longer than any start of a transfer is waited for. */
  chatter(everyMs, untilMs = this.clock.nowMs() + 70_000) {
    if (this.#behaves || this.clock.nowMs() > untilMs) return;
    this.print('0:00\r\n');
    this.clock.after(everyMs, () => this.chatter(everyMs, untilMs));
  }

  /** Resolves as a link's `whenRead` does. */
  async whenRead(abort) {
    while (this.#unread.length > 0 && !abort.aborted) await sleep(this.clock, 10, abort);
    return this.#unread.length === 0;
  }

  /** From now on it is a plain host that says nothing unasked. */
  behave() {
    this.#behaves = true;
    this.quit();
    this.nature = { ...this.nature, echoes: false, deafMs: 0, readMs: 0 };
    this.#unread = [];
    this.#pause(false);
  }

  #pause(on) {
    this.#pausedUs = on;
    this.link?.carry([toWire(on ? XOFF : XON, this.framing())]);
  }

  #read() {
    while (!this.#busy && this.#unread.length > 0) {
      const { echoes, deafMs, readMs } = this.nature;
      const character = String.fromCharCode(this.#unread.shift() & 0x7f);
      this.taken += character;
      const [own, usual] = [this.answers?.(character, this), this.#edit(character)];
      if (own !== undefined || echoes) this.print(own ?? usual);
      if (character === '\r' && deafMs) this.#thinkOver(deafMs);
      if (readMs) this.beBusy(readMs);
    }
  }

  /** Returns the echo. A reply that was echoed could ask for itself again, for ever, so no other control code is. */
  #edit(character) {
    const { line } = this;
    if (character === '\r') {
      this.entered.push(line);
      this.line = '';
      return '\r\n';
    }
    if (character === '\b' || character === '\x7f') {
      this.line = line.slice(0, -1);
      return line && '\b \b';
    }
    this.line += character;
    return character >= ' ' ? character : '';
  }

  /** It reads nothing for that long, and loses nothing. */
  beBusy(ms) {
    this.#busy = true;
    this.clock.after(ms, () => {
      this.#busy = false;
      if (this.#pausedUs && this.#unread.length === 0) this.#pause(false);
      this.#read();
    });
  }

  #thinkOver(ms) {
    [this.#deaf, this.#unread] = [true, []];
    this.clock.after(ms, () => {
      this.#deaf = false;
      if (!this.nature.promptless) this.print(this.nature.prompt ?? `${PROMPT}\r\n`);
    });
  }
}
