// The buffer between a link and a transfer.
import { expect, test } from 'vitest';
import { BufferedLine } from '../../electron/line/borrowed-line.ts';
import { MAX_BACKLOG_BYTES } from '../../electron/line/receiver.ts';
import { SYSTEM_CLOCK } from '../../electron/system/clock.ts';
import { EIGHT_BITS } from './bench-line.ts';

test('a full line pauses its source until half is read, and drops nothing', async () => {
  const holds = [];
  const line = new BufferedLine({ framing: EIGHT_BITS }, SYSTEM_CLOCK, new Uint8Array(), {
    holdBack: () => holds.push(line.holding),
  });
  for (const length of [MAX_BACKLOG_BYTES, 1, 99]) line.arrive(new Uint8Array(length));
  expect(holds).toEqual([true]);
  let count = 0;
  for (; holds.length === 1; count++) await line.read(0);
  expect([holds, count, line.unread().length]).toEqual([
    [true, false],
    MAX_BACKLOG_BYTES / 2 + 100,
    MAX_BACKLOG_BYTES / 2,
  ]);
});
