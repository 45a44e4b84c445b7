// `afterglow script`, on pseudo-terminals and real programs.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { plugCable } from '../support/cable.ts';
import { afterglow, script, start } from '../support/command.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

async function cabled(context) {
  needs(context, 'socat');
  const cable = await plugCable();
  context.onTestFinished(cable.unplug);
  return cable;
}

test('a snapshot has the fields of the contract', async () => {
  const host = String.raw`exec:stty raw -echo; printf '~\037NAME~\031\007 ?~\005'; sleep 9`;
  const [screen] = await script([host], ['expect ?', 'wait 0.1', 'screen']);
  expect(screen).toEqual({
    model: 'hz1500',
    lines: ['NAME ?', ...Array(23).fill('')].map((row) => row.padEnd(80)),
    marked: expect.arrayContaining([expect.stringMatching(/^#### {2}/)]),
    cursor: { row: 0, col: 6 },
    columns: 80,
    attributes: expect.arrayContaining([expect.stringMatching(/^111100/)]),
    sizes: Array(24).fill('single'),
    sent: '66 60 0d',
    bells: 1,
  });
});

test('keys, text and switches reach the wire in order, and all of it before the script ends', async (context) => {
  const cable = await cabled(context);
  const steps = [
    '# a comment',
    'type A c',
    'key ctrl+c',
    'key SHIFT+CLEAR',
    'set parity=even',
    'type "C\\r"',
    'screen',
  ];
  const [{ sent }] = await script([cable.path], steps);
  expect(sent).toBe('41 20 63 03 7e 1d 43 0d');
  await expect.poll(() => cable.received().toString('hex')).toBe('412063037e1dc38d');
});

test.for([
  ['CR LF and a byte-order mark', '\ufefftype AB\r\n\r\nscreen\r\n'],
  ['bare CRs', 'type AB\rscreen\r'],
  ['UTF-16', Buffer.from('\ufefftype AB\r\nscreen', 'utf16le')],
])('a script may be saved with %s', async ([, input]) => {
  expect(JSON.parse((await afterglow(['script', 'exec:cat'], { input })).stdout).sent).toBe('41 42');
});

test('expect times out with the screen on standard error', async () => {
  const { status, stdout, stderr } = await afterglow(
    ['script', '--timeout', '1', '--set', 'duplex=half', 'exec:stty -echo; sleep 60'],
    {
      input: 'wait 0.5\ntype SHOWN\nexpect NEVER\nscreen',
    },
  );
  expect([status, stdout, stderr]).toEqual([1, '', expect.stringMatching(/^SHOWN.*\n.*Line 3.*NEVER/)]);
});

test.for([
  ['dance', 2, 'xmodem-send'],
  ['key WARP', 2, 'LINE_FEED'],
  ['set baud=7', 2, '19200'],
  ['wait soon', 2, 'SECONDS'],
  ['crosshair 1 1', 2, 'no crosshair'],
  ['type café', 1, '"é"'],
  ['paste /no/such/file', 1, 'no such file'],
])('the step "%s" exits %i, naming its line', async ([step, expected, words]) => {
  const { status, stderr } = await afterglow(['script', 'exec:cat'], { input: `# first\n${step}\n` });
  expect([status, stderr]).toEqual([expected, expect.stringContaining(words)]);
  expect(stderr).toMatch(/^afterglow: Line 2: .*\n$/);
});

test('a program that cannot be run fails the script', async () => {
  const { child, ended } = start(['script', 'exec:no-such-program']);
  await once(child.stderr, 'data');
  child.stdin.end();
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('was not found') });
});

test('typing at a server that has hung up fails the script', async (context) => {
  const server = await startTcpServer((socket) => socket.end('BYE'));
  context.onTestFinished(server.stop);
  const { child, ended } = start(['script', `tcp://127.0.0.1:${server.port}`]);
  await once(child.stderr, 'data');
  child.stdin.end('expect BYE\ntype x\n');
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('Line 2: What was typed could not') });
});

test("bash's prompt comes without xterm's bracketed paste", async (context) => {
  needs(context, 'bash');
  const [{ lines }] = await script(['--model', 'hz1500', 'exec:PS1=READY bash --norc'], ['expect READY', 'screen']);
  expect(lines[0].trimEnd()).toBe('READY');
});

test('POWER clears the screen and reads the switches, and the link stays up', async () => {
  const steps = [
    'type OLD',
    'expect OLD',
    'set mode=ansi',
    'key F1',
    'wait 0.2',
    'key POWER',
    'key F1',
    'type NEW',
    'expect NEW',
    'screen',
  ];
  const [{ lines, sent }] = await script(['--model', 'h19', 'exec:cat'], steps);
  expect(lines.join('')).not.toContain('OLD');
  expect(sent).toBe('4f 4c 44 1b 53 1b 4f 53 4e 45 57');
});

test('release frees the port for another program, and reconnect takes it back with the screen kept', async (context) => {
  const cable = await cabled(context);
  const { child, ended } = start(['script', cable.path]);
  child.stdin.write('type 1\nexpect KEPT\n');
  await expect.poll(() => cable.received().toString()).toBe('1');
  const busy = await afterglow(['script', cable.path]);
  expect([busy.status, busy.stderr]).toEqual([1, expect.stringContaining(String(child.pid))]);

  cable.send('KEPT');
  child.stdin.write('release\nscreen\n');
  await once(child.stdout, 'data');
  await script([cable.path], ['type 2']);
  child.stdin.end('reconnect\ntype 3\nexpect KEPT\n');
  expect((await ended).status).toBe(0);
  await expect.poll(() => cable.received().toString()).toBe('123');
});

test('an interrupt takes effect at once behind a megabyte of output at 300 baud', async () => {
  const host = `exec:trap 'echo STOPPED; sleep 9' INT; echo GO; yes | head -c 1000000; sleep 9`;
  const [{ sent }] = await script(['--set', 'baud=300', host], ['expect y', 'key CTRL+C', 'expect STOPPED', 'screen']);
  expect(sent).toBe('03');
});

test('the auxiliary port goes to a link, and what comes in on it goes to the host', async (context) => {
  const printer = await cabled(context);
  const host = String.raw`exec:stty -echo; printf '\033/TO PRINTER'; read line; echo " GOT $line"; sleep 9`;
  const running = script(['--model', 'esprit', '--aux', printer.path, host], ['expect GOT WEIGHT']);
  await expect.poll(() => printer.received().toString()).toContain('TO PRINTER');
  printer.send('WEIGHT\r');
  await running;
});

test('a program on the auxiliary port gets every code as it came, and echoes none to the host', async () => {
  const path = join(scratchFolder(), 'printed');
  const host = String.raw`exec:stty raw -echo; printf 'one\r\n\003two'; sleep 9`;
  const [{ sent }] = await script(
    ['--model', 'hz1420', '--aux', `exec:cat > ${path}`, host],
    ['expect two', 'wait 0.3', 'screen'],
  );
  expect([sent, readFileSync(path, 'utf8')]).toEqual(['', 'one\r\n\x03two']);
});

test('a slow auxiliary device holds the host back, and loses nothing', async () => {
  const path = join(scratchFolder(), 'printed');
  const aux = `exec:sleep 1; cat > ${path}`;
  await script(
    ['--model', 'esprit', '--fast', '--aux', aux, String.raw`exec:stty -onlcr; printf '\033/'; seq 40000; sleep 30`],
    ['expect 40000'],
  );
  expect(readFileSync(path, 'utf8').match(/\d+/g)).toEqual(
    Array.from({ length: 40_000 }, (_, index) => String(index + 1)),
  );
});

test('a script whose output is held by XOFF for ever gives up', async () => {
  const host = String.raw`exec:printf '\023HELD'; sleep 30`;
  const args = ['script', '--model', 'h19', '--set', 'flow=xon-xoff', '--timeout', '2', host];
  const { status, stderr } = await afterglow(args, { input: 'expect HELD\ntype ABC' });
  expect([status, stderr]).toEqual([1, expect.stringContaining('3 bytes unsent')]);
});
