// The doctor in a live host: hints and their remedies, the analyser's feed, and Find baud on a real port.
import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Diagnosis } from '../../electron/analysis/diagnosis.ts';
import { MAX_WINDOW_BYTES } from '../../electron/analysis/doctor.ts';
import { MAX_ANALYSER_ROWS } from '../../electron/protocol/doctor.ts';
import { startBackend } from '../backend/start-backend.ts';
import { plugCable } from '../support/cable.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { needs } from '../support/programs.ts';
import { inParity } from './streams.ts';
import { heardAt } from './uart.ts';

const BANNER = '\r\nRT-11SJ V04.00 is ready, with 56 KB of memory and two disks\r\n.';

async function onTcp(options) {
  const server = await startTcpServer();
  onTestFinished(() => server.stop());
  const running = await startBackend({ fast: true, ...options }, `tcp://127.0.0.1:${server.port}`);
  const socket = await server.socket();
  return { ...running, socket, send: (bytes) => socket.write(Buffer.from(bytes, 'latin1')) };
}

/** A host at `rate`, whose answer to each RETURN is garbled by however the port is really set. */
async function onCable(context, rate, options = {}) {
  needs(context, 'socat');
  const cable = await plugCable();
  const running = await startBackend(options, cable.path);
  onTestFinished(() => cable.unplug());
  const portRate = () => running.backend.session.line.setup.framing.baud;
  const speak = () => cable.send(heardAt(Buffer.from(BANNER), rate, portRate()));
  cable.farEnd.input.on('data', speak);
  return { ...running, cable, speak };
}

const hintOf = (page) => page.status.doctor.hint;
async function nextHint(page) {
  await expect.poll(() => hintOf(page)).not.toBeNull();
  return hintOf(page);
}

test('nothing moves until the remedy is taken, and a switch that waits for a reset then gets one', async () => {
  const { page, send } = await onTcp({ model: 'h19' });
  send(inParity(BANNER, 'even'));
  const { id, remedy } = await nextHint(page);
  expect(remedy).toContain('restart');
  expect(page.status.framing.parity).toBe('none');
  page.send({ type: 'hint', action: 'take', id });
  await expect.poll(() => page.status.framing).toMatchObject({ parity: 'even', dataBits: 7 });
  expect([hintOf(page), page.status.link.state]).toEqual([null, 'open']);
});

test('a remedy changes the model and keeps the rate', async () => {
  const { page, send } = await onTcp({ model: 'hz1500', set: ['baud=1200'] });
  send('\x1bE\x1bY%(One\x1bK\x1bY&(Two\x1bp!\x1bq');
  page.send({ type: 'hint', action: 'take', id: (await nextHint(page)).id });
  await expect.poll(() => page.status.model).toBe('h19');
  expect([hintOf(page), page.status.framing.baud]).toEqual([null, 1200]);
});

test('a dismissed hint stays dismissed, and lets the next one through', async () => {
  const { page, send, socket } = await onTcp({ model: 'hz1500', set: ['duplex=half'] });
  send(inParity(BANNER, 'one'));
  page.send({ type: 'hint', action: 'dismiss', id: (await nextHint(page)).id });
  await expect.poll(() => hintOf(page)).toBeNull();
  socket.on('data', (bytes) => send(inParity(bytes, 'one')));
  page.type('hello');
  expect((await nextHint(page)).id).toBe('doubled echo');
});

test('of a flood only a window is looked at', async () => {
  const examine = vi.spyOn(Diagnosis.prototype, 'examine');
  onTestFinished(() => examine.mockRestore());
  const { page, send } = await onTcp({ model: 'hz1500' });
  send(`${BANNER.repeat(100_000)}THE END`);
  await expect.poll(() => page.screen()).toContain('THE END');
  await expect.poll(() => examine.mock.calls.length).toBeGreaterThan(0);
  expect(Math.max(...examine.mock.calls.map(([bytes]) => bytes.length))).toBe(MAX_WINDOW_BYTES);
  expect(hintOf(page)).toBeNull();
});

test('the analyser listens only once a page asks, and sends no more than its bound', async () => {
  const { backend, page, send, openPage } = await onTcp({ model: 'hz1500' });
  const observer = () => backend.session.terminal.core.observer;
  const diffs = () => page.frames.flatMap(({ analyser }) => analyser ?? []);
  const other = openPage();
  expect(observer()).toBeUndefined();
  page.send({ type: 'analyse', on: true });
  page.acking = false;
  send(`${'\r\n'.repeat(3 * MAX_ANALYSER_ROWS)}END`);
  await expect.poll(() => other.screen()).toContain('END');
  page.acking = true;
  page.send({ type: 'ack' });
  await expect.poll(() => diffs().at(-1)?.rows.at(-1)?.meaning).toBe('"END"');
  expect(diffs().at(-1).rows).toHaveLength(MAX_ANALYSER_ROWS);
  expect(other.frames.some(({ analyser }) => analyser)).toBe(false);
});

test('once it is closed the analyser collects nothing, keeps its rows and marks the gap', async () => {
  const { backend, page, send } = await onTcp({ model: 'hz1500' });
  const meanings = () => page.frames.findLast(({ analyser }) => analyser)?.analyser.rows.map(({ meaning }) => meaning);
  page.send({ type: 'analyse', on: true });
  send('SEEN');
  await expect.poll(meanings).toEqual(['"SEEN"']);
  page.send({ type: 'analyse', on: false });
  page.send({ type: 'press', stroke: { character: 'x', ctrl: false } });
  send('UNSEEN');
  await expect.poll(page.screen).toContain('UNSEEN');
  expect(backend.session.terminal.core.observer).toBeUndefined();
  page.send({ type: 'analyse', on: true });
  await expect.poll(meanings).toEqual(['"SEEN"', expect.stringContaining('stopped listening')]);
});

test('garbage draws the hint; Find baud finds the rate, and moves to it only when told', async (context) => {
  const { page, cable, speak } = await onCable(context, 1200);
  const portSpeed = () => execFileSync('stty', ['-F', cable.path, 'speed']).toString().trim();
  speak();
  expect(await nextHint(page)).toMatchObject({ id: 'baud', findBaud: true });
  page.send({ type: 'find-baud', sendReturn: true });
  await expect.poll(() => page.status.doctor.search?.found).toBe(1200);
  expect([portSpeed(), cable.received().toString()]).toEqual(['9600', '\r\r']);
  expect(page.screen()).not.toContain('RT-11');

  page.send({ type: 'end-find-baud', take: true });
  await expect.poll(portSpeed).toBe('1200');
  await expect
    .poll(() => page.status)
    .toMatchObject({
      baudOverride: null,
      switches: { baud: { value: '1200' } },
      doctor: { hint: null, search: null },
    });
});

test('without consent nothing is sent, and cancelling puts the rate back', async (context) => {
  const { page, cable } = await onCable(context, 1200, { baud: 57_600 });
  page.send({ type: 'find-baud', sendReturn: false });
  await expect.poll(() => page.status.doctor.search?.tried.length).toBeGreaterThan(0);
  page.send({ type: 'end-find-baud', take: true });
  await expect.poll(() => page.status).toMatchObject({ baudOverride: 57_600, doctor: { search: null } });
  expect([cable.received().length, page.notices]).toEqual([0, []]);
});

test('a search refuses a move of the rate switch, and ends when the cable is pulled', async (context) => {
  const { page, cable } = await onCable(context, 1200);
  page.send({ type: 'find-baud', sendReturn: false });
  page.send({ type: 'set', name: 'baud', value: '300' });
  expect(page.notices).toEqual([expect.stringContaining('during Find baud')]);
  await expect.poll(() => page.status.framing.baud).toBe(1200);
  await cable.unplug();
  await expect.poll(() => page.status).toMatchObject({ framing: { baud: 9600 }, doctor: { search: null } });
});

test('a link with no rate refuses Find baud', async () => {
  const { page } = await onTcp({});
  page.send({ type: 'find-baud', sendReturn: true });
  await expect.poll(() => page.notices).toEqual([expect.stringContaining('serial port')]);
});

test('a host that sends only LF draws the offer of implicit-cr', async () => {
  const { page, send } = await onTcp({ model: 'hz1500' });
  send('one line\nanother\nand a third\nthe last\n');
  page.send({ type: 'hint', action: 'take', id: (await nextHint(page)).id });
  await expect.poll(() => page.status.switches['implicit-cr'].value).toBe('on');
  expect(hintOf(page)).toBeNull();
});

test('addresses that the pseudo-terminal has expanded draw the offer of tty=raw, which needs no restart', async () => {
  const host = String.raw`exec:while printf '~\034~\021\005\011NINE~\021\005\012TEN'; do read again; done`;
  const { page } = await startBackend({ model: 'hz1500' }, host);
  page.send({ type: 'hint', action: 'take', id: (await nextHint(page)).id });
  page.type('\r');
  await expect.poll(() => page.text.slice(9, 11).map((row) => row.trim())).toEqual(['NINE', 'TEN']);
  expect(hintOf(page)).toBeNull();
});

test('the hint about carriage returns goes when the host starts to send them', async () => {
  const { page, send } = await onTcp({ model: 'hz1500' });
  send('one line\nanother\nand a third\nthe last\n');
  expect((await nextHint(page)).id).toBe('staircase');
  send('$ stty onlcr\n\r\n$ ');
  await expect.poll(() => hintOf(page)).toBeNull();
});

async function analysing(options) {
  const { page, send } = await onTcp(options);
  page.send({ type: 'analyse', on: true });
  const rows = () =>
    page.frames
      .flatMap(({ analyser }) => analyser ?? [])
      .reduce((all, { from, rows }) => [...all.slice(0, from), ...rows], [])
      .map(({ direction, meaning }) => `${direction} ${meaning}`);
  return { page, send, rows };
}

test.for(['h19', 'hz1500', 'vt100'])(
  'on the %s the analyser lists XOFF and XON, and a held key only when it leaves',
  async (model) => {
    const { page, send, rows } = await analysing({ model, set: ['flow=xon-xoff', 'frame=8n'] });
    send('\x13');
    await expect.poll(() => page.status.hold).toBe('xoff');
    page.type('7');
    page.send({ type: 'press', stroke: { key: 'RETURN', shift: false, ctrl: false } });
    send('a');
    await expect.poll(rows).toEqual(['in XOFF', 'in "a"']);
    send('\x11');
    await expect.poll(rows).toEqual(['in XOFF', 'in "a"', 'in XON', 'out "7"', 'out Key RETURN']);
  },
);

test('the analyser lists a raw send, and both directions of a transfer that goes wrong', async () => {
  const { page, send, rows } = await analysing({ model: 'vt100' });
  const files = [{ name: 'a', bytes: Buffer.from('RAW\0\xff', 'latin1') }];
  page.send({ type: 'send', by: 'raw', files });
  await expect
    .poll(rows)
    .toEqual(['local The line is in use by the raw send', 'out "RAW··"', 'local The line is free again']);
  page.send({ type: 'send', by: 'zmodem', files });
  await expect.poll(() => rows().at(-1)).toMatch(/^out "rz·\*\*·B00/);
  send('rz: not found');
  await expect.poll(rows).toContain('in "rz: not found"');
});
