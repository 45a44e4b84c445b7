// Each built-in host against its terminal, however the switches are set.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { hazeltineDemos } from '../../../electron/demos/hazeltine/programs.ts';
import { parseChord } from '../../../electron/protocol/keyboard.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';

/** Runs the host until it waits for a key. A timed wait ends only when `pause` says so. */
async function connect(model, set) {
  const bench = benchTerminal(model, set);
  let wake;
  async function readWithin() {
    if (bench.out.sent.length === 0) await new Promise((resolve) => (wake = resolve));
    return bench.out.sent.length > 0 ? String.fromCharCode(bench.out.sent.shift()) : undefined;
  }
  const read = async () => (await readWithin()) ?? read();
  const send = async (text) => bench.receive(text);
  void hazeltineDemos[model]({
    type: bench.core.terminalType,
    switches: bench.terminal.switches.latched(),
    send,
    read,
    readWithin,
  });
  await nextTurn();

  async function pause() {
    wake();
    await nextTurn();
  }
  async function strike(strokes) {
    for (const stroke of strokes) {
      bench.wait(100);
      bench.operate({ type: 'press', stroke });
      if (bench.out.sent.length > 0) await pause();
    }
  }
  return {
    bench,
    pause,
    type: (text) => strike([...text].map((character) => ({ character, ctrl: false }))),
    press: (...chords) => strike(chords.map(parseChord)),
    row: (row) => bench.core.snapshot().lines[row].trimEnd(),
    screen: () => bench.core.snapshot().lines.join('\n'),
  };
}

const everyWay = (ways) =>
  Object.entries({ duplex: ['full', 'half'], 'auto-lf': ['off', 'on'], ...ways }).reduce(
    (sets, [name, values]) => sets.flatMap((set) => values.map((value) => ({ ...set, [name]: value }))),
    [{}],
  );

test.for(everyWay())('the 1500 host names the terminal, moves, echoes and answers: %j', async (set) => {
  const host = await connect('hz1500', set);
  expect(host.screen()).toContain('Hazeltine 1500');
  const plot = () => [11, 12, 13, 14, 15, 16, 17, 18, 19].map(host.row).join();
  const before = plot();
  await host.type('helx\b');
  for (let tick = 0; tick < 5; tick++) await host.pause();
  expect(plot()).not.toBe(before);
  await host.type('lo');
  expect(host.row(22)).toBe(' READY > hello');
  await host.type('\r');
  expect(host.screen()).toContain('You typed "hello".');
  for (const [command, answer] of [
    ['chars', '@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_'],
    ['cal', 'SUN  MON'],
    ['switches', 'PARITY ............. ZERO'],
    ['help', 'LANDER'],
  ]) {
    await host.type(`${command}\r`);
    expect(host.screen()).toContain(answer);
  }
  expect(host.row(0)).toContain('AFTERGLOW TIME-SHARING');
  expect(host.row(22)).toBe(' READY >');
});

test('the lander falls by the laws of motion, and can be landed', async () => {
  const host = await connect('hz1500', {});
  // From 500 ft at 50 ft/s, under 5 ft/s each second: the square root of 50 x 50 + 2 x 5 x 500.
  await host.type(`lander\r${'\r'.repeat(8)}`);
  expect(host.screen()).toMatch(/SPEED +87 .*crater/s);
  await host.type(`lander\r${[0, 0, 0, 0, 5, 5, 30, 30, 20, 5, 5, 5, 5].join('\r')}\r`);
  expect(host.screen()).toMatch(/HEIGHT +0 .*fine landing/s);
});

const FORM_SWITCHES = { 'lead-in': ['esc', 'tilde'], 'period-faults': ['off', 'on'] };

test.for(everyWay(FORM_SWITCHES))("the 1420's form can be filled in: %j", async (set) => {
  const host = await connect('hz1420', set);
  await host.type('Jones\t1645\tPersonnel\t145 Main Street\t\t\tGreenlawn\t11743');
  expect([2, 4, 6, 12].map(host.row)).toEqual([
    '  NAME Jones',
    '  EMPLOYEE NO 1645             DEPT Personnel',
    '  ADDRESS 145 Main Street',
    '          Greenlawn            ZIP 11743',
  ]);
  await host.press('FCTN', 'KP1', 'CLEAR_FIELD');
  expect(host.bench.core.picture().renditions[1].blink.onMs).toBeGreaterThan(0);
  expect(host.row(2)).toBe('  NAME');
  expect(host.bench.core.snapshot().marked.slice(17).join('').trim()).toBe('');
});

test.for(everyWay({ ...FORM_SWITCHES, eom: ['etx', 'nul'] }))("the Esprit's form shows its block: %j", async (set) => {
  const host = await connect('esprit', set);
  await host.type('Jones\t1645');
  await host.press('SHIFT+ENTER');
  expect(host.row(17)).toBe(`  1645....<${set.eom.toUpperCase()}><NUL>`);
  await host.press('ENTER');
  expect(host.row(17)).toContain(`${'Jones'.padEnd(28, '.')}1645....Greenlawn`);
  await host.type(set['lead-in'] === 'esc' ? '\x1br' : '~r');
  expect(host.screen()).not.toContain('Jones');
});

test.for(everyWay({ emulation: ['adm3a', 'regent25'] }))('an emulation has its keys listed: %j', async (set) => {
  const host = await connect('esprit', set);
  await host.type('hi\x1b\x1b');
  expect(host.row(0)).toContain(set.emulation.toUpperCase());
  expect(host.row(10)).toBe('  hi<ESC><ESC>');
});
