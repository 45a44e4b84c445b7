// Settings have one owner: what is tried or played is never saved, and no change passes through a rate that nobody chose.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeFraming } from '../../electron/protocol/framing.ts';
import { completeProfile } from '../../electron/settings/profile.ts';
import { ProfileStore } from '../../electron/settings/store.ts';
import { startBackend } from '../backend/start-backend.ts';
import { during } from '../links/near-end.ts';
import { address } from '../picture/stored/bench.ts';
import { plugCable } from '../support/cable.ts';
import { needs } from '../support/programs.ts';

const lastOf = (config) => JSON.parse(readFileSync(join(config, 'last.json'), 'utf8'));
const speedOf = ({ path }) => Number(execFileSync('stty', ['-F', path, 'speed']));
const framingOf = (backend) => describeFraming(backend.status().framing);

test('a rate that Find baud is trying is not saved with a knob', async (context) => {
  needs(context, 'socat');
  const { backend, page, config } = await startBackend({ set: ['baud=300'] }, (await during(plugCable())).path);
  page.send({ type: 'find-baud', sendReturn: false });
  await expect.poll(() => page.status.framing.baud).not.toBe(300);
  page.send({ type: 'prefer', preferences: { brightness: 1 } });
  await expect.poll(() => lastOf(config)).toMatchObject({ switches: { baud: '300' }, preferences: { brightness: 1 } });
  await backend.close();
  expect(lastOf(config).baud).toBeUndefined();
});

test('nor are the model and the pace of a played plot', async () => {
  const { backend, page, config } = await startBackend({ model: 'h19' }, 'demo:');
  const bytes = Buffer.from(
    `\x1b\x0c${Array.from({ length: 40 }, (_, n) => `\x1d${address(90 * n, 100)}${address(2000, 70 * n)}`).join('')}\x1fDONE`,
    'latin1',
  );
  page.send({ type: 'play', file: { name: 'a.tek', bytes }, atOnce: true });
  await expect.poll(() => page.status.model).toBe('tek4015');
  page.send({ type: 'set', name: 'baud', value: '300' });
  page.send({ type: 'prefer', preferences: { volume: 0 } });
  await backend.close();
  expect(lastOf(config)).toMatchObject({ model: 'h19', link: 'demo:', fast: false, preferences: { volume: 0 } });
  expect(lastOf(config).switches).toEqual({});
});

test.for([
  [{ model: 'hz1500', set: ['parity=even'] }, 'h19', '9600 7E1'],
  [{ model: 'hz1500', set: ['parity=one', 'baud=1200'] }, 'h19', '1200 7M1'],
  [{ model: 'hz1500', set: ['parity=odd'] }, 'hz1420', '9600 7O1'],
  [{ model: 'hz1420', set: ['parity=even'] }, 'tek4015', '9600 7E2'],
  [{ model: 'h19', set: ['parity=even', 'baud=19200'] }, 'esprit', '19200 8E1'],
  [{ model: 'h19', line: '115200,7N2' }, 'hz1500', '115200 7N2'],
  // Seven bits and space parity are the same on the wire as eight bits.
  [{ model: 'hz1500' }, 'h19', '9600 8N1'],
])('from %j a change to the %s keeps the line at %s, and so does the way back', async ([options, name, expected]) => {
  const { backend, page } = await startBackend(options, 'exec:cat');
  const before = framingOf(backend);
  page.send({ type: 'model', name });
  expect(framingOf(backend)).toBe(expected);
  page.send({ type: 'model', name: options.model });
  expect(framingOf(backend)).toBe(before);
});

test('an override lasts until the terminal reads the switch that has been moved', async () => {
  const { backend, page } = await startBackend({ model: 'h19', line: '19200,7N1' }, 'exec:cat');
  page.send({ type: 'model', name: 'hz1420' });
  page.send({ type: 'set', name: 'baud', value: '1200' });
  page.send({ type: 'set', name: 'parity', value: 'odd' });
  expect(framingOf(backend)).toBe('19200 7N1');
  for (const on of [false, true]) page.send({ type: 'power', on });
  expect(framingOf(backend)).toBe('1200 7O1');
});

test('a ready-made profile keeps the SSH key file', async () => {
  const { page } = await startBackend({ identity: 'attic-key' }, 'demo:');
  page.send({ type: 'profile', action: 'open', name: 'h89' });
  await expect.poll(() => page.status).toMatchObject({ model: 'h19', ssh: { identity: 'attic-key' } });
});

test("the port that a profile leaves is never given that profile's rate", async (context) => {
  needs(context, 'socat');
  const [old, next] = [await during(plugCable()), await during(plugCable())];
  const { page, config } = await startBackend({ set: ['baud=1200'] }, old.path);
  await new ProfileStore(config).save(
    'other',
    completeProfile({ model: 'h19', switches: { baud: '300' }, link: next.path }),
  );
  page.send({ type: 'profile', action: 'open', name: 'other' });
  await expect.poll(() => page.status.link).toMatchObject({ address: next.path, state: 'open' });
  expect([speedOf(old), speedOf(next)]).toEqual([1200, 300]);
});

test('a long link is saved and read again, and one too long for a file is not written', async () => {
  const link = `exec:cat #${'x'.repeat(4100)}`;
  const { backend, page, config } = await startBackend({}, link);
  page.send({ type: 'fast', on: true });
  await backend.close();
  const store = new ProfileStore(config);
  expect((await store.last()).link).toBe(link);
  await expect(store.keepAsLast(completeProfile({ model: 'h19', link: link.repeat(20) }))).rejects.toThrow(
    'was not written',
  );
  expect((await store.last()).link).toBe(link);
});
