// The bare command, with shell scripts in place of an Electron binary that dies in the ways that real ones do.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../electron/backend/desktop-launch.ts';
import { afterglow, start } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

function withElectron(body, words = []) {
  const folder = scratchFolder();
  const write = (name, text) => writeFileSync(join(folder, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  write('electron', `printf '%s\\n' "$@" > "$0.words"\n${body}`);
  write('browser', 'echo "$1" > "$0.url"');
  const env = { ELECTRON_OVERRIDE_DIST_PATH: folder, BROWSER: join(folder, 'browser'), DISPLAY: ':99' };
  return { ...start(words, { env }), folder, read: (name) => readFileSync(join(folder, name), 'utf8') };
}

test.for([
  [
    'echo "FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly." >&2; kill -TRAP $$',
    /sudo chown root '.*chrome-sandbox' && sudo chmod 4755 '.*chrome-sandbox'/,
  ],
  [
    'echo "electron: error while loading shared libraries: libnss3.so: cannot open" >&2; exit 127',
    /needs the library libnss3\.so/,
  ],
  ['kill -SEGV $$', /was ended by SIGSEGV/],
])('after %s it says how to mend that, and opens a browser', async ([body, remedy]) => {
  const { child, ended, read } = withElectron(body);
  await expect.poll(() => read('browser.url')).toContain('token=');
  child.kill();
  expect((await ended).stderr).toMatch(remedy);
  expect(read('electron.words')).not.toContain('sandbox');
});

test('one that fails after its window was up opens no browser', async () => {
  const { ended, folder } = withElectron('echo AFTERGLOW_WINDOW_IS_UP >&2; exit 3');
  expect(await ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^afterglow: The desktop window exited with status 3/),
  });
  expect(existsSync(join(folder, 'browser.url'))).toBe(false);
});

test('our arguments come after --, or on Windows a link before an option would stop Electron', async () => {
  const { ended, read } = withElectron('exit 0', ['telnet://localhost', '--fast']);
  expect((await ended).status).toBe(0);
  expect(read('electron.words').split('\n').slice(1, -1)).toEqual(['--', 'telnet://localhost', '--fast']);
});

test('the installed app knows every command that the help lists', async () => {
  const [, listed] = (await afterglow(['--help'])).stdout.split('Commands:');
  expect(listed.match(/(?<=^ {2})\w+/gm).sort()).toEqual(COMMANDS.toSorted());
});

test('with Electron standing in for Node, the arguments are found and the variable is not passed on', async () => {
  const preload = join(scratchFolder(), 'electron.cjs');
  writeFileSync(preload, "process.versions.electron = '45.0.0';");
  const env = { NODE_OPTIONS: `--require ${preload}`, ELECTRON_RUN_AS_NODE: '1' };
  const { status } = await afterglow(['script', 'exec:echo "[$ELECTRON_RUN_AS_NODE]"'], { env, input: 'expect []' });
  expect(status).toBe(0);
});
