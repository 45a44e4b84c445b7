// Profiles as people edit them.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatProfile, parseProfile } from '../../electron/settings/profile.ts';
import { ProfileStore } from '../../electron/settings/store.ts';
import { startBackend } from '../backend/start-backend.ts';
import { afterglow } from '../support/command.ts';
import { scratchFolder } from '../support/scratch.ts';

const withBody = (body) => `{\n  "format": "afterglow-profile", "version": 1,\n  "model": "h19",\n  ${body}\n}\n`;

function configWith(text) {
  const config = scratchFolder();
  const path = join(config, 'profiles', 'mine.json');
  mkdirSync(join(config, 'profiles'));
  writeFileSync(path, text);
  return { config, path };
}

const EDITED = withBody(`// The attic's cable.
  "switches": { "auto-lf": true, "wrap": false, /* slow */ "baud": 1200, "Parity": "even", },
  "link": "telnet://127.0.0.1:2323", "baud": "134.5", "fast": "on",`);

test('comments, trailing commas, and values with or without quotes are read', () => {
  expect(parseProfile(EDITED)).toMatchObject({
    remarks: [],
    settings: {
      switches: { h19: { 'auto-lf': 'on', wrap: 'off', baud: '1200', parity: 'even' } },
      link: 'telnet://127.0.0.1:2323',
      baud: 134.5,
      fast: true,
    },
  });
});

test.for([
  [1, 'ADDS Regent 25', 'esprit', { emulation: 'regent25' }],
  [1, 'ADM-3A', 'esprit', { emulation: 'adm3a' }],
  [1, 'lsi-adm3a', 'esprit', { emulation: 'adm3a' }],
  [1, 'kaypro', 'adm3a', { emulation: 'kaypro84' }],
  [2, 'ADM-3A', 'adm3a', {}],
])('in version %d, the name %s gives the %s and the switches that serve for it', ([version, name, model, switches]) => {
  const { settings } = parseProfile(withBody('').replace('h19', name).replace('1', version));
  expect([settings.model, settings.switches[model]]).toEqual([model, switches]);
  expect(parseProfile(formatProfile(settings)).settings).toEqual(settings);
});

test('an Esprit’s switch is kept under the name adm3a in version 1, and refused with the way to it in version 2', () => {
  const text = withBody('"switches": { "auto-lf": "on" }').replace('h19', 'adm3a');
  expect(parseProfile(text).settings.switches.esprit).toEqual({ emulation: 'adm3a', 'auto-lf': 'on' });
  expect(() => parseProfile(text.replace('1', '2'))).toThrow('--model esprit --set emulation=adm3a');
});

test('saving over it keeps the comments', async () => {
  const { config, path } = configWith(EDITED);
  const store = new ProfileStore(config);
  const settings = await store.open('mine');
  const changed = { ...settings, switches: { h19: { ...settings.switches.h19, baud: '300' } } };
  await store.save('mine', changed);
  expect(await store.open('mine')).toEqual(changed);
  expect(readFileSync(path, 'utf8')).toMatch(/The attic's cable[^]*slow/);
});

test.for([
  ['"Switches": { "baud": "300" }', '"Switches" at the top level is ignored: write "switches".'],
  ['"swicthes": {}', '"swicthes" at the top level is ignored: write "switches".'],
  ['"parity": "even"', '"parity" at the top level is ignored: it belongs inside "switches".'],
  ['"Auto_LF": true', '"Auto_LF" at the top level is ignored: write "auto-lf", inside "switches".'],
  ['"phosphor": "P3"', '"phosphor" at the top level is ignored: it belongs inside "preferences".'],
  ['"switches": { "link": "COM3" }', '"link" inside "switches" is ignored: it belongs at the top level.'],
  ['"switches": { "partiy": "odd" }', '"partiy" inside "switches" is ignored: write "parity".'],
  ['"ssh": { "known_hosts": "x" }', '"known_hosts" inside "ssh" is ignored: write "knownHosts".'],
  [
    '"ssh": { "x\u202ey": 1 }',
    '"xy" inside "ssh" is ignored. The keys there are identity, knownHosts, oldAlgorithms, startup.',
  ],
  ['"keys": { "FROB": "x" }', '"FROB" inside "keys" is ignored: no terminal has such a key.'],
])('%s opens with a warning', ([body, remark]) => {
  const { remarks, settings } = parseProfile(withBody(body));
  expect([remarks, settings.switches.h19]).toEqual([[remark], {}]);
});

test.for([
  ['"fast": true\n  "baud": 300', 'line 5, column 3: a comma is missing'],
  ['"link": COM3', 'line 4, column 11: a name or a text needs straight double quotes'],
  ['"link": "file:C:\\plots"', 'line 4, column 11: a backslash must be doubled'],
  ['"switches": { "baud": 300', 'line 6, column 1: a closing } is missing'],
  ['"preferences": { "volume": 11 }', '"preferences.volume" must be a number from 0 to 1.'],
  ['"preferences": { "volume": "loud" }', '"preferences.volume" must be a number from 0 to 1.'],
  ['"fast": "sometimes"', '"fast" must be true or false.'],
  ['"switches": { "baud": [300] }', '"switches.baud" must be a text, a number, true or false.'],
  ['"keys": { "F1": "é" }', 'only ASCII'],
  [`"x": ${'['.repeat(30_000)}`, 'nested too deeply'],
])('fault %# is put in plain words', ([body, words]) => {
  expect(() => parseProfile(withBody(body))).toThrow(words);
});

test('the warning reaches the command line, the window and the list', async () => {
  const { config } = configWith(withBody('"parity": "even"'));
  const warning = expect.stringContaining('"parity" at the top level is ignored: it belongs inside "switches".');
  const env = { AFTERGLOW_CONFIG: config };
  expect(await afterglow(['render', '--profile', 'mine', '-'], { env })).toMatchObject({ status: 0, stderr: warning });
  const { page } = await startBackend({ profile: 'mine' }, 'demo:', config);
  page.send({ type: 'profile', action: 'open', name: 'mine' });
  await expect.poll(() => page.notices).toEqual([warning, warning]);
  expect(page.status.profiles[0]).toMatchObject({ name: 'mine', warning });
});
