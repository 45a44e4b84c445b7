// What a paste costs, which goes through the terminal's keyboard, against a raw send of the same file, which does not.
import { afterglow, costOf } from '../processes.ts';
import { atMost, figure, has, report, under } from '../rows.ts';
import { listing, MEGABYTE, streamFile } from '../streams.ts';
import { percentile } from '../timing.ts';

/** About 10,000 lines. */
const BYTES = 415_000;
const ROUNDS = 5;

const cost = (step) => costOf(afterglow('script', '--fast', 'exec:stty raw -echo; cat > /dev/null'), { input: step });

if (has('Paste', 'time')) {
  const path = streamFile(listing, BYTES);
  const rounds = Array.from({ length: ROUNDS }, () => ['paste', 'send'].map((step) => cost(`${step} ${path}`)));
  const [paste, send] = [0, 1].map((which) =>
    percentile(
      rounds.map((round) => round[which].processorSeconds),
      50,
    ),
  );
  report(
    'Paste of 10,000 lines',
    `${figure(paste)} s of processor time; send ${figure(send)} s`,
    atMost(2, 'times')(paste / send),
  );
  const { peakMb, seconds } = cost(`paste ${streamFile(listing, 32 * MEGABYTE)}`);
  report('Memory for a paste of 32 MB', `it took ${figure(seconds)} s`, under(150, 'MB')(peakMb));
}
