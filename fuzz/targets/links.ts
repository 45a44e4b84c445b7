// What the links parse: telnet, link addresses and known_hosts. Nothing here opens a connection.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeEndpoint, parseAddress } from '../../electron/links/address.ts';
import { addKnownHost, judge, readKnownHosts } from '../../electron/links/ssh/known-hosts.ts';
import { encodeData, TelnetParser } from '../../electron/links/telnet/codec.ts';
import { BINARY, Negotiation } from '../../electron/links/telnet/negotiation.ts';
import { inFolder, inPieces, unlessRefused } from '../oracles.ts';

function negotiate(pieces) {
  const heard = { data: [], answers: [] };
  const send = (bytes) => heard.answers.push(...bytes);
  const options = new Negotiation({ terminalType: 'h19', size: { columns: 80, rows: 24 }, send });
  options.ask('them', BINARY);
  const parser = new TelnetParser({
    isBinary: () => options.state('them', BINARY) === 'yes',
    onData: (bytes) => heard.data.push(...bytes),
    onVerb: (verb, option) => options.receive(verb, option),
    onSubnegotiation: (option, parameters) => options.receiveSubnegotiation(option, parameters),
    onOverflow: () => heard.data.push('overflow'),
  });
  for (const piece of pieces) parser.feed(piece);
  return heard;
}

function telnet(input) {
  const whole = negotiate([input]);
  assert.deepEqual(negotiate(inPieces(input, 1)), whole, 'Chunking changed the outcome.');
  assert.deepEqual(negotiate([Uint8Array.from(whole.answers)]).data, [], 'An answer would show on the screen.');
  assert.deepEqual(negotiate([encodeData(input, false)]).data, [...input], 'Data did not survive.');
}

function address(input) {
  const parsed = unlessRefused(() => parseAddress(input.toString()));
  if (!parsed) return;
  for (const part of Object.values(parsed)) assert(!String(part).includes('\0'), 'The system would refuse a NUL.');
  if (!('host' in parsed)) return;
  const user = parsed.user === undefined ? '' : `${parsed.user}@`;
  const again = parseAddress(`${parsed.scheme}://${user}${describeEndpoint(parsed)}`);
  // Written out, it always names its port.
  assert.deepEqual({ ...again, namesUsualPort: true }, { ...parsed, namesUsualPort: true });
}

const KEY = Buffer.from('\0\0\0\x0bssh-ed25519\0\0\0\x04four', 'latin1');
const ENTRY = ` ssh-ed25519 ${KEY.toString('base64')}\n`;
const SERVER = { host: 'pdp-11-70-in-the-back-room.museum.example', port: 2222 };

async function knownHosts(input) {
  await inFolder(async (folder) => {
    const file = join(folder, 'known_hosts');
    writeFileSync(file, input);
    const verdict = async () => judge(await readKnownHosts(file), SERVER, KEY).is;
    const before = await verdict();
    await addKnownHost(file, SERVER, KEY);
    assert.equal(await verdict(), before === 'revoked' ? before : 'known');
  });
}

export const targets = {
  telnet: {
    run: telnet,
    seeds: ['\xff\xfd\x18\xff\xfa\x18\x01\xff\xf0login:\r\0'],
    words: ['\xff\xfa', '\xff\xf0', '\xff\xfb', '\xff\xfc', '\xff\xfd', '\xff\xfe', '\r\0'],
  },
  address: {
    run: address,
    seeds: ['ssh://me@[::1]:22/', 'telnet://localhost', 'ssh://host', 'file:///C:/my%20plot', 'exec:ls', 'COM3'],
    words: ['tcp://', 'rfc2217://', 'serial:', 'demo:', '///', '%00', '%ff', ':65536'],
  },
  'known-hosts': {
    run: knownHosts,
    seeds: [`[*.example]:2222,!other${ENTRY}`, `@revoked *${ENTRY}`, `# note\n|1|c2FsdA==|aGFzaA==${ENTRY}`],
    words: [ENTRY, '*?', '*?'.repeat(8), '@cert-authority ', '|1|', SERVER.host],
  },
};
