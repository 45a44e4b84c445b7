// Debian's telnetd on the loopback, for one connection. In place of login it asks for any name, and starts a shell.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../programs.ts';
import { scratchFolder } from '../scratch.ts';
import { freePort, startProcess } from './process.ts';

/** Needs telnetd and socat. The shell starts in `folder`. */
export async function startTelnetd(folder) {
  const login = join(scratchFolder(), 'login');
  const lines = ['#!/bin/sh', `cd '${folder}'`, 'printf "login: "', 'read name', 'echo "hello $name"', 'exec /bin/sh'];
  writeFileSync(login, `${lines.join('\n')}\n`, { mode: 0o755 });
  const port = await freePort();
  const addresses = [`TCP-LISTEN:${port},bind=127.0.0.1`, `EXEC:${findProgram('telnetd')} -h -E ${login},nofork`];
  const socat = await startProcess('socat', ['-d', '-d', ...addresses], (log) => log.includes('listening on'));
  return { ...socat, address: `telnet://127.0.0.1:${port}` };
}
