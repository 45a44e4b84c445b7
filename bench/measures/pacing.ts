// The rate of a paced line against the baud switch, both ways and on real timers. The H19's switch has the widest range.
import { encodeMessage } from '../../electron/protocol/codec.ts';
import { findModel } from '../../electron/terminals/catalogue.ts';
import { liveBackend } from '../live-backend.ts';
import { atMost, report } from '../rows.ts';

const SECONDS = 10;
/** The part that is not timed, while all the lines start up in the one process. */
const WARM_UP = 0.2;

const { choices } = findModel('h19')
  .descriptor.banks.flatMap(({ settings }) => settings)
  .find(({ name }) => name === 'baud');
const RATES = choices.map(({ value }) => Number(value)).filter((baud) => baud >= 110);

/** The characters a second from the end of the warm-up until `total` have come by `event`. */
function rateOf(emitter, event, total) {
  let count = 0;
  let first;
  return new Promise((resolve) =>
    emitter.on(event, ({ length }) => {
      count += length;
      if (count >= WARM_UP * total) first ??= { count, ms: performance.now() };
      if (count === total) resolve((1000 * (count - first.count)) / (performance.now() - first.ms));
    }),
  );
}

async function errorsAt(baud, { backend, port, farEnd }) {
  // A start bit, eight data bits and a stop bit, and at 110 baud a second stop bit.
  const expected = baud / (baud === 110 ? 11 : 10);
  const text = 'U'.repeat(Math.round(SECONDS * expected));
  const rates = [rateOf(backend.session, 'received', text.length), rateOf(farEnd, 'data', text.length)];
  farEnd.write(text);
  port.receive(encodeMessage({ type: 'paste', text }));
  return (await Promise.all(rates)).map((rate) => 100 * Math.abs(rate / expected - 1));
}

// By default a paste goes at the pace of the host's echo, and not of the line.
const lines = await Promise.all(
  RATES.map((baud) => liveBackend({ model: 'h19', set: [`baud=${baud}`, 'wait-for-echo=off'] })),
);
const errors = await Promise.all(RATES.map((baud, index) => errorsAt(baud, lines[index])));
await Promise.all(lines.map(({ close }) => close()));

for (const [way, name] of ['to the screen', 'to the link'].entries()) {
  const percents = errors.map((both) => both[way]);
  const worst = Math.max(...percents);
  const measured = `worst of ${RATES.length} rates, at ${RATES[percents.indexOf(worst)]} baud`;
  report(`Pacing error ${name}`, measured, atMost(1, '%')(worst));
}
