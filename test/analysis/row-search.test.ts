import { expect, test } from 'vitest';
import { searchRows } from '../../renderer/doctor/row-search.ts';

const row = (id, direction, text, meaning = `"${text}"`, length = text.length) => ({
  id,
  direction,
  bytes: [...Buffer.from(text, 'latin1')],
  length,
  verdict: 'text',
  meaning,
});
const ROWS = [
  ...[...'PRINT'].flatMap((letter) => [row(`>${letter}`, 'out', letter), row(`<${letter}`, 'in', letter)]),
  row('cr', 'in', '\r', 'Carriage return'),
  row('lf', 'in', '\n', 'Line feed'),
  row('address', 'in', '\x1bY%!', 'Direct cursor addressing'),
  row('reset', 'in', '\x1by5', 'Reset mode'),
  row('parity', 'in', '\x9b\xd9  ', 'Direct cursor addressing'),
  row('erase', 'in', '\x1b[2J', 'Erase in display'),
  row('tilde', 'in', '~\x11((', 'Address cursor'),
  row('interrupt', 'out', '\x03', 'Key CTRL+C'),
  row('cut short', 'in', 'Z', 'Long', 500),
  row('after', 'in', 'Q'),
];
const PRINT = '>P <P >R <R >I <I >N <N >T <T';

test.for([
  ['PRINT', PRINT],
  [' print ', PRINT],
  ['T CR LF', '<T cr lf'],
  ['ESC Y', 'address parity'],
  ['ESC y', 'reset'],
  ['esc y', 'address reset parity'],
  ['<ESC>Y', 'address parity'],
  ['\\eY', 'address parity'],
  ['\\033Y', 'address parity'],
  ['^[Y', 'address parity'],
  ['1B59', 'address parity'],
  ['1b 59', 'address parity'],
  ['0x1B, 0x59', 'address parity'],
  ['9BD9', 'parity'],
  ['0d0a', 'cr lf'],
  ['ESC[2J', 'erase'],
  ['ESC [ 2 J', 'erase'],
  ['~ DC1', 'tilde'],
  ['^C', 'interrupt'],
  ['line feed', 'lf'],
  ['PP', ''],
  ['ZQ', ''],
  ['(.*', ''],
])('the analyser’s filter takes %j', ([typed, ids]) => {
  expect(
    searchRows(ROWS, typed)
      .map(({ id }) => id)
      .join(' '),
  ).toBe(ids);
});
