// ~/.ssh/config and the forms of private key, against OpenSSH's own client and server.
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { parseAddress } from '../../electron/links/address.ts';
import { findTarget } from '../../electron/links/ssh/target.ts';
import { startBackend } from '../backend/start-backend.ts';
import { startPasswordServer } from '../support/peers/ssh-password.ts';
import { makeKey, startSshd } from '../support/peers/sshd.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { connect, during } from './near-end.ts';

let home;
beforeEach((context) => {
  needs(context, 'sshd', 'ssh-keygen');
  home = scratchFolder();
  mkdirSync(join(home, '.ssh'));
  vi.stubEnv('HOME', home).stubEnv('SSH_AUTH_SOCK', '');
});
afterEach(() => vi.unstubAllEnvs());

function write(name, ...lines) {
  const file = join(home, '.ssh', name);
  writeFileSync(file, `${lines.join('\n')}\n`, { mode: 0o600 });
  return file;
}
const sshd = (options) => during(startSshd({ command: 'echo Welcome; exec cat', ...options }));
const welcomed = async (address, options) => (await connect(address, options)).sees('Welcome');
const targetOf = (link) => findTarget(parseAddress(link), {});

describe('the configuration', () => {
  test.for(['vax', 'me@vax', 'vax:22', 'vax:23', 'pdp11', 'pdp8', 'pdp', 'nova', 'root@nova', 'other'])(
    'gives for %s the host, port and user that ssh -G does',
    async (name, context) => {
      needs(context, 'ssh');
      write('a.conf', 'Host nova', 'Port 2004');
      const file = write(
        'config',
        `Include ${home}/.ssh/*.conf`,
        'Host vax alpha # the old ones\r',
        '\thostname=127.0.0.2\r',
        '  PORT = 2001',
        '  User "field"',
        'Host pdp? pdp1? !pdp8',
        '  HostName %h.invalid',
        'Match host *.invalid,nova !user root',
        '  Port 2002',
        '  User matched',
        'Host *',
        '  ProxyJump none',
        '  Port 2003',
        '  User last',
      );
      const said = execFileSync('ssh', ['-G', '-T', '-F', file, `ssh://${name}`], { encoding: 'utf8' });
      const { hostname, port, user } = Object.fromEntries(said.split('\n').map((line) => line.split(' ')));
      expect(await targetOf(`ssh://${name}`)).toMatchObject({ host: hostname, port: Number(port), user });
    },
  );

  test('is enough to log in, and our options go before it', async () => {
    const server = await sshd();
    copyFileSync(server.identity, join(home, '.ssh', 'my 127.0.0.1'));
    const host = ['Host localhost', 'HostName 127.0.0.1', `Port ${server.port}`, `User ${userInfo().username}`];
    const keys = ['IdentityFile ~/.ssh/missing', 'IdentityFile "~/.ssh/my %h"'];
    write('config', ...host, ...keys, `UserKnownHostsFile ~/.ssh/empty ${server.knownHosts}`);
    await welcomed('ssh://localhost');

    const changed = write('changed', `[127.0.0.1]:${server.port} ${makeKey().publicKey}`);
    write('config', ...host, `IdentityFile ${makeKey().file}`, `UserKnownHostsFile ${changed}`);
    await expect(connect('ssh://localhost')).rejects.toThrow('has changed');
    const { identity, knownHosts } = server;
    await welcomed('ssh://localhost', { ssh: { identity, knownHosts } });
    await expect(connect('ssh://localhost', { ssh: { knownHosts } })).rejects.toThrow('"Key file"');
  });

  test('never has a command of its own run', async () => {
    const mark = join(home, 'ran');
    write('config', `Match exec "touch ${mark}"`, 'Port 1', 'Host far', `ProxyCommand touch ${mark}`);
    expect(await targetOf('ssh://near')).toMatchObject({ port: 22 });
    await expect(targetOf('ssh://far')).rejects.toThrow(/ProxyCommand .*line 4/);
    expect(existsSync(mark)).toBe(false);
  });

  test.for([
    ['ProxyJump gate', /ProxyJump .*does not do.*exec:ssh vax/s],
    ['Port ssh2', /line 2: the port must be a number/],
    ['IdentityFile "open', /line 2: .*quote/],
    ['IdentityFile %C', /line 2: .*%C/],
    ['Include config', /Look for a loop/],
  ])('with %s is refused in words', async ([line, message]) => {
    write('config', 'Host vax', line);
    await expect(targetOf('ssh://vax')).rejects.toThrow(message);
  });
});

describe('a key', () => {
  const openssl = (...words) => execFileSync('openssl', words, { stdio: 'pipe' });
  /** RFC 8709: the type and then the 32 bytes, which end the DER form too. */
  const ed25519Line = (file) => {
    const point = openssl('pkey', '-in', file, '-pubout', '-outform', 'DER').subarray(-32);
    return `ssh-ed25519 ${Buffer.concat([Buffer.from('\0\0\0\x0bssh-ed25519\0\0\0\x20'), point]).toString('base64')}`;
  };

  test.for([['RSA'], ['EC', '-pkeyopt', 'ec_paramgen_curve:P-256'], ['ED25519']])(
    'of type %s is taken in PKCS#8, plain or encrypted',
    async ([type, ...options], context) => {
      needs(context, 'openssl');
      const [file, locked] = [write('key'), write('locked')];
      openssl('genpkey', '-algorithm', type, ...options, '-out', file);
      openssl('pkcs8', '-topk8', '-in', file, '-passout', 'pass:sesame', '-out', locked);
      const publicKey = type === 'ED25519' ? ed25519Line(file) : String(execFileSync('ssh-keygen', ['-yf', file]));
      const { address, knownHosts } = await sshd({ userKeys: [{ file, publicKey }] });
      await welcomed(address, { ssh: { identity: file, knownHosts } });
      await welcomed(address, { ssh: { identity: locked, knownHosts }, answers: ['wrong', 'sesame'] });
    },
  );

  test("in PuTTY's format is met with how to convert it, wherever it is named", async () => {
    const { address, knownHosts } = await sshd();
    const identity = write('key.ppk', 'PuTTY-User-Key-File-3: ssh-ed25519', 'Encryption: none');
    await expect(connect(address, { ssh: { identity, knownHosts } })).rejects.toThrow('-O private-openssh');
    write('config', `IdentityFile ${identity}`);
    await expect(connect(address, { ssh: { knownHosts } })).rejects.toThrow('-O private-openssh');
  });
});

test('a question leaves the window when the server has gone', async () => {
  const server = await during(startPasswordServer({ password: 'right' }));
  const { page } = await startBackend({ knownHosts: server.knownHosts }, 'demo:');
  page.send({ type: 'connect', address: server.address });
  await expect.poll(() => page.status.question?.input).toBe('secret');
  await server.stop();
  await expect.poll(() => page.status.question).toBeNull();
});
