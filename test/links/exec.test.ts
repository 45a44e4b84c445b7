import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bytes, connect, EVERY_BYTE, expectNoLeak, until } from './near-end.ts';

beforeEach(() => void vi.stubEnv('SHELL', '/bin/sh'));
afterEach(() => void vi.unstubAllEnvs());

async function outputOf(command, options) {
  const near = await connect(`exec:${command}`, options);
  await near.ended;
  return near.text();
}

const isRunning = (pid) =>
  /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim());

test('the program has a 24 by 80 terminal of our type, and nothing of the one we were started from', async () => {
  vi.stubEnv('LINES', '50').stubEnv('COLUMNS', '132').stubEnv('COLORTERM', 'truecolor').stubEnv('LANG', 'C.UTF-8');
  const command = 'stty size; env | grep -E "^(TERM|LINES|COLUMNS|COLORTERM|LC_ALL)=" | sort';
  expect(await outputOf(command, { type: 'h19-a' })).toBe('24 80\r\nLC_ALL=C\r\nTERM=h19-a\r\n');
});

test('a bare exec: is the shell', async () => {
  const near = await connect('exec:');
  await near.link.write(bytes('echo $((6 * 7)); exit\r'));
  expect(await near.ended).toMatchObject({ failure: false });
  expect(near.text()).toContain('42\r\n');
});

test('every byte passes unchanged, both ways', async () => {
  const near = await connect('exec:stty raw -echo -iexten; printf R; cat');
  await near.sees('R');
  await near.link.write(EVERY_BYTE);
  await until(() => expect(near.received().subarray(1)).toEqual(EVERY_BYTE));
});

test.for([
  ['hz1500', 'a       b'],
  ['esprit', 'a       b'],
  ['h19', 'a\tb'],
])('a tab reaches the %s as %j', async ([type, expected]) => {
  expect(await outputOf(String.raw`printf 'a\tb'`, { type })).toBe(expected);
});

test.for([
  ['bs', '\b'],
  ['del', '\x7f'],
])('with backspace=%s the key erases, from the first moment', async ([backspace, key]) => {
  const near = await connect('exec:read line; echo "[$line]"', { switches: { backspace } });
  await near.link.write(bytes(`ax${key}b\r`));
  await near.sees('[ab]');
});

test('all the output of a program that exits during a long pause arrives before the end', async () => {
  const near = await connect('exec:stty -echo; echo ready; read go; seq 1500');
  await near.sees('ready\r\n');
  near.link.pause();
  await near.link.write(bytes('\r'));
  await near.ended;
  expect(near.text()).toBe(`ready\r\n${Array.from({ length: 1500 }, (_, n) => `${n + 1}\r\n`).join('')}`);
});

test('the tail of a long burst is never lost to the exit', async () => {
  for (let round = 0; round < 20; round++) expect((await outputOf('head -c 50000 /dev/zero')).length).toBe(50_000);
});

test('a pause holds the program up, and a key still reaches it', async () => {
  const printed = join(scratchFolder(), 'printed');
  const near = await connect(`exec:stty -echo; echo ready; read go; echo more; touch ${printed}; exec yes`);
  await near.sees('ready\r\n');
  near.link.pause();
  await near.link.write(bytes('\r'));
  await until(() => expect(existsSync(printed)).toBe(true));
  expect(near.text()).toBe('ready\r\n');
  await near.link.write(bytes('\x03'));
  expect(await near.ended).toEqual({ message: expect.stringMatching(/yes" was ended by SIGINT.$/), failure: false });
});

test('the program is told of a new size', async () => {
  const near = await connect('exec:echo ready; read go; stty size');
  await near.sees('ready');
  near.link.resize({ columns: 132, rows: 24 });
  await near.link.write(bytes('\r'));
  await near.sees('24 132');
});

test('a write to a program that has stopped reading waits, without blocking, until the link is closed', async () => {
  const near = await connect('exec:stty raw -echo; printf R; head -c 1; sleep 600');
  await near.sees('R');
  const written = near.link.write(Buffer.alloc(1_000_000, 'x'));
  await near.sees('Rx');
  expect(await Promise.race([written, 'waiting'])).toBe('waiting');
  await near.link.close();
  await written;
  expect(near.ends).toEqual([]);
});

test('closing ends the whole process group, even members that ignore a hang-up', async (context) => {
  needs(context, 'ps');
  const near = await connect('exec:trap "" HUP; sleep 600 & echo $$ $! .; wait');
  await near.sees('.');
  const pids = near.text().match(/\d+/g);
  expect(pids.map(isRunning)).toEqual([true, true]);
  await near.link.close();
  await until(() => expect(pids.map(isRunning)).toEqual([false, false]));
});

/** With the clock stopped, the time to tidy up never runs out, however busy the machine is. */
function stopClock(atMs = performance.now()) {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(atMs);
  onTestFinished(() => clock.mockRestore());
  return clock;
}

test('closing does not wait for members that have ended and that nobody has reaped', async (context) => {
  needs(context, 'setsid');
  // The parent of the first sleep leaves the group and never reaps, as a container's first process may not.
  const neglectful = String.raw`sleep 600 & exec setsid sh -c "echo \$\$ .; exec sleep 600"`;
  const near = await connect(`exec:sh -c '${neglectful}' & wait`);
  await near.sees('.');
  onTestFinished(() => void process.kill(Number.parseInt(near.text())));
  stopClock();
  const closed = vi.fn();
  void near.link.close().then(closed);
  await until(() => expect(closed).toHaveBeenCalled());
});

test('a close straight after a write leaves the program time to read it', async () => {
  const saved = join(scratchFolder(), 'saved');
  const near = await connect(`exec:exec 3>${saved}; echo ready; read line; echo "$line" >&3`);
  await near.sees('ready');
  // The moment that it is given is made two seconds longer.
  const clock = stopClock(performance.now() + 2000);
  await near.link.write(bytes('last\r'));
  clock.mockRestore();
  await near.link.close();
  expect(readFileSync(saved, 'utf8')).toBe('last\n');
});

test('a program may tidy up when it is hung up on', async () => {
  const saved = join(scratchFolder(), 'saved');
  const near = await connect(`exec:trap 'echo work >${saved}; exit' HUP; echo ready; while :; do read x; done`);
  await near.sees('ready');
  stopClock();
  await near.link.close();
  expect(existsSync(saved) && readFileSync(saved, 'utf8')).toBe('work\n');
});

test('so may a program that outlives its shell', async () => {
  const saved = join(scratchFolder(), 'saved');
  const program = `trap "sleep 0.1; echo work >${saved}; exit" HUP; echo ready; while :; do read x; done`;
  const near = await connect(`exec:sh -c '${program}'; :`);
  await near.sees('ready');
  stopClock();
  await near.link.close();
  expect(existsSync(saved) && readFileSync(saved, 'utf8')).toBe('work\n');
});

test.for([
  ['true', false, '"true" has finished.'],
  ['exit 3', true, '"exit 3" exited with status 3.'],
  ['no-such-program', true, '"no-such-program" was not found', true],
  ['/etc/passwd', true, 'could not be run', true],
  ['kill -KILL $$', true, 'was ended by SIGKILL'],
])('the end of %j is reported', async ([command, failure, words, neverStarted]) => {
  const near = await connect(`exec:${command}`);
  expect(await near.ended).toEqual({ failure, neverStarted, message: expect.stringContaining(words) });
});

test('a hundred connections leave nothing behind', async (context) => {
  needs(context, 'ps');
  const pids = [];
  await expectNoLeak(async () => {
    const near = await connect('exec:echo $$ .; exec cat');
    await near.sees('.');
    pids.push(near.text().split(' ')[0]);
    await near.link.close();
  });
  expect(spawnSync('ps', ['-o', 'pid=', '-p', pids.join()], { encoding: 'utf8' }).stdout).toBe('');
});

test('a shell that was started for a Teletype gets capitals again when another terminal takes its place', async () => {
  const near = await connect("exec:PS1='> ' sh", { type: 'tty33' });
  await near.sees('> ');
  near.link.setTty({ ...near.context.terminal, type: 'vt100' });
  await near.link.write(Buffer.from('echo Caps | od -An -tx1; stty -a\r'));
  await near.sees('-echoprt');
  expect(near.text()).toContain('43 61 70 73');
});
