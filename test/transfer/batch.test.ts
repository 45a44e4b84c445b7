// YMODEM and ZMODEM against scripted far ends that do what lrzsz cannot be made to.
import { describe, expect, test } from 'vitest';
import { receiveYmodem, receiveZmodem, sendYmodem, sendZmodem } from '../../electron/transfer/protocols.ts';
import { encodeBlock } from '../../electron/transfer/xmodem/block.ts';
import { ZmodemDetector } from '../../electron/transfer/zmodem/detector.ts';
import { encodeHexHeader, encodeSubpacket } from '../../electron/transfer/zmodem/frame.ts';
import { scratchFolder } from '../support/scratch.ts';
import { contents, scriptedLine, watcher } from './bench-line.ts';

const [EOT, ACK, NAK, CAN] = ['\x04', '\x06', '\x15', '\x18'];
const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');

async function receive(protocol, answers) {
  const folder = scratchFolder();
  const line = scriptedLine([], answers);
  const said = await protocol(line, folder, watcher()).catch((error) => error.message);
  return { said, line, stored: Object.fromEntries(Object.entries(contents(folder)).map(([k, v]) => [k, latin1(v)])) };
}

describe('YMODEM', () => {
  const block = (number, text) => latin1(encodeBlock({ number, data: Buffer.from(text), check: 'crc' }, 128));
  const header = (text) => block(0, text.padEnd(128, '\0'));
  const data = block(1, 'abc');

  test('gets the file when the ACKs of its header and its EOT are lost', async () => {
    const answers = [header('A\x003'), header('A\x003'), data, EOT, EOT, header('')];
    expect((await receive(receiveYmodem, answers)).stored).toEqual({ A: 'abc' });
  });

  test('keeps the padding of a file that has no length', async () => {
    const { stored } = await receive(receiveYmodem, [header('A'), data, EOT, EOT, header('')]);
    expect(stored).toEqual({ A: 'abc'.padEnd(128, '\x1a') });
  });

  test('a file that ends short is left partial', async () => {
    const { said, stored } = await receive(receiveYmodem, [header('A\x00500'), data, EOT, EOT, header('')]);
    expect([said, Object.keys(stored)]).toEqual([expect.stringContaining('short of the 500 bytes'), ['A.partial']]);
  });

  test('a batch with no end is a warning, or a failure if more files were promised', async () => {
    expect((await receive(receiveYmodem, [header('A\x003'), data, EOT])).said.warning).toContain('did not confirm');
    const { said } = await receive(receiveYmodem, [header('A\x003 0 0 0 2 9'), data, EOT]);
    expect(said).toMatch(/stopped before its next file.*Received 1 file/);
  });

  test('sends its EOT again when the next request comes with no ACK', async () => {
    const line = scriptedLine('C', [`${ACK}C`, ACK, ['C', 3000], `${ACK}C`, ACK]);
    const outcome = await sendYmodem(line, [{ name: 'A', bytes: Buffer.from('abc') }], watcher());
    expect([outcome.warning, line.writes.slice(2)]).toEqual([undefined, [EOT, EOT, header('')]]);
  });

  test('a request that comes long after the EOT is from a new receiver', async () => {
    const line = scriptedLine('C', [`${ACK}C`, ACK, [3000, 'C'], `${ACK}C`, ACK]);
    const sending = sendYmodem(line, [{ name: 'A', bytes: Buffer.from('abc') }], watcher());
    await expect(sending).rejects.toThrow('receiver started afresh');
  });

  test("the data of a new sender's file is not stored under the old one's name", async () => {
    const { said, stored } = await receive(receiveYmodem, [header('A\x003'), header('B\x003'), data, EOT, header('')]);
    expect([said, stored]).toEqual([expect.stringContaining('sender started afresh'), {}]);
  });

  test('sends to a receiver that refuses the first EOT, as the protocol has it', async () => {
    const line = scriptedLine('C', [`${ACK}C`, ACK, NAK, `${ACK}C`, ACK]);
    const file = { name: 'A', bytes: Buffer.from('abc'), modifiedMs: 8000 };
    expect(await sendYmodem(line, [file], watcher())).toEqual({ summary: 'Sent 1 file by YMODEM: A.' });
    expect(line.writes).toEqual([header('A\x003 10 100644 0 1 3'), data, EOT, EOT, header('')]);
  });
});

describe('ZMODEM', () => {
  const header = (type, value = 0) => latin1(encodeHexHeader({ type, value }));
  const subpacket = (text, ending) =>
    latin1(encodeSubpacket(Buffer.from(text), ending, { crcBits: 16, escapeControls: false }));
  const offer = (info) => header('ZFILE') + subpacket(info, 'ZCRCW');
  const data = (position, text) => header('ZDATA', position) + subpacket(text, 'ZCRCE');
  /** As lrzsz prints them. */
  const ZRQINIT = '**\x18B00000000000000\r\x8a\x11';
  const ZRINIT = '**\x18B0100000023be50\r\x8a\x11';

  test.for([
    [`rz\r${ZRQINIT}`, 'sz'],
    [`rz waiting to receive.${ZRINIT}`, 'rz'],
    [`**\x18B00${ZRINIT}`, 'rz'],
    [ZRQINIT + CAN.repeat(10), 'cancelled'],
    [ZRINIT.replace('be50', 'be51'), undefined],
    [`**B00000000000000 ${CAN.repeat(10)}`, undefined],
  ])('the detector takes %j for %s, whole or byte by byte', ([text, sighting]) => {
    const bytes = Buffer.from(text, 'latin1');
    const detector = new ZmodemDetector();
    expect(new ZmodemDetector().feed(bytes)).toBe(sighting);
    expect([...bytes].map((byte) => detector.feed(Uint8Array.of(byte))).findLast(Boolean)).toBe(sighting);
  });

  test('stores data that comes twice only once, and leaves the prompt for the terminal', async () => {
    const frames = data(0, 'abc') + data(1, 'bcde') + header('ZEOF', 5);
    const { stored, line } = await receive(receiveZmodem, [offer('A\x005'), frames, header('ZFIN'), 'OO$ ']);
    expect([stored, line.unread(), line.writes[0]]).toEqual([{ A: 'abcde' }, '$ ', ZRINIT]);
  });

  test.for([
    ['starts afresh', [data(0, 'abc') + ZRQINIT], 'sender started afresh during A'],
    ['finishes in the middle', [data(0, 'abc') + header('ZFIN')], 'gave up on A'],
    ['falls silent', [data(0, 'abc')], 'stopped sending'],
    ['cancels', [data(0, 'abc') + CAN.repeat(5)], 'The far end cancelled'],
    ['never fills a gap', [data(0, 'abc') + data(4, 'e'), ...Array(99).fill(data(4, 'e'))], 'Nothing new came'],
  ])('a sender that %s leaves a partial file', async ([, rest, words]) => {
    const { said, stored } = await receive(receiveZmodem, [offer('A\x005'), ...rest]);
    expect([said, stored]).toEqual([expect.stringContaining(words), { 'A.partial': 'abc' }]);
  });

  test.for([
    [[header('ZCOMMAND') + subpacket('true\0', 'ZCRCW')], 'which Afterglow never does'],
    [[offer('A\x009999999999')], 'more than 256 MB'],
    [[], 'sent no file'],
  ])('fails in words, and stores nothing (%#)', async ([answers, words]) => {
    expect(await receive(receiveZmodem, answers)).toMatchObject({ said: expect.stringContaining(words), stored: {} });
  });

  const send = (line) => sendZmodem(line, [{ name: 'A', bytes: Buffer.from('a'.repeat(300)) }], watcher());

  test('waits after each bufferful for a receiver that cannot take a stream', async () => {
    const acks = [128, 256, 300].map((position) => [500, header('ZACK', position)]);
    const line = scriptedLine([], [[], header('ZRINIT', 128), header('ZRPOS'), ...acks, ZRINIT, header('ZFIN')]);
    expect(await send(line)).toEqual({ summary: 'Sent 1 file by ZMODEM: A.' });
    // eslint-disable-next-line no-control-regex
    const endings = line.writes.slice(3, 6).map((written) => /(a{9,})\x18(.)/.exec(written));
    expect(endings.map(([, text, ending]) => text.length + ending)).toEqual(['128k', '128k', '44i']);
  });

  test('an end that is not confirmed is a warning, but a file that is not confirmed is a failure', async () => {
    const start = [[], ZRINIT, header('ZRPOS'), header('ZACK', 300)];
    expect((await send(scriptedLine([], [...start, ZRINIT]))).warning).toContain('did not confirm the end');
    await expect(send(scriptedLine([], start))).rejects.toThrow('stopped answering');
  });

  const OFFERED = [[], ZRINIT, header('ZRPOS')];
  const TAKEN = [header('ZACK', 300), ZRINIT, header('ZFIN')];

  test('a receiver that starts afresh is offered the file again', async () => {
    const line = scriptedLine([], [...OFFERED, [7000, ZRINIT], header('ZRPOS'), ...TAKEN]);
    expect(await send(line)).toEqual({ summary: 'Sent 1 file by ZMODEM: A.' });
    expect(line.writes.slice(4, 6)).toEqual(line.writes.slice(2, 4));
  });

  test('a receiver that keeps starting afresh is a failure', async () => {
    const line = scriptedLine(
      [],
      [
        ...OFFERED,
        ...Array(9)
          .fill([ZRINIT, header('ZRPOS')])
          .flat(),
      ],
    );
    await expect(send(line)).rejects.toThrow('receiver started afresh during A');
  });

  test('asks for its receipt with an empty subpacket, whose start and end are the same position', async () => {
    const line = scriptedLine([], [...OFFERED, ...TAKEN]);
    await send(line);
    expect(line.writes[3].slice(-6, -4)).toBe(`${CAN}k`);
  });

  test('the length is an estimate, so a file that ends sooner is kept, with a remark', async () => {
    const answers = [offer('A\x005'), data(0, 'abc') + header('ZEOF', 3), header('ZFIN')];
    const { said, stored } = await receive(receiveZmodem, answers);
    expect([said.warning, stored]).toEqual(['A has 3 bytes, though the far end announced 5.', { A: 'abc' }]);
  });

  test.for(['\r\n', '\r\n\x11', '\r\x8a\x11', '\r', '\n', '\r\0', '\x8d\x8a\x91', ''])(
    'nothing of the protocol is left for the terminal when ZFIN ends in %j',
    async (end) => {
      const zfin = header('ZFIN').replace('\r\x8a', end);
      const { line } = await receive(receiveZmodem, [offer('A\x000'), header('ZEOF'), zfin, 'OO\r\nA>']);
      const sending = scriptedLine([], [...OFFERED, ...TAKEN.slice(0, -1), zfin, '\r\nA>']);
      await send(sending);
      expect([line.unread(), sending.unread()]).toEqual(['\r\nA>', '\r\nA>']);
    },
  );
});
