// Seeking by checkpoints, and replaying a file that is too long for one message.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { KEPT_MARKS, MAX_PAGE_MARKS } from '../../electron/picture/stored/page.ts';
import { decodeMessage } from '../../electron/protocol/codec.ts';
import { MAX_UPLOAD_BYTES } from '../../electron/protocol/messages.ts';
import { Replay } from '../../electron/recording/replay.ts';
import { Timeline } from '../../electron/recording/timeline.ts';
import { SYSTEM_CLOCK } from '../../electron/system/clock.ts';
import { findModel, MODELS } from '../../electron/terminals/catalogue.ts';
import { startBackend } from '../backend/start-backend.ts';
import { pageStandIn } from '../support/page-stand-in.ts';
import { scratchFolder } from '../support/scratch.ts';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** One with a checkpoint after every block, and one that only ever plays straight through. */
async function loadBoth(model, happenings) {
  const entries = happenings.map((happening, timeMs) => ({ ...happening, timeMs }));
  const load = async (checkpointWorkMs) => {
    const timeline = await Timeline.open(Readable.from(entries), {
      name: 'run',
      model,
      switches: {},
      checkpointWorkMs,
    });
    await timeline.indexed;
    onTestFinished(() => timeline.close());
    return timeline;
  };
  return [await load(0), await load(Infinity)];
}

function shown({ emulator }) {
  const { terminal, surfaces } = emulator;
  const history = terminal.core.history?.since(0).map(({ cells, wrapped }) => [cells.join(), wrapped]);
  const { lamps } = terminal.core;
  return JSON.stringify([emulator.snapshot(), history, lamps, surfaces[0].tray?.copies, terminal.switches.states()]);
}

test.for(MODELS)('a seek on the $descriptor.name shows what playing straight through does', async (model) => {
  const { keyboard, banks } = model.descriptor;
  const moves = banks
    .slice(0, -1)
    .flatMap(({ settings }) =>
      settings.flatMap(({ name, choices = [] }) => choices.map(({ value }) => ({ type: 'set', name, value }))),
    );
  const key = fc.constantFrom(...keyboard.rows.flat().map(({ name }) => name));
  const operation = fc.oneof(
    fc.record({ type: fc.constant('press'), stroke: fc.record({ key, shift: fc.boolean(), ctrl: fc.boolean() }) }),
    fc.constantFrom(...moves),
  );
  const bytes = fc.uint8Array({ maxLength: 200, size: 'max' });
  const happening = fc.oneof(
    { weight: 60, arbitrary: fc.record({ kind: fc.constant('received'), bytes }) },
    { weight: 6, arbitrary: fc.record({ kind: fc.constant('operation'), operation }) },
    fc.constant({ kind: 'terminal', model, switches: {} }),
  );
  const [sought, played] = await loadBoth(model, fc.sample(happening, 1000));
  const expected = [0, 170, 350, 500, 680, 850, 999].map((timeMs) => {
    played.playTo(timeMs);
    return { timeMs, screen: shown(played) };
  });
  for (const index of [6, 2, 5, 0, 4, 1, 3]) {
    // What the terminal has let go of since a checkpoint must be made again.
    await nextTurn();
    collectGarbage();
    sought.seek(expected[index].timeMs);
    expect(shown(sought)).toBe(expected[index].screen);
  }
});

test('a seek back into a stored page that is being baked loses none of it', async () => {
  // Each batch is one point over and over, and the second is first baked after the checkpoint that is sought.
  const sizes = [10_000, KEPT_MARKS - 5000, MAX_PAGE_MARKS - KEPT_MARKS];
  const batches = sizes.map((count, index) => Buffer.alloc(4 * count, `!${'aeu'[index]}!A`));
  const happenings = [Uint8Array.of(0x1c), ...batches].map((bytes) => ({ kind: 'received', bytes }));
  const [sought, played] = await loadBoth(findModel('tek4015'), happenings);
  played.playTo(Infinity);
  sought.seek(batches.length - 1);
  sought.playTo(Infinity);
  const baked = ({ emulator }) => emulator.surfaces[0].feed().still().page.baked;
  expect(Buffer.compare(baked(sought), baked(played))).toBe(0);
});

test('a long recording plays and is sought while it is still being read, and a seek waits for the index', async () => {
  const source = new PassThrough({ objectMode: true, highWaterMark: 20_000 });
  const supply = (from, to) => {
    for (let ms = from; ms < to; ms++)
      source.write({ kind: 'received', timeMs: ms, bytes: Buffer.from(`\r\n${ms}`.padEnd(70)) });
  };
  supply(0, 6000);
  const timeline = await Timeline.open(source, {
    name: 'run',
    model: findModel('h19'),
    switches: {},
    checkpointWorkMs: 0,
  });
  const quiet = {
    sound: () => undefined,
    received: () => undefined,
    changed: () => undefined,
    jumped: () => undefined,
  };
  const replay = new Replay('run', timeline, SYSTEM_CLOCK, quiet);
  onTestFinished(() => replay.close());
  const rows = () => timeline.emulator.text().slice(22, 24).map(Number);
  const arrives = (ms) => expect.poll(rows).toEqual([ms - 1, ms]);
  expect(replay.status.indexing.reachedMs).toBeLessThan(3000);
  for (const ms of [5000, 100, 5500, 3000]) {
    replay.control({ paused: true, positionMs: ms });
    await arrives(ms);
  }
  replay.control({ positionMs: 11_000 });
  expect([replay.status.indexing.soughtMs, rows()]).toEqual([11_000, [2999, 3000]]);
  supply(6000, 12_000);
  await arrives(11_000);
  source.end();
  await timeline.indexed;
  for (const ms of [11_999, 50, 7000]) {
    replay.control({ positionMs: ms });
    expect(rows()).toEqual([ms - 1, ms]);
  }
  expect(replay.status).toEqual({ name: 'run', speed: 1, paused: true, durationMs: 11_999, positionMs: 7000 });
});

test('going back to the start of a long recording does not make its index start afresh', async () => {
  const entries = Array.from({ length: 40_000 }, (_, timeMs) => ({
    kind: 'received',
    timeMs,
    bytes: Buffer.alloc(70),
  }));
  const options = { name: 'run', model: findModel('h19'), switches: {} };
  const timeline = await Timeline.open(Readable.from(entries), options);
  onTestFinished(() => timeline.close());
  while (timeline.indexedMs < 20_000) await nextTurn();
  const reachedMs = timeline.indexedMs;
  timeline.seek(100);
  for (let turn = 0; turn < 3; turn++) await nextTurn();
  expect([timeline.nowMs, timeline.indexedMs > reachedMs]).toEqual([100, true]);
});

const line = (fields) => `${JSON.stringify(fields)}\n`;
const received = (ms, text) => line({ ms, kind: 'received', bytes: Buffer.from(text).toString('hex') });
const HEADER =
  line({ format: 'afterglow-recording', version: 1 }) + line({ ms: 0, kind: 'terminal', model: 'h19', switches: {} });

/** Offers a file as the page does. `readable` is how much of it can be read. */
async function playInPieces(file, readable = file.length) {
  const PIECE = 1024 * 1024;
  const { backend } = await startBackend({}, 'exec:cat');
  const page = pageStandIn((bytes) => port.receive(bytes));
  const port = backend.attach((bytes) => {
    const { type, offset } = decodeMessage(bytes);
    if (type !== 'read-piece') return page.take(bytes);
    page.send({ type: 'piece', offset, bytes: offset < readable ? file.subarray(offset, offset + PIECE) : null });
  });
  page.send({
    type: 'play',
    file: { name: 'day.jsonl', bytes: file.subarray(0, PIECE) },
    size: file.length,
    atOnce: true,
  });
  return page;
}

test('a page replays a recording that is over the limit of one upload', async () => {
  const filler = `${' '.repeat(500_000)}${received(1, '\0')}`;
  const middle = filler.repeat(Math.ceil(MAX_UPLOAD_BYTES / filler.length));
  const page = await playInPieces(Buffer.from(HEADER + received(0, 'EARLY ') + middle + received(9, 'LATE')));
  await expect.poll(() => page.text[0]?.trim(), { timeout: 20_000 }).toBe('EARLY LATE');
  page.send({ type: 'replay', positionMs: 0 });
  await expect.poll(() => page.text[0].trim()).toBe('EARLY');
});

test('a file that the page can no longer read plays as far as it was read, and says so', async () => {
  const page = await playInPieces(Buffer.from(HEADER + received(1, 'A').repeat(40_000)), 0);
  await expect
    .poll(() => page.notices)
    .toEqual([expect.stringMatching(/^Cannot read day.jsonl: the window stopped.*It plays as far as it was read/)]);
  expect(page.text[0]).toBe('A'.repeat(80));
});

test.each([
  ['before it has begun to play', 1000],
  ['while it plays', 2_000_000],
])('a reload %s says at once that the file was not read whole', async (_, sent) => {
  const file = Buffer.from(HEADER + received(1, 'A').repeat(100_000));
  const { backend, page } = await startBackend({}, 'exec:cat');
  const port = backend.attach((bytes) => decodeMessage(bytes).type === 'read-piece' && port.close());
  const start = { name: 'day.jsonl', bytes: file.subarray(0, sent) };
  pageStandIn((bytes) => port.receive(bytes)).send({ type: 'play', file: start, size: file.length, atOnce: false });
  await expect
    .poll(() => page.notices, { timeout: 20_000 })
    .toEqual([expect.stringMatching(/^Cannot read day.jsonl: the window stopped sending it/)]);
});

test('a file that is refused while another is still being read takes none of that one’s pieces', async () => {
  const file = Buffer.from(HEADER + received(1, '\0').repeat(100_000) + received(2, 'THE END'));
  const { backend } = await startBackend({}, 'exec:cat');
  const page = pageStandIn((bytes) => port.receive(bytes));
  const port = backend.attach((bytes) => {
    const { type, id, offset } = decodeMessage(bytes);
    if (type !== 'read-piece') return page.take(bytes);
    page.send({ type: 'play', file: { name: 'bad', bytes: Buffer.from(`${HEADER}?\n`) }, id: 2, atOnce: false });
    page.send({ type: 'piece', id, offset, bytes: file.subarray(offset) });
  });
  const start = { name: 'day', bytes: file.subarray(0, 2_000_000) };
  page.send({ type: 'play', file: start, size: file.length, id: 1, atOnce: false });
  await expect.poll(() => page.text[0]?.trim(), { timeout: 20_000 }).toBe('THE END');
  expect(page.notices).toEqual([expect.stringContaining('bad, at line 3')]);
});

test('the desktop replays 27 minutes of a busy line from its path', async () => {
  const path = join(scratchFolder(), 'busy.jsonl');
  const lines = Array.from({ length: 27 * 60 * 260 }, (_, index) => received(Math.round(index / 0.26), 'ABC\r'));
  writeFileSync(path, HEADER + lines.join('') + received(27 * 60_000, 'THE END'));
  const { backend, page } = await startBackend({}, 'exec:cat');
  await backend.playPath(path);
  page.send({ type: 'replay', positionMs: 27 * 60_000 });
  await expect.poll(() => page.text[0].trim()).toBe('THE END');
});
