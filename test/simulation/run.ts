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

/**
 * Rejects with the first invariant that does not hold. Resolves with all that the links were given, and for a script
 * with how it ended. `then` is given the window after the scenario's actions.
 */
export async function simulate(given, then = () => undefined) {
  const world = new World(given.host);
  let script;
  await hearingRejections(async () => {
    if (given.shell === 'script') return void (script = await runSteps(world, given));
    const window = await Window.open(world, given);
    try {
      for (const action of given.actions) await window.act(action);
      await then(window);
      await window.recover();
      await window.close();
    } catch (error) {
      await world.clock.finish(window.backend.close(), 60_000, 'closing').catch(() => undefined);
      throw error;
    }
  }).finally(() => world.close());
  return { ...script, links: world.network.links };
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
