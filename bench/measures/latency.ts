// A byte from the link to the diff leaving the backend, and a key from the page's message to the link.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { encodeMessage } from '../../electron/protocol/codec.ts';
import { liveBackend } from '../live-backend.ts';
import { figure, report, under } from '../rows.ts';
import { percentile } from '../timing.ts';

const TENTH_OF_A_FRAME_MS = 1000 / 60 / 10;
const [WARM_UPS, SAMPLES] = [200, 1000];
/** Longer than a character takes at 9600 baud, so that none waits for the wire. */
const GAP_MS = 3;

const TRIPS = {
  async 'Byte to diff'({ farEnd, page }, character) {
    const startMs = performance.now();
    farEnd.write(character);
    const [, leftMs] = await once(page, 'picture');
    return leftMs - startMs;
  },

  async 'Key to link'({ farEnd, port }, character) {
    const message = encodeMessage({ type: 'press', stroke: { character, ctrl: false } });
    const startMs = performance.now();
    port.receive(message);
    await once(farEnd, 'data');
    return performance.now() - startMs;
  },
};

for (const model of ['hz1500', 'h19', 'tek4015']) {
  const live = await liveBackend({ model });
  for (const [name, trip] of Object.entries(TRIPS)) {
    const times = [];
    for (let sample = -WARM_UPS; sample < SAMPLES; sample++) {
      await sleep(GAP_MS);
      const ms = await trip(live, String.fromCharCode(0x41 + (Math.abs(sample) % 26)));
      if (sample >= 0) times.push(ms);
    }
    report(
      `${name} at the 99th percentile, ${model}`,
      `median ${figure(percentile(times, 50))} ms`,
      under(TENTH_OF_A_FRAME_MS, 'ms')(percentile(times, 99)),
    );
  }
  await live.close();
}
