// `npm run bench:damaged -- [WORD...]`: seeded transfers over a line that drops or flips one byte in a thousand, for the
// protocols named or for all. Real time-outs make it slow. The exit status is 1 if a target is missed.
import { findProgram } from '../test/support/programs.ts';
import { describeRow } from './report.mjs';
import { figure } from './rows.ts';
import { percentile } from './timing.ts';
import { pairsOf, pooled, PROTOCOLS, runTransfer } from './transfer-runs.ts';

const KEYS = ['xmodem', 'zmodem', 'gkermit', 'gkermit-200', 'ckermit'];
const SEEDS = Array.from({ length: 20 }, (_, at) => at + 1);
const LINE = { baud: 115_200, delayMs: 0, oneIn: 1000 };
const LENGTH = 8192;
/** A run spends most of its time waiting. */
const AT_ONCE = 20;

const words = process.argv.slice(2);
if (words.some((word) => !KEYS.includes(word))) {
  console.error(`Choose from ${KEYS.join(', ')}.`);
  process.exit(2);
}

const count = (runs, wanted) => runs.filter(({ verdict }) => verdict === wanted).length;

function describeRuns(runs) {
  const seconds = runs.filter(({ verdict }) => verdict === 'complete').map((run) => run.seconds);
  return `${seconds.length} of ${runs.length}${seconds.length > 0 ? `, median ${figure(percentile(seconds, 50))} s` : ''}`;
}

for (const key of words.length > 0 ? words : KEYS) {
  const { title, peer, programs } = PROTOCOLS[key];
  const missing = ['socat', ...programs].filter((name) => !findProgram(name));
  if (missing.length > 0) {
    console.log(describeRow({ measure: `${title} with ${peer.name}`, result: `needs ${missing.join(' and ')}` }));
    continue;
  }
  const jobs = Object.values(pairsOf(PROTOCOLS[key])).flatMap((pair) =>
    SEEDS.map((seed) => () => runTransfer(pair, { ...LINE, seed }, LENGTH)),
  );
  const results = await pooled(AT_ONCE, jobs);
  const [sending, receiving, peers] = [0, 1, 2].map(() => results.splice(0, SEEDS.length));
  for (const [way, runs, least] of [
    ['to', sending, SEEDS.length],
    ['from', receiving, count(peers, 'complete')],
  ]) {
    const holds = count(runs, 'complete') >= least && count(runs, 'wrong') === 0;
    console.log(
      describeRow({
        measure: `${title} ${way} ${peer.name}`,
        result: `${describeRuns(runs)}, ${count(runs, 'wrong')} wrong`,
        target: `${least}, none wrong`,
        measured: `${peer.name} ${describeRuns(peers)}`,
        holds,
      }),
    );
    if (holds) continue;
    process.exitCode = 1;
    for (const [at, { verdict, said }] of runs.entries())
      if (verdict !== 'complete') console.log(`    Seed ${SEEDS[at]}, ${verdict}: ${said}`);
  }
}
