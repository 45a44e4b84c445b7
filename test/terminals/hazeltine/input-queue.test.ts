// The 1420's timing (Reference Manual, 4.7).
import { expect, test } from 'vitest';
import { benchTerminal } from '../../support/bench-terminal.ts';

const ESC = '\x1b';
const address = (row) => `${ESC}\x11\`${String.fromCharCode(96 + row)}`;
const INSERT_LINE = `${ESC}\x1a`;
const fill = (count) => '\0'.repeat(count);
const data = (count) => Array.from({ length: count }, (_, place) => String.fromCharCode(33 + (place % 90))).join('');

function shown(stream, set = {}) {
  const bench = benchTerminal('hz1420', { 'period-faults': 'on', ...set });
  bench.receive(stream);
  return { ...bench.core.snapshot(), advice: bench.out.advice, bench };
}

const loses = (stream, set) =>
  shown(stream, set).lines.join() !== shown(stream, { 'period-faults': 'off' }).lines.join();

const table43 = (first, second, last = 50) =>
  `${ESC}\x1c${ESC}\x19${data(60)}${address(11)}${INSERT_LINE}${fill(first)}${data(80)}` +
  `${address(5)}${INSERT_LINE}${fill(second)}${data(last)}`;

test('with the fill of Table 4-3 nothing is lost', () => {
  const { lines, advice } = shown(table43(15, 17));
  expect([lines[0], lines[5], lines[12]].map((line) => line.trimEnd())).toEqual([data(60), data(50), data(80)]);
  expect(advice).toEqual([]);
});

test('without it, the 54 characters after the command are', () => {
  const { lines, advice } = shown(table43(0, 0));
  expect(lines[12].trimEnd()).toBe(data(80).slice(54));
  expect(advice).toEqual([expect.stringContaining('54 characters were lost')]);
});

test('the second fill is needed too, if the transmission goes on', () => {
  expect([0, 17].map((second) => loses(table43(15, second, 80)))).toEqual([true, false]);
});

test('by default nothing is lost', () => {
  expect(shown(table43(0, 0), { 'period-faults': 'off' }).lines[12]).toBe(data(80));
});

test('the example of 4.7.1 loses a command and the 52 characters after it', () => {
  const { lines, marked, bench } = shown(`${address(11)}${INSERT_LINE}${ESC}\x01${data(80)}`);
  expect(lines[11].trimEnd()).toBe(data(80).slice(52));
  expect(marked[11]).toBe(' '.repeat(28) + '#'.repeat(52));
  expect(bench.core.picture().renditions[1].blink).toBeUndefined();
});

test.for([
  ['insert line at row 11', address(11) + INSERT_LINE, 65],
  ['delete line at row 12', `${address(12)}${ESC}\x13`, 65],
  ['field tab over a background screen', `${ESC}"\t`, 57],
  ['clear foreground with one foreground cell', `${ESC}"${ESC}\x1fA${ESC}\x1d`, 87],
  ['four clears to the end of the screen', `${ESC}\x18`.repeat(4), 60],
  ['seven clear screens', `${ESC}\x1c`.repeat(7), 56],
])('%s needs fill to bring its total down to 54 (4.7.2)', ([, commands, total]) => {
  expect(loses(commands + fill(total - 54) + data(70))).toBe(false);
  expect(loses(commands + fill(total - 55) + data(70))).toBe(true);
});

test('54 characters after a slow command are safe (4.7.2a)', () => {
  expect([54, 55].map((count) => loses(address(11) + INSERT_LINE + data(count)))).toEqual([false, true]);
});

test('at 4800 baud one slow command is safe, and two are not (4.7.2b)', () => {
  const stream = (count) => address(11) + INSERT_LINE.repeat(count) + data(80);
  expect([1, 2].map((count) => loses(stream(count), { baud: '4800' }))).toEqual([false, true]);
});

test('waiting for a reply empties the queue (4.7.2c)', () => {
  expect(loses(`${address(11)}${INSERT_LINE}${ESC}\x05${data(80)}`)).toBe(false);
});

test('a pause does as well as fill', () => {
  const { bench } = shown(address(11) + INSERT_LINE);
  bench.wait(25);
  bench.receive(data(80));
  expect(bench.core.snapshot().lines[11]).toBe(data(80));
});
