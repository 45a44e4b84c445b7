// The system's refusal is played, since whoever runs the tests may be root.
import { access, readFile, stat } from 'node:fs/promises';
import { expect, test, vi } from 'vitest';
import { findObstacle } from '../../electron/links/serial/refusals.ts';

vi.mock('node:fs/promises', { spy: true });

test.for([
  ['uucp', { gid: 14, mode: 0o660 }],
  ['dialout', { gid: 20, mode: 0o660 }],
  ['dialout', { gid: 14, mode: 0o600 }],
  ['dialout', { gid: 0, mode: 0o660 }],
])('a forbidden port names the %s group for a device with %j', async ([group, device]) => {
  stat.mockResolvedValueOnce({ ...device, isCharacterDevice: () => true });
  access.mockRejectedValueOnce(Object.assign(new Error('denied'), { code: 'EACCES' }));
  readFile.mockResolvedValueOnce('root:x:0:\nuucp:x:14:\ndialout:x:20:\n');
  expect((await findObstacle('/dev/ttyUSB0')).message).toContain(
    `permission to use /dev/ttyUSB0.\nJoin the ${group} group`,
  );
});
