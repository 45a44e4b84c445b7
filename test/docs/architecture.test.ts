// The rules of docs/architecture.md that only a look at the source can hold.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MODELS } from '../../electron/terminals/catalogue.ts';

const PAGE = readFileSync('docs/architecture.md', 'utf8');
const MIDDLE = ['line', 'settings', 'session', 'transfer', 'backend', 'cli/script'].map((name) => `electron/${name}`);

const sourceOf = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name));
const filesWith = (pattern, ...folders) =>
  folders.flatMap(sourceOf).filter((path) => pattern.test(readFileSync(path, 'utf8')));

test('every rule links to what holds it', () => {
  const [, section] = PAGE.split('\n## Rules\n');
  const rules = section.split('\n## ')[0].match(/^\|.*/gm).slice(2);
  expect(rules.length).toBeGreaterThan(7);
  expect(rules.filter((rule) => !rule.split('|')[2].includes('](../'))).toEqual([]);
});

test('every file that the page names is there', () => {
  const paths = Array.from(PAGE.matchAll(/`([\w-]+\/[\w/-]+\.\w+)`/g), ([, path]) => path);
  expect(paths.length).toBeGreaterThan(20);
  expect(paths.filter((path) => !existsSync(path) && !existsSync(join('electron', path)))).toEqual([]);
});

test('the page and the middle name no model, but for the ready-made profiles', () => {
  const quoted = new RegExp(`'(${MODELS.map(({ descriptor }) => descriptor.name).join('|')})'`);
  expect(filesWith(quoted, 'renderer', ...MIDDLE)).toEqual([join('electron/settings/ready-made.ts')]);
});

// `ssh`, `file` and `demo` are also ordinary words, so they cannot be looked for.
test('only the links, and the type of their status, list schemes', () => {
  const listing = filesWith(/['"](serial|telnet|tcp|rfc2217|exec)['"]/, 'electron', 'renderer');
  expect(listing.filter((path) => !path.startsWith(join('electron/links')))).toEqual([
    join('electron/protocol/status.ts'),
  ]);
});

test('no core has a field that a checkpoint could not reach', () => {
  expect(filesWith(/this\.#/, 'electron/terminals', 'electron/picture')).toEqual([]);
});
