// Thomas Dickey's vttest, whose screens each say what they should look like.
import { spawn } from '@lydell/node-pty';
import xterm from '@xterm/headless';
import { expect, onTestFinished, test } from 'vitest';
import { benchTerminal } from '../support/bench-terminal.ts';
import { needs } from '../support/programs.ts';
import { scriptOn } from './editor.ts';

/** Opens a menu, and gives each screen once the text that ends it is shown. RETURN goes from one to the next. */
async function screensOf(context, model, menu, endings) {
  needs(context, 'vttest');
  const steps = endings.flatMap((ending) => ['key RETURN', `expect ${JSON.stringify(ending)}`, 'screen']);
  const screens = await scriptOn({ model, set: {} }, 'vttest', ['expect Enter choice', `type ${menu}`, ...steps]);
  return screens.map((screen) => ({ ...screen, lines: screen.lines.map((line) => line.trimEnd()) }));
}

const PUSH = 'Push <RETURN>';

test('cursor movements: the border and the frame', async (context) => {
  const [narrow] = await screensOf(context, 'vt100', 1, [PUSH]);
  expect(narrow.lines.slice(1, 3)).toEqual([`*${'+'.repeat(78)}*`, `*+${' '.repeat(76)}+*`]);
  expect(narrow.lines[8]).toBe(`*+        ${'E'.repeat(60)}        +*`);
  expect(narrow.lines[23]).toBe('*'.repeat(80));
});

test('screen features: wrapping, tab stops and 132 columns', async (context) => {
  const [wrap, tabs, wide] = await screensOf(context, 'vt100', 2, [PUSH, `same. ${PUSH}`, `background.${PUSH}`]);
  expect(wrap.lines.slice(0, 4)).toEqual([...Array(3).fill('*'.repeat(80)), '']);
  expect([tabs.lines[0], tabs.lines[1]]).toEqual(Array(2).fill(` ${'     *'.repeat(13)}`));
  expect([wide.columns, wide.lines[0].length]).toEqual([132, 131]);
});

test('double-size characters line up with the margin marks', async (context) => {
  const [{ lines, sizes }] = await screensOf(context, 'vt100', 4, [PUSH]);
  expect([8, 10, 11, 13, 14].map((row) => sizes[row])).toEqual(['wide', 'top', 'bottom', 'top', 'bottom']);
  for (const row of [8, 10, 11, 13, 14]) expect(2 * lines[row].indexOf('This')).toBe(lines[4].indexOf('v'));
});

test('VT52 mode: the rectangle, the graphics and the identity', async (context) => {
  const [box, sets, identity] = await screensOf(context, 'vt100', 7, [PUSH, '≠£·', 'OK']);
  const drawn = box.lines.filter(Boolean);
  expect(drawn.filter((line) => !/^ {9}(\*{61}|\*!.{57}!\*)$/.test(line))).toEqual([]);
  expect(sets.lines.join('')).toContain('┘┐┌└┼');
  expect(identity.lines.join('')).toContain('VT100 emulating VT52');
});

test.for([
  ['vt100', 3, ['TERMINAL OK', '-- OK']],
  ['vt100', 4, ['VT100 with AVO']],
  ['vt102', 4, ['VT102']],
  ['vt100', 7, ['Parity NONE, 8 bits, xmitspeed 9600, recvspeed 9600', '-- OK']],
])('reports: the %s passes test %d', async ([model, choice, verdicts], context) => {
  needs(context, 'vttest');
  const steps = [
    'expect Enter choice',
    'type "6\\r"',
    'expect (0 - 7)',
    `type "${choice}\\r"`,
    `expect ${PUSH}`,
    'screen',
  ];
  const [{ lines }] = await scriptOn({ model, set: {} }, 'vttest', steps);
  for (const verdict of verdicts) expect(lines.join('\n')).toContain(verdict);
});

test('VT102 features: the accordion, insert mode and delete character', async (context) => {
  const endings = [`Line). ${PUSH}`, `more. ${PUSH}`, `B'. ${PUSH}`, `'AB'. ${PUSH}`];
  const [, accordion, inserted, deleted] = await screensOf(context, 'vt102', 8, endings);
  expect(accordion.lines.filter(Boolean)).toEqual([
    'A'.repeat(80),
    expect.stringContaining('Top line'),
    'X'.repeat(80),
  ]);
  expect([inserted.lines[0], deleted.lines[0]]).toEqual([`A${'*'.repeat(78)}B`, 'AB']);
});

/** Every screen of a menu, as we and xterm.js make it of the same bytes. */
async function beside(model, menu) {
  const ours = benchTerminal(model, {}, { fast: true });
  const theirs = new xterm.Terminal({ rows: 24, allowProposedApi: true, windowOptions: { setWinLines: true } });
  const vttest = spawn('vttest', [], { cols: 80, rows: 24, env: { ...process.env, TERM: model, LC_ALL: 'C' } });
  onTestFinished(() => vttest.kill());
  let output = '';
  vttest.onData((text) => {
    output += text;
    ours.receive(text);
    vttest.write(String.fromCharCode(...ours.out.sent.splice(0)));
  });
  const pairs = [];
  for (;;) {
    await expect.poll(() => output, { interval: 5 }).toMatch(/(<RETURN>|Enter choice number.*: )$/);
    const [text, atMenu] = [output, output.includes('Enter choice')];
    output = '';
    await new Promise((resolve) => theirs.write(text, resolve));
    if (atMenu && pairs.length > 0) return pairs;
    const { active } = theirs.buffer;
    const rows = Array.from({ length: 24 }, (_, row) => active.getLine(active.baseY + row).translateToString());
    if (!atMenu) pairs.push([ours.core.snapshot().lines, rows].map((lines) => lines.map((line) => line.trimEnd())));
    vttest.write(atMenu ? `${menu}\r` : '\r');
  }
}

test.for([
  ['vt100', 1],
  ['vt100', 2],
  ['vt102', 8],
])('on the %s, each screen of menu %d has the text that xterm.js gives it', async ([model, menu], context) => {
  needs(context, 'vttest');
  const pairs = await beside(model, menu);
  const compared = pairs.filter(([ours]) => !ours.join().includes('(the VT102 does not)'));
  expect(compared.length).toBeGreaterThanOrEqual(6);
  for (const [ours, theirs] of compared) expect(ours).toEqual(theirs);
});

test('double-size characters: the frame is closed', async (context) => {
  needs(context, 'vttest');
  const [frame] = (await beside('vt100', 4))[4];
  expect(frame.slice(7, 17).map((row) => row.length)).toEqual(Array(10).fill(40));
});
