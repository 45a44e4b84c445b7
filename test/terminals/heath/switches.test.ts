// S401 and S402, and the port that they set up.
import { expect, test } from 'vitest';
import { codes } from '../../../electron/terminals/ascii.ts';
import { Terminal, UNPLUGGED } from '../../../electron/terminals/terminal.ts';
import { BAUD_RATES } from './shared-modes.ts';
import { h19, h19Transcripts } from './suite.ts';

const { transcript } = h19Transcripts();

/** A bank's poles as the byte that the ROM reads. */
function bankByte(label, values) {
  const states = new Terminal(h19, values, UNPLUGGED).switches.states();
  const { settings } = h19.descriptor.banks.find((bank) => bank.label === label);
  const bits = settings.flatMap(({ name, poles }) => poles.map((pole, place) => states[name].poles[place] << pole));
  return bits.reduce((byte, bit) => byte | bit);
}

test('the defaults are the factory settings, but for wrap', () => {
  expect([bankByte('S401', {}), bankByte('S402', {})]).toEqual([0x8c, 0x04]);
});

test('S401 is as the booklet charts it', () => {
  expect(BAUD_RATES.map((baud) => bankByte('S401', { baud, duplex: 'half' }))).toEqual([...BAUD_RATES.keys()]);
  const others = [{ parity: 'odd' }, { parity: 'even' }, { word: '7' }];
  expect(others.map((values) => bankByte('S401', values))).toEqual([0x9c, 0xbc, 0xcc]);
});

test('S402 has one function to a pole', () => {
  const on = 'cursor=block key-click=off wrap=on auto-lf=on auto-cr=on mode=ansi keypad=shifted refresh=50'.split(' ');
  const bytes = on.map((text) => bankByte('S402', Object.fromEntries([['wrap', 'off'], text.split('=')])));
  expect(bytes).toEqual([1, 2, 4, 8, 16, 32, 64, 128]);
});

for (const reset of ['press SHIFT+RESET', 'power']) {
  transcript(
    `the switches wait for "${reset}"`,
    `
    switch  baud 110
    switch  word 7
    switch  parity odd
    switch  duplex half
    switch  refresh 50
    switch  auto-lf on
    switch  auto-cr on
    switch  key-click off
    switch  wrap off
    framing 9600 8N1
    shape   underline 133
    ${reset}
    framing 110 7O2
    shape   underline 160
    type    "\\ra\\n"
    sent    CR a LF
    clicks  0
    cursor  row 2 column 0
    receive "x"*90
    cursor  row 2 column 79
  `,
  );
}

transcript(
  'a 7-bit word has no bit 8, in either direction',
  { set: { word: '7' } },
  `
  receive ESC "x?" ESC "x@" 0xc1
  marked  row 0 ""
  press   F1
  sent    S
`,
);

test('the terminal type follows the mode switch', () => {
  const types = h19.languages.map((values) => new Terminal(h19, values, UNPLUGGED).core.terminalType);
  expect(types).toEqual(['h19', 'h19-a']);
});

test('a baud escape retunes before the next byte is taken, and leaves the switch alone', () => {
  const rates = [];
  const terminal = new Terminal(h19, {}, { ...UNPLUGGED, retune: () => rates.push(terminal.core.interface.baud) });
  expect(terminal.core.receive(Uint8Array.from(codes('A\x1brOB')))).toBe(4);
  expect(rates).toEqual([134.5]);
  expect(terminal.switches.states().baud).toMatchObject({ value: '9600', latched: '9600' });
});

test('the clock can be set from outside, and wakes once a second from any moment', () => {
  const terminal = new Terminal(h19, {}, UNPLUGGED);
  terminal.advance(1234.5678901);
  terminal.operate({ type: 'clock', secondsSinceMidnight: 13 * 3600 });
  for (let second = 0; second < 3599; second++) terminal.advance(terminal.wakeAtMs);
  expect(String.fromCharCode(...terminal.core.picture().cells.slice(-8))).toBe('13:59:59');
});
