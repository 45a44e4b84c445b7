// The built command on Linux's real drivers, judged by what reaches the chips. The tests share one boot, in order.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { joinPins } from '../support/peers/loopback.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sampleBytes } from '../transfer/relay.ts';
import { bootLinux, eventually, needsLinuxRig } from './linux.ts';

vi.setConfig({ testTimeout: 600_000, hookTimeout: 300_000 });

let booting;
let vm;
beforeEach(async (context) => void (vm = await (booting ??= bootLinux(needsLinuxRig(context)))));
afterAll(() => vm?.stop());

const all = (trace, pattern) => Array.from(trace.matchAll(pattern), (match) => match.slice(1));
const withoutRepeats = (list) => list.filter((item, index) => item !== list[index - 1]);
const lineNames = (bits) => [bits & 1 && 'DTR', bits & 2 && 'RTS'].filter(Boolean).join('+') || 'none';

/** Each reads its own chip's part of QEMU's trace: every state that the frame, the modem lines and BREAK have had. */
const CHIPS = {
  FT232: {
    path: '/dev/ttyUSB0',
    far: () => vm.ftdi[0],
    // 3 MHz over the largest divisor.
    floor: 183.1,
    rate: (trace) => Number(all(trace, /usb_serial_set_baud .* (\d+)$/gm).at(-1)),
    frame: (trace) =>
      all(trace, /parity (\w), data bits (\d), stop bits (\d)/g)
        .map(([p, d, s]) => d + p + s)
        .at(-1),
    lines(trace) {
      let bits = 0;
      // The high byte says which of the low byte's lines are to move.
      const move = ([value]) => (bits = (bits & ~(value >> 8)) | (value & (value >> 8)));
      return withoutRepeats(
        all(trace, /control 0x4001, value (\w+)/g)
          .map(move)
          .map(lineNames),
      );
    },
    breaks: (trace) =>
      withoutRepeats(all(trace, /control 0x4004, value (\w+)/g).map(([value]) => (value & 0x4000) !== 0)),
  },
  16550: {
    path: '/dev/ttyS0',
    far: () => vm.uart,
    floor: 0,
    rate: (trace) => Number(all(trace, /baudrate=(\d+)/g).at(-1)),
    frame: (trace) =>
      all(trace, /parity='(\w)' data=(\d) stop=(\d)/g)
        .map(([p, d, s]) => d + p + s)
        .at(-1),
    // The modem control register is number 4, and the line control register number 3.
    lines: (trace) => withoutRepeats(all(trace, /addr 0x04 val (\w+)/g).map(([value]) => lineNames(value))),
    breaks: (trace) => withoutRepeats(all(trace, /addr 0x03 val (\w+)/g).map(([value]) => (value & 0x40) !== 0)),
  },
};

/** Gives what is traced, and what the far end receives, from now on. */
function from(far) {
  const [traced, received] = [vm.trace().length, far.received.length];
  return { trace: () => vm.trace().slice(traced), hex: () => far.received.subarray(received).toString('hex') };
}

const afterglow = (words, steps = []) =>
  vm.run(`printf '%s\\n' '${steps.join("' '")}' | node dist/afterglow.js ${words}`);

describe('the commands', () => {
  test('ports lists the two that are fitted, the adapter first', async () => {
    expect(await afterglow('ports')).toEqual({ status: 0, output: '/dev/ttyUSB0  QEMU  FIRST\n/dev/ttyS0\n' });
  });

  test('the main job: a prompt, typing with parity, and a program by XMODEM through the FT232', async (context) => {
    needs(context, 'rx');
    const folder = scratchFolder();
    const program = sampleBytes(2048);
    writeFileSync(join(folder, 'program'), program);
    const far = vm.ftdi[0];
    const { hex, trace } = from(far);
    const steps = ['type AC', 'expect CAB', 'key RETURN', `xmodem-send ${folder}/program`];
    const running = afterglow('script --timeout 100 --set parity=even /dev/ttyUSB0', steps);
    await eventually(() => expect(hex()).toBe('41c3'));
    far.socket.write(Buffer.from('c34142', 'hex'));
    await eventually(() => expect(hex()).toBe('41c38d'));
    const rx = spawn('rx', ['-c', 'copy'], { cwd: folder, stdio: ['pipe', 'pipe', 'ignore'] });
    far.socket.pipe(rx.stdin.on('error', () => undefined));
    rx.stdout.pipe(far.socket, { end: false });
    expect([await running, await (rx.exitCode ?? once(rx, 'exit').then(([status]) => status))]).toEqual([
      { status: 0, output: '' },
      0,
    ]);
    far.socket.unpipe().resume();
    expect(readFileSync(join(folder, 'copy'))).toEqual(program);
    expect(CHIPS.FT232.lines(trace())).toEqual(['DTR+RTS', 'none']);
  });

  test.for(['--line 110,8N2', '--model asr33'])(
    '110 baud by %s is refused on the FT232, which would run at 275, before the chip hears anything',
    async (options) => {
      const { trace } = from(vm.ftdi[0]);
      const { status, output } = await afterglow(`script ${options} /dev/ttyUSB0`);
      expect([status, output]).toEqual([1, expect.stringMatching(/cannot run at 110 baud.*CH340 or a PL2303/s)]);
      expect(trace()).toBe('');
    },
  );

  test('check passes an FT232 whose pins are joined', async ({ onTestFinished }) => {
    const { socket } = vm.ftdi[0];
    onTestFinished(joinPins({ input: socket, output: socket }, 240));
    const { status, output } = await afterglow('check --line 2400,8N1 /dev/ttyUSB0');
    // QEMU holds the inputs on.
    expect([status, output]).toEqual([
      0,
      expect.stringMatching(/all 256 values.*about 2\d\d0 baud.*CTS \(pin 8\) stays on/s),
    ]);
  });
});

describe('the window', () => {
  let page;
  beforeEach(async () => void (page ??= await vm.openPage()));

  const set = (name, value) => page.send({ type: 'set', name, value });
  const restart = () => [false, true].forEach((on) => page.send({ type: 'power', on }));
  const linkIs = (state, address = page.status.link.address) =>
    eventually(() => expect(page.status.link).toMatchObject({ state, address }));

  async function open(path, model) {
    page.send({ type: 'release' });
    await linkIs('released');
    page.send({ type: 'model', name: model });
    set('baud', '9600');
    page.send({ type: 'line', text: '' });
    restart();
    page.send({ type: 'connect', address: path });
    await linkIs('open', path);
  }

  /** A key waits behind every change to the port, so when it arrives they have all been made. */
  async function typed(far, character = 'C') {
    const { hex } = from(far);
    page.type(character);
    await eventually(() => expect(hex()).not.toBe(''));
    // The trace comes by another pipe.
    await sleep(50);
    return hex();
  }

  describe.for(Object.keys(CHIPS))('on the %s', (name) => {
    const chip = CHIPS[name];

    test.for(['hz1500', 'hz1420', 'esprit', 'h19', 'tek4015'])(
      'every rate of the %s, with no edge on DTR or RTS',
      async (model) => {
        await open(chip.path, model);
        const { trace } = from(chip.far());
        const { choices } = page.welcome.models
          .find((each) => each.name === model)
          .banks.flatMap(({ settings }) => settings)
          .find((setting) => setting.name === 'baud');
        let running = 9600;
        for (const baud of new Set(choices.map(({ value }) => Number(value)))) {
          set('baud', String(baud));
          restart();
          await typed(chip.far());
          if (baud < chip.floor)
            await eventually(() => expect(page.status.link.message).toContain(`cannot run at ${baud} baud`));
          else running = baud;
          expect(Math.abs(chip.rate(vm.trace()) / running - 1), `at ${baud} baud`).toBeLessThan(0.02);
          // The 1420 always sends two stop bits, and the others do at 110 baud.
          expect(chip.frame(vm.trace())).toBe(model === 'hz1420' || running === 110 ? '8N2' : '8N1');
        }
        expect(chip.lines(trace()).filter((lines) => lines !== 'DTR+RTS')).toEqual([]);
      },
    );

    // C is 100 0011, with three ones.
    test('every frame, and the parity in each byte', async () => {
      await open(chip.path, 'h19');
      const seen = {};
      for (const frame of ['8N1', '8E1', '8O2', '7N2', '7N1', '7E1', '7O1', '7M2', '7S1']) {
        page.send({ type: 'line', text: `3600,${frame}` });
        const byte = await typed(chip.far());
        // The FT232's nearest divisor gives 3599.
        seen[frame] = `${10 * Math.round(chip.rate(vm.trace()) / 10)} ${chip.frame(vm.trace())} ${byte}`;
      }
      expect(seen).toEqual({
        '8N1': '3600 8N1 43',
        '8E1': '3600 8E1 43',
        '8O2': '3600 8O2 43',
        '7N2': '3600 7N2 43',
        '7N1': '3600 7N1 43',
        '7E1': '3600 8N1 c3',
        '7O1': '3600 8N1 43',
        '7M2': '3600 8N2 c3',
        '7S1': '3600 8N1 43',
      });
    });

    test('DTR and RTS follow their settings, and neither BREAK nor a switch moves them', async () => {
      await open(chip.path, 'h19');
      const { trace } = from(chip.far());
      for (const line of ['dtr', 'rts']) {
        set(line, 'off');
        await typed(chip.far());
      }
      page.send({ type: 'press', stroke: { key: 'BREAK', shift: false, ctrl: false } });
      await eventually(() => expect(chip.breaks(trace()).at(-1)).toBe(true));
      page.send({ type: 'lift', key: 'BREAK' });
      page.send({ type: 'line', text: '1200,8E2' });
      await typed(chip.far());
      for (const line of ['rts', 'dtr']) {
        set(line, 'on');
        await typed(chip.far());
      }
      expect(chip.breaks(trace()).slice(-2)).toEqual([true, false]);
      expect(
        chip
          .lines(trace())
          .join()
          .replace(/^DTR\+RTS,/, ''),
      ).toBe('RTS,none,RTS,DTR+RTS');
    });
  });

  test('RTS/CTS reaches the FT232, and XON/XOFF is never left to it', async () => {
    await open('/dev/ttyUSB0', 'h19');
    const modes = [];
    for (const flow of ['rts-cts', 'xon-xoff', 'none']) {
      set('flow', flow);
      await typed(vm.ftdi[0]);
      modes.push(Number(all(vm.trace(), /flow control (\d)/g).at(-1)));
    }
    expect(modes).toEqual([1, 0, 0]);
  });

  test('an unplugged adapter is found again under another name, even after Reconnect', async () => {
    page.send({ type: 'watch-ports', on: true });
    const listed = (ports) =>
      eventually(() =>
        expect(page.status.ports.map(({ path, serialNumber }) => [path, serialNumber].join())).toEqual(ports),
      );
    await open('/dev/ttyUSB0', 'h19');
    vm.ftdi[0].socket.write('KEPT');
    await eventually(() => expect(page.screen()).toContain('KEPT'));
    vm.unplug(0);
    await linkIs('waiting');
    page.send({ type: 'reconnect' });
    await eventually(() =>
      expect(page.status.link).toMatchObject({ state: 'waiting', message: expect.stringContaining('no serial port') }),
    );
    vm.plug(1, 'OTHER');
    await listed(['/dev/ttyUSB0,OTHER', '/dev/ttyS0,']);
    expect(page.status.link.state).toBe('waiting');
    vm.plug(2, 'FIRST');
    await linkIs('open', 'serial:/dev/ttyUSB1');
    expect([await typed(vm.ftdi[2]), vm.ftdi[1].received.length]).toEqual(['43', 0]);
    expect(page.screen()).toContain('KEPT');
  });

  test('it quits in good order', async () => {
    expect(await page.close()).toEqual({ status: 0, output: '' });
  });
});

// In loop mode a 16550 joins its own pins: transmit to receive, RTS to CTS, and DTR to DSR.
describe('a 16550 in loop mode', () => {
  const [TIOCMBIS, TIOCM_LOOP] = [0x5416, 0x8000];
  const looped = (words, steps) =>
    vm.run(
      `(exec 9<>/dev/ttyS0; perl -e 'ioctl(STDIN, ${TIOCMBIS}, $bits = pack("i", ${TIOCM_LOOP})) or die' <&9; ` +
        `printf '%s\\n' '${steps.join("' '")}' | node dist/afterglow.js ${words} /dev/ttyS0)`,
    );

  test('check says which line follows which, and that the emulated chip keeps to no rate', async () => {
    const { status, output } = await looped('check --line 300,8N1', []);
    expect(status).toBe(1);
    expect(output).toMatch(/came back whole.*too fast.*CTS \(pin 8\) follows RTS.*DSR \(pin 6\) follows DTR/s);
  });

  test('with RTS/CTS, nothing is sent until CTS is up', async () => {
    const steps = ['wait 1', 'type HELD', 'wait 1', 'screen', 'set rts=on', 'set flow=none', 'expect HELD'];
    const { status, output } = await looped('script --set flow=rts-cts --set rts=off', steps);
    expect([status, JSON.parse(output).lines.join('').trim()]).toEqual([0, '']);
  });
});
