// Runs one scenario against all seven invariants, and shrinks the scenario of a seed that fails.
import fc from 'fast-check';
import { scenario } from './actions.ts';
import { runSteps } from './script.ts';
import { Window } from './window.ts';
import { World } from './world.ts';

/** A promise of the product's that is rejected with nobody to hear it would end the program. */
async function hearingRejections(work) {
  const heard = [];
  const hear = (error) => heard.push(error);
  process.on('unhandledRejection', hear);
  await work().finally(() => process.off('unhandledRejection', hear));
  if (heard.length > 0) throw heard[0];
}

/** Rejects with the first invariant that does not hold. Resolves with all that the links were given. */
export async function simulate(given) {
  const world = new World(given.host);
  await hearingRejections(async () => {
    if (given.shell === 'script') return runSteps(world, given);
    const window = await Window.open(world, given);
    try {
      for (const action of given.actions) await window.act(action);
      await window.recover();
      await window.close();
    } catch (error) {
      await world.clock.finish(window.backend.close(), 60_000, 'closing').catch(() => undefined);
      throw error;
    }
  }).finally(() => world.close());
  return world.network.links.map(({ writes }) => writes);
}

export const scenarioOf = (seed) => fc.sample(scenario, { seed, numRuns: 1, unbiased: true })[0];

/** The shortest scenario that breaks the same invariant as that seed's does, and its failure. */
export async function shrink(seed, failure) {
  const [invariant] = failure.message.split(':');
  const property = fc.asyncProperty(scenario, (each) =>
    simulate(each).then(
      () => true,
      (error) => (error.message.startsWith(invariant) ? Promise.reject(error) : true),
    ),
  );
  const { counterexample, errorInstance } = await fc.check(property, { seed, numRuns: 1, unbiased: true });
  return { scenario: counterexample?.[0] ?? scenarioOf(seed), failure: errorInstance ?? failure };
}
