// The rates of the Alpha and Graph Mode Summaries, for a host that is faster than the beam.
import { expect, test } from 'vitest';
import { benchTerminal } from '../../support/bench-terminal.ts';

test.for([
  ['1000 characters', 'x'.repeat(2000), 1000],
  ['4000 characters in write-thru', `\x1bp${'x'.repeat(8000)}`, 4000],
  // Each is 4092 units of 0.0035 inch.
  ['5000 inches of vectors', `\x1d@${'`?_` @'.repeat(400)}`, 5000 / 14.32],
] as const)('a second writes %s', ([, codes, marks]) => {
  const bench = benchTerminal('tek4015');
  bench.receive(codes);
  bench.wait(1000);
  expect(bench.out.marks.length / marks).toBeCloseTo(1, 1);
  bench.wait(2000);
  expect(bench.waiting()).toHaveLength(0);
});
