// A working day on a busy 9600-baud line: it is written as the recorder writes it, opened as the window opens it, and
// sought at random. Each length is replayed in a process of its own, so that its memory is its own.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { encodeMessage } from '../../electron/protocol/codec.ts';
import { RecordingFile } from '../../electron/recording/recording-file.ts';
import { findModel } from '../../electron/terminals/catalogue.ts';
import { liveBackend } from '../live-backend.ts';
import { atMost, figure, report, under } from '../rows.ts';
import { dice, listing, MEGABYTE, randomVectors, scratchFile } from '../streams.ts';
import { elapsedMs } from '../timing.ts';

const BYTES_A_SECOND = 960;
/** A live line hands the terminal a few bytes at a time. */
const ENTRIES_A_SECOND = 260;
const SEEKS = 30;
const ERASE = Buffer.of(0x1b, 0x0c);

/** Each gives a minute of the line. */
const STREAMS = {
  h19: (roll) => listing(60 * BYTES_A_SECOND, roll),
  tek4015: (roll) => Buffer.concat([ERASE, randomVectors(60 * BYTES_A_SECOND, roll)]),
};

function record(model, hours) {
  const file = new RecordingFile(scratchFile(), true);
  const roll = dice();
  const entries = 60 * ENTRIES_A_SECOND;
  file.write(0, { kind: 'terminal', model: findModel(model), switches: { baud: '9600' } });
  file.write(0, { kind: 'pace', fast: true });
  for (let minute = 0; minute < hours * 60; minute++) {
    const stream = STREAMS[model](roll);
    const offset = (entry) => Math.round((entry * stream.length) / entries);
    for (let entry = 0; entry < entries; entry++) {
      const bytes = stream.subarray(offset(entry), offset(entry + 1));
      file.write(Math.round(60_000 * (minute + entry / entries)), { kind: 'received', bytes });
    }
  }
  file.close();
  return file.path;
}

/** A seek is timed from the page's request until the new picture leaves the backend. */
async function replay(path) {
  const { backend, page, port, close } = await liveBackend({});
  const startMs = performance.now();
  let firstMs;
  page.on('picture', (_, leftMs) => backend.status().replay && (firstMs ??= leftMs - startMs));
  const openMs = await elapsedMs(() => backend.playPath(path));
  if (firstMs === undefined) await once(page, 'picture');
  const { durationMs } = backend.status().replay;
  const roll = dice();
  let seekMs = 0;
  for (const positionMs of [durationMs, ...Array.from({ length: SEEKS }, () => roll(durationMs))]) {
    const shown = once(page, 'picture');
    const ms = await elapsedMs(() => {
      port.receive(encodeMessage({ type: 'replay', positionMs, paused: true }));
      return shown;
    });
    seekMs = Math.max(seekMs, ms);
  }
  // The memory of buffers is counted as free only by the collection after the one that finds them.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  await close();
  return {
    firstMs,
    openMs,
    seekMs,
    heldMb: (heapUsed + external) / MEGABYTE,
    peakMb: (1024 * process.resourceUsage().maxRSS) / MEGABYTE,
  };
}

async function measure(model, hours) {
  const path = record(model, hours);
  const [result] = await once(fork(fileURLToPath(import.meta.url), [path], { execArgv: ['--expose-gc'] }), 'message');
  const fileMb = statSync(path).size / MEGABYTE;
  rmSync(path);
  return { ...result, fileMb };
}

const [given] = process.argv.slice(2);
if (given) process.send(await replay(given), () => process.disconnect());
else {
  for (const model of Object.keys(STREAMS)) {
    const [minute, short, day] = [await measure(model, 1 / 60), await measure(model, 2), await measure(model, 8)];
    report(
      `First picture of 8 hours, ${model}`,
      `${figure(day.firstMs)} ms; of one minute, ${figure(minute.firstMs)} ms`,
      atMost(3, 'times')(day.firstMs / minute.firstMs),
    );
    report(
      `Slowest seek in 8 hours, ${model}`,
      `${figure(day.fileMb)} MB, indexed in ${figure(day.openMs / 1000)} s`,
      under(1000, 'ms')(day.seekMs),
    );
    report(
      `Replay memory from 2 to 8 hours, ${model}`,
      `${figure(short.heldMb)} to ${figure(day.heldMb)} MB held; peaks of ${figure(short.peakMb)} and ${figure(day.peakMb)} MB`,
      atMost(1.5, 'times')(day.heldMb / short.heldMb),
    );
  }
}
