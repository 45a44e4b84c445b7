// A session when things happen at the worst moment.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { MAX_PAPER } from '../../electron/picture/paper.ts';
import { MAX_EARLY_BYTES } from '../../electron/session/early-events.ts';
import { Printout } from '../../electron/session/printout.ts';
import { Capturing } from '../../electron/transfer/capturing.ts';
import { Transfers } from '../../electron/transfer/transfers.ts';
import { benchLink, benchSession } from '../line/bench-session.ts';
import { during, expectNoLeak } from '../links/near-end.ts';
import { plugCable } from '../support/cable.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

/** A link that is still opening, until `finish`. */
async function opening(session, overrides) {
  let pass;
  const far = benchLink({ gate: new Promise((resolve) => (pass = resolve)), ...overrides });
  const opened = session.connection.open('tcp://bench:1', far.open);
  await nextTurn();
  return { far, finish: () => Promise.all([pass(), opened]) };
}

async function connected(model, switches, overrides, fast = true) {
  const bench = benchSession(model, switches, { fast });
  const far = benchLink(overrides);
  await bench.session.connection.open('tcp://bench:1', far.open);
  return { ...bench, far };
}

describe('while a link is opening', () => {
  test('what it says is answered once it is open', async () => {
    const { session } = benchSession('hz1500', {}, { fast: true });
    const { far, finish } = await opening(session);
    far.send('~\x05');
    await finish();
    await expect.poll(() => far.written).toBe('``\r');
  });

  test('its end comes after what it says', async () => {
    const { session, screen } = benchSession('hz1500');
    const { far, finish } = await opening(session);
    far.send('EARLY');
    far.end({ message: 'Gone.', failure: false });
    await finish();
    await expect.poll(() => session.connection.status).toMatchObject({ state: 'closed', message: 'Gone.' });
    expect(screen().trim()).toBe('EARLY');
  });

  test('a flood is kept up to the bound, and the loss is reported', async () => {
    const { session, notices } = benchSession('hz1500', {}, { fast: true });
    const { far, finish } = await opening(session);
    for (let piece = 0; piece < 3; piece++) far.send('x'.repeat(MAX_EARLY_BYTES / 2));
    await finish();
    expect(session.line.traffic.received).toBe(MAX_EARLY_BYTES);
    expect(notices).toEqual([expect.stringContaining(`${MAX_EARLY_BYTES / 2} bytes`)]);
  });

  test('a release closes it, and nothing that it said is shown', async () => {
    const { session, screen } = benchSession('hz1500');
    const { far, finish } = await opening(session);
    far.send('EARLY');
    await Promise.all([session.connection.release(), finish()]);
    far.send('LATE');
    expect([far.openCount, screen().trim(), session.connection.status.state]).toEqual([0, '', 'released']);
  });

  test('of many reconnects only the last stays open', async () => {
    const { session } = benchSession('hz1500');
    const { far, finish } = await opening(session);
    await Promise.all([session.connection.reconnect(), session.connection.reconnect(), finish()]);
    expect([far.openCount, session.connection.status.state]).toEqual([1, 'open']);
  });

  test('a change of model reaches the port', async () => {
    const { session } = benchSession('hz1500');
    const configure = vi.fn(async () => undefined);
    const { finish } = await opening(session, { configure });
    session.chooseModel('hz1420', { baud: '300' });
    session.choose({ type: 'set', cable: { stopBits: 2 } });
    await finish();
    await session.line.until(() => session.line.isIdle);
    expect(configure.mock.calls).toEqual([[expect.objectContaining({ baud: 300, stopBits: 2 })]]);
  });

  test('a change of model reaches a built-in host', async () => {
    const { session } = benchSession('hz1500');
    const { far, finish } = await opening(session, { builtIn: true });
    session.chooseModel('h19');
    await finish();
    expect([far.openCount, far.contexts.at(-1).terminal.model]).toEqual([1, 'h19']);
  });
});

test('a session that has been closed opens nothing more', async () => {
  const { session } = benchSession('hz1500');
  const far = benchLink();
  await session.close();
  await session.connection.open('tcp://bench:1', far.open);
  expect(far.contexts).toEqual([]);
});

test('what was waiting behind a held screen is still there when an adapter comes back', async () => {
  const server = await during(startTcpServer());
  const { session, far, key, screen } = await connected(
    'h19',
    {},
    { whenBack: async () => `tcp://127.0.0.1:${server.port}` },
  );
  far.send(`\x1b[\x1bY7 \n${'\0'.repeat(500)}KEPT`);
  far.end({ message: 'Unplugged.', failure: true });
  await expect
    .poll(() => session.connection.status)
    .toMatchObject({ address: expect.stringMatching(/^tcp/), kind: 'tcp', state: 'open' });
  key('SCROLL');
  await expect.poll(screen).toContain('KEPT');
});

test('a power cycle forgets an XOFF', async () => {
  const { session, far, type } = await connected('h19', { flow: 'xon-xoff' });
  far.send('\x13');
  for (const on of [false, true]) session.operate({ type: 'power', on });
  type('A');
  await expect.poll(() => far.written).toBe('A');
});

describe('a paste', () => {
  test('fails when the far end has gone, though its last output is still being shown', async () => {
    const { session, far } = await connected('hz1500', { baud: '110' }, {}, false);
    far.send('x'.repeat(1000));
    far.end({ message: 'Gone.', failure: false });
    expect(() => new Transfers(session).paste('LOST')).toThrow('Gone.');
  });

  test('can be cancelled on a link that never makes it wait', async () => {
    const { session, far } = await connected('hz1500');
    const transfers = new Transfers(session);
    const pasting = transfers.paste('x'.repeat(100_000));
    setImmediate(() => void session.jobs.cancel());
    await expect(pasting).rejects.toThrow('cancelled');
    expect(far.written.length).toBeLessThan(100_000);
  });
});

test('of two captures that start together, none goes on after Stop', async () => {
  const { session, far } = await connected('hz1500');
  const folder = scratchFolder();
  const capturing = new Capturing(session, 'text', expect.fail);
  await capturing.start(join(folder, 'first'));
  await Promise.all(['second', 'third'].map((name) => capturing.start(join(folder, name))));
  await capturing.stop();
  expect(session.terminal.core.observer).toBeUndefined();
  far.send('AFTER');
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['', '', '']);
});

test('the printout keeps its latest characters, in order, and says that it has dropped others', () => {
  const printout = new Printout();
  const lines = Array.from({ length: MAX_PAPER.characters / 40 }, (_, number) => String(number).padStart(50, '.'));
  printout.print(Buffer.from(`${lines.join('\n')}\n`));
  expect(printout.paper.since(undefined)).toMatchObject({
    truncated: true,
    rows: [...lines.slice(-MAX_PAPER.characters / 50), ''],
  });
});

describe('replies', () => {
  // Read Cursor Address at home is answered with two coordinates and a CR.
  test('to a burst of requests all reach a far end that reads them', async () => {
    const write = (bytes) => sleep(20).then(() => void (count += bytes.length));
    let count = 0;
    const { far, notices } = await connected('hz1500', {}, { write });
    far.send('~\x05'.repeat(50_000));
    await expect.poll(() => count).toBe(150_000);
    expect(notices).toEqual([]);
  });

  test.for([
    ['hz1500', '~\x05'],
    ['hz1420', '\x1b\x05'],
    ['esprit', '\x1b\x05'],
    ['h19', '\x1bn'],
    ['tek4015', '\x1b\x05\r'],
  ])('of the %s stay bounded while the far end reads nothing, and the screen goes on', async ([model, request]) => {
    const { session, far, notices, screen } = await connected(model, {}, { write: () => new Promise(() => undefined) });
    far.send(`${request.repeat(40_000)}DONE`);
    await expect.poll(screen).toContain('DONE');
    expect(session.line.queued).toBeLessThanOrEqual(64 * 1024);
    expect(notices).toEqual([expect.stringContaining('transmit queue is full')]);
  });
});

test('with 16 MB behind a 300-baud line, little is taken in and a key goes out at once', async () => {
  const server = await during(startTcpServer((socket) => socket.write(Buffer.alloc(16e6, 'x'))));
  const { session, type, screen } = benchSession('hz1500', { baud: '300' });
  await session.connection.open(`tcp://127.0.0.1:${server.port}`);
  await expect.poll(screen).toContain('xxxxxxxxxx');
  type('q');
  await expect.poll(() => server.received().toString()).toBe('q');
  expect(session.line.traffic.received).toBeLessThan(256 * 1024);
});

test.for([
  ['closes', (socket) => socket.end(), 'closed the connection'],
  ['resets', (socket) => socket.resetAndDestroy(), 'was dropped'],
])('a server that %s and is gone leaves the screen, and Reconnect says so', async ([, hangUp, words]) => {
  const server = await startTcpServer((socket) => socket.write('KEPT'));
  const { session, screen } = benchSession('hz1500');
  await session.connection.open(`telnet://127.0.0.1:${server.port}`);
  await expect.poll(screen).toContain('KEPT');
  hangUp(await server.socket());
  await expect.poll(() => session.connection.status).toMatchObject({ message: expect.stringContaining(words) });
  await server.stop();
  await expect(session.connection.reconnect()).rejects.toThrow('refused');
  expect([session.connection.status.state, screen().trim()]).toEqual(['closed', 'KEPT']);
});

describe('a hundred sessions, each closed with work in hand, leave nothing behind', () => {
  const LINKS = {
    demo: () => 'demo:',
    exec: () => 'exec:yes',
    telnet: async () => `telnet://127.0.0.1:${(await during(startTcpServer((socket) => socket.write('hello')))).port}`,
    async serial(context) {
      needs(context, 'socat');
      return (await during(plugCable({ far: 'EXEC:cat' }))).path;
    },
  };

  test.for(Object.keys(LINKS))('over %s', async (kind, context) => {
    const address = await LINKS[kind](context);
    await expectNoLeak(async () => {
      // The H19's clock, the pacing and the delay each keep a timer.
      const { session, type } = benchSession('h19', { baud: '300', 'char-delay': '5000' });
      await session.connection.open(address);
      // A program that has been typed at is given time to read it, which a hundred times over is too long.
      if (kind !== 'exec') type('AB');
      await nextTurn();
      await session.close();
    });
  });
});
