// The links of a simulated session, and the hosts behind them. A link can stall, damage bytes, drop and return.
import { MissingPortError } from '../../electron/links/link.ts';
import { traitsOf } from '../../electron/links/traits.ts';
import { characterMs } from '../../electron/protocol/framing.ts';
import { sleep } from '../../electron/system/clock.ts';
import { Waiters } from '../../electron/system/waiters.ts';
import { Host } from './host.ts';

/** A real link knows that it has gone a little before it says so, and meanwhile its writes seem to succeed. */
const END_TOLD_AFTER_MS = 5;
const INBOUND_BATCH_MS = 16;

class SimulatedLink {
  /** Each write, as `{ bytes, source, atMs, arrived }`. `arrived` is set once the far end has it. */
  writes = [];
  stalled = false;
  /** So many of the next bytes, in either direction, have a bit flipped. */
  toDamage = 0;
  #over = new AbortController();
  #inbound = [];
  #paused = false;
  #carrying = false;

  constructor(network, address, host, context) {
    Object.assign(this, { network, address, host, context, clock: network.clock, port: context.port });
    this.traits = traitsOf(address);
    this.isWire = address.startsWith('/dev/');
    this.pacedByHardware = this.isWire ? 'both' : 'neither';
    this.over = this.#over.signal;
    this.waiters = new Waiters(this.clock);
    if (this.traits.farEnd === 'built-in') this.builtIn = true;
    this.hasModemLines = this.hasBreak = this.isWire;
    if (this.traits.tty === 'live') this.whenRead = (abort) => host.whenRead(abort);
    if (this.traits.tty) this.endsInPty = true;
    if (this.traits.tty === 'live') this.outputStartedBy = () => 'xon';
    if (this.isWire) this.whenBack = (signal) => network.whenBack(address, signal);
    this.clearToSend(true);
  }

  /** How long the wire needs for what the host has sent. */
  get inboundMs() {
    return this.isWire ? this.#inbound.length * characterMs(this.port) : 0;
  }

  async write(bytes) {
    const write = {
      bytes: bytes.slice(),
      source: this.network.sourceOfWrite(),
      atMs: this.clock.nowMs(),
      arrived: false,
    };
    this.writes.push(write);
    await this.waiters.until(() => !this.stalled, Infinity, this.over);
    if (this.over.aborted) return;
    write.arrived = true;
    const heard = write.source === 'handshake' ? write.bytes : this.#damaged(write.bytes);
    this.clock.after(this.host.nature.lagMs ?? 1, () => this.host.hear(heard, write.source));
  }

  pause() {
    this.#paused = true;
  }

  resume() {
    this.#paused = false;
    this.#deliver();
  }

  async signal(signals) {
    this.signals = signals;
  }

  async configure(settings) {
    this.port = settings;
  }

  async close() {
    this.closedStalled ??= this.stalled;
    this.#over.abort();
    if (this.host.link === this) this.host.link = undefined;
  }

  carry(bytes) {
    this.#inbound.push(...bytes);
    this.#deliver();
  }

  stall(on) {
    this.stalled = on;
    this.waiters.notify();
  }

  clearToSend(cts) {
    if (this.isWire && !this.over.aborted) this.context.onSignals({ cts, dsr: true, dcd: false });
  }

  drop(failure) {
    if (this.over.aborted) return;
    this.dropped = true;
    void this.close();
    const message = failure ? 'The cable was pulled.' : 'The far end hung up.';
    this.clock.after(END_TOLD_AFTER_MS, () => this.context.onEnd({ message, failure }));
  }

  #damaged(bytes) {
    return Uint8Array.from(bytes, (byte) => (this.toDamage > 0 ? byte ^ (1 << (this.toDamage-- % 7)) : byte));
  }

  #deliver() {
    if (this.#carrying || this.#inbound.length === 0) return;
    const eachMs = this.isWire ? characterMs(this.port) : 0;
    const count = Math.min(this.#inbound.length, Math.ceil(INBOUND_BATCH_MS / eachMs));
    this.#carrying = true;
    this.clock.after(count * eachMs, () => {
      this.#carrying = false;
      if (this.#paused || this.over.aborted) return;
      this.context.onData(this.#damaged(this.#inbound.splice(0, count)));
      this.#deliver();
    });
  }
}

export class Network {
  /** Every link that has been opened, oldest first. */
  links = [];
  hosts = new Map();
  #unplugged = new Set();

  /** `session` gives the session under test, once there is one. */
  constructor(clock, nature, session) {
    Object.assign(this, { clock, nature, session, waiters: new Waiters(clock) });
  }

  /** The session's own link, while it is open. The printer's and the adapter test's are not among `links`. */
  get link() {
    return this.links.findLast((link) => !link.over.aborted);
  }

  get environment() {
    return {
      clock: this.clock,
      listPorts: async () => [{ path: '/dev/ttyUSB0' }],
      openLink: (address, context) => this.#open(address, context),
    };
  }

  /** The one look inside the line: who is writing, so that each one's bytes can be checked apart. */
  sourceOfWrite() {
    const { transmitter, senders, lease } = this.session().line;
    if (!transmitter) return 'handshake';
    const { sender } = transmitter.inHand;
    if (sender.secret) return 'secret';
    if (sender.source === 'raw' && lease?.fromTerminal) return 'tape';
    // A key that is struck under the crosshair goes as the start of a report.
    if (sender.source === 'reply' && this.session().terminal.core.devices.crosshair) return 'aimed';
    if (sender === lease?.reporter) return 'pasted-line';
    return sender.source === 'typed' && sender !== senders.typed ? 'pasted' : sender.source;
  }

  unplug(forMs) {
    const { link } = this;
    link?.drop(true);
    if (!link?.isWire) return;
    this.#unplugged.add(link.address);
    this.clock.after(forMs, () => this.replug());
  }

  replug() {
    this.#unplugged.clear();
    this.waiters.notify();
  }

  async whenBack(address, signal) {
    await this.waiters.until(() => !this.#unplugged.has(address), Infinity, signal);
    signal.throwIfAborted();
    return address;
  }

  async #open(address, context) {
    await sleep(this.clock, 3);
    context.abort.throwIfAborted();
    if (this.#unplugged.has(address))
      throw new MissingPortError('It is not there.', (signal) => this.whenBack(address, signal));
    if (context.peripheral || this.session().connection.status.state === 'released')
      return echoingLink(this.clock, context);
    if (this.link) throw new Error(`Sent: ${address} was opened while ${this.link.address} was still open.`);
    // A computer on a wire outlasts its link, and a program does not.
    const kept = traitsOf(address).wire && this.hosts.get(address);
    const host = kept || new Host(this.clock, this.nature, () => this.session().line.setup.framing);
    const link = (host.link = new SimulatedLink(this, address, host, context));
    this.hosts.set(address, host);
    this.links.push(link);
    return link;
  }
}

/** A printer, or an adapter whose pins are joined. */
function echoingLink(clock, { peripheral, onData }) {
  let cancel;
  return {
    pacedByHardware: 'both',
    async write(bytes) {
      if (!peripheral) cancel = clock.after(2000, () => onData(bytes));
    },
    pause() {},
    resume() {},
    close: async () => cancel?.(),
  };
}
