import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { script } from '../support/command.ts';
import { startSer2net } from '../support/peers/ser2net.ts';
import { needsSimh, startSimh } from '../support/peers/simh.ts';
import { startTcpServer } from '../support/peers/tcp.ts';
import { startTelnetd } from '../support/peers/telnetd.ts';
import { needs } from '../support/programs.ts';
import { scratchFolder } from '../support/scratch.ts';
import { bytes, connect, during, EVERY_BYTE, SIGNALS, until } from './near-end.ts';

/** DO SUPPRESS-GO-AHEAD, and no request for binary, at which 2.11BSD's telnetd makes its terminal raw. */
const OPENING = 'fffd03';

async function against(greeting) {
  const server = await during(startTcpServer((socket) => socket.write(Buffer.from(greeting, 'hex'))));
  const near = await connect(`telnet://127.0.0.1:${server.port}`);
  const sent = (hex) => until(() => expect(server.received().toString('hex')).toBe(OPENING + hex));
  return { ...near, server, sent };
}

test.for([
  ['offers binary', 'fffd00fffb03', 'fffb000dffff'],
  ['does not', 'fffb03', '0d00ffff'],
  ['never answers', '', '0d00ffff'],
])('a RETURN typed at once is right for a server that %s', async ([, greeting, expected]) => {
  const { link, sent } = await against(greeting);
  await link.write(bytes('\r\xff'));
  await sent(expected);
});

test('binary is asked for and withdrawn again, in the directions that lack it', async () => {
  const { link, sent, server, sees } = await against('fffb03fffb00');
  const answer = async (hex) => (await server.socket()).write(Buffer.from(hex, 'hex'));
  await sent('fffd00');
  await Promise.all([link.binary(true), sent('fffd00fffb00').then(() => answer('fffd00'))]);
  await link.write(bytes('\r'));
  await Promise.all([link.binary(false), sent('fffd00fffb000dfffc00').then(() => answer('fffe006f6b'))]);
  await sees('ok');
  await link.write(bytes('\r'));
  await sent('fffd00fffb000dfffc000d00');
});

test("Debian's telnetd takes RETURN as the end of a line, before and after a transfer each way", async (context) => {
  needs(context, 'telnetd', 'socat', 'sx', 'rx');
  const folder = scratchFolder();
  const data = Buffer.concat([bytes('\r\0\r\n'.repeat(32)), EVERY_BYTE]);
  writeFileSync(join(folder, 'in'), data);
  const { address } = await during(startTelnetd(folder));
  const steps = [
    'expect login:',
    'type "guest\\r"',
    'expect hello guest',
    'type "rx -q up; echo UP $?\\r"',
    'wait 0.5',
  ];
  steps.push(
    'xmodem-send in',
    'expect UP 0',
    'type "sx -q up; echo DOWN $?\\r"',
    'wait 0.5',
    'xmodem-receive down',
    'expect DOWN 0',
  );
  steps.push('type "echo $TERM; echo $((6 * 7))\\r"', 'expect "h19\\n42"');
  await script(['--model', 'h19', address], steps, { cwd: folder });
  expect([readFileSync(join(folder, 'up')), readFileSync(join(folder, 'down'))]).toEqual([data, data]);
});

test('a server that asked for the size is told of a new one (RFC 1073)', async () => {
  const { link, sent } = await against('fffd1f');
  await sent('fffb1ffffa1f00500018fff0');
  link.resize({ columns: 132, rows: 24 });
  await sent('fffb1ffffa1f00500018fff0fffa1f00840018fff0');
});

test('BREAK is sent once for each press, and DTR means nothing', async () => {
  const { link, sent } = await against('fffb03');
  for (const change of [{ break: true }, { break: true, dtr: false }, {}, { break: true }]) {
    await link.signal({ ...SIGNALS, ...change });
  }
  await sent('fff3fff3');
});

test('an endless subnegotiation ends the link with a reason, and shows nothing', async () => {
  const near = await against(`6f6bfffa18${'41'.repeat(100_000)}`);
  expect(await near.ended).toEqual({ message: expect.stringContaining('over 4096 bytes'), failure: true });
  expect(near.text()).toBe('ok');
});

test('a flood of requests gets few replies, and the text after it still arrives', async () => {
  const near = await against(`${'fffd63'.repeat(100_000)}6f6b`);
  await near.sees('ok');
  await near.link.write(bytes('a'));
  await near.sent(`${'fffc63'.repeat(32)}61`);
});

test('every byte, and CR NUL, passes through ser2net both ways', async (context) => {
  needs(context, 'ser2net', 'socat');
  const { port, cable } = await during(startSer2net({ protocol: 'telnet' }));
  const near = await connect(`telnet://127.0.0.1:${port}`);
  const data = Buffer.concat([EVERY_BYTE, bytes('\r\0\r\n\xff\xff')]);
  await near.link.binary(true);
  await near.link.write(data);
  await until(() => expect(cable.received()).toEqual(data));
  cable.send(data);
  await until(() => expect(near.received()).toEqual(data));
});

test("on SIMH's console one RETURN is one CR, and no negotiation shows", async (context) => {
  needsSimh(context);
  const simh = await during(startSimh());
  const near = await connect(simh.address);
  await near.sees('simulator');
  for (const [key, octal] of [
    ['A', '101 '],
    ['\r', '015 '],
    ['B', '102 '],
    ['\r', '102 015 '],
    ['\n', '012 '],
    ['C', '103 '],
  ]) {
    await near.link.write(bytes(key));
    await near.sees(octal);
  }
  expect(near.text()).toMatch(/^\s+Connected to the PDP-11 simulator[\w ,]*\s+101 015 102 015 012 103 $/);
});
