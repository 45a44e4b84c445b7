// Each raster core against @xterm/headless, on the same screen work in each one's own codes. For DEC's, those are the same bytes.
import { deepStrictEqual } from 'node:assert';
import xterm from '@xterm/headless';
import { findModel } from '../../electron/terminals/catalogue.ts';
import { Terminal, UNPLUGGED } from '../../electron/terminals/terminal.ts';
import { atLeast, figure, report } from '../rows.ts';
import { characters, dice, listing, MEGABYTE } from '../streams.ts';
import { race } from '../timing.ts';

const [ROWS, COLUMNS] = [24, 80];
const FIELDS = 400_000;

const chr = String.fromCharCode;
const ansi = (row, column) => `\x1b[${row + 1};${column + 1}H`;
const hazeltine = (leadIn) => (row, column) => `${leadIn}\x11${chr(column < 31 ? 96 + column : column, 96 + row)}`;
const fromSpace = (command) => (row, column) => `\x1b${command}${chr(32 + row, 32 + column)}`;

/** Each with its way of addressing the cursor. */
const LANGUAGES = [
  ['hz1500', {}, hazeltine('~')],
  ['hz1420', {}, hazeltine('\x1b')],
  ['esprit', {}, hazeltine('\x1b')],
  ['esprit', { emulation: 'adm3a' }, fromSpace('=')],
  ['esprit', { emulation: 'regent25' }, fromSpace('Y')],
  ['h19', {}, fromSpace('Y')],
  ['h19', { mode: 'ansi' }, ansi],
  ['vt100', {}, ansi],
  ['vt102', {}, ansi],
  ['adm3a', {}, fromSpace('=')],
  ['adm3a', { emulation: 'kaypro2' }, fromSpace('=')],
  ['adm3a', { emulation: 'kaypro84' }, fromSpace('=')],
];

const roll = dice();
const lines = listing(6 * MEGABYTE);
/** They keep out of the last column, where terminals differ. */
const fields = Array.from({ length: FIELDS }, () => {
  const text = characters(roll, 1 + roll(16));
  return { row: roll(ROWS), column: roll(COLUMNS - text.length), text };
});
const rendition = () => `\x1b[${['', '1', '4', '7', '0;1;4', '0;5;7'][roll(6)]}m`;
/** As an editor works: it sets a region, scrolls it a few rows one way or the other, and fills each with styled text. */
const edits = Array.from({ length: FIELDS / 16 }, () => {
  const top = roll(ROWS / 2);
  const bottom = top + 1 + roll(ROWS - 1 - top);
  const [row, scroll] = roll(3) ? [bottom, '\r\n'] : [top, '\r\x1bM'];
  const word = () => rendition() + characters(roll, 1 + roll(16));
  const rows = Array.from({ length: 1 + roll(6) }, () => `${scroll}${word()}${word()}${word()}\x1b[m\x1b[K`);
  return `\x1b[${top + 1};${bottom + 1}r${ansi(row, 0)}${rows.join('')}`;
});

/** Each with its codes, given a way of addressing, and the languages that can do it. */
const WORKS = [
  ['Scrolling text', () => lines, LANGUAGES],
  [
    'Cursor-addressed output',
    (address) => Buffer.from(fields.map(({ row, column, text }) => address(row, column) + text).join('')),
    LANGUAGES,
  ],
  [
    'Attributes and scroll regions',
    () => Buffer.from(edits.join('')),
    LANGUAGES.filter(([model]) => model.startsWith('vt')),
  ],
];

function screenOf({ buffer: { active } }) {
  const lines = Array.from({ length: ROWS }, (_, row) => active.getLine(row).translateToString());
  return { lines, cursor: { row: active.cursorY, col: active.cursorX } };
}

for (const [work, spell, languages] of WORKS) {
  // It is at its fastest with no scrollback and in one write, which leaves out the pauses between its slices.
  const peer = new xterm.Terminal({ rows: ROWS, cols: COLUMNS, scrollback: 0, allowProposedApi: true });
  const peerBytes = spell(ansi);
  for (const [model, switches, address] of languages) {
    const terminal = new Terminal(findModel(model), switches, UNPLUGGED);
    const bytes = spell(address);
    const [oursMs, peerMs] = await race(
      [() => terminal.receive(bytes), () => new Promise((done) => peer.write(peerBytes, done))],
      { warmUps: 2, rounds: 7 },
    );
    const { lines, cursor } = terminal.core.snapshot();
    deepStrictEqual({ lines: lines.slice(0, ROWS), cursor }, screenOf(peer));
    report(
      `${work}, ${switches.emulation === 'adm3a' ? 'esprit as ' : ''}${terminal.core.terminalType}`,
      `${figure(oursMs)} ms; xterm ${figure(peerMs)} ms`,
      atLeast(2, 'times')(peerMs / oursMs),
    );
  }
}
