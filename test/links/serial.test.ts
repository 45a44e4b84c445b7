import { execFileSync, spawn } from 'node:child_process';
import { constants, existsSync, readdirSync, readFileSync, readlinkSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { findObstacle } from '../../electron/links/serial/refusals.ts';
import { startBackend } from '../backend/start-backend.ts';
import { plugCable } from '../support/cable.ts';
import { startProcess } from '../support/peers/process.ts';
import { fakeAdapters } from '../support/peers/serial-adapters.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bytes, connect, during, EVERY_BYTE, expectNoLeak, PORT, SIGNALS, until } from './near-end.ts';

beforeEach((context) => needs(context, 'socat'));

const stty = ({ path }) => execFileSync('stty', ['-a', '-F', path], { encoding: 'utf8' });
const never = new AbortController().signal;

describe('on a pseudo-terminal', () => {
  test("every byte passes both ways, with the driver's XON/XOFF off and no modem lines", async () => {
    const cable = await during(plugCable());
    const near = await connect(cable.path);
    await near.link.signal({ ...SIGNALS, break: true });
    cable.send(EVERY_BYTE);
    await until(() => expect(near.received()).toEqual(EVERY_BYTE));
    await near.link.write(EVERY_BYTE);
    await until(() => expect(cable.received()).toEqual(EVERY_BYTE));
    expect(near.signals).toEqual([]);
  });

  test.for([
    [{ baud: 110, stopBits: 2 }, /speed 110 baud.* cstopb/s],
    [{ baud: 134.5 }, /speed 134 baud/],
    [{ baud: 115_200, rtsCts: true }, /speed 115200 baud.* crtscts/s],
    [{ baud: 7200, dataBits: 7, parity: 'even', stopBits: 2 }, / cstopb/],
  ])('%j can be opened with, changed to and changed from', async ([change, shown]) => {
    const cable = await during(plugCable());
    const { link } = await connect(cable.path, { port: { ...PORT, ...change } });
    expect(stty(cable)).toMatch(shown);
    await link.configure(PORT);
    expect(stty(cable)).toMatch(/speed 9600 baud.* -cstopb.* -crtscts/s);
    await link.configure({ ...PORT, ...change });
    expect(stty(cable)).toMatch(shown);
  });

  test('input is read though no timer turns the event loop, which matters from Node 26.4', async ({
    onTestFinished,
  }) => {
    const cable = await during(plugCable());
    const contents = `
      import { Port } from './electron/links/serial/port.ts';
      const port = await Port.open(${JSON.stringify(cable.path)}, ${JSON.stringify(PORT)});
      // An event loop with nothing to wait for would run the promise jobs as it ended.
      process.stdin.resume();
      for (;;) await port.write(await port.read());`;
    const options = { bundle: true, write: false, format: 'esm', platform: 'node', packages: 'external' };
    const [{ text }] = buildSync({ stdin: { contents, resolveDir: '.' }, ...options }).outputFiles;
    const echo = spawn(process.execPath, ['--input-type=module', '--eval', text], {
      stdio: ['pipe', 'ignore', 'ignore'],
    });
    onTestFinished(() => void echo.kill());
    // Opening discards what has come.
    await until(() => (cable.send('.'), expect(cable.received().length).toBeGreaterThan(0)));
    for (const character of 'ABC') {
      await sleep(50);
      cable.send(character);
      await until(() => expect(cable.received().toString()).toContain(character));
    }
  });

  test('a change of settings drops nothing that is waiting to be read', async () => {
    const cable = await during(plugCable());
    const near = await connect(cable.path);
    near.link.pause();
    cable.send('a');
    await near.sees('a');
    cable.send('waiting');
    await sleep(100);
    for (const baud of [300, 3600, 9600]) await near.link.configure({ ...PORT, baud, stopBits: baud === 300 ? 2 : 1 });
    expect(near.text()).toBe('a');
    near.link.resume();
    await near.sees('awaiting');
  });

  test('input still arrives while a write is stuck, and closing settles the write', async () => {
    const cable = await during(plugCable());
    cable.farEnd.input.pause();
    const near = await connect(cable.path);
    const written = near.link.write(Buffer.alloc(5_000_000));
    cable.send('hello');
    await near.sees('hello');
    await near.link.close();
    await written;
    cable.farEnd.input.resume();
  });

  // Node makes a child's standard input blocking, for the parent too, as libuv does to any descriptor on macOS.
  test('after stty has run, a read still does not block, so the port can be closed', async () => {
    const cable = await during(plugCable());
    const near = await connect(cable.path);
    await near.link.configure({ ...PORT, baud: 300 });
    cable.send('a');
    await near.sees('a');
    const flags = readdirSync('/proc/self/fdinfo')
      .filter(
        (fd) => existsSync(`/proc/self/fd/${fd}`) && readlinkSync(`/proc/self/fd/${fd}`) === realpathSync(cable.path),
      )
      .map((fd) => readFileSync(`/proc/self/fdinfo/${fd}`, 'utf8'))
      .filter((info) => info.includes('FLOCK'))
      .map((info) => parseInt(/flags:\s*(\d+)/.exec(info)[1], 8) & constants.O_NONBLOCK);
    expect(flags).toEqual([constants.O_NONBLOCK]);
    await near.link.close();
  });

  test('the last bytes before a close are sent', async () => {
    const cable = await during(plugCable());
    const { link } = await connect(cable.path);
    await link.write(bytes('bye'));
    await link.close();
    await until(() => expect(cable.received()).toEqual(bytes('bye')));
  });

  test.for(['reading', 'paused'])('an unplug is noticed while %s, and so is the return', async (state) => {
    const cable = await during(plugCable());
    const near = await connect(cable.path);
    if (state === 'paused') near.link.pause();
    cable.send('a');
    await near.sees('a');
    await cable.unplug();
    const { message, failure } = await near.ended;
    const { whenBack } = near.link;
    expect({ message, failure }).toEqual({ message: expect.stringContaining('was unplugged'), failure: true });
    await expect(whenBack(AbortSignal.timeout(10))).rejects.toThrow();
    const back = whenBack(never);
    await during(plugCable({ path: cable.path }));
    expect(await back).toBe(`serial:${cable.path}`);
    expect(near.ends).toHaveLength(1);
  });

  test("one named by its number is not waited for, since the number will be somebody else's", async () => {
    const cable = await during(plugCable());
    const near = await connect(realpathSync(cable.path));
    await cable.unplug();
    await near.ended;
    expect(near.link.whenBack).toBeUndefined();
  });

  test('a hundred connections leave nothing behind', async () => {
    const cable = await during(plugCable());
    await expectNoLeak(async () => (await connect(cable.path)).link.close());
  });
});

describe('on an adapter', () => {
  let adapters;
  beforeEach(() => void (adapters = fakeAdapters()));
  afterEach(() => adapters.remove());

  test('the modem lines are reported at first and at each change', async () => {
    const adapter = await adapters.plug('ttyUSB0');
    const { signals } = await connect(adapter.path);
    await until(() => expect(signals).toEqual([{ cts: true, dsr: true, dcd: false }]));
    adapter.inputs.dcd = true;
    await until(() => expect(signals.slice(1)).toEqual([{ cts: true, dsr: true, dcd: true }]));
  });

  test.for([true, false])('neither BREAK nor a switch moves DTR from %s', async (dtr) => {
    const adapter = await adapters.plug('ttyUSB0');
    const signals = { dtr, rts: false, break: false };
    const { link } = await connect(adapter.path, { signals });
    expect(adapter.history.splice(0).at(-1)).toEqual(signals);
    await link.signal({ ...signals, break: true });
    await link.signal(signals);
    await link.configure({ ...PORT, baud: 300, stopBits: 2 });
    await link.configure({ ...PORT, baud: 3600 });
    expect(adapter.history.filter((lines) => lines.dtr !== dtr || lines.rts)).toEqual([]);
    expect(adapter.history.map((lines) => lines.break).slice(0, 2)).toEqual([true, false]);
  });

  test.for([
    [{ dtr: true, rts: true }, false],
    [{ dtr: false, rts: true }, true],
    [{ dtr: true, rts: false }, true],
  ])('whether one without BREAK, opened with %j, warns that its lines stay up: %s', async ([lines, warns]) => {
    const adapter = Object.assign(await adapters.plug('ttyACM0'), { lacksBreak: true });
    const launch = { set: Object.entries(lines).map(([name, on]) => `${name}=${on ? 'on' : 'off'}`) };
    const { page } = await startBackend(launch, adapter.path);
    const warning = expect.stringMatching(/cannot set BREAK, DTR or RTS.*DTR and RTS stay as they are/);
    expect(page.notices).toEqual(warns ? [warning] : []);
    page.send({ type: 'press', stroke: { key: 'BREAK', shift: false, ctrl: false } });
    expect(page.notices.at(-1)).toBe('This link has no BREAK, so none was sent.');
  });

  test('a write resolves only when drained, and a close does not wait for CTS', async () => {
    const adapter = await adapters.plug('ttyUSB0');
    const { link } = await connect(adapter.path);
    adapter.held = true;
    const written = link.write(bytes('x'));
    expect(await Promise.race([written, sleep(50, 'waiting')])).toBe('waiting');
    await link.close();
    await written;
    expect(adapter.held).toBe(false);
  });

  test.for([230_400, 0, 1e12])('%d baud is refused in words, and the old settings stay', async (baud) => {
    const adapter = await adapters.plug('ttyUSB0', { maxBaud: 115_200 });
    await expect(connect(adapter.path, { port: { ...PORT, baud } })).rejects.toThrow(`cannot run at ${baud} baud`);
    const { link } = await connect(adapter.path, { port: { ...PORT, baud: 1200 } });
    await expect(link.configure({ ...PORT, baud, stopBits: 2 })).rejects.toThrow(`cannot run at ${baud} baud`);
    expect(stty(adapter)).toMatch(/speed 1200 baud.* -cstopb/s);
  });

  // The limits are those of ftdi_sio.c, cp210x.c, ch341.c and pl2303.c in Linux 6.1.
  test.for([
    [
      '0403',
      183,
      'an FTDI chip, which goes no slower than 184.\nChoose another rate, or use an adapter with a CH340 or a PL2303',
    ],
    ['10C4', 200, 'no slower than 300.\nChoose another rate, or use an adapter with an FTDI or a CH340 or a PL2303'],
    ['1a86', 45.5, 'a CH340 chip, which goes no slower than 46.\nChoose another rate.'],
    ['1a86', 4_000_000, 'no faster than 3000000'],
    ['067b', 45, 'a PL2303'],
  ])('the chip of vendor %s is not asked for %d baud, and its port is not touched', async ([vendorId, baud, words]) => {
    const adapter = await adapters.plug('ttyUSB0', { vendorId });
    await expect(connect(adapter.path, { port: { ...PORT, baud } })).rejects.toThrow(words);
    expect(adapter.history).toEqual([]);
    const { link } = await connect(adapter.path);
    await expect(link.configure({ ...PORT, baud, stopBits: 2 })).rejects.toThrow(words);
    expect(stty(adapter)).toMatch(/speed 9600 baud.* -cstopb/s);
  });

  test.for(['1a86', '067b'])('the chip of vendor %s does 110 baud', async (vendorId) => {
    const adapter = await adapters.plug('ttyUSB0', { vendorId });
    await connect(adapter.path, { port: { ...PORT, baud: 110 } });
    expect(stty(adapter)).toContain('speed 110 baud');
  });

  test('RTS is set again after the binding changes the rate, which on Windows drops it', async () => {
    const adapter = await adapters.plug('ttyUSB0');
    const { link } = await connect(adapter.path);
    adapter.dropsRtsOnUpdate = true;
    await link.configure({ ...PORT, baud: 3600 });
    expect(adapter.history.slice(-2).map(({ rts }) => rts)).toEqual([false, true]);
  });

  test('a frame that the driver will not take is refused, and the old one stays', async () => {
    const adapter = await adapters.plug('ttyUSB0');
    const { link } = await connect(adapter.path);
    await expect(link.configure({ ...PORT, parity: 'even', stopBits: 2 })).rejects.toThrow('did not take');
    expect(stty(adapter)).toContain('-cstopb');
  });

  async function unplugged(adapter) {
    const near = await connect(adapter.path);
    await adapter.unplug();
    await near.ended;
    return near.link.whenBack;
  }

  test('it is found again by its serial number, not by its old name', async () => {
    const whenBack = await unplugged(await adapters.plug('ttyUSB0', { serialNumber: 'A1' }));
    await adapters.plug('ttyUSB0', { serialNumber: 'B2' });
    const { path } = await adapters.plug('ttyUSB1', { serialNumber: 'A1' });
    expect(await whenBack(never)).toBe(`serial:${path}`);
  });

  test('one without a serial number is not mistaken for a twin that was there all along', async () => {
    await adapters.plug('ttyUSB0');
    const whenBack = await unplugged(await adapters.plug('ttyUSB1'));
    const { path } = await adapters.plug('ttyUSB2');
    expect(await whenBack(never)).toBe(`serial:${path}`);
  });

  test('the same socket of a double adapter is found again', async () => {
    const socket = (number) => ({ serialNumber: 'A1', pnpId: `usb-FTDI_A1-if0${number}` });
    const first = await adapters.plug('ttyUSB0', socket(0));
    const whenBack = await unplugged(await adapters.plug('ttyUSB1', socket(1)));
    await first.unplug();
    await adapters.plug('ttyUSB1', socket(0));
    const { path } = await adapters.plug('ttyUSB2', socket(1));
    expect(await whenBack(never)).toBe(`serial:${path}`);
  });
});

describe('a port that cannot be had', () => {
  test('is missing', async () => {
    await expect(connect(join(scratchFolder(), 'ttyUSB9'))).rejects.toThrow(/no serial port .*ttyUSB9.*\n.*plugged in/);
  });

  test('is a file, or some other device', async () => {
    await expect(connect(import.meta.filename)).rejects.toThrow('To play a file, use file:');
    await expect(connect('/dev/null')).rejects.toThrow('Cannot use /dev/null as a serial port');
  });

  test('is held by a program, which is named and not disturbed', async (context) => {
    needs(context, 'flock');
    const cable = await during(plugCable());
    const holder = await during(startProcess('flock', ['-F', cable.path, 'sh', '-c', 'echo held; read x'], Boolean));
    const before = stty(cable);
    const refusal = connect(cable.path, { port: { ...PORT, stopBits: 2 } });
    await expect(refusal).rejects.toThrow(`in use by sh (process ${holder.pid})`);
    expect(stty(cable)).toBe(before);
  });

  test('is held by us, until it is released', async () => {
    const cable = await during(plugCable());
    const first = await connect(cable.path);
    await expect(connect(cable.path)).rejects.toThrow('is busy');
    await first.link.close();
    await connect(cable.path);
  });

  test("has minicom's kind of lock, which counts only while its owner lives", async () => {
    const cable = await during(plugCable());
    const holder = await during(startProcess('cat', [], () => true));
    const locks = scratchFolder();
    writeFileSync(join(locks, `LCK..${basename(realpathSync(cable.path))}`), `${String(holder.pid).padStart(10)}\n`);
    expect((await findObstacle(cable.path, locks)).message).toContain(`in use by cat (process ${holder.pid})`);
    await holder.stop();
    expect(await findObstacle(cable.path, locks)).toBeUndefined();
  });
});
