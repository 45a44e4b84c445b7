import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { OldAlgorithmsError } from '../../electron/links/link.ts';
import { HANDSHAKE_TIMEOUT_MS } from '../../electron/links/ssh/attempt.ts';
import { WINDOW_BYTES } from '../../electron/links/ssh/extensions.ts';
import { script } from '../support/command.ts';
import { startPasswordServer } from '../support/peers/ssh-password.ts';
import { makeKey, startAgent, startSshd } from '../support/peers/sshd.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bytes, connect, during, EVERY_BYTE, expectNoLeak, PORT, SIGNALS, until } from './near-end.ts';

let home;
beforeEach((context) => {
  needs(context, 'sshd', 'ssh-keygen');
  home = scratchFolder();
  vi.stubEnv('HOME', home).stubEnv('SSH_AUTH_SOCK', '');
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

const sshd = (options) => during(startSshd({ command: 'echo Welcome; exec cat', ...options }));
const logIn = ({ address, identity, knownHosts }, { ssh, ...options } = {}) =>
  connect(address, { ssh: { identity, knownHosts, ...ssh }, ...options });
const welcomed = async (server, options) => {
  const near = await logIn(server, options);
  await near.sees('Welcome');
  return near;
};

describe('the session', () => {
  test('has our type, size, speed and erase key, and ends when the shell does', async () => {
    const server = await sshd({ command: 'echo $TERM; stty -a' });
    const near = await logIn(server, { type: 'h19-a', port: { ...PORT, baud: 1200 } });
    expect(await near.ended).toMatchObject({ failure: false });
    expect(near.text()).toMatch(/h19-a\r\nspeed 1200 baud; rows 24; columns 80;.* erase = \^H;/s);
  });

  test('is told of a new size', async () => {
    const near = await welcomed(await sshd({ command: 'echo Welcome; read go; stty size' }));
    near.link.resize({ columns: 132, rows: 24 });
    await near.link.write(bytes('\r'));
    await near.sees('24 132');
  });

  test('passes every byte both ways, far beyond one window', async () => {
    const near = await logIn(await sshd({ command: 'stty raw -echo -iexten; printf R; exec cat' }));
    await near.sees('R');
    const data = Buffer.concat(Array(400).fill(EVERY_BYTE));
    await near.link.write(data);
    await until(() => expect(near.received().subarray(1).equals(data)).toBe(true));
  });

  test('types the start-up command', async () => {
    const startup = String.raw`stty tab3; printf '\na\tb\n'`;
    await (await logIn(await sshd({ command: 'exec /bin/sh' }), { ssh: { startup } })).sees('a       b');
  });

  test('takes no more than a window while paused, and CTRL+C ends the flood', async () => {
    const near = await logIn(await sshd({ command: 'exec yes' }));
    near.link.pause();
    await near.sees('y');
    await sleep(200);
    expect(near.received().length).toBeLessThanOrEqual(2 * WINDOW_BYTES);
    await near.link.write(bytes('\x03'));
    near.link.resume();
    expect(await near.ended).toMatchObject({ failure: false });
  });

  test('loses nothing when the shell ends during a pause', async () => {
    const near = await logIn(await sshd({ command: 'seq 3000' }));
    near.link.pause();
    await sleep(300);
    near.link.resume();
    await near.ended;
    expect(near.text()).toContain(Array.from({ length: 3000 }, (_, n) => `${n + 1}\r\n`).join(''));
  });

  test('goes on through new exchanges of keys', async () => {
    const server = await sshd({ command: 'head -c 50000 /dev/zero; echo Welcome', config: ['RekeyLimit 16K'] });
    const near = await welcomed(server, { ssh: { knownHosts: undefined }, answers: [''] });
    expect(near.prompts).toHaveLength(1);
  });

  test('sends BREAK', async () => {
    const server = await sshd({ config: ['LogLevel DEBUG1'] });
    const near = await welcomed(server);
    await near.link.signal({ ...SIGNALS, break: true });
    await near.link.signal(SIGNALS);
    await near.link.write(bytes('after'));
    await near.sees('after');
    await until(() => expect(server.log().match(/req break/g)).toHaveLength(1));
  });

  test('reports a server that dies as a dropped connection', async () => {
    const near = await welcomed(await sshd({ command: 'echo Welcome; read x; kill -KILL $PPID; sleep 5' }));
    await near.link.write(bytes('\r'));
    expect(await near.ended).toEqual({ message: expect.stringContaining('was dropped'), failure: true });
  });

  test('says when the server gives no terminal', async () => {
    await expect(logIn(await sshd({ config: ['PermitTTY no'] }))).rejects.toThrow('would not start a shell');
  });

  test('leaves nothing behind after a hundred connections', async () => {
    const server = await during(startPasswordServer({ password: 'p' }));
    await expectNoLeak(async () => (await logIn(server, { answers: ['p'] })).link.close());
  });
});

describe('the host key', () => {
  test('is asked about once, with its fingerprint, and recorded so that OpenSSH finds it', async () => {
    const server = await sshd();
    const options = { ssh: { knownHosts: undefined }, answers: [''] };
    const first = await welcomed(server, options);
    expect(first.prompts).toMatchObject([
      { input: 'confirm', detail: expect.stringContaining(server.hostKey.fingerprint) },
    ]);
    const file = join(home, '.ssh', 'known_hosts');
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(String(execFileSync('ssh-keygen', ['-F', `[127.0.0.1]:${server.port}`, '-f', file]))).toContain(
      server.hostKey.publicKey,
    );
    expect((await welcomed(server, options)).prompts).toEqual([]);
  });

  test('is refused, with its fingerprint, when nobody accepts it', async () => {
    const server = await sshd();
    await expect(logIn(server, { ssh: { knownHosts: undefined } })).rejects.toThrow(server.hostKey.fingerprint);
    expect(existsSync(join(home, '.ssh'))).toBe(false);
    expect(server.log()).not.toContain('Accepted');
  });

  test.for([
    ['has changed', (server) => `[127.0.0.1]:${server.port} ${makeKey().publicKey}`],
    ['has changed', (server) => `[127.0.0.1]:${server.port} ${makeKey({ type: 'ecdsa' }).publicKey}`],
    ['is revoked', (server) => `${readFileSync(server.knownHosts)}@revoked * ${server.hostKey.publicKey}`],
  ])('is refused without a question when it %s (%#)', async ([words, makeFile]) => {
    const server = await sshd();
    const text = makeFile(server);
    writeFileSync(server.knownHosts, text);
    const ask = vi.fn(async () => '');
    await expect(logIn(server, { ask })).rejects.toThrow(words);
    expect(ask).not.toHaveBeenCalled();
    expect(readFileSync(server.knownHosts, 'utf8')).toBe(text);
  });

  test.for(['ecdsa', 'rsa'])('is the %s one, when that is the one on record', async (type) => {
    expect((await welcomed(await sshd({ hostKeys: [makeKey({ type }), makeKey()] }))).prompts).toEqual([]);
  });
});

describe('the login', () => {
  test.for(['ed25519', 'ecdsa', 'rsa'])('finds a default %s identity', async (type) => {
    const key = makeKey({ type });
    mkdirSync(join(home, '.ssh'));
    copyFileSync(key.file, join(home, '.ssh', `id_${type}`));
    expect((await welcomed(await sshd({ userKeys: [key] }), { ssh: { identity: undefined } })).prompts).toEqual([]);
  });

  test('asks for a passphrase until it is right', async () => {
    const server = await sshd({ userKeys: [makeKey({ passphrase: 'open sesame' })] });
    const near = await welcomed(server, { answers: ['wrong', 'open sesame'] });
    expect(near.prompts.map(({ input }) => input)).toEqual(['secret', 'secret']);
    await expect(logIn(server)).rejects.toThrow(`no passphrase for ${server.identity} was given`);
  });

  test('uses the agent', async (context) => {
    needs(context, 'ssh-agent', 'ssh-add');
    const key = makeKey();
    vi.stubEnv('SSH_AUTH_SOCK', (await during(startAgent([makeKey(), key]))).socket);
    expect((await welcomed(await sshd({ userKeys: [key] }), { ssh: { identity: undefined } })).prompts).toEqual([]);
  });

  test('asks for a password again after a wrong one, and passes over an agent that has gone', async () => {
    vi.stubEnv('SSH_AUTH_SOCK', join(home, 'gone'));
    await expect(logIn(await sshd(), { ssh: { identity: undefined } })).rejects.toThrow('it takes publickey');
    const server = await during(startPasswordServer({ password: 'right' }));
    const near = await welcomed(server, { answers: ['wrong', 'right'] });
    expect(near.prompts.map(({ input }) => input)).toEqual(['secret', 'secret']);
  });

  test('gives up after three passwords, and repeats none of them', async () => {
    const server = await during(startPasswordServer({ password: 'right' }));
    const ask = vi.fn(async () => 'hunter2');
    const { message } = await logIn(server, { ask }).catch((error) => error);
    expect(message).toContain('refused the login as operator');
    expect(message).not.toContain('hunter2');
    expect(ask).toHaveBeenCalledTimes(3);
  });

  test("puts the server's own questions, without their control codes", async () => {
    const questions = [
      { prompt: '\x1b[2JToken: ', echo: true, answer: '1234' },
      { prompt: 'Password: ', echo: false, answer: 'right' },
    ];
    const server = await during(startPasswordServer({ questions, banner: 'Staff\x07 only' }));
    expect((await welcomed(server, { answers: ['1234', 'right'] })).prompts).toMatchObject([
      { input: 'text', detail: 'Staff only\n\n[2JToken:' },
      { input: 'secret', detail: 'Password:' },
    ]);
    const ask = vi.fn(async () => undefined);
    await expect(logIn(server, { ask })).rejects.toThrow('no password was given');
    expect(ask).toHaveBeenCalledTimes(1);
  });

  test('names an identity file that is missing, or is the public half', async () => {
    const server = await sshd();
    await expect(logIn(server, { ssh: { identity: join(home, 'none') } })).rejects.toThrow(/Cannot use .*none as/);
    await expect(logIn(server, { ssh: { identity: `${server.identity}.pub` } })).rejects.toThrow('it is a public key');
  });

  test('can be given up while a question is open', async () => {
    const giveUp = new AbortController();
    const ask = () => new Promise(() => giveUp.abort());
    const server = await during(startPasswordServer({ password: 'right' }));
    await expect(logIn(server, { ask, abort: giveUp.signal })).rejects.toMatchObject({ name: 'AbortError' });
  });

  test.for([{ password: 'right' }, { questions: [{ prompt: 'Password:', echo: false, answer: 'right' }] }])(
    'fails in words when the server hangs up during a question, and a late answer does no harm (%#)',
    async (way) => {
      const server = await during(startPasswordServer(way));
      let answer;
      const ask = () => new Promise((resolve) => void ((answer = resolve), server.stop()));
      await expect(logIn(server, { ask })).rejects.toThrow('closed the connection during the login');
      answer('right');
      await sleep(20);
    },
  );

  test('times out on a server that says nothing', async () => {
    const server = await during(startTcpServer());
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const failure = expect(connect(`ssh://127.0.0.1:${server.port}`)).rejects.toThrow('timed out');
    const socket = await server.socket();
    await new Promise((resolve) => socket.once('data', resolve));
    await vi.advanceTimersByTimeAsync(HANDSHAKE_TIMEOUT_MS);
    await failure;
  });

  test('says when the port is not SSH', async () => {
    const server = await during(startTcpServer((socket) => socket.end('login: ')));
    await expect(connect(`ssh://127.0.0.1:${server.port}`)).rejects.toThrow(
      'Check that an SSH 2 server is on that port',
    );
  });
});

describe('old algorithms', () => {
  test.for([
    ['KexAlgorithms diffie-hellman-group14-sha1', 'ed25519'],
    ['KexAlgorithms diffie-hellman-group1-sha1', 'ed25519'],
    ['Ciphers aes128-cbc', 'ed25519'],
    ['Ciphers 3des-cbc\nMACs hmac-md5', 'ed25519'],
    ['HostKeyAlgorithms ssh-rsa', 'rsa'],
  ])('are offered for %j, and then work', async ([line, type]) => {
    const server = await sshd({ config: [line], hostKeys: [makeKey({ type })] });
    await expect(logIn(server)).rejects.toThrow(OldAlgorithmsError);
    await welcomed(server, { ssh: { oldAlgorithms: true } });
  });

  test("include group 1 where the runtime lacks it, as Electron's does", async () => {
    const { address, identity, knownHosts } = await sshd({ config: ['KexAlgorithms diffie-hellman-group1-sha1'] });
    const config = scratchFolder();
    const profile = {
      format: 'afterglow-profile',
      version: 1,
      model: 'h19',
      ssh: { identity, knownHosts, oldAlgorithms: true },
    };
    mkdirSync(join(config, 'profiles'));
    writeFileSync(join(config, 'profiles/old.json'), JSON.stringify(profile));
    const boringSsl = join(config, 'boringssl.cjs');
    writeFileSync(
      boringSsl,
      `require('crypto').createDiffieHellmanGroup = () => { throw new Error('Unknown DH group'); };`,
    );
    const env = { AFTERGLOW_CONFIG: config, NODE_OPTIONS: `--require ${boringSsl}` };
    const [{ lines }] = await script(['--profile', 'old', address], ['expect Welcome', 'screen'], { env });
    expect(lines.join('')).toContain('Welcome');
  });

  test('are not offered when they would not help', async () => {
    const error = await logIn(await sshd({ config: ['KexAlgorithms sntrup761x25519-sha512@openssh.com'] })).catch(
      (thrown) => thrown,
    );
    expect(error.message).toContain('no SSH algorithm in common');
    expect(error).not.toBeInstanceOf(OldAlgorithmsError);
  });
});
