// Lends local programs our description of the terminal, on a machine that has none of its own.
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { reasonOf } from '../system/errors.ts';
import { compileEntry } from './compile.ts';

const SYSTEM_FOLDERS = ['/etc/terminfo', '/lib/terminfo', '/usr/share/terminfo'];

export interface Provision {
  /** To add to a program's environment. */
  readonly env: NodeJS.ProcessEnv;
  remove(): Promise<void>;
}

export async function provideTerminfo(type: string, env: NodeJS.ProcessEnv): Promise<Provision> {
  // An entry is filed under its first letter, or on macOS under that letter's code.
  const drawers = [type.charAt(0), type.charCodeAt(0).toString(16)];
  const named = [env.TERMINFO, env.HOME && join(env.HOME, '.terminfo'), ...(env.TERMINFO_DIRS?.split(':') ?? [])];
  const hasEntry = (folder = ''): boolean =>
    folder !== '' && drawers.some((drawer) => existsSync(join(folder, drawer, type)));
  if ([...named, ...SYSTEM_FOLDERS].some(hasEntry)) return { env: {}, remove: () => Promise.resolve() };

  let folder: string | undefined;
  const remove = async (): Promise<void> => {
    if (folder !== undefined) await rm(folder, { recursive: true, force: true }).catch(() => undefined);
  };
  try {
    folder = await mkdtemp(join(tmpdir(), 'afterglow-terminfo-'));
    for (const drawer of drawers) {
      await mkdir(join(folder, drawer));
      await writeFile(join(folder, drawer, type), compileEntry(type));
    }
  } catch (error) {
    await remove();
    throw new Error(
      `This machine has no description of ${type}, and one cannot be written (${reasonOf(error)}).\n` +
        'Install ncurses-term, or set TMPDIR to a folder that you can write to.',
      { cause: error },
    );
  }
  // An empty member of the list stands for the system's own folders.
  return { env: { TERMINFO_DIRS: `${env.TERMINFO_DIRS ?? ''}:${folder}` }, remove };
}
