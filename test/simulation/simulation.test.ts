import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { HANDLERS } from '../../electron/backend/requests.ts';
import { STEPS as SCRIPT_STEPS } from '../../electron/backend/script/steps.ts';
import { REQUESTS, STEPS } from './actions.ts';
import { scenarioOf, simulate } from './run.ts';

const SEEDS = 100;
const found = JSON.parse(readFileSync(new URL('found.json', import.meta.url), 'utf8'));

test('a seed can choose every request of the page and every step of a script', () => {
  expect(Object.keys(REQUESTS).sort()).toEqual(Object.keys(HANDLERS).sort());
  expect(Object.keys(STEPS).sort()).toEqual(Object.keys(SCRIPT_STEPS).sort());
});

test('a seed gives the same bytes at the same times whenever it is run', async () => {
  const run = async (seed) => (await simulate(scenarioOf(seed))).links.flatMap(({ writes }) => writes);
  let compared = 0;
  for (let seed = 1; seed <= 8; seed++) {
    const writes = await run(seed);
    expect(await run(seed)).toEqual(writes);
    compared += writes.length;
  }
  expect(compared).toBeGreaterThan(50);
});

// A run rejects with the invariant that it has broken. `npm run simulate -- 1 SEED` shrinks it.
test.each(Array.from({ length: SEEDS }, (_, index) => index + 1))('seed %i keeps every invariant', (seed) =>
  expect(simulate(scenarioOf(seed))).resolves.toBeDefined(),
);

test.each(Object.entries(found))('%s', (_, scenario) => expect(simulate(scenario)).resolves.toBeDefined());
