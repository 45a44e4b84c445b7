// What SSH does differently on Windows and under Electron.
import { expect, onTestFinished, test, vi } from 'vitest';
import { chooseAlgorithms } from '../../electron/links/ssh/algorithms.ts';
import { Login } from '../../electron/links/ssh/login.ts';

test.for([
  ['win32', undefined, '\\\\.\\pipe\\openssh-ssh-agent'],
  ['win32', 'pageant', 'pageant'],
  ['linux', undefined, undefined],
])('on %s with SSH_AUTH_SOCK=%s, the agent is %s', async ([platform, variable, agent]) => {
  vi.stubEnv('SSH_AUTH_SOCK', variable);
  const stub = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  onTestFinished(() => stub.mockRestore());
  const login = new Login('user', 'host', { usable: [] }, async () => 'secret');
  await login.next(null);
  expect((await login.next(['publickey', 'password'])).agent).toBe(agent);
});

test('ssh-dss is among the old algorithms, except under Electron', () => {
  expect(chooseAlgorithms([], true).serverHostKey.slice(-2)).toEqual(['ssh-rsa', 'ssh-dss']);
  process.versions.electron = '45.0.0';
  onTestFinished(() => void delete process.versions.electron);
  expect(chooseAlgorithms(['ssh-dss'], true).serverHostKey).not.toContain('ssh-dss');
});
