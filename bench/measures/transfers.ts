// File transfers on a clean line, as a share of its rate, beside the peers talking to each other over the same relay.
import { BITS_PER_BYTE } from '../relay.ts';
import { atLeast, figure, has, report } from '../rows.ts';
import { pairsOf, PROTOCOLS, runTransfer } from '../transfer-runs.ts';

/** Each file would take this long at the full rate of its line. */
const SECONDS = 16;
const LINES = [9600, 115_200].flatMap((baud) => [0, 50].map((delayMs) => ({ baud, delayMs })));

const ofPeer = (percent) => (ours, peers, name) => atLeast(percent, `% of ${name}`)((100 * ours) / peers);
const TARGETS = { zmodem: ofPeer(97), ymodem: ofPeer(97), gkermit: ofPeer(95), ckermit: atLeast(70, '% of the line') };

for (const [key, judge] of Object.entries(TARGETS)) {
  const protocol = PROTOCOLS[key];
  const { title, peer, programs } = protocol;
  if (!has(`${title} with ${peer.name}`, 'socat', ...programs)) continue;
  for (const line of LINES) {
    // The three run at once, so that whatever else the machine does slows them alike.
    const length = (SECONDS * line.baud) / BITS_PER_BYTE;
    const runs = Object.values(pairsOf(protocol)).map((pair) => runTransfer(pair, line, length));
    const [sending, receiving, peers] = await Promise.all(runs);
    for (const [way, run] of Object.entries({ sending, receiving })) {
      const measure = `${title} with ${peer.name}, ${way} at ${line.baud} baud with ${line.delayMs} ms of delay`;
      const failed = [run, peers].find(({ verdict }) => verdict !== 'complete');
      const measured = `${figure(run.share)}% of the line; ${peer.name} ${figure(peers.share)}%`;
      if (failed) report(measure, failed.said, { value: failed.verdict, holds: false });
      else report(measure, measured, judge(run.share, peers.share, peer.name));
    }
  }
}
