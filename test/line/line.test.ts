// The line against a link of the test's own, on a clock that the test turns.
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Line } from '../../electron/line/line.ts';
import { portSettings } from '../../electron/line/setup.ts';
import { SYSTEM_CLOCK } from '../../electron/system/clock.ts';

const FRAMING = { baud: 9600, dataBits: 7, parity: 'zero', stopBits: 1 };
const SETUP = {
  fast: false,
  flow: 'none',
  dtr: true,
  rts: true,
  charDelayMs: 0,
  lineDelayMs: 0,
  lineEnds: [0x0d],
  waitForEcho: false,
};
const bytes = (text) => Buffer.from(text, 'latin1');
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

function rig({ framing = {}, wire = false, ...rest } = {}) {
  const setup = { ...SETUP, ...rest, framing: { ...FRAMING, ...framing } };
  const far = { log: [], written: '', paused: false };
  const terminal = { shown: '', room: Infinity };
  const line = new Line(setup, SYSTEM_CLOCK, {
    changed: () => undefined,
    warn: (text) => far.log.push(text),
    deliver(offered) {
      const taken = offered.subarray(0, terminal.room);
      terminal.room -= taken.length;
      terminal.shown += Buffer.from(taken).toString('latin1');
      return taken.length;
    },
  });
  const link = {
    pacedByHardware: wire ? 'both' : 'neither',
    hasBreak: true,
    async write(data) {
      far.written += Buffer.from(data).toString('latin1');
      far.log.push(Buffer.from(data).toString('latin1'));
    },
    pause: () => (far.paused = true),
    resume: () => (far.paused = false),
    configure: async (settings) => void far.log.push(settings.baud),
    signal: async (signals) => void far.log.push((far.signals = signals)),
  };
  line.attach(link, portSettings(setup));
  return {
    line,
    link,
    far,
    terminal,
    setup,
    type: (text) => bytes(text).every((code) => line.transmit([code], 'typed') === 'queued'),
  };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('parity and framing', () => {
  // A is 100 0001, with two ones; C is 100 0011, with three.
  test.for([
    ['zero', '\x41\x43'],
    ['one', '\xc1\xc3'],
    ['even', '\x41\xc3'],
    ['odd', '\xc1\x43'],
  ])('%s parity is made in software, over eight plain bits', async ([parity, wire]) => {
    const { far, type, setup } = rig({ framing: { parity } });
    type('AC');
    await pass(10);
    expect(far.written).toBe(wire);
    expect(portSettings(setup)).toMatchObject({ dataBits: 8, parity: 'none' });
  });

  test('an eight-bit word leaves parity to the port', async () => {
    const { far, type, setup } = rig({ framing: { dataBits: 8, parity: 'even' } });
    type('\xc1\x43');
    await pass(10);
    expect(far.written).toBe('\xc1\x43');
    expect(portSettings(setup)).toMatchObject({ dataBits: 8, parity: 'even' });
  });
});

describe('pacing', () => {
  test.for([
    [110, 2, 100],
    [300, 1, 300],
    [9600, 2, 8727],
    [38400, 1, 38400],
  ])('%i baud with %i stop bits passes %i characters in ten seconds, each way', async ([baud, stopBits, count]) => {
    const { line, far, terminal, type } = rig({ framing: { baud, stopBits } });
    line.arrive(Buffer.alloc(50_000, 'x'));
    type('y'.repeat(50_000));
    await pass(10_000);
    for (const { length } of [terminal.shown, far.written])
      expect(Math.abs(length / count - 1)).toBeLessThanOrEqual(0.0101);
  });

  test('an idle line saves up no burst', async () => {
    const { line, far, terminal, type } = rig({ framing: { baud: 300 } });
    await pass(5000);
    line.arrive(bytes('ABCDEF'));
    type('abcdef');
    await pass(0);
    expect([terminal.shown, far.written]).toEqual(['A', 'a']);
  });

  test('a paste makes up for a stall that falls while the queue is empty', async () => {
    const { line, far, type } = rig();
    const now = performance.now.bind(performance);
    let stalledMs = 0;
    vi.spyOn(performance, 'now').mockImplementation(() => now() + stalledMs);
    void (async () => {
      for (let batch = 0; batch < 200; batch++) {
        await line.until(() => line.isIdle);
        if (batch === 50) stalledMs = 200;
        type('0123456789');
      }
    })();
    await pass(800);
    expect(Math.abs(far.written.length - 960)).toBeLessThanOrEqual(2);
  });

  test.for([{ fast: true }, { wire: true }])('%o is not paced', async (options) => {
    const { line, terminal } = rig({ framing: { baud: 110 }, ...options });
    line.arrive(Buffer.alloc(10_000, 'x'));
    expect(terminal.shown).toHaveLength(10_000);
  });

  test('a backlog holds the link back, and a key still goes out at once', async () => {
    const { line, far, type } = rig({ framing: { baud: 300 } });
    line.arrive(Buffer.alloc(4096, 'x'));
    type('q');
    await pass(0);
    expect(far).toMatchObject({ paused: true, written: 'q' });
  });

  test('an interrupt key plays out the backlog at once, and loses none of it', async () => {
    const { line, far, terminal, type } = rig({ framing: { baud: 300 } });
    line.arrive(Buffer.alloc(4096, 'x'));
    type('\x03');
    await pass(100);
    expect(terminal.shown).toHaveLength(4096);
    expect(far.paused).toBe(false);
  });

  test('bytes arrive unchanged and in order, whatever the chunks and however the terminal stalls', async () => {
    const chunks = fc.array(fc.tuple(fc.uint8Array({ maxLength: 600, size: 'max' }), fc.nat(300), fc.nat(20)));
    await fc.assert(
      fc.asyncProperty(chunks, fc.boolean(), async (steps, fast) => {
        const { line, far, terminal } = rig({ fast, framing: { baud: 38400, dataBits: 8, parity: 'none' } });
        for (const [chunk, room, ms] of steps) {
          terminal.room = room;
          line.arrive(chunk);
          line.transmit(chunk, 'reply');
          line.nudge();
          await pass(ms);
        }
        terminal.room = Infinity;
        line.nudge();
        await vi.runAllTimersAsync();
        const all = Buffer.concat(steps.map(([chunk]) => chunk)).toString('latin1');
        expect([terminal.shown, far.written]).toEqual([all, all]);
      }),
      { numRuns: 25 },
    );
  });
});

describe('the transmit queue', () => {
  test('a change of rate waits for what is queued, and leaves DTR alone', async () => {
    const { line, far, setup, type } = rig({ wire: true });
    type('OLD');
    line.adjust({ ...setup, framing: { ...FRAMING, baud: 1200 } });
    type('NEW');
    await pass(100);
    expect(far.log).toEqual([{ dtr: true, rts: true, break: false }, 'OLD', 1200, 'NEW']);
  });

  test('a break that waits its turn still lasts as long as the key was down', async () => {
    const { line, far, type } = rig({ framing: { baud: 300 } });
    type('x'.repeat(31));
    line.holdBreak(true);
    await pass(250);
    line.holdBreak(false);
    await pass(800);
    expect([far.written.length, far.signals]).toEqual([31, { dtr: true, rts: true, break: true }]);
    await pass(190);
    expect(far.signals.break).toBe(true);
    await pass(20);
    expect(far.signals.break).toBe(false);
  });

  test('a change of rate that is read at BREAK waits for the break to end', async () => {
    const { line, far, setup } = rig({ wire: true });
    await pass(1);
    line.holdBreak(true);
    line.adjust({ ...setup, framing: { ...FRAMING, baud: 1200 } });
    await pass(225);
    line.holdBreak(false);
    await pass(10);
    expect(far.log.slice(1).map((item) => item.break ?? item)).toEqual([true, false, 1200]);
  });

  test('a link that cannot set its lines still carries data', async () => {
    const { line, link, far, setup, type } = rig();
    link.signal = () => Promise.reject(new Error('No lines.'));
    line.attach(link, portSettings(setup));
    type('A');
    await pass(10);
    expect(far.log.slice(1)).toEqual(['A']);
  });

  test('it refuses more than 64 KiB while the far end reads nothing', () => {
    const { line, link } = rig({ fast: true });
    link.write = () => new Promise(() => undefined);
    const accepted = Array.from({ length: 100 }, () => line.transmit(new Uint8Array(1024), 'reply'));
    expect(accepted.filter((fate) => fate === 'queued')).toHaveLength(64);
  });

  test('a refused rate is reported, and the link goes on', async () => {
    const { line, link, far, setup, type } = rig();
    link.configure = () => Promise.reject(new Error('No such rate.'));
    line.adjust({ ...setup, framing: { ...FRAMING, baud: 31_250 } });
    type('A');
    await pass(10);
    expect([line.refusal, far.written]).toEqual(['No such rate.', 'A']);
  });

  test('the delays follow each character and each line, in a key of several bytes too', async () => {
    const { far, type } = rig({ wire: true, charDelayMs: 10, lineDelayMs: 100 });
    type('~\x12\rA');
    const seen = [];
    // Each delay follows the character's own millisecond on the wire.
    for (const ms of [7, 14, 14, 100, 14]) await pass(ms).then(() => seen.push(far.written.length));
    expect(seen).toEqual([1, 2, 3, 3, 4]);
  });

  test('wait-for-echo takes an upper-case echo, then the LF after a CR, and gives up on a password', async () => {
    const { line, far, type } = rig({ wire: true, waitForEcho: true });
    type('a\r\rbc');
    const seen = [];
    for (const heard of ['?', 'A', '\r', '\n', '\r\n']) {
      await pass(1);
      line.arrive(bytes(heard));
      await pass(1);
      seen.push(far.written.length);
    }
    expect(seen).toEqual([1, 2, 2, 3, 4]);
    await pass(3000);
    expect(far.written).toBe('a\r\rbc');
  });
});

describe('flow control', () => {
  test('XOFF holds the queue until XON, and a break overtakes it', async () => {
    const { line, far, terminal, type } = rig({ wire: true, flow: 'xon-xoff' });
    line.arrive(bytes('A\x93B'));
    type('held');
    line.holdBreak(true);
    await pass(50);
    expect([far.written, far.signals.break]).toEqual(['', true]);
    line.holdBreak(false);
    line.arrive(bytes('\x11'));
    await pass(50);
    expect([far.written, terminal.shown]).toEqual(['held', 'AB']);
  });

  test('the next half-duplex message waits for CTS to fall and rise again', async () => {
    const { line, far, type } = rig({ wire: true, turnaround: [0x0d] });
    line.sense({ cts: true, dsr: true, dcd: false });
    type('A\rB');
    await pass(50);
    line.sense({ cts: false, dsr: true, dcd: false });
    await pass(1000);
    expect([far.written, far.signals.rts]).toEqual(['A\r', true]);
    line.sense({ cts: true, dsr: true, dcd: false });
    await pass(1);
    expect(far.written).toBe('A\rB');
  });

  test('a transfer is not held up by an XOFF from before it, whose XON it would take for data', async () => {
    const { line, far, type } = rig({ wire: true, flow: 'xon-xoff' });
    line.arrive(bytes('\x13'));
    type('rx');
    await Promise.all([line.lend('line', (_, borrowed) => borrowed.write(bytes('\x01'))), pass(10)]);
    expect(far.written).toBe('rx\x01');
  });

  test('a borrowed line is eight bits clean, and gives back what was not read', async () => {
    const { line, far, terminal } = rig({ wire: true, flow: 'xon-xoff', framing: { parity: 'even' } });
    line.arrive(bytes('C'));
    await line.lend('line', async (_, borrowed) => {
      expect([...borrowed.heardBefore]).toEqual([0x43]);
      line.arrive(bytes('\x13ok'));
      expect(await borrowed.read(10)).toBe(0x13);
      await Promise.all([borrowed.write(bytes('\x01\xfe')), pass(10)]);
    });
    expect([far.written, terminal.shown]).toEqual(['\x01\xfe', 'Cok']);
  });
});

describe('on an adapter whose drain returns at once', () => {
  // Ten bits at 300 baud.
  const EACH_MS = 100 / 3;

  /** `chip` plays a UART: it notes when each byte starts and ends on the wire, and when the port is told anything. */
  function onChip(options = {}) {
    const bench = rig({ wire: true, framing: { baud: 300 }, ...options });
    const chip = { spans: [], aheadMs: 0, told: {} };
    bench.link.write = async (data) => {
      for (const byte of data) {
        const startMs = Math.max(performance.now(), chip.spans.at(-1)?.endMs ?? 0);
        chip.spans.push({ byte, startMs, endMs: startMs + EACH_MS });
        chip.aheadMs = Math.max(chip.aheadMs, startMs - performance.now());
      }
    };
    bench.link.configure = async () => void (chip.told.configure = performance.now());
    bench.link.signal = async (signals) => {
      if (signals.break) chip.told.break = performance.now();
      if (!signals.rts) chip.told.turnaround = performance.now();
    };
    return { ...bench, chip };
  }

  test.for([false, true])('a line delay is a gap on the wire, with fast %s', async (fast) => {
    const { type, chip } = onChip({ lineDelayMs: 200, fast });
    type('10 PRINT\r20 END\r');
    await pass(2000);
    const gaps = chip.spans.slice(1).map(({ startMs }, index) => startMs - chip.spans[index].endMs);
    expect(gaps.splice(8, 1)[0]).toBeGreaterThanOrEqual(200);
    expect(gaps).toEqual(Array(14).fill(0));
    expect(chip.aheadMs).toBeLessThan(EACH_MS);
  });

  test.for([
    ['break', {}, ({ line }) => line.holdBreak(true)],
    ['turnaround', { turnaround: [0x0d] }, () => undefined],
    ['configure', {}, ({ line, setup }) => line.adjust({ ...setup, framing: FRAMING })],
  ])('%s waits for the last stop bit', async ([name, options, act]) => {
    const bench = onChip(options);
    bench.type('HELLO\r');
    act(bench);
    await pass(1000);
    expect(bench.chip.spans).toHaveLength(6);
    expect(bench.chip.told[name] - bench.chip.spans[5].endMs).toSatisfy((ms) => ms >= 0 && ms < 10);
  });

  test('the line is idle only after it', async () => {
    const { line, type, chip } = onChip();
    type('HELLO');
    const [idleMs] = await Promise.all([line.until(() => line.isIdle).then(() => performance.now()), pass(1000)]);
    expect(idleMs).toBeGreaterThanOrEqual(chip.spans[4].endMs);
  });
});

test.for([
  [{}, ['A', '\x1bD', 'B']],
  [{ lineDelayMs: 50 }, ['A', '\x1bD', 'B']],
  [{ charDelayMs: 5 }, ['A', '\x1b', 'D', 'B']],
])('where there is no wire, with %j, an arrow between two letters is written as %j', async ([setup, writes]) => {
  const { line, far } = rig({ framing: { baud: 300 }, ...setup });
  for (const key of ['A', '\x1bD', 'B']) line.transmit(bytes(key), 'typed');
  await pass(1000);
  expect(far.log.filter((entry) => typeof entry === 'string')).toEqual(writes);
});
