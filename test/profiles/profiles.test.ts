import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { buildSync } from 'esbuild';
import { expect, test, vi } from 'vitest';
import { Backend } from '../../electron/backend/backend.ts';
import { completeProfile, formatProfile, parseProfile } from '../../electron/settings/profile.ts';
import { READY_MADE } from '../../electron/settings/ready-made.ts';
import { ProfileStore } from '../../electron/settings/store.ts';
import { WindowSlot } from '../../electron/settings/window-slot.ts';
import { startBackend } from '../backend/start-backend.ts';
import { afterglow, script, serve } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

const VERSION_1 = readFileSync(new URL('version-1/bench.json', import.meta.url), 'utf8');

/** A file from before there were views is saved again with the default one, and in the present version. */
function savedAgain(text) {
  const stored = JSON.parse(text);
  return { ...stored, version: 2, preferences: { view: 'close', ...stored.preferences } };
}

function storeWith(content) {
  const folder = scratchFolder();
  const path = join(folder, 'profiles', 'mine.json');
  mkdirSync(join(folder, 'profiles'));
  writeFileSync(path, content);
  return { store: new ProfileStore(folder), folder, path };
}

test.for([
  ['as written', VERSION_1],
  ['with a byte-order mark and CR LF', `\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`],
  ['as UTF-16', Buffer.from(`\ufeff${VERSION_1}`, 'utf16le')],
])('a version 1 profile opens whole, %s', async ([, content]) => {
  const profile = await storeWith(content).store.open('mine');
  expect(JSON.parse(formatProfile(profile))).toEqual(savedAgain(VERSION_1));
});

test.for([
  ['cut short', VERSION_1.slice(0, 90), 'damaged'],
  ['empty', '', 'damaged'],
  ['newer', VERSION_1.replace('"version": 1', '"version": 3'), 'newer Afterglow (format version 3'],
  ["someone else's", '{"name": "x"}', 'not an Afterglow profile'],
  ['with a bad field', VERSION_1.replace('0.25', '"long"'), 'preferences.persistence'],
  ['with a bad switch', VERSION_1.replace('even', 'uneven'), 'no value "uneven"'],
  ['huge', VERSION_1.padEnd(100_000), 'over 65536 bytes'],
])('a file that is %s is reported and never overwritten', async ([, content, words]) => {
  const { store, path } = storeWith(content);
  expect((await store.list()).find(({ name }) => name === 'mine').problem).toContain(words);
  await expect(store.open('mine')).rejects.toThrow(words);
  await expect(store.save('mine', completeProfile({ model: 'h19' }))).rejects.toThrow(words);
  expect(readFileSync(path, 'utf8')).toBe(content);
});

test.for(READY_MADE)('the ready-made $name has a model and switches that exist', ({ profile }) => {
  expect(parseProfile(formatProfile(profile)).settings).toEqual(profile);
});

test('options go over the profile that they name', async () => {
  const [screen] = await script(
    ['--profile', 'pdp11', '--set', 'mode=ansi', 'exec:cat'],
    ['key BACK_SPACE', 'key F1', 'screen'],
  );
  expect(screen).toMatchObject({ model: 'h19', sent: '7f 1b 4f 53' });
  const unknown = await afterglow(['render', '--profile', 'cray', '-']);
  expect([unknown.status, unknown.stderr]).toEqual([2, expect.stringContaining('pdp11')]);
});

test('the next start comes back as it was left, unless it is told otherwise', async () => {
  const first = await startBackend({}, undefined);
  expect(first.page.welcome.firstStart).toBe(true);
  first.page.send({ type: 'model', name: 'esprit' });
  first.page.send({ type: 'set', name: 'parity', value: 'odd' });
  first.page.send({ type: 'connect', address: 'exec:cat' });
  first.page.send({ type: 'prefer', preferences: { phosphor: 'P3' } });
  await expect.poll(() => first.page.status.preferences.phosphor).toBe('P3');
  await first.backend.close();

  const second = await startBackend({}, undefined, first.config);
  expect(second.page.welcome.firstStart).toBe(false);
  expect(second.backend.status()).toMatchObject({
    model: 'esprit',
    link: { address: 'exec:cat' },
    framing: { parity: 'odd' },
  });
  await second.backend.close();
  const third = await startBackend({}, 'demo:', first.config);
  expect(third.backend.status()).toMatchObject({
    model: 'hz1500',
    framing: { parity: 'zero' },
    preferences: { phosphor: 'P3' },
  });
});

test('a damaged record of the last run is set aside once, and changes are remembered again', async () => {
  const config = scratchFolder();
  writeFileSync(join(config, 'last.json'), '{"format');
  const { backend, page } = await startBackend({}, undefined, config);
  page.send({ type: 'set', name: 'baud', value: '300' });
  await backend.close();
  expect(page.notices).toEqual([expect.stringMatching(/damaged.*set aside/)]);
  const [aside] = readdirSync(config).filter((name) => name.includes('unreadable'));
  expect(readFileSync(join(config, aside), 'utf8')).toBe('{"format');
  const again = await startBackend({}, undefined, config);
  expect([again.page.notices, again.backend.status().framing.baud]).toEqual([[], 300]);
});

test.for(['version-1/attic', 'version-1/last', 'version-1/vax-with-keys', 'version-2/kaypro-and-vt100'])(
  '%s.json, as a release wrote it, opens whole',
  async (name) => {
    const text = readFileSync(new URL(`${name}.json`, import.meta.url), 'utf8');
    expect(JSON.parse(formatProfile(await storeWith(text).store.open('mine')))).toEqual(savedAgain(text));
  },
);

test("a window's record, as a release wrote it, keeps the other models' switches and the open profile", () => {
  const text = readFileSync(new URL('version-2/last.json', import.meta.url), 'utf8');
  const { settings, openProfile } = parseProfile(text);
  expect(JSON.parse(formatProfile(settings, openProfile))).toEqual(JSON.parse(text));
});

test('two processes saving one profile, and killed as they do, leave it whole', async () => {
  const { store, folder } = storeWith(VERSION_1);
  const saver = join(folder, 'saver.cjs');
  const contents = `
    import { ProfileStore } from './electron/settings/store.ts';
    const store = new ProfileStore(process.argv[2]);
    store.open('mine').then(async (profile) => {
      for (let baud = 1; ; baud++) await store.save('mine', { ...profile, baud }).then(() => console.log(baud));
    });`;
  buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    loader: { '.svg': 'text' },
    mainFields: ['module', 'main'],
    outfile: saver,
  });
  for (const ms of [0, 7, 23]) {
    const savers = [1, 2].map(() => spawn(process.execPath, [saver, folder]));
    await Promise.all(savers.map(({ stdout }) => once(stdout, 'data')));
    await sleep(ms);
    await Promise.all(savers.map((child) => child.kill('SIGKILL') && once(child, 'exit')));
    expect(await store.open('mine')).toMatchObject({ model: 'esprit', aux: 'exec:lpr' });
  }
  expect((await store.list()).filter(({ readyMade }) => !readyMade)).toEqual([
    expect.objectContaining({ name: 'mine' }),
  ]);
});

test('a start removes no file that lies beside the profiles, whatever it is called', async () => {
  const { folder } = storeWith(VERSION_1);
  const backups = ['1', '150126', '15012026', '3051749102', 'bak'].flatMap((end) => [
    `profiles/mine.json.${end}`,
    `last.json.${end}`,
  ]);
  for (const file of backups) writeFileSync(join(folder, file), '{');
  for (const file of backups) utimesSync(join(folder, file), 1e9, 1e9);
  await startBackend({}, 'demo:', folder);
  expect(backups.filter((file) => existsSync(join(folder, file)))).toEqual(backups);
});

test('a window in another process keeps its slot for as long as that process lives', async () => {
  const config = scratchFolder();
  const other = await serve([], { env: { AFTERGLOW_CONFIG: config } });
  expect((await WindowSlot.claim(config)).number).toBe(2);
  other.child.kill('SIGKILL');
  await other.stop();
  const slots = await Promise.all([WindowSlot.claim(config), WindowSlot.claim(config)]);
  expect(slots.map(({ number }) => number).sort()).toEqual([1, 3]);
});

test('last.json, as a release wrote it, resumes with every switch, cable setting and key in force', async () => {
  const config = scratchFolder();
  const text = readFileSync(new URL('version-1/last-with-keys.json', import.meta.url), 'utf8');
  writeFileSync(join(config, 'last.json'), text);
  const { switches, keys } = JSON.parse(text);
  vi.stubEnv('AFTERGLOW_CONFIG', config);
  // It is not started, so the link is never opened.
  const backend = await Backend.create({}, undefined);
  const status = backend.status();
  await backend.close();
  expect(Object.fromEntries(Object.keys(switches).map((name) => [name, status.switches[name].value]))).toEqual(
    switches,
  );
  expect(backend.session.settings.keys).toEqual(keys);
  expect(backend.session.line.setup).toMatchObject({
    framing: { baud: 115_200, dataBits: 7, parity: 'even', stopBits: 2 },
    flow: 'xon-xoff',
    charDelayMs: 2,
    lineDelayMs: 400,
    waitForEcho: true,
  });
});
