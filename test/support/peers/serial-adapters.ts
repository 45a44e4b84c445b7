// USB serial adapters for a machine that has none. It replaces serialport's binding in this process: the bytes go
// through a real pseudo-terminal, and the names, modem lines, BREAK and limits that one lacks are played here.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SerialPort } from 'serialport';
import { plugCable } from '../cable.ts';
import { scratchFolder } from '../scratch.ts';

/** Needs socat. Call `remove` afterwards. */
export function fakeAdapters() {
  const real = SerialPort.binding;
  const folder = scratchFolder();
  const plugged = new Map();

  SerialPort.binding = {
    list: async () => [...plugged.values()].map(({ info }) => info),
    async open(options) {
      const port = await real.open(options);
      const adapter = plugged.get(options.path);
      return adapter ? fitModemLines(port, adapter) : port;
    },
  };

  /**
   * The adapter is a cable, with `inputs` for the test to move and `history`, every state that our outputs have had.
   * Above `maxBaud` it runs at 9600, as a driver does. While `held` is set nothing drains, as when CTS is down.
   * With `lacksBreak` the binding's `set` fails before it has moved anything.
   */
  async function plug(name, { maxBaud = Infinity, far, ...info } = {}) {
    const path = join(folder, name);
    const cable = await plugCable({ path, far });
    const adapter = {
      ...cable,
      info: { path, manufacturer: 'FTDI', vendorId: '0403', productId: '6001', ...info },
      inputs: { cts: true, dsr: true, dcd: false },
      history: [],
      maxBaud,
      held: false,
      unplug() {
        if (plugged.get(path) === adapter) plugged.delete(path);
        adapter.gone = true;
        return cable.unplug();
      },
    };
    plugged.set(path, adapter);
    return adapter;
  }

  async function remove() {
    SerialPort.binding = real;
    await Promise.all([...plugged.values()].map((adapter) => adapter.unplug()));
  }

  return { plug, remove };
}

function fitModemLines(port, adapter) {
  const [close, drain, flush, getBaudRate, update] = ['close', 'drain', 'flush', 'getBaudRate', 'update'].map((name) =>
    port[name].bind(port),
  );
  const checkPresent = () => {
    if (adapter.gone) throw new Error('Error: Input/output error');
  };
  // As in the kernel and the binding: an open raises both lines, so does a `set` that leaves one out, and a close drops them.
  const set = async ({ dtr = true, rts = true, brk = false }) => {
    checkPresent();
    adapter.history.push({ dtr, rts, break: brk });
  };
  void set({});
  return Object.assign(port, {
    async set(lines) {
      if (adapter.lacksBreak) throw new Error('Error: Operation not supported, cannot set');
      await set(lines);
    },
    async get() {
      checkPresent();
      return { ...adapter.inputs };
    },
    async getBaudRate() {
      const { baudRate } = await getBaudRate();
      return { baudRate: baudRate > adapter.maxBaud ? 9600 : baudRate };
    },
    async update(options) {
      await update(options);
      if (adapter.dropsRtsOnUpdate) await set({ rts: false });
    },
    async drain() {
      while (adapter.held) await sleep(5);
      await drain();
    },
    flush() {
      adapter.held = false;
      return flush();
    },
    close() {
      adapter.history.push({ dtr: false, rts: false, break: false });
      return close();
    },
  });
}
