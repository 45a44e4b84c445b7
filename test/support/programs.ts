// Finds the outside programs that tests use as peers.
import { accessSync, constants, existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

export function findProgram(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];
  return folders
    .map((folder) => join(folder, name))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

export function findBrowser() {
  return process.env.CHROMIUM ?? ['chromium', 'chromium-browser', 'google-chrome'].map(findProgram).find(Boolean);
}

/** Skips the running test for want of `what`, by name. Under CI=true it fails instead. */
export function lacking(context, what) {
  if (process.env.CI === 'true') throw new Error(`This test needs ${what}.`);
  context.skip(true, `needs ${what}`);
}

/** Call first in a test, with Vitest's context or Playwright's `test`. */
export function needs(context, ...programs) {
  const missing = programs.filter((name) => !findProgram(name));
  if (missing.length > 0) lacking(context, missing.join(' and '));
}

/** The path of something that scripts/fetch-rigs.sh fetches. */
export function needsFetched(context, name) {
  const path = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'afterglow-rigs', name);
  if (!existsSync(path)) lacking(context, `the ${name} from scripts/fetch-rigs.sh`);
  return path;
}
