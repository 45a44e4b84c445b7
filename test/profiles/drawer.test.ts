// What the Profiles drawer asks of the backend.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { completeProfile } from '../../electron/settings/profile.ts';
import { MAX_DELETED, ProfileStore } from '../../electron/settings/store.ts';
import { startBackend } from '../backend/start-backend.ts';
import { scratchFolder } from '../support/scratch.ts';

const H19 = completeProfile({ model: 'h19' });

async function start(...launch) {
  const started = await startBackend(...launch);
  const { profiles } = started.backend;
  return {
    ...started,
    ask: (action, name) => profiles.handle({ type: 'profile', action, name }),
    rename: (name, to) => profiles.handle({ type: 'rename-profile', name, to }),
    own: () => profiles.listings.filter(({ readyMade, deleted }) => !readyMade && !deleted).map(({ name }) => name),
    status: () => started.backend.status(),
  };
}

async function answer(page, text) {
  await expect.poll(() => page.status.question).not.toBe(null);
  const { id, detail } = page.status.question;
  page.send({ type: 'answer', id, text });
  await expect.poll(() => page.status.question).toBe(null);
  return detail;
}

test.for([
  ['PDP-11/70', 'PDP-11%2F70.json'],
  ["Bob's Altair", "Bob's Altair.json"],
  ['../up', '%2E.%2Fup.json'],
  ['con', '%63on.json'],
  ['A:\\ "100%2F"?', 'A%3A%5C %22100%252F%22%3F.json'],
  ['Электроника 60', 'Электроника 60.json'],
  ['H8 (rev. 2) + disk_1', 'H8 (rev. 2) + disk_1.json'],
])('%s is kept in %s', async ([name, file]) => {
  const store = new ProfileStore(scratchFolder());
  await store.save(name, H19);
  expect(readdirSync(join(store.configFolder, 'profiles'))).toEqual([file]);
  expect([(await store.list())[0].name, await store.open(name.toUpperCase())]).toEqual([name, H19]);
});

test('saving "altair" over "Altair" replaces it', async () => {
  const { ask, own, page, config, status } = await start({}, 'demo:');
  await ask('save', 'Altair');
  page.send({ type: 'model', name: 'h19' });
  await ask('save', 'altair');
  expect([own(), status().profile]).toEqual([['altair'], 'altair']);
  expect((await new ProfileStore(config).open('Altair')).model).toBe('h19');
});

test('Rename and Duplicate open nothing, and overwrite nothing', async () => {
  const { ask, rename, own, status, config } = await start({ model: 'esprit' }, 'demo:');
  await new ProfileStore(config).save('Attic', H19);
  await ask('save', 'Bench');
  for (const name of ['Attic', 'Attic']) await ask('duplicate', name);
  await rename('Attic copy', 'PDP-11/70');
  await expect(rename('Attic', 'bench')).rejects.toThrow('already a profile "Bench"');
  expect(own()).toEqual(['Attic', 'Attic copy 2', 'Bench', 'PDP-11/70']);
  expect(status()).toMatchObject({ model: 'esprit', profile: 'Bench' });
  await rename('Bench', 'BENCH');
  expect(status()).toMatchObject({ profile: 'BENCH', unsaved: [] });
});

test('a delete is undone, to the byte, even for a damaged file', async () => {
  const config = scratchFolder();
  const damaged = join(config, 'profiles', 'Cellar.json');
  mkdirSync(join(config, 'profiles'));
  writeFileSync(damaged, '{ "version');
  const { ask, own, status } = await start({}, 'demo:', config);
  await ask('save', 'Attic');
  await Promise.all(['Attic', 'Attic', 'Cellar'].map((name) => ask('delete', name)));
  expect([own(), status().profile, readdirSync(join(config, 'profiles'))]).toEqual([[], null, []]);
  for (const name of ['Attic', 'Cellar']) await ask('restore', name);
  expect([own(), status().profile, readFileSync(damaged, 'utf8')]).toEqual([
    ['Attic', 'Cellar'],
    'Attic',
    '{ "version',
  ]);
});

test('only the latest deleted profiles are kept', async () => {
  const store = new ProfileStore(scratchFolder());
  for (let count = 0; count < MAX_DELETED + 2; count++) await store.delete(await store.save(`P${count}`, H19));
  expect(readdirSync(join(store.configFolder, 'deleted-profiles'))).toHaveLength(MAX_DELETED);
});

test('the open profile and its unsaved changes are still marked after a restart', async () => {
  const first = await start({}, 'exec:cat');
  await first.ask('save', 'Attic');
  first.page.send({ type: 'set', name: 'parity', value: 'odd' });
  await first.backend.close();
  const second = await start({}, undefined, first.config);
  expect(second.status()).toMatchObject({ profile: 'Attic', unsaved: ['the switches'] });
  await second.backend.close();
  expect((await start({ model: 'h19' }, undefined, first.config)).status().profile).toBe(null);
});

test('a profile saved on the demo opens the demo', async () => {
  const { ask, page, status } = await start({}, undefined);
  await ask('save', 'Toy');
  expect(status().unsaved).toEqual([]);
  page.send({ type: 'connect', address: 'exec:cat' });
  await ask('save', 'Machine');
  await ask('open', 'Toy');
  await expect.poll(() => page.status.link).toMatchObject({ address: 'demo:', state: 'open' });
});

test('the open profile leaves the screen alone, and drops a change only when it is told to', async () => {
  const { ask, page, status } = await start({ model: 'hz1420', line: '19200,7E1' }, 'exec:cat');
  page.type('KEEP');
  await expect.poll(page.screen).toContain('KEEP');
  await ask('save', 'Attic');
  await ask('open', 'Attic');
  page.send({ type: 'set', name: 'baud', value: '300' });
  page.send({ type: 'set', name: 'parity', value: 'odd' });
  page.send({ type: 'read-switches' });

  const [, detail] = await Promise.all([ask('open', 'Attic'), answer(page, null)]);
  expect(detail).toContain('the switches and the rate are not saved in “Attic”');
  expect(status().framing).toMatchObject({ baud: 300, parity: 'odd' });
  await ask('revert', 'Attic');
  expect(status()).toMatchObject({ unsaved: [], framing: { baud: 19_200, parity: 'even' } });
  await expect.poll(() => page.status.unsaved).toEqual([]);
  expect(page.screen()).toContain('KEEP');
});

test('switches and keys that are in no profile are not dropped unasked', async () => {
  const { ask, page, status, config } = await start({}, 'exec:cat');
  await new ProfileStore(config).save('Attic', H19);
  page.send({ type: 'set', name: 'duplex', value: 'half' });
  page.send({ type: 'map-key', key: 'F1', text: 'DIR' });
  const [, first] = await Promise.all([ask('open', 'h89'), answer(page, '')]);
  expect([first, status().keyMap.length]).toEqual([expect.stringContaining('to the switches are not'), 1]);
  const [, second] = await Promise.all([ask('open', 'Attic'), answer(page, '')]);
  expect([second, status().keyMap]).toEqual([expect.stringContaining('to the key map are not'), []]);
});

test('a profile with another terminal on the same link says what the host needs, until a reconnect', async () => {
  const link = 'exec:echo "IS $TERM"; cat';
  const { ask, page, config } = await start({}, link);
  await new ProfileStore(config).save('Heath', { ...H19, link });
  await expect.poll(page.screen).toContain('IS hz1500');
  expect(page.status.termCommand).toBe(null);
  await ask('open', 'Heath');
  await expect.poll(() => page.status.termCommand).toContain('TERM=h19');
  page.send({ type: 'reconnect' });
  await expect.poll(page.screen).toContain('IS h19');
  expect(page.status.termCommand).toBe(null);
});
