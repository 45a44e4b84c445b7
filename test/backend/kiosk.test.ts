// A kiosk as its visitors meet it, with the test as the museum's computer.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Backend } from '../../electron/backend/backend.ts';
import { withParity } from '../../electron/protocol/framing.ts';
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { VISIT_ENDS_AFTER_MS } from '../../electron/protocol/kiosk.ts';
import { resolveLaunch } from '../../electron/settings/launch.ts';
import { ProfileStore } from '../../electron/settings/store.ts';
import { DEFAULT_CABLE } from '../../electron/terminals/cable.ts';
import { MODELS } from '../../electron/terminals/catalogue.ts';
import { banksOf } from '../../electron/terminals/named-values.ts';
import { pageStandIn } from '../support/page-stand-in.ts';
import { startPasswordServer } from '../support/peers/ssh-password.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { startBackend } from './start-backend.ts';

const REFUSAL = 'That is not offered in kiosk mode.';
const NAMES = MODELS.map(({ descriptor }) => descriptor.name);

async function museum(options, onConnection) {
  const host = await startTcpServer(onConnection);
  onTestFinished(() => host.stop());
  const started = await startBackend({ kiosk: true, fast: true, ...options }, `tcp://127.0.0.1:${host.port}`);
  return { ...started, host, session: started.backend.session };
}

function tap(page, chord) {
  const stroke = parseChord(chord);
  page.send({ type: 'press', stroke });
  page.send({ type: 'lift', key: stroke.key });
}

/** Timeouts and the time move only when the test moves them. Sockets and frames go on as usual. */
function stopTheClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
}
async function until(condition) {
  while (!condition()) await new Promise(setImmediate);
}

/** Of ending a visit. */
const ways = {
  Power: ({ page }) => [false, true].forEach((on) => page.send({ type: 'power', on })),
  'a reload': ({ openPage }) => openPage(),
  'five minutes': () => vi.advanceTimersByTime(VISIT_ENDS_AFTER_MS),
};

describe('the line', () => {
  test.for(NAMES)('no switch of the %s changes it, and no key sends BREAK', async (model) => {
    const { page, session } = await museum({ model });
    const state = () => JSON.stringify([session.line.setup, session.line.signals]);
    const before = state();
    const holdBreak = vi.spyOn(session.line, 'holdBreak');
    const banks = banksOf(session.terminal.model);
    for (const setting of banks.flatMap(({ settings }) => settings)) {
      const { name } = setting;
      for (const value of setting.choices?.map((choice) => choice.value) ?? [String(setting.max ?? 'text')]) {
        page.send({ type: 'set', name, value });
        for (const chord of ['BREAK', 'SHIFT+BREAK', 'CTRL+BREAK', 'SHIFT+RESET']) tap(page, chord);
        expect(state(), `${name}=${value}`).toBe(before);
      }
      page.send({ type: 'flip', name, pole: 0 });
      expect(state(), `${name} flipped`).toBe(before);
    }
    expect(holdBreak).not.toHaveBeenCalledWith(true);
    expect(session.terminal.cable).toEqual(DEFAULT_CABLE);
  });

  test.for([
    ['hz1500', ['baud', 'parity', 'interface'], 'video'],
    ['esprit', ['baud', 'parity', 'interface'], 'duplex'],
    ['h19', ['baud', 'parity', 'word'], 'cursor'],
    ['tek4015', ['baud', 'parity'], 'local-line'],
    ['vt100', ['baud', 'transmit-baud', 'answerback', 'auto-xon-xoff', 'parity', 'word'], 'columns'],
  ])('the %s shows the switches that set it as fixed, even under an override', async ([model, fixed, free]) => {
    const { page } = await museum({ model, line: '9600,8N1' });
    const offered = page.welcome.models[0].banks.flatMap(({ settings }) => settings);
    expect(offered.filter((setting) => setting.fixed).map(({ name }) => name)).toEqual(fixed);
    expect(offered.map(({ name }) => name)).toContain(free);
    expect(offered.map(({ name }) => name)).not.toContain('dtr');
  });

  test.for([
    { type: 'set', name: ' DTR ', value: 'off' },
    { type: 'set', name: 'baud', value: '110' },
    { type: 'flip', name: 'parity', pole: 0 },
    { type: 'reconnect' },
    { type: 'answer', id: 1, text: '' },
  ])('%j is refused', async (request) => {
    const { page } = await museum({});
    page.send(request);
    expect(page.notices).toEqual([REFUSAL]);
  });

  test('the VT100’s SET-UP changes its looks, and neither the line nor the answerback', async () => {
    const { page, session, host } = await museum({ model: 'vt100', line: '4800,7E1', set: ['answerback=HALL'] });
    const state = () => JSON.stringify([session.line.setup, session.line.signals]);
    const [line, chosen, switches] = [state(), session.chosen, session.terminal.switches.latched()];
    tap(page, 'SET-UP');
    // SET-UP B, both speeds, every bit, and a new answerback.
    for (const key of `578${'6 '.repeat(32)}A/rm/`) {
      page.type(key);
      expect(state()).toBe(line);
    }
    const changed = Object.keys(switches).filter((name) => session.terminal.switches.read(name) !== switches[name]);
    expect(changed).toContain('screen');
    expect(changed.filter((name) => /baud|parity|word|frame|xon|answerback/.test(name))).toEqual([]);
    for (const chord of ['SET-UP', 'CTRL+BREAK', 'SHIFT+BREAK']) tap(page, chord);
    expect([state(), session.chosen]).toEqual([line, chosen]);
    await expect.poll(() => host.received().toString('latin1'), { message: 'in even parity' }).toBe('HA\xcc\xcc');
    (await host.socket()).write(Buffer.from('\xc3A', 'latin1'));
    await expect.poll(page.screen).toContain('CA');
  });

  test('ESC r, typed off line on the H19, leaves its rate alone', async () => {
    const { page, session } = await museum({ model: 'h19', baud: 4000 });
    tap(page, 'OFF_LINE');
    tap(page, 'ESC');
    page.type('rA');
    expect([session.terminal.core.interface.baud, session.line.setup.framing.baud]).toEqual([110, 4000]);
  });

  test.for([
    ['even', 'odd'],
    ['zero', 'even'],
  ])('%s parity is read and sent by a terminal that has set itself to %s', async ([parity, own]) => {
    const { page, session, host } = await museum({ model: 'hz1500', set: [`parity=${parity}`] });
    const onWire = (text) => Buffer.from([...text].map((each) => withParity(each.charCodeAt(0), parity)));
    // From inside the terminal, with no request for the backend to refuse.
    session.emulator.operate({ type: 'set', name: 'parity', value: own });
    (await host.socket()).write(onWire('WELCOME'));
    await expect.poll(page.screen).toContain('WELCOME');
    page.type('AC');
    await expect.poll(host.received).toEqual(onWire('AC'));
    expect(session.terminal.switches.read('parity'), 'put back at the next key').toBe(parity);
    expect(session.chosen.switches.hz1500).toEqual(parity === 'zero' ? {} : { parity });
  });
});

describe('the codes that leave SIMH, z80pack and telnet', () => {
  const isEscape = (code) => [0x05, 0x1c, 0x1d].includes(code & 0x7f);
  const control = (page, character) => page.send({ type: 'press', stroke: { character, ctrl: true } });
  const LANGUAGES = MODELS.flatMap(({ descriptor: { name }, languages }) =>
    languages.map((switches) => [name, Object.entries(switches).map((pair) => pair.join('='))]),
  );

  /** Every code that the terminal gives the line. */
  function listen(session) {
    const codes = [];
    session.on('queued', (queued) => codes.push(...queued));
    return codes;
  }

  test.for(LANGUAGES)('come from no key or character of the %s with %j', async ([model, set]) => {
    const { page, session } = await museum({ model, set, betweenVisitors: 'stay' });
    const codes = listen(session);
    const { rows, aliases = {} } = session.terminal.model.descriptor.keyboard;
    const keys = [...rows.flat().map(({ name }) => name), ...Object.keys(aliases)];
    for (const ctrl of [false, true]) {
      const strokes = [
        ...keys.flatMap((key) => [false, true].map((shift) => ({ key, shift, ctrl }))),
        ...Array.from({ length: 128 }, (_, code) => ({ character: String.fromCharCode(code), ctrl })),
      ];
      for (const stroke of strokes) {
        page.send({ type: 'press', stroke });
        if (stroke.key) page.send({ type: 'lift', key: stroke.key });
        if (session.terminal.core.keyboardRefusal) ways.Power({ page });
      }
    }
    expect(codes.filter(isEscape)).toEqual([]);
    expect(codes).toEqual(expect.arrayContaining([0x03, 0x04, 0x1b]));
  });

  test.for(['even', 'odd', 'one'])('are withheld under %s parity, and the visitor is told', async (parity) => {
    const { page, host } = await museum({ model: 'hz1500', set: [`parity=${parity}`] });
    for (const character of 'e\\]') control(page, character);
    // Its lead-in would spoil the next key.
    tap(page, 'CLEAR');
    page.type('A');
    await expect.poll(() => [...host.received()]).toEqual([withParity(0x41, parity)]);
    expect(page.notices.at(-1)).toBe('That key is turned off here, since its code could stop the exhibit.');
  });

  test('stop an answerback that a key would send, and go as spaces in one that the host asks for', async () => {
    const { page, host } = await museum({ model: 'vt100', set: ['answerback=A\\x05\\x1c\\x1dB'] });
    tap(page, 'CTRL+BREAK');
    (await host.socket()).write('\x05');
    await expect.poll(() => host.received().toString()).toBe('A   B');
  });

  test('go as a space with the crosshair', async () => {
    const { page, host, session } = await museum({ model: 'tek4015' }, (socket) => socket.write('\x1b\x1a'));
    await expect.poll(() => session.terminal.core.ownsKeys).toBe(true);
    control(page, 'e');
    await expect.poll(() => host.received().toString()).toMatch(/^ [ -?]{4}/);
  });

  test('are sent by a key that the museum has mapped, and by WordStar’s arrows', async () => {
    const { page, host } = await museum({ model: 'vt100', map: ['F1=\\x1d'], set: ['arrows=wordstar'] });
    for (const chord of ['F1', 'CTRL+E', 'UP']) tap(page, chord);
    await expect.poll(() => [...host.received()]).toEqual([0x1d, 0x05]);
  });

  test('are sent outside a kiosk', async () => {
    const { page, host } = await museum({ kiosk: undefined });
    for (const character of 'e\\]') control(page, character);
    await expect.poll(() => [...host.received()]).toEqual([0x05, 0x1c, 0x1d]);
  });
});

describe('between visitors', () => {
  test.for(Object.keys(ways))('%s hangs up, and the next visitor has a new login', async (way) => {
    const sockets = [];
    const kiosk = await museum({}, (socket) => socket.write(`LOGIN ${sockets.push(socket)}`));
    await expect.poll(kiosk.page.screen).toContain('LOGIN 1');
    stopTheClock();
    kiosk.page.type('A');
    ways[way](kiosk);
    expect(kiosk.backend.status().link.message).toContain('opens again');
    vi.advanceTimersByTime(1000);
    vi.useRealTimers();
    await expect.poll(() => kiosk.page.screen().trim()).toBe('LOGIN 2');
    await expect.poll(() => sockets[0].readableEnded).toBe(true);
    expect(kiosk.backend.status().link.message).toBeUndefined();
  });

  test('a computer behind a bridge, which a visitor has stopped, is sent XON on the new link', async () => {
    const heard = [];
    const { page, openPage } = await museum({}, (socket) => socket.on('data', (bytes) => heard.push(...bytes)));
    page.send({ type: 'press', stroke: { character: 's', ctrl: true } });
    await expect.poll(() => heard).toEqual([0x13]);
    openPage();
    await expect.poll(() => heard).toEqual([0x13, 0x11]);
  });

  test('--between-visitors is wrong usage without --kiosk', async () => {
    await expect(resolveLaunch({ betweenVisitors: 'stay' })).rejects.toThrow('Add --kiosk');
  });
});

describe('the museum’s set-up', () => {
  test.for(Object.keys(ways))('comes back with %s, on the same connection, and nothing is saved', async (way) => {
    let connections = 0;
    const kiosk = await museum({ model: 'h19', set: ['cursor=block'], betweenVisitors: 'stay' }, () => connections++);
    const { backend, page, host, config } = kiosk;
    const shown = () => (({ switches, lamps, preferences }) => ({ switches, lamps, preferences }))(backend.status());
    const before = shown();
    stopTheClock();
    page.send({ type: 'press', stroke: { character: 's', ctrl: true } });
    page.send({ type: 'set', name: 'cursor', value: 'underline' });
    page.send({ type: 'prefer', preferences: { brightness: 0 } });
    for (const chord of ['SHIFT+RESET', 'OFF_LINE', 'CAPS_LOCK']) tap(page, chord);
    expect(shown()).toMatchObject({
      switches: { cursor: { latched: 'underline' } },
      lamps: { 'off-line': 'on' },
      preferences: { brightness: 0 },
    });
    ways[way](kiosk);
    expect(shown()).toEqual(before);
    vi.useRealTimers();
    await expect.poll(() => [...host.received()], { message: 'XOFF, then XON' }).toEqual([0x13, 0x11]);
    await backend.close();
    expect([connections, readdirSync(config)]).toEqual([1, []]);
  });

  test('a key puts off the five minutes, after which a terminal that was left off is on', async () => {
    const { page, session } = await museum({});
    stopTheClock();
    page.send({ type: 'power', on: false });
    vi.advanceTimersByTime(VISIT_ENDS_AFTER_MS - 1);
    page.type('A');
    vi.advanceTimersByTime(VISIT_ENDS_AFTER_MS - 1);
    page.send({ type: 'ack' });
    expect(session.terminal.powered).toBe(false);
    vi.advanceTimersByTime(1);
    expect(session.terminal.powered).toBe(true);
  });

  test('a terminal that nobody has used keeps its screen', async () => {
    const { page, openPage } = await museum({}, (socket) => socket.write('WELCOME'));
    await expect.poll(page.screen).toContain('WELCOME');
    page.send({ type: 'prefer', preferences: { brightness: 0 } });
    const next = openPage();
    expect([next.text[0].trim(), next.status.preferences.brightness]).toEqual(['WELCOME', 0.5]);
  });
});

describe('the link', () => {
  async function launch(options, link, config = scratchFolder()) {
    vi.stubEnv('AFTERGLOW_CONFIG', config);
    const backend = await Backend.create({ kiosk: true, ...options }, link);
    onTestFinished(() => backend.close());
    const page = pageStandIn((bytes) => page.port.receive(bytes));
    page.port = backend.attach(page.take);
    return { backend, page };
  }

  test.for([
    ['exec:', false],
    ['ssh://127.0.0.1:1', false],
    ['serial:/nowhere/tty', true],
    ['telnet://127.0.0.1:1', true],
    ['tcp://127.0.0.1:1', true],
    ['rfc2217://127.0.0.1:1', true],
  ])('whether a bare --kiosk resumes %s, as its link or its printer: %s', async ([address, resumes]) => {
    const config = scratchFolder();
    await new ProfileStore(config).keepAsLast(await resolveLaunch({ model: 'esprit', aux: address }, address));
    const { backend, page } = await launch({ betweenVisitors: 'stay' }, undefined, config);
    const { model, link, aux } = backend.session.settings;
    expect([model, link, aux]).toEqual(resumes ? ['esprit', address, address] : ['esprit', undefined, undefined]);
    expect(page.notices.join().includes('Name it on the command line')).toBe(!resumes);
  });

  test('a program that a profile names is run, and run again when a visitor ends it', async () => {
    const config = scratchFolder();
    const runs = join(config, 'runs');
    await new ProfileStore(config).save('Hall', await resolveLaunch({}, `exec:echo run >> ${runs}; read line`));
    const { page } = await startBackend({ kiosk: true, profile: 'Hall' }, undefined, config);
    tap(page, 'RETURN');
    await expect.poll(() => readFileSync(runs, 'utf8'), { timeout: 10_000 }).toBe('run\nrun\n');
  });

  test('a printer that was lost is called again too', async () => {
    let calls = 0;
    const printer = await startTcpServer((socket) => ++calls === 1 && socket.end());
    onTestFinished(() => printer.stop());
    await museum({ model: 'esprit', aux: `tcp://127.0.0.1:${printer.port}` });
    await expect.poll(() => calls, { timeout: 10_000 }).toBe(2);
  });

  test('one that keeps closing is tried after longer and longer, and soon again once it has held', async () => {
    const sockets = [];
    const { backend, session } = await museum({}, (socket) => sockets.push(socket));
    const state = () => session.connection.status.state;
    stopTheClock();
    const waits = [];
    for (const heldMs of [0, 0, 0, 0, 0, 0, 0, 10_000]) {
      await until(() => state() === 'open' && sockets.length > 0);
      vi.advanceTimersByTime(heldMs);
      sockets.pop().end();
      await until(() => state() === 'closed');
      let seconds = 0;
      for (; state() === 'closed' && seconds < 100; seconds++) vi.advanceTimersByTime(1000);
      expect(backend.status().link.message).toContain('keeps trying');
      waits.push(seconds);
    }
    await until(() => state() === 'open');
    vi.useRealTimers();
    expect(waits).toEqual([1, 2, 4, 8, 16, 30, 30, 1]);
    expect(backend.status().link.message).toBeUndefined();
  });

  test.for([
    ['a password', true, 'refused the login'],
    ['an unknown host key', false, 'is unknown'],
  ])('a server that wants %s is tried once, and no visitor is asked', async ([, known, words], context) => {
    needs(context, 'ssh-keygen');
    vi.stubEnv('HOME', scratchFolder());
    vi.stubEnv('SSH_AUTH_SOCK', '');
    const server = await startPasswordServer({ password: 'secret' });
    onTestFinished(() => server.stop());
    if (!known) writeFileSync(server.knownHosts, '');
    const { backend, page } = await launch({ knownHosts: server.knownHosts }, server.address);
    const reconnect = vi.spyOn(backend.session.connection, 'reconnect');
    stopTheClock();
    await expect(backend.start()).rejects.toThrow(words);
    vi.advanceTimersByTime(60_000);
    vi.useRealTimers();
    expect(reconnect).not.toHaveBeenCalled();
    await expect.poll(() => page.status.link.message).toContain(words);
    expect(page.frames.filter(({ status }) => status.question)).toEqual([]);
  });
});
