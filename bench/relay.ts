// A serial line between two pseudo-terminals, which paces, delays and damages what crosses it in each direction.
import { plugCable } from '../test/support/cable.ts';

/** A start bit, eight data bits and a stop bit. */
export const BITS_PER_BYTE = 10;
/** As a driver's buffer would, the relay stops taking bytes while this many wait for the wire. */
const BUFFER_BYTES = 4096;

/** Drops, or flips one bit of, one byte in `oneIn` on average: the same ones for the same seed. */
function damager(oneIn, seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const random = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  return (byte) => {
    if (random() * oneIn >= 1) return [byte];
    return random() < 0.5 ? [] : [byte ^ (1 << Math.floor(random() * 8))];
  };
}

/** One direction. `span` is when its first byte began on the wire, and when its latest arrived. */
function carry(from, to, { baud, delayMs }, damage) {
  const byteMs = (1000 * BITS_PER_BYTE) / baud;
  const span = { firstMs: undefined, lastMs: undefined };
  /** Each byte on its way, with the time at which it is due. */
  let flying = [];
  let freeAtMs = 0;
  let timer;
  const deliver = () => {
    const nowMs = performance.now();
    const notDue = flying.findIndex(({ dueMs }) => dueMs > nowMs);
    const due = flying.splice(0, notDue < 0 ? flying.length : notDue);
    if (due.length > 0) {
      to.write(Buffer.from(due.flatMap(({ byte }) => damage(byte))));
      span.lastMs = nowMs;
    }
    if (freeAtMs - nowMs < BUFFER_BYTES * byteMs) from.resume();
    // Bytes are handed over a few milliseconds' worth at a time, as a USB adapter does, but the last is not kept waiting.
    const nextMs = Math.min(Math.max(flying[0]?.dueMs, nowMs + 8), flying.at(-1)?.dueMs);
    timer = flying.length > 0 ? setTimeout(deliver, Math.ceil(nextMs - nowMs)) : undefined;
  };
  from.on('data', (chunk) => {
    const nowMs = performance.now();
    span.firstMs ??= nowMs;
    freeAtMs = Math.max(freeAtMs, nowMs);
    for (const byte of chunk) flying.push({ byte, dueMs: (freeAtMs += byteMs) + delayMs });
    if (freeAtMs - nowMs > BUFFER_BYTES * byteMs) from.pause();
    if (!timer) deliver();
  });
  return { span, stop: () => (flying = []) };
}

/** `line` has `baud` and `delayMs`, and for a damaged one `oneIn` and `seed`. Each end is the path of a terminal. */
export async function startRelay(line) {
  const cables = await Promise.all([plugCable(), plugCable()]);
  const ways = cables.map(({ farEnd }, at) =>
    carry(
      farEnd.input,
      cables[1 - at].farEnd.output,
      line,
      line.oneIn ? damager(line.oneIn, 2 * line.seed + at) : (byte) => [byte],
    ),
  );
  return {
    ends: cables.map(({ path }) => path),
    /** Of what the first end has sent. */
    span: ways[0].span,
    async stop() {
      for (const way of ways) way.stop();
      await Promise.all(cables.map((cable) => cable.unplug()));
    },
  };
}
