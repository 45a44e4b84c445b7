// Each hint: that its cause raises it, that its remedy removes it, and that what merely looks like its cause does not.
import { describe, expect, test } from 'vitest';
import { Diagnosis } from '../../electron/analysis/diagnosis.ts';
import { benchTerminal } from '../support/bench-terminal.ts';
import { inParity, seeded, words } from './streams.ts';
import { terminalSetup } from './terminal-setup.ts';
import { heardAt } from './uart.ts';

const below = seeded(11);
const LINES = Array.from({ length: 12 }, () => words(below, 2 + below(9)));
const PROSE = LINES.join('\r\n');
const form = (clear, address) => clear + LINES.map((line, row) => address(row) + line).join('');
const place = (...numbers) => String.fromCharCode(...numbers);
const FORMS = {
  hz1500: form('~\x1c', (row) => `~\x11${place(0x62, 0x60 + row)}`),
  hz1420: form('\x1b\x1c', (row) => `\x1b\x11${place(2, 32 + row)}`),
  adm3a: form('\x1a', (row) => `\x1b=${place(32 + row, 34)}`),
  h19: form('\x1bE', (row) => `\x1bY${place(32 + row, 34)}\x1bp*\x1bq`),
  ansi: form('\x1b[2J', (row) => `\x1b[${row + 1};3H`),
  vt100: form('\x1b(B\x1b)0\x1b[1;24r\x1b[H\x1b[J', (row) => `\x1b[${row + 1};3H\x1b[1m*\x1b[m\x0f`),
  vt102: form('\x1b(B\x1b[H\x1b[J', (row) => `\x1b[${row + 1};3H\x1b[1m\x1b[L\x1b[m`),
  xterm: form('\x1b[?1049h\x1b[H\x1b[2J', (row) => `\x1b[${row + 1}d\x1b[3G\x1b[31m*\x1b(B\x1b[m`),
  plot: form('\x1b\x0c', (row) => `\x1d${place(0x22 + row)}f0@${place(0x22 + row)}f8_\x1f`),
};

function examined(model, set, ...windows) {
  const diagnosis = new Diagnosis(terminalSetup(model, set));
  for (const bytes of windows) diagnosis.examine(Buffer.from(bytes, 'latin1'), []);
  return diagnosis;
}
const ids = ({ findings }) => findings.map(({ id }) => id);

/** Checks the first hint, takes its remedy, and checks that the same stream then draws none. */
function expectCure(model, set, stream, fix) {
  const diagnosis = examined(model, set, stream);
  const [finding] = diagnosis.findings;
  const name = finding.fix.model.descriptor.name;
  expect([name, finding.fix.switches]).toEqual(fix);
  diagnosis.refit(terminalSetup(name, { ...(name === model && set), ...finding.fix.switches }));
  expect(ids(diagnosis)).toEqual([]);
  diagnosis.examine(Buffer.from(stream, 'latin1'), []);
  expect(ids(diagnosis)).toEqual([]);
  return finding;
}

describe('parity', () => {
  test("names the host's and the switch's", () => {
    const { text } = expectCure('hz1500', { parity: 'odd' }, inParity(PROSE, 'even'), ['hz1500', { parity: 'even' }]);
    expect(text).toBe('The host sends even parity; the switch is at odd.');
  });

  test.for([
    ['tek4015', {}, 'one', { parity: 'one' }],
    ['esprit', { parity: 'even' }, 'zero', { parity: 'zero' }],
    ['h19', {}, 'odd', { parity: 'odd', word: '7' }],
    ['h19', { parity: 'even' }, 'even', { word: '7' }],
    ['h19', { parity: 'even', word: '7' }, 'zero', { parity: 'none', word: '8' }],
  ])('%s %j with a host at %s', ([model, set, parity, moves]) => {
    expectCure(model, set, inParity(PROSE, parity), [model, moves]);
  });

  test('a few characters, a stripped bit 8 and UTF-8 prove nothing', () => {
    expect(ids(examined('hz1500', {}, inParity('OK\r\n', 'even')))).toEqual([]);
    expect(ids(examined('hz1500', { parity: 'one' }, PROSE))).toEqual([]);
    expect(ids(examined('h19', { parity: 'even' }, PROSE))).toEqual([]);
    expect(ids(examined('hz1500', {}, Buffer.from('日本語の文章を表示する端末です'.repeat(9))))).toEqual([]);
  });
});

describe('language', () => {
  test.for([
    ['hz1500', {}, 'h19', ['h19', { mode: 'heath' }]],
    ['hz1500', {}, 'plot', ['tek4015', {}]],
    ['tek4015', {}, 'hz1500', ['hz1500', {}]],
    ['hz1500', {}, 'hz1420', ['hz1420', { 'lead-in': 'esc' }]],
    ['hz1420', {}, 'hz1500', ['hz1420', { 'lead-in': 'tilde' }]],
    ['esprit', {}, 'adm3a', ['esprit', { emulation: 'adm3a' }]],
    ['esprit', { emulation: 'adm3a' }, 'hz1420', ['esprit', { emulation: 'hazeltine' }]],
    ['h19', {}, 'ansi', ['h19', { mode: 'ansi' }]],
    ['h19', { mode: 'ansi' }, 'h19', ['h19', { mode: 'heath' }]],
    ['h19', { mode: 'ansi' }, 'vt100', ['vt100', { mode: 'ansi' }]],
    ['hz1500', {}, 'vt100', ['vt100', { mode: 'ansi' }]],
    ['vt100', { mode: 'vt52' }, 'vt100', ['vt100', { mode: 'ansi' }]],
    ['vt100', {}, 'vt102', ['vt102', { mode: 'ansi' }]],
    ['vt100', {}, 'hz1500', ['hz1500', {}]],
  ])('%s %j given a form for %s', ([model, set, stream, fix]) => {
    expectCure(model, set, FORMS[stream], fix);
  });

  test('one click puts the parity right as well', () => {
    expectCure('h19', {}, inParity(FORMS.hz1500, 'even'), ['hz1500', { parity: 'even' }]);
  });

  test("an xterm's stream is offered a VT100, and on a VT100 says how to set TERM, until it has been set", () => {
    expect(examined('hz1500', {}, FORMS.xterm).findings).toMatchObject([{ remedy: 'Change to the DEC VT100' }]);
    expect(examined('vt102', {}, FORMS.xterm).findings).toMatchObject([
      { orCommand: 'TERM=vt102; export TERM', fix: { switches: { 'later-codes': 'on' } } },
    ]);
    expect(ids(examined('vt102', { 'later-codes': 'on' }, FORMS.xterm))).toEqual([]);
    expect(ids(examined('vt100', {}, FORMS.xterm, '$ '))).toEqual(['later']);
    expect(ids(examined('vt100', {}, FORMS.xterm, FORMS.vt100))).toEqual([]);
    expect(ids(examined('vt100', {}, FORMS.xterm, PROSE.repeat(4)))).toEqual([]);
  });

  test.for([
    ['reverse video that is ended by 27', 'Drive \x1b[7mA:\x1b[27m ready\r\n'],
    ['a column', 'Name\x1b[20GSize\r\n'],
    ['a line in UTF-8', Buffer.from('┌────────┐\r\n│ RomWBW │\r\n').toString('latin1')],
    ['eight-bit CSI', '\x9b2J\x9b1;1HMenu\x9b2;1H\x9b7mOne\x9b0m\x9b3;1HTwo'],
  ])('%s is offered the later codes, until they are on', ([, bytes]) => {
    expect(examined('vt100', {}, PROSE, bytes).findings).toMatchObject([
      { fix: { switches: { 'later-codes': 'on' } } },
    ]);
    expect(ids(examined('vt100', { 'later-codes': 'on' }, PROSE, bytes))).toEqual([]);
  });

  test('a plot on a VT100 is offered a Tektronix beside the text, and a prompt after it does not take that away', () => {
    const offer = [{ fix: { model: { descriptor: { name: 'vt100' } }, switches: { plots: 'on' } } }];
    expect(examined('vt100', {}, FORMS.plot).findings).toMatchObject(offer);
    expect(examined('vt100', {}, FORMS.plot, FORMS.vt100).findings).toMatchObject(offer);
    expect(ids(examined('vt100', { plots: 'on' }, FORMS.plot, `\x1b[?38h${FORMS.plot}\x1b[?38l$ `))).toEqual([]);
  });

  test('colours and titles, which do a VT100 no harm, are no sign', () => {
    const listing = '\x1b]0;~\x07\x1b[01;34mbin\x1b[0m \x1b[38;5;9ma.out\x1b[39m\r\n'.repeat(12);
    expect(['vt100', 'vt102'].flatMap((model) => ids(examined(model, {}, listing)))).toEqual([]);
  });

  test("bash's bracketed paste, which it sends whatever TERM says, is no sign", () => {
    const prompts = '\x1b[?2004h$ ls\r\n\x1b[?2004l\rfile\r\n'.repeat(12);
    expect(['hz1500', 'h19'].flatMap((model) => ids(examined(model, {}, prompts)))).toEqual([]);
  });

  test.for([
    ['an H19 that the host has put in ANSI mode', 'h19', '\x1b<', FORMS.ansi],
    ['an Esprit that is passing the stream to its printer', 'esprit', '\x1b*', FORMS.vt100],
  ])('nor is there one on %s', ([, model, earlier, stream]) => {
    const bench = benchTerminal(model);
    bench.receive(earlier);
    const diagnosis = new Diagnosis(terminalSetup(model));
    diagnosis.examine(Buffer.from(stream), bench.core.recreate([]));
    expect(ids(diagnosis)).toEqual([]);
  });
});

describe('line ends', () => {
  test.for([
    ['hz1500', {}, '\r', { 'auto-lf': 'on' }],
    ['tek4015', {}, '\r', { 'cr-effect': 'cr-lf' }],
    ['vt100', {}, '\n', { 'implicit-cr': 'on' }],
    ['h19', { 'auto-lf': 'on' }, '\r\n', { 'auto-lf': 'off' }],
    ['tek4015', { 'cr-effect': 'cr-lf' }, '\r\n', { 'cr-effect': 'cr' }],
  ])('%s %j given lines that end %j', ([model, set, end, moves]) => {
    expectCure(model, set, LINES.join(end), [model, moves]);
  });

  test('a Hazeltine with auto LF on ignores LF, and so does not double-space', () => {
    expect(ids(examined('hz1500', { 'auto-lf': 'on' }, PROSE))).toEqual([]);
  });

  test.for([
    ['a percentage', Array.from({ length: 20 }, (_, n) => `${100 - n * 5}% left`)],
    ['a bar', Array.from({ length: 20 }, (_, n) => `[${'#'.repeat(n).padEnd(20)}]`)],
    ['a spinner', [...'|/-\\'.repeat(5)]],
    ['names, padded', LINES.map((line) => line.padEnd(70))],
    ['names, after a word', LINES.map((line) => `Copying ${line}`)],
  ])('a progress display is not overprinting: %s', ([, steps]) => {
    expect(ids(examined('hz1500', {}, steps.join('\r')))).toEqual([]);
  });

  test('nor is anything from a host that sends line feeds', () => {
    expect(ids(examined('hz1500', {}, '$ tar\r\n', LINES.join('\r')))).toEqual([]);
  });
});

describe('echo', () => {
  /** Types each line to a host that gives `onKey` for each character and then `answer`. */
  function typing(
    set,
    lines,
    { onKey = () => '', answer = '\r\nOK\r\n> ', prompt = '> ', diagnosis = examined('hz1500', set) } = {},
  ) {
    const hear = (text) => diagnosis.echo.received(Buffer.from(text));
    hear(prompt);
    for (const line of lines) {
      for (const character of line) {
        diagnosis.echo.sent([character.charCodeAt(0)]);
        hear(onKey(character));
      }
      diagnosis.echo.sent([0x0d]);
      for (const character of answer) hear(character);
    }
    return diagnosis;
  }
  const COMMANDS = ['list', 'run', 'save x'];
  const half = { duplex: 'half' };
  const echo = (character) => character.toUpperCase();

  test('doubled in half duplex, and missing in full', () => {
    const cures = ({ findings }) => findings.map(({ id, fix }) => [id, fix.switches]);
    expect(cures(typing(half, ['ls', 'dir'], { onKey: echo }))).toEqual([['doubled echo', { duplex: 'full' }]]);
    expect(cures(typing({}, COMMANDS))).toEqual([['missing echo', half]]);
  });

  test('neither when the switch suits the host, though "ll" is typed or the answer repeats the command', () => {
    expect(ids(typing({}, ['ll', 'hello', 'll'], { onKey: echo }))).toEqual([]);
    expect(ids(typing(half, ['ll', 'hello', 'll']))).toEqual([]);
    expect(ids(typing(half, ['hello'], { answer: 'hello?\r\n' }))).toEqual([]);
  });

  test('passwords, an editor, a slow echo and a dead line are not a missing echo', () => {
    expect(ids(typing({}, COMMANDS, { prompt: 'Password?', answer: '\r\nSorry\r\nPassword?' }))).toEqual([]);
    expect(ids(typing({}, COMMANDS, { prompt: 'Kennwort: ', answer: '\r\nKennwort: ' }))).toEqual([]);
    expect(ids(typing({}, COMMANDS, { diagnosis: typing({}, ['su'], { onKey: echo }) }))).toEqual([]);
    expect(ids(typing({}, ['jjk', 'dd', 'xx'], { onKey: () => '~\x11`a' }))).toEqual([]);
    expect(ids(typing({}, ['list', 'list', 'list'], { answer: 'list\r\nOK\r\n' }))).toEqual([]);
    expect(ids(typing({}, COMMANDS, { answer: '' }))).toEqual([]);
  });

  test('the hint goes when the host begins to echo', () => {
    expect(ids(typing({}, ['list'], { onKey: echo, diagnosis: typing({}, COMMANDS) }))).toEqual([]);
  });
});

describe('baud', () => {
  const at = (rate) => heardAt(inParity(PROSE, 'zero'), rate, 9600);

  test.for([110, 300, 1200, 2400, 4800, 19_200, 38_400, 115_200])('a host at %d is garbage at 9600', (rate) => {
    expect(ids(examined('hz1500', {}, at(rate)))).toEqual(['baud']);
    expect(ids(examined('hz1500', {}, at(rate), PROSE))).toEqual([]);
  });

  test('a binary file after sense, a burst of noise, and a link with no rate are not', () => {
    const binary = Uint8Array.from({ length: 1000 }, () => below(256));
    expect(ids(examined('hz1500', {}, PROSE, binary))).toEqual([]);
    expect(ids(examined('hz1500', {}, [0xff, 0, 0xfe, 0x80]))).toEqual([]);
    const networked = new Diagnosis(terminalSetup('hz1500', {}, false));
    networked.examine(binary, []);
    expect(ids(networked)).toEqual([]);
  });

  test('nor is a host that is calling for a file transfer', () => {
    for (const call of ['C', '\x15']) expect(ids(examined('hz1500', {}, call.repeat(40)))).toEqual([]);
  });
});
