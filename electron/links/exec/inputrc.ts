// Readline turns xterm's bracketed paste on around every prompt, whatever TERM says, and it keeps its own meanings for
// the control codes that some arrows send. So local programs get an inputrc that reads the user's own, and mends both.
import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Entry } from '../../terminfo/entries.ts';
import type { Provision } from '../../terminfo/provide.ts';

const FUNCTIONS = {
  kcuu1: 'previous-history',
  kcud1: 'next-history',
  kcub1: 'backward-char',
  kcuf1: 'forward-char',
  kdch1: 'delete-char',
} as const;

/** A line feed must go on ending a line, since a RETURN that is typed ahead arrives as one. */
function bindings({ strings }: Entry): string[] {
  return Object.entries(FUNCTIONS).flatMap(([key, action]) => {
    const codes = strings[key as keyof typeof FUNCTIONS];
    if (typeof codes !== 'string' || codes === '\n') return [];
    return `"${Array.from(Buffer.from(codes), (code) => `\\${code.toString(8).padStart(3, '0')}`).join('')}": ${action}`;
  });
}

/** Where nothing can be written, programs do without. */
export async function provideInputrc(entry: Entry, env: NodeJS.ProcessEnv): Promise<Provision> {
  const folder = await mkdtemp(join(tmpdir(), 'afterglow-inputrc-')).catch(() => undefined);
  if (folder === undefined) return { env: {}, remove: () => Promise.resolve() };
  const own = env.INPUTRC ?? [join(homedir(), '.inputrc')].find(existsSync) ?? '/etc/inputrc';
  const INPUTRC = join(folder, 'inputrc');
  const lines = [`$include ${own}`, 'set enable-bracketed-paste off', ...bindings(entry)];
  await writeFile(INPUTRC, `${lines.join('\n')}\n`).catch(() => undefined);
  return { env: { INPUTRC }, remove: () => rm(folder, { recursive: true, force: true }).catch(() => undefined) };
}
