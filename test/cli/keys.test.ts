// A script may name a key as its manual does.
import { expect, test } from 'vitest';
import { resolveChord } from '../../electron/terminals/key-names.ts';
import { findModel } from '../../electron/terminals/catalogue.ts';
import { benchTerminal } from '../support/bench-terminal.ts';

test.for([
  ['hz1500', 'CONTROL+CLEAR', '7e0f'], // Table 3-1
  ['hz1500', 'Shift-Line Feed', '7e0c'], // Appendix III
  ['hz1500', 'BACKSPACE', '08'],
  ['hz1500', 'KP.', '2e'],
  ['hz1420', 'CTRL+_', '1f'],
  ['esprit', 'SHIFT + HOME/CLR', '1b12'], // Appendix F
  ['esprit', 'CLEAR', '1b1c'],
  ['esprit', 'SHIFT+CLEAR', '1b1d'],
  ['esprit', 'LINE DEL/INS', '1b1a'],
  ['esprit', '~', '7e'],
  ['esprit', '-', '2d'],
  ['esprit', 'SHIFT++', '2b'],
  ['h19', 'Control-@', '00'],
  ['h19', 'DEL', '7f'],
  ['h19', '/', '2f'],
  ['tek4015', 'RUBOUT', '7f'],
  ['tek4015', 'LF', '0a'],
])('on the %s, %s sends %s', ([model, name, codes]) => {
  const bench = benchTerminal(model);
  bench.operate({ type: 'press', stroke: resolveChord(findModel(model).descriptor.keyboard, name) });
  expect(Buffer.from(bench.out.sent).toString('hex')).toBe(codes);
});
