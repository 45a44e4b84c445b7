// The modem lines from end to end: a whole session, on a serial adapter whose lines the test watches and moves.
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { SerialPort } from 'serialport';
import { describe, expect, test } from 'vitest';
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { fakeAdapters } from '../support/peers/serial-adapters.ts';
import { needs } from '../support/programs.ts';
import { benchSession } from './bench-session.ts';

/** Long enough for a byte that was wrongly let go to have arrived. */
const QUIET_MS = 150;
const HAZELTINES = ['hz1500', 'hz1420', 'esprit'];

/** `wire` lists in order what the port was asked to do: bytes, as text, and each move of a line, as `+rts` or `-rts`. */
async function onAdapter(context, model, switches = {}, inputs = {}) {
  needs(context, 'socat');
  const adapters = fakeAdapters();
  context.onTestFinished(adapters.remove);
  const adapter = await adapters.plug('ttyUSB0');
  Object.assign(adapter.inputs, inputs);
  const bench = benchSession(model, switches);
  const { session } = bench;
  const times = {};
  let wire = [];
  let port;

  const { open } = SerialPort.binding;
  SerialPort.binding.open = async (options) => {
    port = await open(options);
    const { set } = port;
    port.set = async (lines) => {
      const before = adapter.history.at(-1);
      await set(lines);
      for (const [name, on] of Object.entries(adapter.history.at(-1))) {
        const move = `${on ? '+' : '-'}${name}`;
        if (on !== before[name]) times[wire[wire.push(move) - 1]] = performance.now();
      }
    };
    return port;
  };
  await session.connection.open(adapter.path);
  await expect.poll(() => session.line.modemLines.cts).toBeDefined();
  wire = [];

  let count = 0;
  session.on('change', () => {
    const { sent } = session.line.traffic;
    if (sent === count) return;
    if (wire.at(-1)?.to === undefined) wire.push({ from: count });
    wire.at(-1).to = count = sent;
  });
  const sent = () => adapter.received().toString('latin1');
  return {
    ...bench,
    adapter,
    times,
    sent,
    port: () => port,
    wire: () => wire.map((item) => (item.to === undefined ? item : sent().slice(item.from, item.to))),
    stty: (...words) => execFileSync('stty', ['-F', adapter.path, ...words], { encoding: 'utf8' }).trim(),
    async move(lines) {
      Object.assign(adapter.inputs, lines);
      await expect.poll(() => session.line.modemLines).toMatchObject(lines);
    },
  };
}

describe.for(HAZELTINES)('the %s in half duplex', (model) => {
  // The Esprit follows a turnaround character with a NUL (5.4.2).
  const tail = model === 'esprit' ? '\0' : '';

  test('raises RTS at the first key, waits for CTS, and drops RTS after the RETURN', async (context) => {
    const { session, type, wire, move } = await onAdapter(context, model, { duplex: 'half' }, { cts: false });
    expect(session.line.modemLines).toMatchObject({ dtr: true, rts: false });
    type('HI');
    await expect.poll(wire).toEqual(['+rts']);
    await sleep(QUIET_MS);
    expect(wire()).toEqual(['+rts']);
    await move({ cts: true });
    await expect.poll(wire).toEqual(['+rts', 'HI']);
    await sleep(QUIET_MS);
    type('\r');
    await expect.poll(wire).toEqual(['+rts', `HI\r${tail}`, '-rts']);
  });

  test('turns around at CR, ETX and EOT, even when more has been typed ahead', async (context) => {
    const { type, key, wire } = await onAdapter(context, model, { duplex: 'half' });
    for (const chord of ['RETURN', 'CTRL+C', 'CTRL+D', 'LINE_FEED']) {
      type('A');
      key(chord);
    }
    const message = (end) => ['+rts', `A${end}${tail}`, '-rts'];
    await expect.poll(wire).toEqual([...['\r', '\x03', '\x04'].flatMap(message), '+rts', 'A\n']);
  });

  test('ignores CTS without DSR, so three wires are enough', async (context) => {
    const { type, sent } = await onAdapter(context, model, { duplex: 'half' }, { cts: false, dsr: false });
    type('A\rB');
    await expect.poll(sent).toBe(`A\r${tail}B`);
  });

  test('has no handshake on a current loop', async (context) => {
    const { type, wire } = await onAdapter(
      context,
      model,
      { duplex: 'half', interface: 'current-loop' },
      { cts: false },
    );
    type('A\rB');
    await expect.poll(wire).toEqual([`A\r${tail}B`]);
  });
});

test('NUL turns the line around on the Esprit alone', async (context) => {
  const { session, wire } = await onAdapter(context, 'esprit', { duplex: 'half' });
  const typeNul = () => session.operate({ type: 'press', stroke: { character: '@', ctrl: true } });
  typeNul();
  await expect.poll(wire).toEqual(['+rts', '\0\0', '-rts']);
  session.chooseModel('hz1420');
  typeNul();
  await session.line.until(() => session.line.isIdle);
  await expect.poll(wire).toEqual(['+rts', '\0\0', '-rts', '+rts', '\0']);
});

test('in full duplex RTS stays up, and CTS counts only with flow=rts-cts', async (context) => {
  const { type, set, wire, move, stty } = await onAdapter(context, 'hz1500', {}, { cts: false });
  type('A\r');
  await expect.poll(wire).toEqual(['A\r']);
  set('flow', 'rts-cts');
  type('B');
  await expect.poll(() => stty('-a')).toMatch(/\scrtscts/);
  await sleep(QUIET_MS);
  expect(wire()).toEqual(['A\r']);
  await move({ cts: true });
  await expect.poll(wire).toEqual(['A\rB']);

  await move({ cts: false });
  type('C');
  set('flow', 'none');
  await expect.poll(wire).toEqual(['A\rBC']);
});

test('the lamps follow CTS, DSR and carrier', async (context) => {
  const { session, move } = await onAdapter(context, 'h19');
  await move({ cts: false, dsr: false, dcd: true });
  expect(session.line.modemLines).toEqual({ dtr: true, rts: true, cts: false, dsr: false, dcd: true });
});

test('DTR and RTS move by hand, each without the other', async (context) => {
  const { session, set, wire } = await onAdapter(context, 'tek4015');
  for (const [name, value] of ['dtr off', 'rts off', 'dtr on', 'rts on'].map((move) => move.split(' '))) {
    set(name, value);
    await session.line.until(() => session.line.isIdle);
  }
  expect(wire()).toEqual(['-dtr', '-rts', '+dtr', '+rts']);
});

describe('the H19', () => {
  test('holds the host by RTS instead of XOFF when it is told to', async (context) => {
    const { adapter, key, wire } = await onAdapter(context, 'h19');
    // Hardware handshake, hold screen, then a line feed on the last row.
    adapter.send('\x1bx=\x1b[\x1bY7 \n');
    await expect.poll(wire).toEqual(['-rts']);
    key('SCROLL');
    await expect.poll(wire).toEqual(['-rts', '+rts']);
  });

  test('takes a new rate from its escape only when the queue has gone out', async (context) => {
    const { session, adapter, type, wire, stty } = await onAdapter(context, 'h19');
    adapter.held = true;
    type('OLD');
    adapter.send('\x1brE');
    await expect.poll(() => session.line.setup.framing.baud).toBe(1200);
    await sleep(QUIET_MS);
    expect(stty('speed')).toBe('9600');
    adapter.held = false;
    await expect.poll(() => stty('speed')).toBe('1200');
    await expect.poll(wire).toEqual(['OLD']);
  });
});

describe('BREAK', () => {
  // A busy machine can only make a break longer, so its upper limit is tested on the core's own clock.
  test.for([
    ['hz1420', 'BREAK'],
    ['esprit', 'SHIFT+BREAK'],
  ])('on the %s lasts 200 ms or more, however the key is held', async ([model, chord], context) => {
    const { session, key, wire, times } = await onAdapter(context, model);
    key(chord);
    await expect.poll(wire).toEqual(['+break', '-break']);
    expect(times['-break'] - times['+break']).toBeGreaterThanOrEqual(200);
    session.operate({ type: 'press', stroke: parseChord(chord) });
    await expect.poll(wire).toEqual(['+break', '-break', '+break', '-break']);
  });

  test.for(['hz1500', 'h19', 'tek4015'])('on the %s lasts until the key comes up', async (model, context) => {
    const { session, type, wire } = await onAdapter(context, model);
    type('A');
    session.operate({ type: 'press', stroke: parseChord('BREAK') });
    type('B');
    await sleep(400);
    await expect.poll(wire).toEqual(['A', '+break']);
    session.operate({ type: 'lift', key: 'BREAK' });
    await expect.poll(wire).toEqual(['A', '+break', '-break', 'B']);
  });

  test('that an adapter cannot send is reported, and typing goes on', async (context) => {
    const { port, key, type, sent, notices } = await onAdapter(context, 'h19');
    port().set = () => Promise.reject(new Error('Operation not supported'));
    key('BREAK');
    type('STILL');
    await expect.poll(sent).toBe('STILL');
    expect(notices).toEqual([expect.stringContaining('cannot set BREAK')]);
  });
});

describe.for(['on', 'off'])('with DTR %s', (dtr) => {
  test.for([...HAZELTINES, 'h19', 'tek4015'])(
    'nothing done to the %s moves it or drops a byte',
    async (model, context) => {
      const { session, adapter, type, key, set, wire, stty } = await onAdapter(context, model, { dtr });
      const power = (on) => session.operate({ type: 'power', on });
      const disturbances = [
        () => set('baud', '1200'),
        () => key(model === 'esprit' ? 'SHIFT+BREAK' : 'BREAK'),
        () => set('duplex', 'half'),
        () => set('flow', 'rts-cts'),
        () => [false, true].forEach(power),
        () => session.choose({ type: 'set', baud: 115_200 }),
        () => session.chooseModel(model === 'h19' ? 'hz1420' : 'h19'),
        () => session.choose({ type: 'set', baud: 2400 }),
      ];
      adapter.held = true;
      for (const [index, disturb] of disturbances.entries()) {
        type(String(index).repeat(30));
        disturb();
      }
      adapter.held = false;
      await session.line.until(() => session.line.isIdle);
      const expected = disturbances.map((_, index) => String(index).repeat(30)).join('');
      await expect.poll(() => String.fromCharCode(...adapter.received().map((byte) => byte & 0x7f))).toBe(expected);
      expect(wire().filter((item) => item.endsWith('dtr'))).toEqual([]);
      expect(wire().filter((item) => item.endsWith('break'))).toEqual(['+break', '-break']);
      expect(stty('speed')).toBe('2400');
    },
  );
});

test('a port is closed only when its last character has had time to leave', async (context) => {
  const { session, adapter, type, sent } = await onAdapter(context, 'hz1500', { baud: '300' });
  const startMs = performance.now();
  type('A');
  await expect.poll(sent, { interval: 1 }).toBe('A');
  await session.connection.release();
  expect(adapter.history.at(-1).dtr).toBe(false);
  expect(performance.now() - startMs).toBeGreaterThanOrEqual(10_000 / 300);
});
