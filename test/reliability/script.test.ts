// `afterglow script` against the servers that people use, and when its link lets it down.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { encodePacket } from '../../electron/transfer/kermit/packet.ts';
import { encodeBlock } from '../../electron/transfer/xmodem/block.ts';
import { during } from '../links/near-end.ts';
import { plugCable } from '../support/cable.ts';
import { afterglow, script, start } from '../support/command.ts';
import { startSer2net } from '../support/peers/ser2net.ts';
import { needsSimh, startSimh } from '../support/peers/simh.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';

/** Longer than a test may run, so a step that waits it out fails the test. */
const FOR_EVER = ['--timeout', '3600'];

test("one RETURN is one CR at SIMH's console", async (context) => {
  needsSimh(context);
  const simh = await during(startSimh());
  const steps = ['expect simulator', 'type A', 'expect 101', 'key RETURN', 'type B', 'expect 102', 'screen'];
  const [{ lines }] = await script(['--timeout', '30', simh.address], steps);
  expect(lines.join('')).toContain('101 015 102');
});

test('the baud and parity switches reach a port behind ser2net', async (context) => {
  needs(context, 'ser2net', 'socat');
  const { address, cable } = await during(startSer2net());
  const speed = () => execFileSync('stty', ['-F', cable.path, 'speed'], { encoding: 'utf8' }).trim();
  const { child, ended } = start(['script', ...FOR_EVER, '--set', 'baud=1200', address]);
  child.stdin.write('type C\n');
  await expect.poll(() => cable.received().toString('hex')).toBe('43');
  expect(speed()).toBe('1200');
  child.stdin.end('set baud=300\nset parity=even\nkey BREAK\ntype C\nexpect 555\n');
  await expect.poll(() => cable.received().toString('hex')).toBe('43c3');
  expect(speed()).toBe('300');
  cable.send('555');
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

describe('expect', () => {
  test.for([
    ['is reset', (socket) => socket.resetAndDestroy(), 'the far end reset it'],
    ['is closed', (socket) => socket.end(), 'closed the connection'],
  ])('gives up when the link %s, with the screen and the reason', async ([, hangUp, reason]) => {
    const server = await during(startTcpServer((socket) => socket.once('data', () => hangUp(socket)).write('>SHOWN')));
    // At this rate the link goes while the text is still being played out.
    const args = ['script', ...FOR_EVER, '--baud', '50', `tcp://127.0.0.1:${server.port}`];
    const { status, stderr } = await afterglow(args, { input: 'expect >\ntype x\nexpect NEVER' });
    expect([status, stderr]).toEqual([1, expect.stringMatching(`SHOWN\n.*Line 3.*NEVER.*link has ended.*${reason}`)]);
  });

  test('still sees what is being played out after the far end has gone', async () => {
    await script(['--set', 'baud=300', 'exec:printf %060dEND 0'], ['expect END']);
  });
});

test('a script fails when its link does with typing still queued', async () => {
  const server = await during(startTcpServer((socket) => socket.once('data', () => socket.resetAndDestroy())));
  const args = ['script', '--set', 'baud=110', `tcp://127.0.0.1:${server.port}`];
  const { status, stderr } = await afterglow(args, { input: `type ${'x'.repeat(500)}` });
  expect([status, stderr]).toEqual([1, expect.stringContaining('could not be sent')]);
});

test('a paste that is held by XOFF for ever gives up', async () => {
  const path = join(scratchFolder(), 'listing');
  writeFileSync(path, '10 PRINT\n'.repeat(100));
  const server = await during(startTcpServer((socket) => socket.write('\x13HELD')));
  const args = ['script', '--set', 'flow=xon-xoff', '--timeout', '2', `tcp://127.0.0.1:${server.port}`];
  const { status, stderr } = await afterglow(args, { input: `expect HELD\npaste ${path}` });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/Line 2.*stopped taking data/)]);
});

test('a key straight after a switch that restarts the demonstration reaches it', async () => {
  await script(['--fast', 'demo:'], ['set auto-lf=on', 'type XYZZY', 'expect XYZZY']);
});

test("the far end's control codes do not reach standard error in a message", async () => {
  const data = Buffer.from('#[]0;TITLE#G');
  const error = Buffer.from([...encodePacket({ sequence: 0, type: 'E', data }, 1), 0x0d]);
  const server = await during(startTcpServer((socket) => socket.on('data', () => socket.write(error))));
  const input = `kermit-receive ${scratchFolder()}`;
  const { status, stderr } = await afterglow(['script', `tcp://127.0.0.1:${server.port}`], { input });
  expect([status, stderr]).toEqual([1, expect.stringContaining('TITLE')]);
  expect(stderr.trimEnd()).not.toMatch(/\p{Cc}/u);
});

test('a cable pulled in mid-transfer fails the step, and the old file stays', async (context) => {
  needs(context, 'socat');
  const cable = await during(plugCable());
  const folder = scratchFolder();
  const path = join(folder, 'program');
  writeFileSync(path, 'OLD');
  const running = afterglow(['script', cable.path], { input: `xmodem-receive ${path}` });
  await expect.poll(() => cable.received().toString()).toContain('C');
  cable.send(encodeBlock({ number: 1, data: Buffer.from('NEW'), check: 'crc' }, 128));
  await expect.poll(() => cable.received().toString()).toContain('\x06');
  await cable.unplug();
  expect(await running).toMatchObject({ status: 1, stderr: expect.stringContaining('link was lost') });
  expect([readdirSync(folder), readFileSync(path, 'utf8')]).toEqual([['program', 'program.partial'], 'OLD']);
});
