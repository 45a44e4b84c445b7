// Seen: the page's picture, and the replay of a recording, equal the terminal's.
import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import { readEntries } from '../../electron/recording/read.ts';
import { Timeline } from '../../electron/recording/timeline.ts';

export function checkPicture(page, { shown: surface, terminal }) {
  const still = surface.feed().still({ phosphor: 'own' });
  assert.equal(page.status.model, terminal.model.descriptor.name, 'Seen: the page has another model.');
  if (still.kind === 'raster') {
    const same = Buffer.from(page.picture.cells.buffer).equals(Buffer.from(still.picture.cells.buffer));
    assert(same && isDeepStrictEqual(page.picture.cursor, still.picture.cursor), 'Seen: the page has another picture.');
  } else if (still.kind === 'paper') {
    assert.deepEqual(page.paper.sheet(still.sheet), still.sheet, 'Seen: the page has other paper.');
  } else if (page.stored.page === page.stored.lastPage) {
    assert.deepEqual(page.marks, [...still.page.marks], 'Seen: the page has other marks.');
  }
}

/** What is shown of the settings is what is in force. */
export function checkStatus(page, backend) {
  assert.deepEqual(page.status, JSON.parse(JSON.stringify(backend.status())), 'Seen: the page has an old status.');
  const shown = Number(page.status.switches['line-delay'].value);
  assert(
    backend.beginning.kiosk || shown === backend.session.line.setup.lineDelayMs,
    'Seen: another line delay is in force.',
  );
}

export async function endOfReplay(path, model) {
  const timeline = await Timeline.open(readEntries(path, assert.fail), { name: 'run', model, switches: {} });
  await timeline.indexed;
  timeline.seek(Infinity);
  const replayed = timeline.emulator.snapshot();
  timeline.close();
  return replayed;
}

export async function checkReplay(path, { snapshot, model }) {
  assert.deepEqual(await endOfReplay(path, model), snapshot, 'Seen: the replay ends on another picture.');
}
