// Finds Electron and runs the desktop app in it, and says why when it stops before its window is up.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { WINDOW_IS_UP } from '../backend/desktop-launch.ts';
import { codeOf } from '../system/errors.ts';
import { warn } from './report.ts';

const DOWNLOAD_TIMEOUT_MS = 180_000;
/** How much of what Electron prints is kept, to find the cause of a failure in. */
const MAX_LOG_CHARACTERS = 16_384;
/** Its helpers may outlive it and hold its standard error open. */
const LAST_OUTPUT_MS = 500;

/** The executable, and the arguments that come before ours. */
export type ElectronCommand = readonly [binary: string, ...words: string[]];

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

/** Importing `electron` would find it too, but blocks without a limit on a download if it is missing. */
function binaryIn(folder: string): string | undefined {
  const pathFile = join(folder, 'path.txt');
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8').trim() : 'electron';
  return [join(dist ?? join(folder, 'dist'), name)].find(existsSync);
}

export function findElectron(download: boolean): ElectronCommand | undefined {
  // This is an installed app, standing in for Node.
  if ('electron' in process.versions) return [process.execPath];
  const folder = electronPackage();
  if (folder === undefined) return undefined;
  if (binaryIn(folder) === undefined && download) {
    warn('Fetching Electron, once, for the desktop window.');
    spawnSync(process.execPath, [join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_TIMEOUT_MS });
  }
  const binary = binaryIn(folder);
  return binary === undefined ? undefined : [binary, fileURLToPath(new URL('..', import.meta.url))];
}

function explain(binary: string, log: string, ending: string): string {
  const helper = `'${join(dirname(binary), 'chrome-sandbox').replaceAll("'", "'\\''")}'`;
  const library = /error while loading shared libraries: ([^:\s]+)/.exec(log)?.[1];
  if (/Running as root/.test(log)) return 'Its sandbox does not run as root. Start Afterglow as an ordinary user.';
  if (/SUID sandbox|No usable sandbox|sandbox_host|credentials\.cc/i.test(log)) {
    return (
      'Its sandbox needs a helper that is owned by root and setuid, as it does on Ubuntu from 24.04. To mend that, run:\n' +
      `  sudo chown root ${helper} && sudo chmod 4755 ${helper}`
    );
  }
  if (library) return `It needs the library ${library}. Install the package that has it.`;
  if (/Missing X server|cannot open display|connect to Wayland/i.test(log)) {
    return 'It could not reach the display. Check DISPLAY or WAYLAND_DISPLAY.';
  }
  return `It ${ending}. Anything that it printed is above. To fetch it afresh, delete ${dirname(binary)}`;
}

/** Resolves when the app has ended: with nothing, or with the cause and the remedy if it never had a window. */
export async function runElectron(
  [binary, ...words]: ElectronCommand,
  ours: readonly string[],
): Promise<string | undefined> {
  // On Windows, Electron exits if any argument follows one that looks like a URL, unless `--` has come first.
  const child = spawn(binary, [...words, '--', ...ours], {
    stdio: ['inherit', 'inherit', 'pipe'],
    env: { ...process.env, [WINDOW_IS_UP]: '1' },
  });
  const seen = { log: '', window: false, interrupt: false };
  createInterface(child.stderr).on('line', (line) => {
    if (line === WINDOW_IS_UP) seen.window = true;
    else process.stderr.write(`${line}\n`);
    if (!seen.window) seen.log = `${seen.log}${line}\n`.slice(-MAX_LOG_CHARACTERS);
  });
  const passOn = (signal: NodeJS.Signals): void => {
    seen.interrupt = true;
    child.kill(signal);
  };
  child.on('exit', () => setTimeout(() => child.stderr.destroy(), LAST_OUTPUT_MS).unref());
  process.on('SIGINT', passOn).on('SIGTERM', passOn);
  const ending = await once(child, 'close').then(
    ([status, signal]) =>
      status !== 0 && (signal ? `was ended by ${String(signal)}` : `exited with status ${String(status)}`),
    (error: unknown) => `could not be run (${codeOf(error) ?? 'no reason given'})`,
  );
  process.off('SIGINT', passOn).off('SIGTERM', passOn);
  if (!ending || seen.interrupt) return undefined;
  if (!seen.window) return explain(binary, seen.log, ending);
  throw new Error(`The desktop window ${ending}. "afterglow serve" runs in a browser instead.`);
}
