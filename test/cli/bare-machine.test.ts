// The steps and settings for a machine with no transfer program, through the built command.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { afterglow, script } from '../support/command.ts';
import { cpmOnExec } from '../support/peers/cpm.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sampleBytes } from '../transfer/relay.ts';

const run = (args, steps, cwd) => afterglow(['script', ...args], { input: steps.join('\n'), cwd });
const SLOW_HOST = String.raw`exec:printf 'A>'; while read line; do sleep 0.3; printf 'did %s\nA>' $line; done`;

test('await is not met by an old prompt, nor twice by one', async () => {
  const steps = ['await A>', 'type "ONE\\r"', 'await A>', 'screen', 'await A>'];
  const { stdout, stderr, status } = await run(['--timeout', '1', SLOW_HOST], steps);
  expect(
    JSON.parse(stdout)
      .lines.slice(0, 3)
      .map((line) => line.trim()),
  ).toEqual(['A>ONE', 'did ONE', 'A>']);
  expect([status, stderr]).toEqual([1, expect.stringContaining('Line 5: The host did not print "A>"')]);
});

test('captures at the head of a script miss nothing, and the text plays back as it was', async () => {
  const cwd = scratchFolder();
  await script(
    [String.raw`exec:printf 'one\ntwo\nEND'; sleep 9`],
    ['capture a.txt', 'capture-raw "a b"', 'await END'],
    { cwd },
  );
  expect(readFileSync(join(cwd, 'a b'), 'latin1')).toBe('one\r\ntwo\r\nEND');
  expect((await afterglow(['render', 'a.txt'], { cwd })).stdout.trimEnd()).toBe('one\ntwo\nEND');
});

const ADDRESSING = String.raw`printf '~\034~\021\005\011NINE~\021\005\012TEN'; sleep 9`;

test.for([
  ['from the start', ['--set', 'tty=raw', `exec:${ADDRESSING}`], []],
  ['while it runs', [`exec:read go; ${ADDRESSING}`], ['set tty=raw', 'key RETURN']],
])('tty=raw %s lets a program address rows 9 and 10', async ([, args, steps]) => {
  const [{ lines }] = await script(args, [...steps, 'await TEN', 'screen']);
  expect(lines.slice(9, 11).map((line) => line.trimEnd())).toEqual(['     NINE', '     TEN']);
});

test('a locked keyboard fails a paste, and only warns of what is typed', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.bas'), '10 END\n');
  const host = String.raw`exec:printf '~\025READY'; sleep 9`;
  const typed = await run([host], ['await READY', 'type RUN'], cwd);
  expect([typed.status, typed.stderr]).toEqual([0, expect.stringContaining('keyboard is locked')]);
  const pasted = await run([host], ['await READY', 'paste a.bas'], cwd);
  expect([pasted.status, pasted.stderr]).toEqual([1, expect.stringContaining('Press RESET')]);
});

test('cpm-send puts a program on the disk, leaves the prompt showing, and replaces nothing', async () => {
  const [cwd, { address, folder }] = [scratchFolder(), cpmOnExec()];
  const program = Buffer.from(sampleBytes(384));
  writeFileSync(join(cwd, 'game.com'), program);
  const steps = ['await A>', 'cpm-send game.com', 'await A>', 'cpm-send game.com'];
  const { status, stderr } = await run(['--fast', address], steps, cwd);
  expect(readFileSync(join(folder, 'GAME.COM'))).toEqual(program);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Line 4: .*GAME\.COM/)]);
});

test.for([
  [String.raw`"\x03\033E\e\0"`, '03 1b 45 1b 00'],
  [String.raw`"A\r"  # a comment`, '41 0d'],
  [String.raw`"A";B`, '22 41 22 3b 42'],
  [String.raw`"\q"`, '22 5c 71 22', 'is not an escape'],
])('type %s', async ([text, sent, warning = '']) => {
  const { stdout, stderr } = await run(
    ['--model', 'h19', 'exec:stty raw; echo GO; cat >/dev/null'],
    ['await GO', `type ${text}`, 'screen'],
  );
  expect([JSON.parse(stdout).sent, stderr]).toEqual([sent, warning && expect.stringContaining(warning)]);
});

test.for(['hz1500', 'hz1420', 'esprit', 'h19'])('implicit-cr mends a staircase on the %s', async (model) => {
  const { stdout } = await afterglow(['render', '--model', model, '--set', 'implicit-cr=on', '-'], {
    input: 'A\nB\nC',
  });
  expect(stdout.trimEnd()).toBe('A\nB\nC');
});
