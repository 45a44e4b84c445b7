// What the system says of other processes. Where there is no /proc, it lists none.
import { readdir, readFile } from 'node:fs/promises';
import { codeOf } from './errors.ts';

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** Empty if it cannot be read, as when its process has just gone. */
export const contents = (path: string): Promise<string> => readFile(path, 'utf8').catch(() => '');

/** Newest first, until the numbers wrap around. */
export async function processIds(): Promise<number[]> {
  const names = await readdir('/proc').catch(() => []);
  return names
    .map(Number)
    .filter((pid) => pid > 0)
    .sort((a, b) => b - a);
}

/** True if the group has members, and all have ended and only wait to be reaped. */
export async function hasOnlyZombies(group: number): Promise<boolean> {
  let found = false;
  for (const pid of await processIds()) {
    // It reads `4242 (name) S 4241 4240 ...`: state, parent and group follow a name that may hold anything.
    const stat = await contents(`/proc/${pid}/stat`);
    const [state, , itsGroup] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    if (Number(itsGroup) !== group) continue;
    if (state !== 'Z') return false;
    found = true;
  }
  return found;
}
