// The built command under Node for Windows, under Wine, with serialport's Windows binding.
import { userInfo } from 'node:os';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { during } from '../links/near-end.ts';
import { plugCable } from '../support/cable.ts';
import { pageStandIn } from '../support/page-stand-in.ts';
import { joinPins } from '../support/peers/loopback.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { sampleBytes } from '../transfer/relay.ts';
import { needsWineRig, startWine, windowsPath } from './wine.ts';

vi.setConfig({ testTimeout: 180_000, hookTimeout: 300_000 });

let starting;
let wine;
beforeEach(async (context) => void (wine = await (starting ??= startWine(needsWineRig(context)))));
afterAll(() => wine?.stop());

const DONE = { status: 0, stderr: '' };
const plug = (far) => during(plugCable({ path: wine.port, far }));
const speedOf = ({ path }) => Number(execFileSync('stty', ['-F', path, 'speed']));

test('a session with parity and a change of rate is recorded, and render shows its screen', async () => {
  const cable = await plug();
  const cwd = scratchFolder();
  const input = ['type AC', 'expect CAB', 'set baud=1200', 'type C', 'expect CABA', ''].join('\r\n');
  const session = wine.start(['script', '--timeout', '60', '--set', 'parity=even', '--record', 'a.jsonl', 'com9'], {
    input,
    cwd,
  });
  await expect.poll(() => cable.received().toString('hex'), { timeout: 60_000 }).toBe('41c3');
  expect(speedOf(cable)).toBe(9600);
  cable.send('\xc3\x41\x42');
  await expect.poll(() => cable.received().toString('hex')).toBe('41c3c3');
  expect(speedOf(cable)).toBe(1200);
  cable.send('\x41');
  expect(await session.ended).toMatchObject(DONE);
  expect(await wine.afterglow(['render', 'a.jsonl'], { cwd })).toMatchObject({
    ...DONE,
    stdout: expect.stringMatching(/^CABA\s*$/),
  });
});

test('render reads standard input, and writes a picture over an old one', async () => {
  const path = join(scratchFolder(), 'a plot.png');
  writeFileSync(path, 'old');
  const input = '\x1d\x2c\x66\x30\x40\x5f\x1fDONE';
  expect(await wine.afterglow(['render', '--model', 'tek4015', '-'], { input })).toMatchObject({
    ...DONE,
    stdout: expect.stringContaining('DONE'),
  });
  expect(await wine.afterglow(['render', '--model', 'tek4015', '-o', windowsPath(path), '-'], { input })).toMatchObject(
    DONE,
  );
  expect(PNG.sync.read(readFileSync(path)).width).toBeGreaterThan(1000);
});

test('XMODEM carries a file to rx and back from sx', async (context) => {
  needs(context, 'rx', 'sx');
  const cwd = scratchFolder();
  const data = sampleBytes(1024);
  writeFileSync(join(cwd, 'in'), data);
  await plug(`SYSTEM:cd ${cwd}; head -c1 >/dev/null; rx -q -c up; printf READY; sx -q up; sleep 5`);
  const input = 'key RETURN\nxmodem-send in\nexpect READY\nxmodem-receive down\n';
  expect(await wine.afterglow(['script', '\\\\.\\COM9'], { input, cwd })).toMatchObject(DONE);
  expect([readFileSync(join(cwd, 'up')), readFileSync(join(cwd, 'down'))]).toEqual([data, data]);
});

// The rate that it measures is left alone, since that depends on how fast Wine is.
test('check gets its pattern back from a port whose pins are joined', async ({ onTestFinished }) => {
  onTestFinished(joinPins((await plug()).farEnd, 120));
  const { stdout } = await wine.afterglow(['check', '--baud', '1200', 'COM9']);
  expect(stdout).toContain('240 bytes came back whole');
});

test('a missing port is named', async () => {
  expect(await wine.afterglow(['script', 'COM42'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no serial port COM42'),
  });
});

test('a profile is saved under AppData, and opens its port', async () => {
  await plug('EXEC:cat');
  const server = wine.start(['serve', '--model', 'h19', '--set', 'baud=2400', 'COM9']);
  await expect.poll(() => server.printed().stdout, { timeout: 60_000 }).toContain('\n');
  const url = new URL(server.printed().stdout);
  const socket = new WebSocket(url.href.replace('http', 'ws'), { origin: url.origin }).on('error', () => undefined);
  const page = pageStandIn((bytes) => socket.send(bytes));
  await once(socket.on('message', page.take), 'open');
  page.send({ type: 'profile', action: 'save', name: 'Attic' });
  await expect.poll(() => page.status.profile).toBe('Attic');
  server.child.kill();
  await server.ended;
  await wine.stop();

  const home = join(wine.prefix, 'drive_c/users', userInfo().username);
  expect(readdirSync(join(home, 'AppData/Roaming/afterglow/Config/profiles'))).toEqual(['Attic.json']);
  const { stdout, ...rest } = await wine.afterglow(['script', '--profile', 'Attic'], {
    input: 'type HI\nexpect HI\nscreen\n',
  });
  expect([rest, JSON.parse(stdout).model, speedOf({ path: wine.port })]).toEqual([DONE, 'h19', 2400]);
});
