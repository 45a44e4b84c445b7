// `npm run simulate -- [COUNT [FIRST]]`: runs that many seeds, and prints each failure as a shrunk series.
import { scenarioOf, shrink, simulate } from './run.ts';

const [count = 1000, first = 1] = process.argv.slice(2).map(Number);
if (![count, first].every(Number.isInteger)) {
  console.error('Give the number of seeds, and then the first seed if it is not 1.');
  process.exit(2);
}
/** Shrinking takes hundreds of runs, so only the first failure of each kind gets it. */
const kinds = new Set();
let failures = 0;
for (let seed = first; seed < first + count; seed++) {
  await simulate(scenarioOf(seed)).catch(async (error) => {
    failures++;
    const [message] = error.message.split('\n');
    const kind = message.replace(/\d+|".*|[A-Z]{3,}/g, '').slice(0, 40);
    console.log(`Seed ${seed}: ${message}`);
    if (kinds.has(kind)) return;
    kinds.add(kind);
    const { scenario, failure } = await shrink(seed, error);
    console.log(
      `  ${failure.code === 'ERR_ASSERTION' ? failure.message.split('\n')[0] : failure.stack}\n  ${JSON.stringify(scenario)}`,
    );
  });
}
console.log(`${failures} of ${count} seeds failed.`);
process.exit(failures > 0 ? 1 : 0);
