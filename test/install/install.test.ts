// Afterglow outside its checkout: from a tarball, from a git URL, and as electron-builder packs it.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { plugCable } from '../support/cable.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const INSTALL_MS = 600_000;
// What `npm test` tells its children about this checkout would mislead another npm.
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(config_local_prefix|package|lifecycle)/.test(name),
);
const env = { ...Object.fromEntries(inherited), AFTERGLOW_CONFIG: scratchFolder(), NO_UPDATE_NOTIFIER: '1' };
const run = async (cwd, command, ...words) => (await promisify(execFile)(command, words, { cwd, env })).stdout;

/** A repository of the files as they stand, committed or not. */
let source;
beforeAll(async () => {
  source = scratchFolder();
  const files = await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter(existsSync)) cpSync(file, join(source, file));
  await run(source, 'git', 'init', '-q');
  await run(source, 'git', 'add', '.');
  await run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Source');
});

async function expectToServe(context, cwd, command, ...words) {
  const child = spawn(command, [...words, 'serve', '--port', '0', 'exec:cat'], { cwd, env, detached: true });
  context.onTestFinished(() => process.kill(-child.pid));
  const [url] = await once(createInterface(child.stdout), 'line');
  expect(await (await fetch(url)).text()).toContain('<title>Afterglow</title>');
  expect((await fetch(new URL('page.js', url))).status).toBe(200);
}

async function expectToInstall(context, specifier) {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{}');
  await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', specifier);
  await expectToServe(context, project, join(project, 'node_modules/.bin/afterglow'));
}

test(
  'a fresh clone starts by itself, and its tarball installs and serves',
  { timeout: INSTALL_MS },
  async (context) => {
    await expectToServe(context, source, 'npm', 'start', '--silent', '--');
    const tarball = (await run(source, 'npm', 'pack', '--silent')).trim();
    await expectToInstall(context, join(source, tarball));
  },
);

test('it installs from a git URL and serves', { timeout: INSTALL_MS }, async (context) => {
  await expectToInstall(context, `git+file://${source}`);
});

test('packed around a placeholder for Electron, its native modules load', { timeout: INSTALL_MS }, async (context) => {
  needs(context, 'socat');
  const [placeholder, output, app] = [scratchFolder(), scratchFolder(), scratchFolder()];
  writeFileSync(join(placeholder, 'electron'), '');
  await run(source, 'npm', 'run', 'build');
  // Fuses are flipped in the binary, which a placeholder is not.
  const config = join(scratchFolder(), 'builder.json');
  const overrides = { electronDist: placeholder, electronFuses: null, directories: { output } };
  writeFileSync(config, JSON.stringify({ extends: 'file:electron-builder.yml', ...overrides }));
  await run(source, 'npx', 'electron-builder', '--linux', '--dir', '--config', config);
  const resources = join(
    output,
    readdirSync(output).find((name) => name.endsWith('-unpacked')),
    'resources',
  );
  const unpacked = readdirSync(join(resources, 'app.asar.unpacked'), { recursive: true }).join('\n');
  expect(unpacked).toMatch(/pty\.node/);
  expect(unpacked).toMatch(/bindings-cpp.*\.node/);

  // Through a link, as the deb puts it on the path. The placeholder says how it was run.
  const [binary, onPath] = [join(resources, '../afterglow'), join(scratchFolder(), 'afterglow')];
  rmSync(binary);
  writeFileSync(binary, '#!/bin/sh\nprintf "%s\\n" "$ELECTRON_RUN_AS_NODE" "$@"', { mode: 0o755 });
  symlinkSync(join(resources, '../bin/afterglow'), onPath);
  const [asNode, entry, ...words] = (await run('.', onPath, 'check', 'a b')).trimEnd().split('\n');
  expect([asNode, resolve(entry), words]).toEqual([
    '1',
    join(resources, 'app.asar/dist/afterglow.js'),
    ['check', 'a b'],
  ]);

  await run(source, 'npx', '--no', 'asar', 'extract', join(resources, 'app.asar'), app);
  expect(readdirSync(join(app, 'dist'))).toEqual(expect.arrayContaining(['desktop.js', 'preload.cjs', 'page']));
  const cable = await plugCable({ far: 'EXEC:cat' });
  context.onTestFinished(cable.unplug);
  for (const link of [cable.path, 'exec:cat']) {
    const script = `printf 'type PACKED\\nexpect PACKED\\nscreen\\n' | node dist/afterglow.js script ${link}`;
    expect(JSON.parse(await run(app, 'sh', '-c', script)).lines[0]).toContain('PACKED');
  }
});

test("the release's own options load the configuration once, tell macOS why the LAN is used, and name the deb's libraries", async () => {
  const { getConfig } = await import('app-builder-lib/out/util/config/config.js');
  const { fileAssociations, mac, deb } = await getConfig(source, null, {
    extraMetadata: { homepage: 'https://example.invalid' },
  });
  expect([...fileAssociations, ...mac.fileAssociations].map(({ ext }) => ext)).toEqual(['tek', 'plt']);
  expect(mac.extendInfo.NSLocalNetworkUsageDescription).toContain('telnet');
  const { default: FpmTarget } = await import('app-builder-lib/out/targets/FpmTarget.js');
  const usual = (FpmTarget.default ?? FpmTarget).prototype.getDefaultDepends('deb');
  expect(deb.depends).toEqual([...usual, 'libgbm1', 'libasound2t64 | libasound2']);
});
