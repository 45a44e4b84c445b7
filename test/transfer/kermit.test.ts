// Kermit's pure parts, and transfers with scripted far ends that are older or odder than G-Kermit.
import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { localName } from '../../electron/transfer/file-name.ts';
import { MAX_RECEIVED_FILES } from '../../electron/transfer/inbox.ts';
import { encodePacket, PacketParser } from '../../electron/transfer/kermit/packet.ts';
import { decodeData, encodeData } from '../../electron/transfer/kermit/prefixes.ts';
import { receiveKermit } from '../../electron/transfer/kermit/receive.ts';
import { sendKermit } from '../../electron/transfer/kermit/send.ts';
import { agree, decodeOffer, ourOffer } from '../../electron/transfer/kermit/terms.ts';
import { scratchFolder } from '../support/scratch.ts';
import { scriptedLine, watcher } from './bench-line.ts';

const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
const packet = (sequence, type, data = '', check = 1) =>
  `${latin1(encodePacket({ sequence, type, data: Buffer.from(data, 'latin1') }, check))}\r`;
const typesOf = (line) => line.writes.map((written) => written[written.indexOf('\x01') + 3]).join('');
const ALL_PREFIXES = { control: 0x23, eighthBit: 0x26, repeat: 0x7e };

describe('packets', () => {
  test('are as G-Kermit writes them', () => {
    expect(packet(1, 'F', 'A')).toBe('\x01$!FA/\r');
    expect(packet(3, 'Y', '', 3)).toBe('\x01%#Y/R9\r');
  });

  test('the two-character check is the low twelve bits of the sum', () => {
    // 24 + 21 + 59 hex is 158, which is 2 * 64 + 30.
    expect(packet(1, 'Y', '', 2)).toBe('\x01$!Y">\r');
  });

  test('any data comes through prefixing and framing, in printable characters that fit', () => {
    const runs = fc.array(fc.tuple(fc.nat(255), fc.constantFrom(1, 2, 3, 100)), { size: 'medium' });
    fc.assert(
      fc.property(runs, fc.integer({ min: 5, max: 300 }), fc.constantFrom(1, 2, 3), (pairs, room, check) => {
        const bytes = Uint8Array.from(pairs.flatMap(([byte, count]) => Array(count).fill(byte)));
        const { data, taken } = encodeData(bytes, room, ALL_PREFIXES);
        expect(latin1(data)).toMatch(new RegExp(`^[ -~]{${Math.min(1, bytes.length)},${room}}$`));
        const parser = new PacketParser(check, true);
        const heard = encodePacket({ sequence: 5, type: 'D', data }, check).map((byte) => parser.push(byte));
        expect(decodeData(heard.at(-1).data, ALL_PREFIXES)).toEqual(bytes.subarray(0, taken));
      }),
    );
  });

  test('no Send-Init leaves too little room for a byte', () => {
    fc.assert(
      fc.property(fc.uint8Array({ min: 30, max: 130, maxLength: 20 }), (data) => {
        expect(agree(ourOffer({ sevenBits: true, characterMs: 1 }), decodeOffer(data)).room).toBeGreaterThanOrEqual(5);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('sending', () => {
  const send = (line, text = 'aaaa~') =>
    sendKermit(line, [{ name: 'A', bytes: Buffer.from(text, 'latin1') }], watcher());
  const acks = (from, to, check = 1) =>
    Array.from({ length: to - from + 1 }, (_, at) => packet(from + at, 'Y', '', check));

  test('gives an early Kermit its padding and line end, and none of the later features', async () => {
    const line = scriptedLine([], [packet(0, 'Y', 'H%"?*#'), ...acks(1, 4)]);
    await send(line);
    expect(typesOf(line)).toBe('SFDZB');
    expect(line.writes[2]).toBe(`\x7f\x7f${packet(2, 'D', 'aaaa~').replace('\r', '\n')}`);
  });

  test('passes over its own echo and a late ACK, and takes a NAK for the next packet as an ACK', async () => {
    const answers = [
      packet(0, 'Y'),
      packet(1, 'F', 'A') + packet(1, 'Y'),
      packet(1, 'Y') + packet(3, 'N'),
      ...acks(3, 4),
    ];
    const line = scriptedLine([], answers);
    await send(line);
    expect(typesOf(line)).toBe('SFDZB');
  });

  test('a refused file is discarded and reported', async () => {
    const line = scriptedLine([], [packet(0, 'Y', '~% @-#N1 ('), packet(1, 'Y'), packet(2, 'Y', 'N'), ...acks(3, 4)]);
    await expect(send(line)).rejects.toThrow('The far end refused A');
    expect(line.writes[3]).toBe(packet(3, 'Z', 'D'));
  });

  test('eight-bit data is not sent through parity without prefixes', async () => {
    const withMarkParity = Buffer.from(packet(0, 'Y', '~% @-#N')).map((byte) => byte | 0x80);
    await expect(send(scriptedLine([], [latin1(withMarkParity)]), '\xff')).rejects.toThrow('A needs eight bits');
  });

  test("the far end's error is quoted without its control codes", async () => {
    const line = scriptedLine([], [packet(0, 'E', 'Disk#[full')]);
    await expect(send(line)).rejects.toThrow('saying "Disk full"');
    expect(typesOf(line)).toBe('S');
  });

  test('says when only a checksum was used, and when the end was not confirmed', async () => {
    const { warning } = await send(scriptedLine([], acks(0, 3)));
    expect(warning).toMatch(/did not confirm the end.*Only a checksum/);
  });

  /** Offers long packets of 500, and a window of that many. */
  const offering = (window) => packet(0, 'Y', `~% @-#N1 &${String.fromCharCode(32 + window)}%9`);
  const TEXT = 'abcdefghij'.repeat(40);
  const dataOf = (line) => line.writes.filter((_, at) => typesOf(line)[at] === 'D');
  const numbersOf = (line) => dataOf(line).map((written) => written.charCodeAt(2) - 32);

  test('fills the window, and repeats only the packet that was lost', async () => {
    const answers = [offering(3), packet(1, 'Y'), [], [], packet(2, 'Y') + packet(4, 'Y') + packet(3, 'N')];
    const line = scriptedLine([], [...answers, packet(3, 'Y'), ...acks(5, 8)]);
    await send(line, TEXT);
    expect(numbersOf(line)).toEqual([2, 3, 4, 3, 5, 6]);
  });

  test('cuts a long packet that is refused twice, and loses none of its data', async () => {
    const line = scriptedLine([], [offering(1), packet(1, 'Y'), packet(2, 'N'), packet(2, 'N'), ...acks(2, 9)]);
    await send(line, TEXT);
    const texts = dataOf(line).map((written) => /[a-j]{9,}/.exec(written.slice(0, -2))[0]);
    expect(texts[2].length).toBeLessThan(texts[0].length);
    expect(texts.slice(2).join('')).toBe(TEXT);
  });

  test('does not cut a packet for NAKs that may be time-outs, since it may yet arrive', async () => {
    const late = [4000, packet(2, 'N')];
    const line = scriptedLine([], [offering(1), packet(1, 'Y'), late, late, late, ...acks(2, 9)]);
    await send(line, TEXT);
    expect(new Set(dataOf(line).slice(0, 4)).size).toBe(1);
  });

  test("a new receiver's NAK of packet 0 is no ACK of packet 63", async () => {
    const line = scriptedLine([], [...acks(0, 62), ...Array(40).fill(packet(0, 'N'))]);
    // At 77 characters a packet, the end of the file is packet 63.
    await expect(send(line, 'abcdefg'.repeat(11 * 61))).rejects.toThrow('did not take a packet');
    expect(typesOf(line)[63]).toBe('Z');
  });

  test('a receiver that starts afresh is named', async () => {
    const line = scriptedLine([], [packet(0, 'Y', '~% @-#N3'), packet(1, 'Y', '', 3), packet(0, 'N')]);
    await expect(send(line)).rejects.toThrow('receiver started afresh');
  });

  test('silence fails in words', async () => {
    await expect(send(scriptedLine([], []))).rejects.toThrow('No Kermit answered');
  });
});

describe('receiving', () => {
  const file = (from, name, data, check = 1) =>
    [
      ['F', name],
      ['D', data],
      ['Z', ''],
    ].map(([type, text], at) => packet(from + at, type, text, check));
  async function receive(packets, { init = '~% @-#N1', folder = scratchFolder() } = {}) {
    const line = scriptedLine([], [packet(0, 'S', init), ...packets]);
    const said = await receiveKermit(line, folder, watcher()).then(
      ({ summary }) => summary,
      (error) => error.message,
    );
    return { said, line, names: readdirSync(folder), read: (name) => readFileSync(join(folder, name), 'latin1') };
  }

  test("follows the sender's check and prefixes, and stores a repeated packet once", async () => {
    const init = '~% @-!%2*';
    const [header, data, end] = file(1, 'A', '*$x!M%!@#~', 2);
    const { read } = await receive([packet(0, 'S', init), header, data, data, end, packet(4, 'B', '', 2)], { init });
    expect(read('A')).toBe('xxxx\r\x80#~');
  });

  test('does not answer a repeat that crossed with its ACK', async () => {
    const [header, ...rest] = file(1, 'A', 'x');
    const { line } = await receive([[packet(0, 'S'), 100, header], ...rest, packet(4, 'B')]);
    expect(typesOf(line)).toBe('NYYYYY');
  });

  test('asks for a packet that is missing from the window, and stores the data in order', async () => {
    const [one, two, three] = ['a', 'b', 'c'].map((text, at) => packet(2 + at, 'D', text));
    const packets = [packet(1, 'F', 'A'), one, three, [], two, packet(5, 'Z'), packet(6, 'B')];
    const { line, read } = await receive(packets, { init: '~% @-#N1 $#' });
    expect(read('A')).toBe('abc');
    expect(line.writes.slice(4, 7)).toEqual([packet(4, 'Y'), packet(3, 'N'), packet(3, 'Y')]);
  });

  test('keeps a VMS text file, whose size on the disk is more than is sent, and leaves only the prompt', async () => {
    const [header] = file(1, 'A', '');
    const rest = [packet(2, 'A', '"#AMJ1$9000'), packet(3, 'D', 'x#M#J'), packet(4, 'Z'), packet(5, 'B'), '$ '];
    const line = scriptedLine([], [packet(0, 'S', '~% @-#N1 ('), header, ...rest]);
    const folder = scratchFolder();
    const { warning } = await receiveKermit(line, folder, watcher());
    expect([readdirSync(folder), line.unread()]).toEqual([['A'], '$ ']);
    expect(warning).toContain('though the far end announced 9,000');
  });

  test('does not write through a symbolic link', async () => {
    const [folder, elsewhere] = [scratchFolder(), scratchFolder()];
    symlinkSync(join(elsewhere, 'victim'), join(folder, 'A.TXT'));
    const { read } = await receive([...file(1, 'A.TXT', 'x'), packet(4, 'B')], { folder });
    expect([read('A-1.TXT'), readdirSync(elsewhere)]).toEqual(['x', []]);
  });

  test.for([
    [[new Error('The link is lost.')], 'The link is lost.'],
    [[packet(6, 'Z', 'D'), packet(7, 'B')], 'The far end gave up on B'],
    [[packet(6, 'B')], 'out of turn'],
    [[packet(6, 'D', 'x#')], 'badly prefixed'],
    [[packet(6, 'A', '1*9999999999')], 'more than 256 MB'],
    [[], 'The far end stopped sending'],
    [[packet(0, 'S')], 'sender started afresh'],
  ])('a failure keeps the whole files, and the partial one, and names them (%#)', async ([rest, words]) => {
    const { said, names } = await receive([...file(1, 'A', 'x'), ...file(4, 'B', 'y').slice(0, 2), ...rest]);
    expect(said).toContain(words);
    expect(said).toMatch(/Received 1 file in .*: A\.$/);
    expect(said).toMatch(/What arrived \(1 byte\) is in .*B\.partial\./);
    expect(names).toEqual(['A', 'B.partial']);
  });

  test('an endless run of files is cut off', async () => {
    const offers = Array.from({ length: MAX_RECEIVED_FILES + 1 }, (_, at) => [
      packet((2 * at + 1) % 64, 'F', 'A'),
      packet((2 * at + 2) % 64, 'Z', 'D'),
    ]);
    expect((await receive(offers.flat())).said).toContain('more than 1000 files');
  });

  test('any packets in any order end in a sentence, and leave only plain names', async () => {
    const anyPacket = fc.tuple(fc.constantFrom(...'FFADDZZBSYNEX'), fc.string({ unit: 'binary-ascii' }));
    await fc.assert(
      fc.asyncProperty(fc.string(), fc.array(anyPacket), async (init, packets) => {
        const { said, names } = await receive(
          packets.map(([type, data], at) => packet(at + 1, type, data)),
          { init },
        );
        expect(said).toMatch(/^(Received|The far end|No good packet)[ -~]*\.$/);
        const stems = names.map((name) => name.replace(/\.partial$/, ''));
        expect(stems).toEqual(stems.map((stem) => localName(stem, false)));
      }),
    );
  });

  test('a missing folder fails before anything is sent', async () => {
    const line = scriptedLine([], []);
    await expect(receiveKermit(line, join(scratchFolder(), 'no'), watcher())).rejects.toThrow('no such file or folder');
    expect(line.writes).toEqual([]);
  });
});
