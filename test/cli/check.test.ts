// `afterglow check`, on a pseudo-terminal whose far end plays an adapter with its pins joined.
import { beforeEach, expect, test } from 'vitest';
import { judgeModemLines } from '../../electron/analysis/loopback.ts';
import { plugCable } from '../support/cable.ts';
import { afterglow, start } from '../support/command.ts';
import { joinPins } from '../support/peers/loopback.ts';
import { needs } from '../support/programs.ts';

beforeEach((context) => needs(context, 'socat'));

async function check({ onTestFinished }, line, bytesPerSecond, change) {
  const cable = await plugCable();
  onTestFinished(cable.unplug);
  onTestFinished(joinPins(cable.farEnd, bytesPerSecond, change));
  const result = await afterglow(['check', '--line', line, cable.path]);
  return { ...result, sent: cable.received(), measured: Number(/about (\d+) baud/.exec(result.stdout)?.[1]) };
}

test.for([
  ['110,8N2', 10, 20],
  ['9600,7E1', 960, 256],
  ['9600,7N1', 1067, 128],
  ['115200,8N1', 11_520, 256],
])('a sound adapter at %s passes, on two seconds of bytes', async ([line, perSecond, values], context) => {
  const { status, stdout, sent, measured } = await check(context, line, perSecond);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/Pins 2 and 3.*came back whole.*no modem lines/s)]);
  expect(sent.length / perSecond).toBeCloseTo(2, 1);
  expect(new Set(sent).size).toBe(values);
  expect(measured / parseInt(line)).toSatisfy((ratio) => Math.abs(ratio - 1) < 0.05);
});

test.for([
  ['110,8N2', 25, 275, 'too fast'],
  ['9600,8N1', 800, 8000, 'too slow'],
  ['9600,8N1', 883, 8830, 'too slow'],
  ['115200,8N1', 960, 9600, 'too slow'],
])('one that is asked for %s and sends %d a second fails', async ([line, perSecond, baud, words], context) => {
  const { status, stdout, measured } = await check(context, line, perSecond);
  expect([status, stdout]).toEqual([1, expect.stringMatching(`came back whole[^]*${words}`)]);
  expect(measured / baud).toSatisfy((ratio) => Math.abs(ratio - 1) < 0.05);
});

test.for([
  ['Nothing came back', () => Buffer.alloc(0)],
  ['Only bit 8 differs', (bytes) => bytes.map((byte) => byte & 0x7f)],
  ['the first from 13 to 11', (bytes) => bytes.map((byte) => (byte === 0x13 ? 0x11 : byte))],
  ['no other program', (bytes) => bytes.filter((byte) => byte !== 0x13)],
  ['no computer is connected.\nNote', (bytes) => Buffer.concat([bytes, Buffer.from('?')])],
])('it fails, saying %j', async ([words, change], context) => {
  const { status, stdout, stderr } = await check(context, '9600,8N1', 960, change);
  expect([status, stdout, stderr]).toEqual([
    1,
    expect.stringContaining(words),
    expect.stringContaining('did not pass'),
  ]);
});

test('a cable that is pulled half way is reported as that', async () => {
  const cable = await plugCable();
  const { ended } = start(['check', cable.path]);
  await expect.poll(() => cable.received().length).toBeGreaterThan(0);
  await cable.unplug();
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/cut short.*unplugged/) });
});

test('a shell is not sent the pattern', async () => {
  expect(await afterglow(['check', 'exec:'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not an adapter'),
  });
});

test('each input is matched with the output that it follows', () => {
  const bothUp = { cts: true, dsr: true, dcd: false };
  const findings = judgeModemLines({ bothUp, dtrDown: { ...bothUp, cts: false }, rtsDown: { ...bothUp, dsr: false } });
  expect(findings.map(({ text }) => text)).toEqual([
    'CTS (pin 8) follows DTR (pin 4).',
    'DSR (pin 6) follows RTS (pin 7).',
    'DCD (pin 1) stays off. Join it to DTR (pin 4) to test it.',
  ]);
});
