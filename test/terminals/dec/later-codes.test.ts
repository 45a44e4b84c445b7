// The codes of later terminals. What they do is taken from xterm.js, and from the Unicode charts.
import xterm from '@xterm/headless';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { suiteFor } from './suite.ts';

const { transcript } = suiteFor('vt100');
const LATER = { set: { 'later-codes': 'on' } };
const later = (more = {}, pace = { fast: true }) => benchTerminal('vt100', { ...LATER.set, ...more }, pace);
const firstRow = ({ core }) => core.snapshot().lines[0].trimEnd();

const count = fc.constantFrom('', '0', '1', '2', '5', '23', '24', '79', '80', '300', '999');
const csi = fc.constantFrom('\x1b[', '\x1b[', '\u009b');
const rendition = fc.constantFrom(
  ...'0 1 4 5 7 22 24 25 27 3 23 31 44 39 92 105 38;5;1 48;2;7;4;1 38:5:7 38:2::1:4:5'.split(' '),
);
// Text ends in a move, since xterm.js keeps its cursor past the last column where xterm and the VT100 do not.
const piece = fc.oneof(
  fc.constantFrom('a', 'hello', '┌─┬┐│£°π', 'wide '.repeat(19), '=\x1b[b', '─\x1b[90b').map((text) => `${text}\x1b[D`),
  fc.constantFrom('\r', '\n', '\b', '\x1bM', '\x1b[4h', '\x1b[4l', '\x1b[?25l', '\x1b[?25h'),
  fc.tuple(csi, count, fc.constantFrom(...'EFGdSTX@LMPZ`')).map((parts) => parts.join('')),
  fc.tuple(csi, count, count).map(([start, row, column]) => `${start}${row};${column}H`),
  fc.array(rendition, { minLength: 1, maxLength: 3 }).map((numbers) => `\x1b[${numbers.join(';')}m`),
  fc.constantFrom('\x1b[K', '\x1b[1K', '\x1b[J', '\x1b[5;20r', '\x1b[r'),
);
const pieces = (maxLength) => fc.array(piece, { maxLength, size: 'max' }).map((all) => all.join(''));
// xterm.js has margins for each screen, and restores no cursor to the row that it was on if the text has scrolled.
const excursion = fc.oneof(
  fc.tuple(fc.constantFrom('47', '1047', '1049'), pieces(8), fc.boolean()).map(([mode, inside, leaves]) => {
    return `\x1b[r\x1b[7;9H\x1b[?${mode}h${inside}\x1b[r\x1b[3;4H${leaves ? `\x1b[?${mode}l` : ''}`;
  }),
  fc.constantFrom('\x1b[s\x1b[9;9H\x1b[7mx\x1b[u', '\x1b[?1048h\x1b[2;2H\x1b[1mx\x1b[?1048l'),
);
const stream = fc.tuple(pieces(30), excursion, pieces(10)).map((parts) => parts.join(''));

async function onXterm(text) {
  const peer = new xterm.Terminal({ cols: 80, rows: 24, scrollback: 0, allowProposedApi: true });
  await new Promise((resolve) => peer.write(Buffer.from(text), resolve));
  const { active } = peer.buffer;
  const rows = (show) =>
    Array.from({ length: 24 }, (_, row) =>
      Array.from({ length: 80 }, (_, column) => show(active.getLine(row).getCell(column))).join(''),
    );
  const digit = (cell) => [cell.isBold(), cell.isUnderline(), cell.isBlink(), cell.isInverse()];
  return {
    lines: rows((cell) => cell.getChars() || ' '),
    attributes: rows((cell) =>
      digit(cell)
        .reduce((sum, on, bit) => sum + (on ? 1 << bit : 0), 0)
        .toString(16),
    ),
    cursor: { row: active.cursorY, col: active.cursorX },
  };
}

test.for(['vt100', 'vt102'])('a %s shows what xterm.js shows, however the bytes are split', async (model) => {
  await fc.assert(
    fc.asyncProperty(stream, fc.integer({ min: 1, max: 40 }), async (text, step) => {
      const bench = benchTerminal(model, LATER.set, { fast: true });
      const bytes = Buffer.from(text);
      for (let at = 0; at < bytes.length; at += step) bench.receive(bytes.subarray(at, at + step));
      const { lines, attributes, cursor } = bench.core.snapshot();
      expect({ lines, attributes, cursor }).toEqual(await onXterm(text));
    }),
    { numRuns: Number(process.env.RUNS ?? 120) },
  );
});

test('a recreated terminal goes on as the first does, from any byte', () => {
  fc.assert(
    fc.property(stream, fc.nat(), (text, cut) => {
      const [first, second, bytes] = [later(), later(), Buffer.from(`${text}end\x1b[?1049l!`)];
      const at = cut % bytes.length;
      first.receive(bytes.subarray(0, at));
      second.terminal.restore(Uint8Array.from(first.core.recreate()));
      for (const bench of [first, second]) bench.receive(bytes.subarray(at));
      expect(second.core.snapshot()).toEqual(first.core.snapshot());
      expect(second.core.picture().cursor).toEqual(first.core.picture().cursor);
    }),
    { numRuns: 100 },
  );
});

transcript('without the switch they do nothing', 'receive ESC "[7ma" ESC "[27;5Gb" ESC "[27mc"\nattributes 0 "888"');
transcript('eight-bit CSI by itself', LATER, 'receive 0x9b "3Gx"\nline 0 "  x"');

test.for([
  ['╔═╦╗║╠╬╣╚╩╝╭╯┏━', '┌─┬┐│├┼┤└┴┘┌┘┌─'],
  ['░▓█ “Café” – naïve… Ñ', '▒▒▒ "Cafe" - naive. N'],
  ['e\u0301\ufeff漢😀|', 'e▒▒|'],
  ['≤≥≠±°£·◆π', '≤≥≠±°£·◆π'],
])('%s shows as %s, and no byte of it is taken for XOFF', ([text, shown]) => {
  const bench = later();
  bench.receive(Buffer.from(`${text}\x1b[5n`));
  expect([firstRow(bench), Buffer.from(bench.out.sent).toString()]).toEqual([shown, '\x1b[0n']);
});

test('what is not UTF-8 loses bit 8, as WordStar and a parity bit need', () => {
  const bench = later();
  bench.receive('th\xe5 en\xe4\x1b[m.');
  expect(firstRow(bench)).toBe('the end.');
  const mark = later({ word: '7', parity: 'even' });
  mark.receive('\xc3\xa9');
  expect(firstRow(mark)).toBe('C)');
});

test('UTF-8 that waits behind NO SCROLL keeps its order', () => {
  const bench = later({}, { fast: false });
  const press = () => bench.operate({ type: 'press', stroke: { key: 'NO_SCROLL', shift: false, ctrl: false } });
  press();
  bench.receive(Buffer.from('─░–'));
  press();
  expect(firstRow(bench)).toBe('─▒-');
});

test('switching them off brings back the normal screen and the cursor', () => {
  const bench = later();
  bench.receive('shell\x1b[?1049h\x1b[Heditor\x1b[?25l');
  expect([firstRow(bench), bench.core.picture().cursor.shape]).toEqual(['editor', 'none']);
  bench.operate({ type: 'set', name: 'later-codes', value: 'off' });
  expect([firstRow(bench), bench.core.picture().cursor.shape]).toEqual(['shell', 'block']);
});
