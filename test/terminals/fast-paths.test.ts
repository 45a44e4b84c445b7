// The raster cores' fast path for text: against the same cores a byte at a time, and over more rows than the history keeps.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textOf } from '../../electron/picture/raster.ts';
import { MAX_HISTORY_ROWS } from '../../electron/protocol/messages.ts';
import { benchTerminal } from '../support/bench-terminal.ts';

const number = fc.stringMatching(/^[0-9]{0,3}$/);
const ansiAddress = fc
  .tuple(number, fc.constantFrom(';', ';', ';', ':', '/'), number, fc.constantFrom(...'HHfA;\0'))
  .map((parts) => `\x1b[${parts.join('')}`);

test('the H19 reads an ANSI address whole as it does a byte at a time, whatever bit 8 holds', () => {
  fc.assert(
    fc.property(fc.array(ansiAddress), fc.constantFrom(0, 0x80), (addresses, bit8) => {
      const bytes = [...Buffer.from(addresses.join('some text'))].map((code) => code | bit8);
      const [whole, single] = [0, 1].map(() => benchTerminal('h19', { mode: 'ansi' }));
      whole.receive(bytes);
      for (const byte of bytes) single.receive([byte]);
      expect(whole.core.snapshot()).toEqual(single.core.snapshot());
    }),
  );
});

test.for([
  ['hz1500', '', []],
  ['h19', '\x1bx1\x1bY8 STATUS\x1bY  ', ['STATUS']],
])('%s keeps its screen and history through 45,000 rows', ([model, opening, line25]) => {
  const bench = benchTerminal(model);
  const { history } = bench.core;
  const rows = Array.from({ length: 45_000 }, (_, row) => `row ${row}`);
  const firstCells = (kept) => kept.map(({ cells }) => textOf(cells, bench.terminal.model.descriptor.tube).trimEnd());
  bench.receive(opening);
  for (let sent = 15_000; sent <= rows.length; sent += 15_000) {
    for (const row of rows.slice(sent - 15_000, sent)) bench.receive(`${row}\r\n`);
    const top = sent - 23;
    const lines = bench.core.snapshot().lines.map((line) => line.trimEnd());
    expect(lines).toEqual([...rows.slice(top, sent), '', ...line25]);
    expect(firstCells(history.since(0))).toEqual(rows.slice(top - MAX_HISTORY_ROWS, top));
    expect(firstCells(history.since(top - 2))).toEqual(rows.slice(top - 2, top));
  }
});
