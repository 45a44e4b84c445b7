// Readline turns xterm's bracketed paste on and off around every prompt, whatever TERM says, and these terminals print
// the tail of that sequence. So local programs get an inputrc that reads the user's own and then turns it off.
import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Provision } from '../../terminfo/provide.ts';

/** Where nothing can be written, programs do without. */
export async function provideInputrc(env: NodeJS.ProcessEnv): Promise<Provision> {
  const folder = await mkdtemp(join(tmpdir(), 'afterglow-inputrc-')).catch(() => undefined);
  if (folder === undefined) return { env: {}, remove: () => Promise.resolve() };
  const own = env.INPUTRC ?? [join(homedir(), '.inputrc')].find(existsSync) ?? '/etc/inputrc';
  const INPUTRC = join(folder, 'inputrc');
  await writeFile(INPUTRC, `$include ${own}\nset enable-bracketed-paste off\n`).catch(() => undefined);
  return { env: { INPUTRC }, remove: () => rm(folder, { recursive: true, force: true }).catch(() => undefined) };
}
