// The Teletype's reader and punch where they meet the line, the keys and the other features, on the virtual clock.
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { simulate } from './run.ts';

const PORT = '/dev/ttyUSB0';
const scenario = ({ shell = 'bare', link = PORT, host = {}, actions = [], ...launch }) => ({
  ...{ shell, link, host: { promptless: true, ...host }, actions },
  launch: { model: 'asr33', ...launch },
});
const inWindow = (given, use) => simulate(scenario(given), use);
const inScript = (given, ...actions) => simulate(scenario({ ...given, shell: 'script', actions }));

const ALL = Buffer.from(Array.from({ length: 256 }, (_, value) => value));

async function ask(window, request, thenMs = 0) {
  window.page.send(request);
  await window.wait(thenMs);
}
const load = (window, bytes) => ask(window, { type: 'load-tape', file: { name: 'A.PT', bytes: Buffer.from(bytes) } });
const lever = (window, to, thenMs) => ask(window, { type: 'reader', lever: to }, thenMs);
const push = (window, button, thenMs) => ask(window, { type: 'punch', button }, thenMs);
const wire = ({ network }) =>
  Buffer.concat(
    network.links.flatMap(({ writes }) => writes.filter(({ arrived }) => arrived).map(({ bytes }) => bytes)),
  );
const reader = (window) => window.page.status.tape.reader;
const punch = (window) => window.page.status.tape.punch;
async function hostSends(window, bytes, thenMs) {
  window.network.link.carry(Buffer.from(bytes));
  await window.wait(thenMs);
}

describe('the reader', () => {
  test('sends all eight bits at ten rows a second, and has the line only meanwhile', () =>
    inWindow({ set: ['parity=even'] }, async (window) => {
      await load(window, ALL);
      expect(window.page.status.job).toBe(null);
      await lever(window, 'start', 5000);
      expect(wire(window).length).toBeOneOf([50, 51]);
      await window.type('1');
      expect(window.page.notices).toEqual([expect.stringContaining('during the reading of the tape')]);
      await lever(window, 'stop', 1000);
      const stoppedAt = reader(window).tape.position;
      await window.type('1');
      await lever(window, 'start', 21_000);
      expect(wire(window)).toEqual(
        Buffer.concat([ALL.subarray(0, stoppedAt), Buffer.of(0xb1), ALL.subarray(stoppedAt)]),
      );
      expect([window.page.status.job, reader(window).lever]).toEqual([null, 'stop']);
    }));

  test('an automatic one obeys X-ON and X-OFF within two rows, but not at FREE', () =>
    inWindow({ set: ['reader=auto', 'flow=xon-xoff'] }, async (window) => {
      await load(window, ALL);
      await hostSends(window, '\x11', 1000);
      const before = wire(window).length;
      await hostSends(window, '\x13', 3000);
      expect(before).toBeGreaterThan(7);
      expect(wire(window).length - before).toBeLessThanOrEqual(2);
      expect([window.page.status.job, reader(window).standstill]).toEqual([null, 'It waits for X-ON from the host.']);
      await lever(window, 'free');
      await hostSends(window, '\x11', 1000);
      expect(wire(window).length).toBe(reader(window).tape.position);
      await ask(window, { type: 'pull-tape', position: 250 });
      const sent = wire(window).length;
      await lever(window, 'stop');
      await hostSends(window, '\x11', 2000);
      expect(wire(window).subarray(sent)).toEqual(ALL.subarray(250));
    }));

  test('WRU stops an automatic one, and the drum’s answer follows the last row, with no parity added', () =>
    inWindow({ set: ['reader=auto', 'answerback=ME', 'parity=one'] }, async (window) => {
      await load(window, 'X'.repeat(99));
      await lever(window, 'start', 500);
      await hostSends(window, '\x05', 2000);
      expect(wire(window).toString('latin1')).toMatch(/^X{5,8}ME$/);
    }));

  test('with reader-run it moves only while CTS is up, and keys go meanwhile', () =>
    inWindow({ set: ['reader-run=cts'] }, async (window) => {
      const { link } = window.network;
      link.clearToSend(false);
      await load(window, 'ABCDE');
      await lever(window, 'start', 1000);
      expect([reader(window).standstill, window.page.status.job]).toEqual(['It waits for CTS.', null]);
      for (let rows = 0; rows < 3; rows++) {
        link.clearToSend(true);
        await window.wait(50);
        link.clearToSend(false);
        await window.wait(300);
      }
      await window.type('1');
      await window.wait(500);
      expect(wire(window).toString()).toBe('ABC1');
    }));

  test('nothing comes between the rows of a tape that XOFF holds, and Ctrl+C stops it for good', () =>
    inWindow({ set: ['flow=xon-xoff'] }, async (window) => {
      await load(window, 'ABCDEFGHIJKLMNOPQRSTUVWXYZ');
      await lever(window, 'start', 500);
      await hostSends(window, '\x13', 1000);
      await window.type('1');
      await ask(window, { type: 'paste', text: '2' }, 100);
      await load(window, '3');
      await window.wait(100);
      expect(window.page.notices).toEqual([
        expect.stringContaining('Keys are not sent during the reading'),
        expect.stringContaining('which is waiting to go on'),
        expect.stringContaining('Stop the reader first'),
      ]);
      await ask(window, { type: 'press', stroke: { character: 'c', ctrl: true } }, 100);
      await hostSends(window, '\x11', 3000);
      expect([wire(window).toString(), reader(window).lever]).toEqual([expect.stringMatching(/^ABCDEF?G?H?$/), 'stop']);
    }));

  test('HERE IS is refused while the tape moves, and so is not printed in half duplex', () =>
    inWindow({ set: ['duplex=half', 'answerback=ME'] }, async (window) => {
      await load(window, '0123456789');
      await lever(window, 'start', 300);
      await ask(window, { type: 'press', stroke: { key: 'HERE_IS', shift: false, ctrl: false } }, 2000);
      expect([wire(window).toString(), ...window.session.emulator.text()]).toEqual(['0123456789', '0123456789']);
    }));

  test('reader-run is refused on a link that has no CTS', () =>
    inWindow({ set: ['reader-run=cts'], link: 'tcp://a:1' }, async (window) => {
      await load(window, 'A');
      await lever(window, 'start');
      expect(window.page.notices).toEqual([expect.stringContaining('no CTS line')]);
    }));

  test.each([
    ['the cable is pulled', { event: 'unplug', ms: 50 }],
    ['another host is chosen', { request: 'connect', address: 'tcp://b:1' }],
    ['the knob is turned to LOCAL', { request: 'set', name: 'local', value: 'on' }],
    ['Ctrl+C is pressed', { request: 'press', stroke: { key: 'C', ctrl: true, shift: false } }],
  ])('it stops where it is when %s, and goes on from there', (_, action) =>
    inWindow({}, async (window) => {
      await load(window, ALL);
      await lever(window, 'start', 1030);
      await window.act({ ...action, thenMs: 5000 });
      expect([reader(window).lever, reader(window).tape.position, wire(window).length]).toEqual(['stop', 11, 11]);
      await window.act({ request: 'set', name: 'local', value: 'off' });
      await lever(window, 'start', 30_000);
      expect(wire(window)).toEqual(ALL);
    }),
  );

  test('a row that a stalled link is holding is not read twice', () =>
    inWindow({}, async (window) => {
      await load(window, 'ABCDEFGH');
      await lever(window, 'start', 250);
      await window.act({ event: 'stall', ms: 9000, thenMs: 200 });
      await lever(window, 'stop', 4000);
      await lever(window, 'start', 9000);
      expect(wire(window).toString()).toBe('ABCDEFGH');
    }));

  test('in LOCAL it copies a tape to the punch and the paper, and a recording shows the same', () =>
    simulate({ ...scenario({ set: ['local=on'], baud: 300 }), recorded: true }, async (window) => {
      await load(window, ALL);
      await push(window, 'on');
      await lever(window, 'start', 11_000);
      expect([wire(window).length, window.page.screen()]).toEqual([0, expect.stringContaining('0123456789')]);
      await expect.poll(() => readFileSync(punch(window).path)).toEqual(ALL);
    }));
});

describe('the punch', () => {
  test('saves all 256 values as they come, XON and XOFF among them, and not again when they are shown again', () =>
    inWindow({ set: ['flow=xon-xoff', 'replies=off'] }, async (window) => {
      await push(window, 'on');
      await hostSends(window, ALL, 26_000);
      window.session.showAgain(ALL);
      await expect.poll(() => readFileSync(punch(window).path)).toEqual(ALL);
      expect(punch(window).tape.length).toBe(256);
    }));

  test('B. SP. and RUB OUT cancel a row, in the file too, and a torn tape can be trimmed or read', () =>
    inWindow({ set: ['local=on', 'parity=even'] }, async (window) => {
      await push(window, 'on');
      window.tap('HERE_IS');
      window.page.type('HIX');
      await window.wait(2400);
      const { path } = punch(window);
      await expect.poll(() => readFileSync(path).subarray(20)).toEqual(Buffer.of(0x48, 0xc9, 0xd8));
      await push(window, 'back-space');
      window.tap('RUB_OUT');
      window.page.type('\r\n');
      await window.wait(400);
      await push(window, 'release', 10);
      const text = Buffer.of(0x48, 0xc9, 0xff, 0x8d, 0x0a);
      await expect.poll(() => readFileSync(path)).toEqual(Buffer.concat([Buffer.alloc(20), text]));
      await window.wait(10);
      expect(punch(window).torn).toMatchObject({ format: 'text with even parity', length: 25, trimmed: 5 });
      for (const action of ['trim', 'read']) await ask(window, { type: 'torn-tape', action });
      expect([Buffer.from(window.page.files[0].bytes), reader(window).tape.length]).toEqual([text, 25]);
    }));

  test('it stops, with all that it has punched in its file, when a model without one is chosen', () =>
    inWindow({}, async (window) => {
      await push(window, 'on', 50);
      await hostSends(window, 'DATA', 1000);
      const { path } = punch(window);
      await window.act({ request: 'model', name: 'vt100', thenMs: 50 });
      expect(window.page.notices).toContain('The punch has stopped, since the DEC VT100 has none.');
      await window.act({ request: 'model', name: 'asr33', thenMs: 50 });
      await hostSends(window, 'MORE', 1000);
      expect([punch(window).on, readFileSync(path, 'latin1')]).toEqual([false, 'DATA']);
    }));

  test('an automatic one punches from after DC2 to DC4, at the end of the file that was named', () =>
    inWindow({ set: ['punch=auto'] }, async (window) => {
      const path = window.world.freshPath();
      writeFileSync(path, 'OLD');
      await window.clock.finish(window.backend.commands.punch.punchTo(path), 1000, 'opening');
      await hostSends(window, 'A\x12B\x14C', 1000);
      await expect.poll(() => readFileSync(path, 'latin1')).toBe('OLDB\x14');
    }));
});

describe('a script', () => {
  const steps = (...names) => names.map((step) => ({ step, size: 20 }));

  test('tape-wait ends when the tape has gone, and sent lists it', async () => {
    const { status, snapshots } = await inScript({}, ...steps('tape-load', 'tape-start', 'tape-wait'), {
      step: 'screen',
    });
    expect([status, snapshots[0].sent.split(' ').length]).toEqual([0, 20]);
  });

  test.each([
    [{}, /after 0 of 20 rows. It is at STOP/],
    [{ set: ['reader=auto'] }, /after 0 of 20 rows. It waits for X-ON/],
  ])('tape-wait says why a tape stands still: %j', async (given, words) => {
    const { status, error } = await inScript(given, ...steps('tape-load'), { step: 'tape-wait' });
    expect([status, error.message]).toEqual([1, expect.stringMatching(words)]);
  });

  test('a link that is lost in mid-tape fails it, and one that ends in mid-tape says so', async () => {
    const start = [...steps('tape-load'), { step: 'tape-start', thenMs: 450 }];
    const lost = await inScript({ link: 'tcp://a:1' }, ...start, { event: 'hang-up' }, { step: 'tape-wait' });
    expect([lost.status, lost.warnings.join()]).toEqual([1, expect.stringContaining('stopped after 5 of 20 rows')]);
    expect((await inScript({}, ...start)).warnings).toEqual([expect.stringContaining('stopped after 5 of 20 rows')]);
  });
});

test.each([
  ['the demo', 'demo:', 110],
  ['a program', 'exec:sh', 110],
  ['a serial line', PORT, 9600],
])('chosen on %s, it runs at its own rate unless a wire is at another, and does not hand that on', (_, link, baud) =>
  inWindow({ model: 'hz1500', link }, async (window) => {
    await window.act({ request: 'model', name: 'asr33', thenMs: 50 });
    expect(window.page.status.framing.baud).toBe(baud);
    await window.act({ request: 'model', name: 'vt100', thenMs: 50 });
    expect(window.page.status.framing.baud).toBe(9600);
  }),
);

test('a paste is checked by an echo in small letters', () =>
  inWindow({ host: { echoes: true } }, async (window) => {
    window.network.link.host.answers = (key) => (key > ' ' ? key.toLowerCase() : undefined);
    await ask(window, { type: 'paste', text: 'HELLO\nWORLD\n' }, 10_000);
    expect(window.reports.at(-1).verdict).toBe('done');
  }));
