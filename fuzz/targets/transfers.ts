// Each file protocol, both ways. An input is what the far end says: records of a kind, a length and that many bytes.
// Some kinds are wrapped in a sound block or packet, since a fuzzer seldom hits on a check by itself.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SYSTEM_CLOCK } from '../../electron/system/clock.ts';
import { encodePacket } from '../../electron/transfer/kermit/packet.ts';
import {
  receiveKermit,
  receiveXmodem,
  receiveYmodem,
  receiveZmodem,
  sendKermit,
  sendXmodem,
  sendYmodem,
  sendZmodem,
} from '../../electron/transfer/protocols.ts';
import { encodeBlock } from '../../electron/transfer/xmodem/block.ts';
import { encodeBinaryHeader, encodeSubpacket, ENDINGS } from '../../electron/transfer/zmodem/frame.ts';
import { inFolder, refusal } from '../oracles.ts';

const SILENCE = undefined;
/** A transfer that has used the line this often will never end. */
const MAX_CALLS = 50_000;
const FILE = { name: 'A.BIN', bytes: Uint8Array.from({ length: 1100 }, (_, at) => (at < 300 ? at : 7)) };

const xmodemBlock = (kind, [number = 0, ...data]) =>
  encodeBlock(
    { number, data: Uint8Array.from(data.slice(0, 128)), check: kind & 4 ? 'checksum' : 'crc' },
    kind & 8 ? 1024 : 128,
  );
const kermitPacket = (kind, [sequence = 0, type = 0, ...data]) => [
  ...encodePacket({ sequence: sequence % 64, type: String.fromCharCode(type), data }, 1 + ((kind >> 2) % 3)),
  0x0d,
];

/** A header is named by a letter, A for ZRQINIT and so on, and has a value of up to four bytes. */
const ZMODEM_TYPES =
  'ZRQINIT ZRINIT ZSINIT ZACK ZFILE ZSKIP ZNAK ZABORT ZFIN ZRPOS ZDATA ZEOF ZFERR ZCRC ZCHALLENGE ZCOMMAND'.split(' ');
function zmodemPart(kind, bytes) {
  const encoding = { crcBits: 32, escapeControls: false };
  if (kind % 4 === 3) return encodeSubpacket(bytes, ENDINGS[(kind >> 2) % 4], encoding);
  const value = Buffer.concat([bytes.subarray(1), Buffer.alloc(4)]).readUInt32LE();
  return encodeBinaryHeader({ type: ZMODEM_TYPES[((bytes[0] ?? 1) - 1) & 15], value }, encoding);
}

/** A record of kind 0 is plain bytes, and of kind 1 a silence. Each record is followed by a moment's pause. */
function lineFrom(input, wrap) {
  const coming = [];
  for (let at = 1; at + 2 <= input.length; at += 2 + input[at + 1]) {
    const [kind, bytes] = [input[at], input.subarray(at + 2, at + 2 + input[at + 1])];
    coming.push(...(kind % 4 === 0 ? bytes : kind % 4 === 1 ? [SILENCE] : wrap(kind, bytes)), 'pause');
  }
  coming.reverse();
  let calls = 0;
  const count = () => assert(++calls < MAX_CALLS, 'The transfer does not end.');
  return {
    clock: SYSTEM_CLOCK,
    framing: {
      baud: 38_400,
      stopBits: 1,
      ...(input[0] & 1 ? { dataBits: 7, parity: 'even' } : { dataBits: 8, parity: 'none' }),
    },
    heardBefore: new Uint8Array(),
    telnetUnanswered: false,
    write: async () => count(),
    stream: async () => count(),
    putBack: (bytes) => coming.push(...[...bytes].reverse()),
    async read(timeoutMs) {
      count();
      if (coming.length === 0 && input[0] & 2) throw new Error('The link was lost.');
      if (coming.at(-1) === 'pause' && timeoutMs < 1000) return SILENCE;
      while (coming.at(-1) === 'pause') coming.pop();
      return coming.pop();
    },
  };
}

const control = {
  signal: new AbortController().signal,
  progress: ({ done, total = done }) => assert(done >= 0 && done <= total, `Progress is ${done} of ${total}.`),
};
const succeeds = (transfer) => transfer.then(Boolean, (error) => !refusal(error));

async function xmodemReceive(input) {
  await inFolder(async (folder) => {
    const path = join(folder, 'old');
    writeFileSync(path, 'old');
    const received = await succeeds(receiveXmodem(lineFrom(input, xmodemBlock), path, control));
    assert.match(readdirSync(folder).join(), received ? /^old$/ : /^old(,old\.partial)?$/);
    if (received) assert.equal(readFileSync(path).length % 128, 0);
    else assert.equal(readFileSync(path, 'utf8'), 'old');
  });
}

const intoFolder = (receive, wrap) => async (input) => {
  await inFolder(async (outer) => {
    const folder = join(outer, 'inbox');
    mkdirSync(folder);
    writeFileSync(join(folder, 'old'), 'old');
    await succeeds(receive(lineFrom(input, wrap), folder, control));
    assert.deepEqual([readdirSync(outer), readFileSync(join(folder, 'old'), 'utf8')], [['inbox'], 'old']);
    for (const name of readdirSync(folder)) assert.doesNotMatch(name, /^\.|\p{Cc}/u);
  });
};

const seed = (...records) =>
  `\0${records.map(([kind, text]) => String.fromCharCode(kind, text.length) + text).join('')}`;
const packets = (...texts) => texts.map((text, sequence) => [2, String.fromCharCode(sequence) + text]);
const OFFER = '~* @-#Y1~*!J*';

export const targets = {
  'xmodem-receive': { run: xmodemReceive, seeds: [seed([2, '\x01one'], [10, '\x02two'], [0, '\x04'], [0, '\x04'])] },
  'xmodem-send': {
    run: async (input) => succeeds(sendXmodem(lineFrom(input, xmodemBlock), FILE, input[0] & 4 ? 1024 : 128, control)),
    seeds: [seed([0, 'C'], ...Array(10).fill([0, '\x06']))],
    words: ['\0\x01\x06', '\0\x01\x15', '\0\x02\x18\x18', '\x01\0'],
  },
  'ymodem-receive': {
    run: intoFolder(receiveYmodem, xmodemBlock),
    seeds: [seed([2, '\0old\x003 1 0\0'], [2, '\x01one'], [0, '\x04'], [2, '\0\0'])],
    words: ['../'],
  },
  'ymodem-send': {
    run: async (input) => succeeds(sendYmodem(lineFrom(input, xmodemBlock), [FILE], control)),
    seeds: [seed(...['C', '\x06C', '\x06', '\x06', '\x06C', '\x06'].map((text) => [0, text]))],
  },
  'zmodem-receive': {
    run: intoFolder(receiveZmodem, zmodemPart),
    seeds: [seed([2, 'A'], [2, 'E'], [15, 'old\x003 1 0\0'], [2, 'K'], [3, 'one'], [2, 'L\x03'], [2, 'I'], [0, 'OO'])],
    words: ['../'],
  },
  'zmodem-send': {
    run: async (input) => succeeds(sendZmodem(lineFrom(input, zmodemPart), [FILE], control)),
    seeds: [seed([2, 'B\0\0\0\x23'], [2, 'J'], [1, ''], [2, 'J\x10'], [1, ''], [1, ''], [2, 'B'], [2, 'I'])],
  },
  'kermit-receive': {
    run: intoFolder(receiveKermit, kermitPacket),
    seeds: [seed(...packets(`S${OFFER}`, 'Fold', 'A1!5""AM', 'Dab#M#J~%x&y', 'Z', 'B'))],
    words: ['../', '#@', '~~', 'ZD'],
  },
  'kermit-send': {
    run: async (input) => succeeds(sendKermit(lineFrom(input, kermitPacket), [FILE, FILE], control)),
    seeds: [seed(...packets(`Y${OFFER}`, ...Array(20).fill('Y')))],
  },
};
