import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { CONNECT_TIMEOUT_MS } from '../../electron/links/network/dial.ts';
import { freePort } from '../support/peers/process.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { bytes, connect, during, EVERY_BYTE, expectNoLeak, until } from './near-end.ts';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** The next connection goes nowhere, and fails with `error` if there is one. */
function failDialling(error) {
  const socket = new net.Socket();
  const dialled = new Promise((resolve) => {
    vi.spyOn(net, 'connect').mockImplementation(() => {
      if (error) process.nextTick(() => socket.destroy(error));
      resolve();
      return socket;
    });
  });
  return { socket, dialled };
}
const systemError = (code) => Object.assign(new Error(`connect ${code}`), { code });

test('raw TCP passes every byte unchanged, and adds none', async () => {
  const server = await during(startTcpServer((socket) => socket.write(EVERY_BYTE)));
  const near = await connect(`tcp://127.0.0.1:${server.port}`);
  await near.link.write(EVERY_BYTE);
  await until(() => expect([server.received(), near.received()]).toEqual([EVERY_BYTE, EVERY_BYTE]));
});

test('a pause holds back a flood, a key still goes out, and nothing is lost', async () => {
  const flood = Buffer.alloc(20_000_000, 'x');
  const server = await during(startTcpServer());
  const near = await connect(`tcp://127.0.0.1:${server.port}`);
  near.link.pause();
  (await server.socket()).end(flood);
  await near.link.write(bytes('\x03'));
  await until(() => expect(server.received()).toEqual(bytes('\x03')));
  expect(near.received().length).toBe(0);
  near.link.resume();
  expect(await near.ended).toEqual({ message: `127.0.0.1:${server.port} closed the connection.`, failure: false });
  expect(near.received().length).toBe(flood.length);
});

test('a reset is a dropped connection, and what came before it is kept', async () => {
  const server = await during(startTcpServer());
  const dial = vi.spyOn(net, 'connect');
  const near = await connect(`tcp://127.0.0.1:${server.port}`);
  near.link.pause();
  const socket = await server.socket();
  socket.write('last words');
  await until(() => expect(dial.mock.results[0].value.bytesRead).toBe(10));
  socket.resetAndDestroy();
  expect(await near.ended).toEqual({ message: expect.stringMatching(/was dropped.*Connect again/), failure: true });
  expect(near.text()).toBe('last words');
});

test('closing settles a write that the far end never takes, and no event follows', async () => {
  const server = await during(startTcpServer((socket) => socket.pause()));
  const near = await connect(`tcp://127.0.0.1:${server.port}`);
  const written = near.link.write(Buffer.alloc(30_000_000));
  expect(await Promise.race([written, sleep(50, 'waiting')])).toBe('waiting');
  await near.link.close();
  await written;
  expect(near.ends).toEqual([]);
});

test.for(['tcp', 'telnet', 'rfc2217'])('a refused %s connection says so', async (scheme) => {
  const port = await freePort();
  await expect(connect(`${scheme}://127.0.0.1:${port}`)).rejects.toThrow(`127.0.0.1:${port} refused the connection.`);
});

test.for([
  [systemError('ENOTFOUND'), 'The host name localhost is unknown.'],
  [systemError('EAI_AGAIN'), 'could not be looked up'],
  [systemError('EHOSTUNREACH'), 'localhost:23 is unreachable.'],
  [systemError('ENETUNREACH'), 'localhost:23 is unreachable.'],
  [new AggregateError([systemError('EADDRNOTAVAIL'), systemError('ECONNREFUSED')]), 'refused the connection'],
])('%s is put in plain words', async ([error, words]) => {
  failDialling(error);
  await expect(connect('telnet://localhost')).rejects.toThrow(words);
});

test('on macOS an unreachable host brings up the Local Network setting', async ({ onTestFinished }) => {
  const { platform } = process;
  onTestFinished(() => Object.defineProperty(process, 'platform', { value: platform }));
  Object.defineProperty(process, 'platform', { value: 'darwin' });
  failDialling(systemError('EHOSTUNREACH'));
  await expect(connect('telnet://localhost')).rejects.toThrow('Privacy & Security, Local Network');
});

test('a connection that nobody answers times out', async () => {
  const { dialled } = failDialling();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const failure = expect(connect('tcp://localhost:23')).rejects.toThrow('The connection to localhost:23 timed out.');
  await dialled;
  await vi.advanceTimersByTimeAsync(CONNECT_TIMEOUT_MS);
  await failure;
});

test('an attempt can be given up', async () => {
  const { socket, dialled } = failDialling();
  const giveUp = new AbortController();
  const opening = connect('tcp://localhost:23', { abort: giveUp.signal });
  await dialled;
  giveUp.abort();
  await expect(opening).rejects.toMatchObject({ name: 'AbortError' });
  expect(socket.destroyed).toBe(true);
});

test.for(['tcp', 'telnet'])('a hundred %s connections leave nothing behind', async (scheme) => {
  const server = await during(startTcpServer());
  await expectNoLeak(async () => (await connect(`${scheme}://127.0.0.1:${server.port}`)).link.close());
});
