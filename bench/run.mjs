// `npm run bench -- [--write] [WORD...]`: runs each measure whose name holds one of the words, or all of them, in a
// process of its own. `--write` puts the figures in the manual. The exit status is 1 if a target is missed.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { describeMachine, describeRow, writeFigures } from './report.mjs';

const MEASURES = readdirSync('bench/measures').map((file) => basename(file, '.ts'));
/** Two folders down, as test/support is, which finds dist/ from where it lies. */
const BUNDLES = 'test-results/bench';
/** A measure that takes longer is ended. The longest takes about eight minutes. */
const LONGEST_MS = 20 * 60_000;

const given = process.argv.slice(2);
const words = given.filter((word) => word !== '--write');
const writing = words.length < given.length;
const matching = (word) => MEASURES.filter((name) => name.includes(word));
if (words.some((word) => matching(word).length === 0) || (writing && words.length > 0)) {
  console.error(`Give --write for a whole run, or choose from ${MEASURES.join(', ')}.`);
  process.exit(2);
}
const chosen = words.length > 0 ? [...new Set(words.flatMap(matching))] : MEASURES;

await build({
  entryPoints: chosen.map((name) => `bench/measures/${name}.ts`),
  outdir: BUNDLES,
  bundle: true,
  minifySyntax: true, // As the product is built.
  platform: 'node',
  format: 'esm',
  packages: 'external',
  loader: { '.txt': 'text', '.svg': 'text' },
});

console.log(describeMachine());
const rows = [];
const note = (row) => {
  rows.push(row);
  console.log(describeRow(row));
};
for (const name of chosen) {
  console.log(`\n${name}`);
  const child = fork(`${BUNDLES}/${name}.js`, { timeout: LONGEST_MS, killSignal: 'SIGKILL' });
  const [status] = await once(child.on('message', note), 'close');
  if (status === 0) continue;
  console.error(`${name} did not finish. The run ends here, since programs that it started may still be at work.`);
  process.exit(1);
}

const count = (holds) => rows.filter((row) => row.holds === holds).length;
console.log(`\n${count(true)} hold, ${count(false)} missed, ${count(undefined)} skipped.`);
if (writing) await writeFigures(rows);
process.exitCode = count(false) > 0 ? 1 : 0;
