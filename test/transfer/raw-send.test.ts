// Send raw and Capture raw as the reader and punch of a PDP-8 that has nothing in core but the RIM loader.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { script } from '../support/command.ts';
import { HALTED, pdp8Command, punchingTape, READY } from '../support/peers/pdp8.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

const ALL_VALUES = Buffer.from(Array.from({ length: 256 }, (_, value) => value));

// The 1500's parity switch is at zero, which would clear the eighth bit of the leader if it were applied.
test('a PDP-8 loads a tape, runs it, and punches all 256 values into the capture', async (context) => {
  needs(context, 'pdp8', 'timeout');
  const folder = scratchFolder();
  writeFileSync(join(folder, 'punch.rim'), punchingTape());

  await script(
    ['--model', 'hz1500', '--baud', '1200', '--set', 'tty=raw', `exec:${pdp8Command()}`],
    [`await ${READY}`, 'capture-raw punched', 'send punch.rim', `await ${HALTED}`, 'capture off'],
    { cwd: folder },
  );

  // SIMH's own messages come before and after what the machine punches.
  const captured = readFileSync(join(folder, 'punched'));
  const start = captured.indexOf(0);
  expect(captured.subarray(start, start + ALL_VALUES.length)).toEqual(ALL_VALUES);
});
