// Which DC1 and DC3 are flow control, in each language.
import { expect, test } from 'vitest';
import { benchLink, benchSession } from './bench-session.ts';

async function after(model, switches, stream) {
  const bench = benchSession(model, { flow: 'xon-xoff', ...switches });
  const far = benchLink();
  await bench.session.connection.open('tcp://bench:1', far.open);
  far.send(stream);
  await bench.playedOut();
  bench.type('K');
  const { lines } = bench.session.terminal.core.snapshot();
  const row = lines.findIndex((line) => line.includes('HELLO'));
  return { row, column: lines[row]?.indexOf('HELLO'), held: !(await bench.idle(50)) };
}

const REGENT = { emulation: 'regent25' };

test.for([
  // DLE takes a column in binary-coded decimal, and VT a row (Esprit manual, 6.4).
  ['esprit', REGENT, '\x10\x13HELLO', { row: 0, column: 13, held: false }],
  ['esprit', REGENT, '\x0b\x11\x10\x11HELLO', { row: 17, column: 11, held: false }],
  ['esprit', REGENT, '\x1bY\x13!"HELLO', { row: 1, column: 2, held: true }],
  ['esprit', { emulation: 'adm3a' }, '\x1b\x13=!"HELLO', { row: 1, column: 2, held: true }],
  ['hz1500', {}, '~\x13~\x11\x11\x13HELLO', { row: 19, column: 17, held: false }],
  ['hz1500', {}, '~\x11~\x01\x13HELLO', { row: 1, column: 30, held: true }],
  ['hz1420', {}, '~\x13\x1b\x11\x13\x13HELLO\x11', { row: 19, column: 19, held: false }],
  ['hz1500', { flow: 'none' }, '\x13HELLO', { row: 0, column: 0, held: false }],
  ['h19', {}, '\x1bY\x13!"HELLO', { row: 1, column: 2, held: true }],
])('the %s with %j, given %j', async ([model, switches, stream, expected]) => {
  expect(await after(model, switches, stream)).toEqual(expected);
});
