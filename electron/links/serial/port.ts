// An open serial port. It works round the ways in which serialport's binding drops bytes and moves DTR.
import { spawn } from 'node:child_process';
import { constants } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { isatty } from 'node:tty';
import { writeWhenRoom } from '../descriptor.ts';
import type { InputSignals, OutputSignals, PortSettings } from '../link.ts';
import { isRate, isSameRate, wholeRate } from '../rates.ts';
import { binding, type BindingPort } from './binding.ts';
import { rateBeyondChip } from './chips.ts';

/**
 * The Windows binding waits for one byte, and then asks for any more that are there. Wine answers that only when there
 * are some, which holds back the last byte of a reply, so under Wine no more are asked for.
 */
const READ_BYTES = process.platform === 'win32' && process.env.WINECONFIGDIR ? 1 : 4096;
const STTY_TIMEOUT_MS = 5000;

/** The port cannot be set as asked. */
export class SettingsError extends Error {}

export class Port {
  /** False on a pseudo-terminal, which also has no word length or parity. */
  readonly isWire: boolean;
  readonly #path: string;
  readonly #port: BindingPort;
  /** Absent on Windows. */
  readonly #fd: number | undefined;
  /** A second descriptor, for stty. It is opened with the port, since any later open would raise DTR. */
  readonly #spare: FileHandle | undefined;
  #settings: PortSettings;
  #signals: OutputSignals | undefined;
  #draining = false;

  static async open(path: string, settings: PortSettings): Promise<Port> {
    const { baud, dataBits, parity, stopBits, rtsCts } = settings;
    await checkRate(path, baud);
    const opened = await binding()
      .open({ path, baudRate: wholeRate(baud), dataBits, parity, stopBits, rtscts: rtsCts })
      .catch((error: unknown) => {
        throw /while setting custom baud|IOSSIOSPEED|SetCommState/.test(String(error))
          ? refusedRate(path, baud)
          : error;
      });
    // From Node 26.4 the poller's callback runs no promise jobs, so a read would wait for whatever next turned the event
    // loop.
    opened.poller?.on('readable', () => setImmediate(() => undefined));
    const flags = constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK;
    const spare = opened.poller ? await open(path, flags).catch(() => undefined) : undefined;
    const port = new Port(path, opened, spare, settings, await succeeds(opened.get()));
    if (await port.#runsAt(baud)) return port;
    await port.close();
    throw refusedRate(path, baud);
  }

  private constructor(
    path: string,
    port: BindingPort,
    spare: FileHandle | undefined,
    settings: PortSettings,
    isWire: boolean,
  ) {
    this.#path = path;
    this.#port = port;
    this.#fd = port.poller ? (port.fd ?? undefined) : undefined;
    this.#spare = spare;
    this.#settings = settings;
    this.isWire = isWire;
  }

  async read(): Promise<Uint8Array> {
    const { buffer, bytesRead } = await this.#port.read(Buffer.allocUnsafe(READ_BYTES), 0, READ_BYTES);
    return new Uint8Array(buffer.subarray(0, bytesRead));
  }

  /** Resolves when the driver says that the last byte has gone. */
  async write(bytes: Uint8Array): Promise<void> {
    this.#draining = true;
    try {
      if (this.#fd === undefined) await this.#port.write(Buffer.from(bytes));
      else await writeWhenRoom(this.#fd, bytes, () => this.#port.isOpen);
      await this.#port.drain();
    } finally {
      this.#draining = false;
    }
  }

  /** The binding raises any line that is not named, so all three always are. */
  async signal(signals: OutputSignals): Promise<void> {
    this.#signals = signals;
    if (this.isWire) await this.#port.set({ dtr: signals.dtr, rts: signals.rts, brk: signals.break });
  }

  /** Undefined where there are no modem lines. Rejects once the device has gone. */
  async sense(): Promise<InputSignals | undefined> {
    if (this.isWire) {
      const { cts, dsr, dcd } = await this.#port.get();
      return { cts, dsr, dcd };
    }
    if (this.#fd !== undefined && !isatty(this.#fd)) throw new Error('The port has hung up.');
    return undefined;
  }

  async configure(settings: PortSettings): Promise<void> {
    const old = this.#settings;
    await checkRate(this.#path, settings.baud);
    try {
      await this.#change(old, settings);
      this.#settings = settings;
    } catch (error) {
      await succeeds(this.#change(settings, old));
      throw error;
    }
  }

  async close(): Promise<void> {
    // Bytes held up by CTS would keep the drain, and with it the port, from ever closing.
    if (this.#draining) await succeeds(this.#port.flush());
    await this.#spare?.close().catch(() => undefined);
    await succeeds(this.#port.close());
  }

  async #change(from: PortSettings, to: PortSettings): Promise<void> {
    const before = this.#frameWords(from);
    const words = this.#frameWords(to).filter((word) => !before.includes(word));
    if (words.length > 0 && !(await this.#stty(words))) {
      throw new SettingsError(
        `${this.#path} did not take the new word length, parity, stop bits or flow control while open.\n` +
          'Release it and connect again, or try another adapter.',
      );
    }
    if (to.baud === from.baud) return;
    // The binding discards queued bytes when it sets a standard rate, so it is left the odd ones, which stty lacks.
    const baudRate = wholeRate(to.baud);
    const set = (await this.#stty([`${baudRate}`])) || (await this.#update(baudRate));
    if (!set || !(await this.#runsAt(to.baud))) throw refusedRate(this.#path, to.baud);
  }

  /** On Windows a change of rate puts DTR and RTS back as the port was opened (node-serialport issue 2038). */
  async #update(baudRate: number): Promise<boolean> {
    const updated = await succeeds(this.#port.update({ baudRate }));
    if (this.#signals) await succeeds(this.signal(this.#signals));
    return updated;
  }

  #frameWords({ dataBits, parity, stopBits, rtsCts }: PortSettings): string[] {
    const flag = (name: string, on: boolean): string => (on ? name : `-${name}`);
    const word = [`cs${dataBits}`, flag('parenb', parity !== 'none'), flag('parodd', parity === 'odd')];
    return [flag('cstopb', stopBits === 2), flag('crtscts', rtsCts), ...(this.isWire ? word : [])];
  }

  /**
   * The binding can set a frame only by opening the port, and any open raises DTR, so stty is lent a descriptor.
   * libuv may make what it lends blocking, which on the binding's own descriptor would hang every later close.
   */
  #stty(words: readonly string[]): Promise<boolean> {
    const fd = this.#spare?.fd ?? -1;
    if (fd < 0 || !this.#port.isOpen) return Promise.resolve(false);
    return new Promise((resolve) => {
      const stty = spawn('/bin/sh', ['-c', 'PATH=/bin:/usr/bin:$PATH; exec stty "$@"', 'sh', ...words], {
        stdio: [fd, 'ignore', 'ignore'],
        timeout: STTY_TIMEOUT_MS,
      });
      stty.on('error', () => resolve(false)).on('exit', (status) => resolve(status === 0));
    });
  }

  /** A driver that cannot do a rate often picks another without complaint. Only Linux will say which. */
  async #runsAt(baud: number): Promise<boolean> {
    const { baudRate } = await this.#port.getBaudRate().catch(() => ({ baudRate: baud }));
    return isSameRate(baudRate, baud);
  }
}

async function checkRate(path: string, baud: number): Promise<void> {
  if (!isRate(baud)) throw refusedRate(path, baud);
  const beyondChip = await rateBeyondChip(path, baud);
  if (beyondChip !== undefined) throw new SettingsError(beyondChip);
}

const refusedRate = (path: string, baud: number): Error =>
  new SettingsError(`${path} cannot run at ${baud} baud. Choose another rate, or try another adapter.`);

const succeeds = (work: Promise<unknown>): Promise<boolean> =>
  work.then(
    () => true,
    () => false,
  );
