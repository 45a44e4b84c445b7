// Node for Windows under Wine, with a pseudo-terminal as COM9. It runs the built command through its Windows code path.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { BIN } from '../support/command.ts';
import { needs, needsFetched } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

export const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`;

export function needsWineRig(context) {
  needs(context, 'wine', 'wineserver', 'socat');
  return join(needsFetched(context, 'windows-node'), 'node.exe');
}

/** COM9 is whatever `port` leads to when it is opened. */
export async function startWine(node) {
  const port = join(scratchFolder(), 'com9');
  const env = { ...process.env, WINEPREFIX: scratchFolder(), WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree=;mshtml=' };
  for (const name of ['DISPLAY', 'WAYLAND_DISPLAY', 'AFTERGLOW_CONFIG']) delete env[name];
  const run = (...words) => once(spawn(words[0], words.slice(1), { env, stdio: 'ignore' }), 'exit');
  await run('wine', 'reg', 'add', 'HKCU\\Software\\Wine', '/v', 'Version', '/d', 'win10', '/f');
  await run('wine', 'reg', 'add', 'HKLM\\Software\\Wine\\Ports', '/v', 'COM9', '/d', port, '/f');
  // It reads its ports when its server starts. This one is the prefix's own.
  const stop = async () => {
    await run('wineserver', '-k');
    await promisify(execFile)('wineserver', ['-w'], { env });
  };
  await stop();

  /** Node's standard streams must be files here. */
  function start(words, { input = '', cwd = scratchFolder() } = {}) {
    const folder = scratchFolder();
    const [stdin, stdout, stderr] = ['in', 'out', 'err'].map((name) => join(folder, name));
    writeFileSync(stdin, input);
    const stdio = [openSync(stdin, 'r'), openSync(stdout, 'w'), openSync(stderr, 'w')];
    const child = spawn('wine', [node, windowsPath(BIN), ...words], { env, cwd, stdio });
    stdio.forEach((descriptor) => closeSync(descriptor));
    const printed = () => ({ stdout: readFileSync(stdout, 'utf8'), stderr: readFileSync(stderr, 'utf8') });
    return { child, printed, ended: once(child, 'exit').then(([status]) => ({ status, ...printed() })) };
  }

  return { port, prefix: env.WINEPREFIX, start, stop, afterglow: (words, options) => start(words, options).ended };
}
