// Runs Jazzer.js on one target, or on each in turn: node fuzz/run.mjs [TARGET|all] [SECONDS]
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';

const HERE = import.meta.dirname;
const WORK = join(HERE, 'work');
const JAZZER = join(HERE, 'node_modules/@jazzer.js/core/dist/cli.js');
/** Outside the project, where the linter does not meet them. */
const BUNDLES = join(tmpdir(), `afterglow-fuzz-${process.pid}`);
const MAX_INPUT_BYTES = 2048;
/** One input that takes longer than this is a hang. */
const HANG_MS = 10_000;
const [node, ...nodeArguments] = process.env.FUZZ_NODE?.split(' ') ?? [process.execPath];

function refuse(status, message) {
  console.error(message);
  process.exit(status);
}

function installJazzer() {
  if (!existsSync(JAZZER)) spawnSync('npm ci --ignore-scripts', { cwd: HERE, shell: true, stdio: 'inherit' });
  const trial = spawnSync(node, [...nodeArguments, '-e', 'require("@jazzer.js/fuzzer")'], { cwd: HERE });
  if (trial.status === 0) return;
  const cause = /^Error: .*/m.exec(trial.stderr)?.[0] ?? trial.error?.message ?? '';
  refuse(1, `Jazzer.js does not load. On Linux it needs glibc 2.38; see docs/fuzzing.md.\n${cause}`);
}

/** Each file of targets becomes one bundle. Libraries stay outside it, so that only our own code is instrumented. */
async function bundleTargets() {
  const families = readdirSync(join(HERE, 'targets')).map((file) => file.replace(/\.ts$/, ''));
  const targets = new Map();
  for (const family of families) {
    const bundle = join(BUNDLES, `${family}.cjs`);
    const contents = `export { targets } from './targets/${family}.ts';
      import { targets } from './targets/${family}.ts';
      export const fuzz = targets[process.env.FUZZ_TARGET]?.run;`;
    await build({
      stdin: { contents, resolveDir: HERE },
      outfile: bundle,
      bundle: true,
      platform: 'node',
      loader: { '.txt': 'text', '.svg': 'text' },
      plugins: [librariesByPath],
    });
    for (const [name, target] of Object.entries(require(bundle).targets)) targets.set(name, { ...target, bundle });
  }
  return targets;
}

const require = createRequire(import.meta.url);
const librariesByPath = {
  name: 'libraries by path',
  setup: (builder) =>
    builder.onResolve({ filter: /^[@a-z]/ }, ({ path }) => ({ path: require.resolve(path), external: true })),
};

/** Returns whether nothing was found. */
function fuzz(name, { bundle, run, seeds, words = [] }, seconds) {
  const [corpus, dictionary] = ['corpus', 'dictionary'].map((part) => join(WORK, name, part));
  mkdirSync(corpus, { recursive: true });
  seeds.forEach((seed, index) => writeFileSync(join(corpus, `seed-${index}`), seed, 'latin1'));
  const quoted = (word) => `"${Buffer.from(word, 'latin1').toString('hex').replace(/../g, '\\x$&')}"\n`;
  writeFileSync(dictionary, words.map(quoted).join(''));

  const jazzer = [JAZZER, bundle, corpus, `--timeout=${HANG_MS}`, '--disableBugDetectors=.*'];
  if (run.constructor.name !== 'AsyncFunction') jazzer.push('--sync');
  const libFuzzer = [`-max_total_time=${seconds}`, `-max_len=${MAX_INPUT_BYTES}`, '-len_control=20'];
  libFuzzer.push(
    `-artifact_prefix=${join(WORK, name, 'failed-')}`,
    ...(words.length > 0 ? [`-dict=${dictionary}`] : []),
  );
  console.log(`Fuzzing ${name} for ${seconds} s`);
  const { status } = spawnSync(node, [...nodeArguments, ...jazzer, '--', ...libFuzzer], {
    env: { ...process.env, FUZZ_TARGET: name },
    stdio: 'inherit',
  });
  return status === 0;
}

process.once('exit', () => rmSync(BUNDLES, { recursive: true, force: true }));
const [wanted = 'all', seconds = '60'] = process.argv.slice(2);
const targets = await bundleTargets();
if ((wanted !== 'all' && !targets.has(wanted)) || !/^[1-9]\d*$/.test(seconds)) {
  refuse(2, `Usage: node fuzz/run.mjs [TARGET|all] [SECONDS]\nThe targets are ${[...targets.keys()].join(', ')}.`);
}
installJazzer();
const names = wanted === 'all' ? [...targets.keys()] : [wanted];
const failed = names.filter((name) => !fuzz(name, targets.get(name), seconds));
if (failed.length > 0)
  refuse(1, `Faults in ${failed.join(', ')}. Each input is in ${join(WORK, 'TARGET', 'failed-*')}.`);
console.log('Nothing found.');
