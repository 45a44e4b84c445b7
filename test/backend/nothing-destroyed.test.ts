// A clear, a change of model and Apply destroy nothing.
import { describe, expect, test } from 'vitest';
import { textOf } from '../../electron/picture/raster.ts';
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { benchTerminal } from '../support/bench-terminal.ts';
import { startBackend } from './start-backend.ts';

const historyOf = ({ core, terminal }) =>
  core.history.since(0).map(({ cells }) => textOf(cells, terminal.model.descriptor.tube).trimEnd());
const TEXT = '\r\nONE\r\n\r\nTWO';
const ROWS = ['ONE', '', 'TWO'];

describe('a clear', () => {
  test.for([
    ['hz1500', {}, '~\x1c'],
    ['hz1500', {}, '~\x12~\x18'],
    ['hz1420', { 'lead-in': 'tilde' }, '~\x1c'],
    ['esprit', { 'lead-in': 'tilde' }, '~\x12~\x17'],
    ['h19', {}, '\x1bE'],
    ['h19', {}, '\x1bH\x1bJ'],
    ['h19', {}, '\r\n\x1bb'],
    ['h19', {}, '\x1bz'],
    ['h19', { mode: 'ansi' }, '\x1b[2J'],
    ['vt100', {}, '\x1b[2J'],
    ['vt100', {}, '\x1b[2H\x1b[J'],
    ['vt102', {}, '\x1b[?3h'],
  ])('on the %s with %j by %j puts the lines in History, once', ([model, switches, clear]) => {
    const bench = benchTerminal(model, switches);
    bench.receive(TEXT + clear + clear);
    expect([historyOf(bench), bench.core.snapshot().lines.join('').trim()]).toEqual([ROWS, '']);
  });

  test.for(['hz1500', 'h19', 'vt100'])('by the power switch of the %s does too', (model) => {
    const bench = benchTerminal(model);
    bench.receive(TEXT);
    for (const on of [false, true]) bench.operate({ type: 'power', on });
    expect(historyOf(bench)).toEqual(ROWS);
  });

  test('of the foreground keeps the form as it was filled in', () => {
    const bench = benchTerminal('hz1500');
    bench.receive('NAME ~\x1fADA~\x1d~\x1d');
    expect(historyOf(bench)).toEqual(['NAME ADA']);
  });

  test("leaves out the 1420's blanked foreground, which may be a password", () => {
    const bench = benchTerminal('hz1420', { 'lead-in': 'tilde' });
    bench.receive('PASSWORD ~\x02SESAME~\x1c');
    expect(historyOf(bench)).toEqual(['PASSWORD']);
  });

  test('of part of a line keeps nothing', () => {
    const bench = benchTerminal('h19');
    bench.receive('$ typo\b\b\x1bJ\r\x1bK');
    expect(historyOf(bench)).toEqual([]);
  });
});

test('History, the erased pages and the tray outlast changes of model', async () => {
  const { backend, page, openPage } = await startBackend({ model: 'h19', fast: true }, 'exec:sleep 60');
  const show = (text) => backend.session.emulator.receive(Buffer.from(text));
  show('OLD\x1bE\x1bFa\x1bG');
  page.send({ type: 'model', name: 'tek4015' });
  show('FIRST\x1b\x17\x1b\x0cSECOND');
  page.send({ type: 'model', name: 'hz1500' });
  show('NEW~\x1c');
  page.send({ type: 'model', name: 'tek4015' });
  await expect.poll(() => page.status.tray).toEqual([1]);
  const pages = backend.emulator.snapshot().pages.map(({ text }) => text[0]?.text);
  expect(pages).toEqual(['FIRST', 'SECOND', undefined]);
  expect([page.history, openPage().history]).toEqual(Array(2).fill(['OLD', '─', 'FIRST', 'SECOND', 'NEW']));
});

describe('Apply', () => {
  test.for([
    ['hz1420', 'ONE'],
    ['esprit', 'ONE'],
    ['h19', ''],
  ])('has the %s read its switches, and sends nothing', ([model, row]) => {
    const bench = benchTerminal(model);
    bench.receive(TEXT);
    bench.operate({ type: 'read-switches' });
    expect(bench.core.snapshot().lines[1].trim()).toBe('ONE');
    bench.operate({ type: 'set', name: 'baud', value: '300' });
    bench.operate({ type: 'read-switches' });
    expect([bench.core.interface.baud, bench.out.breaks, bench.out.sent]).toEqual([300, [], []]);
    expect([bench.core.snapshot().lines[1].trim(), historyOf(bench)]).toEqual([row, row ? [] : ROWS]);
  });

  test('leaves BREAK as the manual has it (1420 3.1.1)', () => {
    const bench = benchTerminal('hz1420');
    bench.operate({ type: 'set', name: 'baud', value: '300' });
    bench.operate({ type: 'press', stroke: parseChord('BREAK') });
    expect([bench.core.interface.baud, bench.out.breaks]).toEqual([300, [true]]);
  });
});
