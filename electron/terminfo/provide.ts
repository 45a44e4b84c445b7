// Lends local programs our description of the terminal, whose keys the system's own entries get wrong.
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { reasonOf } from '../system/errors.ts';
import { compileEntry } from './compile.ts';
import type { Entry } from './entries.ts';

const SYSTEM_FOLDERS = ['/etc/terminfo', '/lib/terminfo', '/usr/share/terminfo'];
const NOTHING = { env: {}, remove: () => Promise.resolve() };

export interface Provision {
  /** To add to a program's environment. */
  readonly env: NodeJS.ProcessEnv;
  remove(): Promise<void>;
}

/** An entry that the user has installed for themselves comes first. */
export async function provideTerminfo(type: string, entry: Entry, env: NodeJS.ProcessEnv): Promise<Provision> {
  // An entry is filed under its first letter, or on macOS under that letter's code.
  const drawers = [type.charAt(0), type.charCodeAt(0).toString(16)];
  const named = [env.TERMINFO, env.HOME && join(env.HOME, '.terminfo'), ...(env.TERMINFO_DIRS?.split(':') ?? [])];
  const hasEntry = (folder = ''): boolean =>
    folder !== '' && drawers.some((drawer) => existsSync(join(folder, drawer, type)));
  if (named.filter((each) => !SYSTEM_FOLDERS.includes(each ?? '')).some(hasEntry)) return NOTHING;

  let folder: string | undefined;
  const remove = async (): Promise<void> => {
    if (folder !== undefined) await rm(folder, { recursive: true, force: true }).catch(() => undefined);
  };
  try {
    folder = await mkdtemp(join(tmpdir(), 'afterglow-terminfo-'));
    for (const drawer of drawers) {
      await mkdir(join(folder, drawer));
      await writeFile(join(folder, drawer, type), compileEntry(type, entry));
    }
  } catch (error) {
    await remove();
    if (SYSTEM_FOLDERS.some(hasEntry)) return NOTHING;
    throw new Error(
      `This machine has no description of ${type}, and one cannot be written (${reasonOf(error)}).\n` +
        'Install ncurses-term, or set TMPDIR to a folder that you can write to.',
      { cause: error },
    );
  }
  // An empty member of the list stands for the system's own folders.
  return { env: { TERMINFO_DIRS: `${folder}:${env.TERMINFO_DIRS ?? ''}` }, remove };
}
