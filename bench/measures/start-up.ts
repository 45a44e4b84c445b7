// `afterglow render` of an empty file, against Node doing nothing.
import { afterglow, run } from '../processes.ts';
import { atMost, figure, report } from '../rows.ts';
import { listing, streamFile } from '../streams.ts';
import { race } from '../timing.ts';

const commands = [afterglow('render', streamFile(listing, 0)), [process.execPath, '-e', '0']];
const [oursMs, nodeMs] = await race(
  commands.map((command) => () => run(command)),
  { warmUps: 2, rounds: 31 },
);
report(
  'Render an empty file',
  `${figure(oursMs)} ms; node -e 0 ${figure(nodeMs)} ms`,
  atMost(4, 'times')(oursMs / nodeMs),
);
