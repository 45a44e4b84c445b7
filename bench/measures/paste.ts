// What a paste costs, which goes through the terminal's keyboard, against a raw send of the same file, which does not.
import { readFileSync } from 'node:fs';
import { afterglow, run } from '../processes.ts';
import { atMost, figure, has, report } from '../rows.ts';
import { listing, scratchFile, streamFile } from '../streams.ts';
import { percentile } from '../timing.ts';

/** About 10,000 lines. */
const BYTES = 415_000;
const ROUNDS = 5;

/** By GNU time, in seconds of processor time. */
function cost(step) {
  const times = scratchFile();
  const command = afterglow('script', '--fast', 'exec:stty raw -echo; cat > /dev/null');
  run(['time', '--format=%U %S', `--output=${times}`, ...command], { input: step });
  return readFileSync(times, 'utf8')
    .split(' ')
    .reduce((sum, seconds) => sum + Number(seconds), 0);
}

const MEASURE = 'Paste of 10,000 lines';
if (has(MEASURE, 'time')) {
  const path = streamFile(listing, BYTES);
  const rounds = Array.from({ length: ROUNDS }, () => ['paste', 'send'].map((step) => cost(`${step} ${path}`)));
  const [paste, send] = [0, 1].map((which) =>
    percentile(
      rounds.map((round) => round[which]),
      50,
    ),
  );
  report(MEASURE, `${figure(paste)} s of processor time; send ${figure(send)} s`, atMost(2, 'times')(paste / send));
}
