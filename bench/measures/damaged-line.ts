// Seeded transfers over a line that drops or flips one byte in a thousand. Real time-outs make it slow.
import { atLeast, figure, has, report } from '../rows.ts';
import { percentile } from '../timing.ts';
import { pairsOf, pooled, PROTOCOLS, runTransfer } from '../transfer-runs.ts';

const KEYS = ['xmodem', 'zmodem', 'gkermit', 'gkermit-200', 'ckermit'];
const SEEDS = Array.from({ length: 20 }, (_, at) => at + 1);
const LINE = { baud: 115_200, delayMs: 0, oneIn: 1000 };
const LENGTH = 8192;
/** A run spends most of its time waiting. */
const AT_ONCE = 20;

const count = (runs, wanted) => runs.filter(({ verdict }) => verdict === wanted).length;

function describeRuns(runs) {
  const seconds = runs.filter(({ verdict }) => verdict === 'complete').map((run) => run.seconds);
  return `${seconds.length} complete${seconds.length > 0 ? `, in ${figure(percentile(seconds, 50))} s` : ''}`;
}

for (const key of KEYS) {
  const { title, peer, programs } = PROTOCOLS[key];
  if (!has(`${title} with ${peer.name} on a damaged line`, 'socat', ...programs)) continue;
  const jobs = Object.values(pairsOf(PROTOCOLS[key])).flatMap((pair) =>
    SEEDS.map((seed) => () => runTransfer(pair, { ...LINE, seed }, LENGTH)),
  );
  const results = await pooled(AT_ONCE, jobs);
  const [sending, receiving, peers] = [0, 1, 2].map(() => results.splice(0, SEEDS.length));
  for (const [way, runs, judged] of [
    [
      'Sent',
      sending,
      { ...atLeast(SEEDS.length, `of ${SEEDS.length}`)(count(sending, 'complete')), target: 'all, and none wrong' },
    ],
    [
      'Received',
      receiving,
      {
        ...atLeast(count(peers, 'complete'), `of ${SEEDS.length}`)(count(receiving, 'complete')),
        target: 'as the peer, and none wrong',
      },
    ],
  ]) {
    const wrong = count(runs, 'wrong');
    const holds = judged.holds && wrong === 0;
    report(
      `${way} on a damaged line, ${title} with ${peer.name}`,
      `${describeRuns(runs)}, ${wrong} wrong; the peer ${describeRuns(peers)}`,
      { ...judged, holds },
    );
    if (holds) continue;
    for (const [at, { verdict, said }] of runs.entries())
      if (verdict !== 'complete') console.log(`    Seed ${SEEDS[at]}, ${verdict}: ${said}`);
  }
}
