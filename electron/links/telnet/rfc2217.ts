// The link to a serial port on a terminal server, whose settings and modem lines travel over telnet (RFC 2217).
import { describeEndpoint, type Endpoint } from '../address.ts';
import type { Link, LinkContext, LinkEnd, OutputSignals, PortSettings } from '../link.ts';
import { dial } from '../network/dial.ts';
import { PauseGate } from '../pause-gate.ts';
import { isRate, isSameRate, wholeRate } from '../rates.ts';
import { encodeSubnegotiation } from './codec.ts';
import { TelnetConnection } from './connection.ts';
import { COM_PORT } from './negotiation.ts';

// prettier-ignore
const SET_BAUDRATE = 1, SET_DATASIZE = 2, SET_PARITY = 3, SET_STOPSIZE = 4, SET_CONTROL = 5, NOTIFY_MODEMSTATE = 7,
  FLOWCONTROL_SUSPEND = 8, FLOWCONTROL_RESUME = 9, SET_MODEMSTATE_MASK = 11;
/** The server's form of a command is ours plus this. */
const FROM_SERVER = 100;

const PARITY = { none: 1, odd: 2, even: 3 };
const FLOW = { none: 1, hardware: 3 };
const LINES = { break: { on: 5, off: 6 }, dtr: { on: 8, off: 9 }, rts: { on: 11, off: 12 } };
const MODEM_STATE = { cts: 0x10, dsr: 0x20, dcd: 0x80 };
/** The three lines, and the bits that say that they have changed. */
const MODEM_STATE_MASK = 0xbb;

export async function openRfc2217(endpoint: Endpoint, context: LinkContext): Promise<Link> {
  const name = describeEndpoint(endpoint);
  let opened = false;
  let endWhileOpening: LinkEnd | undefined;
  const onEnd = (end: LinkEnd): void => {
    if (opened) context.onEnd(end);
    else endWhileOpening = end;
  };
  const connection = new TelnetConnection(await dial(endpoint, context.abort), endpoint, { ...context, onEnd });
  const { life, options, link } = connection;
  const port = new RemotePort(name, connection, context);
  const giveUp = (): void => void link.close();
  context.abort.addEventListener('abort', giveUp);
  try {
    // A server answers in order, so binary is settled by the time that port control is.
    void connection.setBinary(true);
    options.ask('us', COM_PORT);
    await connection.waitFor(() => options.state('us', COM_PORT) !== 'asked');
    if (options.state('us', COM_PORT) === 'yes') await port.start(context.port, context.signals);
    context.abort.throwIfAborted();
    if (life.isOver()) {
      throw new Error(
        `${endWhileOpening?.message ?? `${name} closed the connection.`}\n` +
          'Check that its serial port exists, and that nobody else is using it.',
      );
    }
    if (options.state('us', COM_PORT) !== 'yes') {
      throw new Error(`${name} does not offer RFC 2217 port control.\nTurn it on there, or use telnet:// or tcp://`);
    }
  } catch (error) {
    await link.close();
    throw error;
  } finally {
    context.abort.removeEventListener('abort', giveUp);
  }
  opened = true;

  return {
    ...link,
    // The server takes our bytes far faster than its port sends them, and does not say when they have gone.
    pacedByHardware: 'incoming',
    hasModemLines: true,
    hasBreak: true,
    async write(bytes, acknowledged) {
      await life.during(port.suspension.whenOpen());
      await link.write(bytes, acknowledged);
    },
    configure: (settings) => port.configure(settings),
    signal: (signals) => port.signal(signals),
  };
}

/** Sends only what has changed, so that moving one switch disturbs nothing else. */
class RemotePort {
  /** Shut while the server has asked us to send no data. */
  readonly suspension = new PauseGate();
  readonly #name: string;
  readonly #connection: TelnetConnection;
  readonly #context: LinkContext;
  #settings: PortSettings | undefined;
  #signals: Partial<OutputSignals> = { break: false };
  #modemState: number | undefined;
  #unansweredRates = 0;
  #reportedBaud = 0;

  constructor(name: string, connection: TelnetConnection, context: LinkContext) {
    this.#name = name;
    this.#connection = connection;
    this.#context = context;
    connection.onSubnegotiation = (option, [command = 0, ...value]) => {
      if (option === COM_PORT) this.#hear(command - FROM_SERVER, Buffer.from(value));
    };
  }

  async start(settings: PortSettings, signals: OutputSignals): Promise<void> {
    await this.#command(SET_MODEMSTATE_MASK, MODEM_STATE_MASK);
    await this.configure(settings);
    await this.signal(signals);
  }

  async configure(settings: PortSettings): Promise<void> {
    const old = this.#settings;
    const { baud, dataBits, parity, stopBits, rtsCts } = settings;
    if (baud !== old?.baud && !(await this.#setRate(baud))) {
      if (old) await this.#setRate(old.baud);
      throw new Error(`The port at ${this.#name} cannot run at ${baud} baud. Choose another rate.`);
    }
    if (dataBits !== old?.dataBits) await this.#command(SET_DATASIZE, dataBits);
    if (parity !== old?.parity) await this.#command(SET_PARITY, PARITY[parity]);
    if (stopBits !== old?.stopBits) await this.#command(SET_STOPSIZE, stopBits);
    if (rtsCts !== old?.rtsCts) await this.#command(SET_CONTROL, rtsCts ? FLOW.hardware : FLOW.none);
    this.#settings = settings;
  }

  async signal(signals: OutputSignals): Promise<void> {
    for (const line of ['dtr', 'rts', 'break'] as const) {
      if (signals[line] !== this.#signals[line])
        await this.#command(SET_CONTROL, LINES[line][signals[line] ? 'on' : 'off']);
    }
    this.#signals = signals;
  }

  /** The server answers with the rate that it really set. One that says nothing is trusted. */
  async #setRate(baud: number): Promise<boolean> {
    if (!isRate(baud)) return false;
    const value = Buffer.alloc(4);
    value.writeUInt32BE(wholeRate(baud));
    this.#unansweredRates++;
    await this.#command(SET_BAUDRATE, ...value);
    await this.#connection.waitFor(() => this.#unansweredRates === 0);
    return this.#unansweredRates > 0 || isSameRate(this.#reportedBaud, baud);
  }

  #command(...parameters: number[]): Promise<void> {
    return this.#connection.send(encodeSubnegotiation(COM_PORT, parameters));
  }

  #hear(command: number, value: Buffer): void {
    if (command === FLOWCONTROL_SUSPEND) this.suspension.pause();
    else if (command === FLOWCONTROL_RESUME) this.suspension.resume();
    else if (command === NOTIFY_MODEMSTATE && value.length === 1) this.#hearModemState(value.readUInt8());
    else if (command === SET_BAUDRATE && value.length === 4 && this.#unansweredRates > 0) {
      this.#unansweredRates--;
      this.#reportedBaud = value.readUInt32BE();
    }
  }

  #hearModemState(bits: number): void {
    const { cts, dsr, dcd } = MODEM_STATE;
    const state = bits & (cts | dsr | dcd);
    if (state === this.#modemState || this.#connection.life.isOver()) return;
    this.#modemState = state;
    this.#context.onSignals({ cts: (state & cts) !== 0, dsr: (state & dsr) !== 0, dcd: (state & dcd) !== 0 });
  }
}
