// Waits for a program to read what its pseudo-terminal holds. Node cannot watch a descriptor without reading from it,
// but bash can. A line that has not been ended is not yet there to be read, unless the terminal is raw.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync } from 'node:fs';

const LEFT_UNREAD = 3;
/** A terminal that has hung up always seems readable. Descriptor 3 is there to sleep on, and closes if Afterglow ends. */
const WATCH = `
  [ -t 0 ] && read -t 0 && [ -t 0 ] || exit 0
  while read -t 0; do
    [ -t 0 ] || exit ${LEFT_UNREAD}
    read -t 0.005 -u 3
    [ $? -gt 128 ] || exit 0
  done`;

/** Resolves false if the program ends first, or on `abort`. Where the system cannot tell, it resolves true. */
export async function whenRead(path: string, abort: AbortSignal): Promise<boolean> {
  try {
    const terminal = openSync(path, constants.O_RDONLY | constants.O_NOCTTY | constants.O_NONBLOCK);
    const env = { PATH: process.env.PATH };
    const watcher = spawn('bash', ['-c', WATCH], { stdio: [terminal, 'ignore', 'ignore', 'pipe'], env, signal: abort });
    closeSync(terminal);
    return (await once(watcher, 'close'))[0] !== LEFT_UNREAD;
  } catch {
    return !abort.aborted;
  }
}
