// XMODEM against scripted far ends that do what lrzsz cannot be made to.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { receiveXmodem } from '../../electron/transfer/xmodem/receive.ts';
import { sendXmodem } from '../../electron/transfer/xmodem/send.ts';
import { BlockParser, encodeBlock } from '../../electron/transfer/xmodem/block.ts';
import { scratchFolder } from '../support/scratch.ts';
import { contents, EIGHT_BITS, scriptedLine, watcher } from './bench-line.ts';

const [SOH, EOT, ACK, NAK, CAN] = ['\x01', '\x04', '\x06', '\x15', '\x18'];
const LOST = new Error('The link is lost.');
const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
const block = (number, fill, check = 'crc') =>
  latin1(encodeBlock({ number, data: Buffer.alloc(128, fill), check }, 128));

describe('blocks', () => {
  test('the CRC of "123456789" is the published 31C3, which leading zeros leave alone', () => {
    const data = Buffer.concat([Buffer.alloc(119), Buffer.from('123456789')]);
    expect([...encodeBlock({ number: 1, data, check: 'crc' }, 128).slice(-2)]).toEqual([0x31, 0xc3]);
  });

  test('one byte changed or dropped never gives other data, an end or a cancel', () => {
    const awkward = fc.uint8Array({ minLength: 128, maxLength: 128, max: 0x18 });
    const fault = fc.record({ at: fc.nat(131), flip: fc.nat(255) });
    fc.assert(
      fc.property(fc.nat(255), awkward, fault, (number, data, { at, flip }) => {
        const bytes = [...encodeBlock({ number, data, check: 'crc' }, 128)];
        bytes.splice(at, 1, ...(flip === 0 ? [] : [bytes[at] ^ flip]));
        const parser = new BlockParser(['crc']);
        expect(bytes.map((byte) => parser.push(byte)).find(Boolean) ?? parser.silence()).toBe('damaged');
      }),
      { numRuns: 500 },
    );
  });
});

describe('sending', () => {
  const file = { name: 'A', bytes: Buffer.alloc(128, 'a') };
  const send = (line, control = watcher()) => sendXmodem(line, file, 128, control);

  test.for([
    ['a C inside a banner', ['RX C:A.COM\r\nCRC mode off\r\n', 2000, NAK], 'checksum'],
    ['a word that ends in C before a pause', ['Receiving A.DOC', 2000, NAK], 'checksum'],
    ['a request hard against the banner, once it is repeated', ['readyC', 3000, 'C'], 'crc'],
    ['requests that have piled up', `CCC${NAK}`, 'checksum'],
    ['the offer of 1K', 'Ready.\r\nCK', 'crc'],
  ])('starts properly after %s', async ([, first, check]) => {
    const line = scriptedLine(first, [ACK, ACK]);
    await send(line);
    expect(line.writes).toEqual([block(1, 'a', check), EOT]);
  });

  test('takes a request that came before the transfer began', async () => {
    const line = scriptedLine([], [ACK, ACK], { heardBefore: 'ready\r\nC' });
    expect(await send(line)).toEqual({ summary: 'Sent A (128 bytes) by XMODEM.' });
  });

  test('recovers when a banner did pass for a request', async () => {
    const line = scriptedLine('Drive C', [NAK, NAK, NAK, NAK, ACK, ACK]);
    await send(line);
    expect(line.writes.slice(-2)).toEqual([block(1, 'a', 'checksum'), EOT]);
  });

  test.for([
    ['a request that crossed with the first block', ['C', 100, ACK]],
    ['a lone CAN', CAN + ACK],
    ['a slow disk', [12_000, ACK]],
  ])('does not repeat a block for %s', async ([, answer]) => {
    const line = scriptedLine('C', [answer, ACK]);
    await send(line);
    expect(line.writes).toEqual([block(1, 'a'), EOT]);
  });

  test.for([
    [4, 1],
    [12, 3],
  ])('learns to wait for a receiver that empties its input %i ms after each answer', async ([deafMs, losses]) => {
    const line = scriptedLine([], Array(20).fill(ACK), { heardBefore: 'C' });
    let sinceAnswerMs = Infinity;
    const lost = [];
    const read = async (ms) => {
      const byte = await line.read(ms);
      sinceAnswerMs = byte === undefined ? sinceAnswerMs + ms : 0;
      return byte;
    };
    const write = async (bytes) => (sinceAnswerMs < deafMs ? lost.push(bytes) : line.write(bytes));
    await sendXmodem({ ...line, read, write }, { name: 'A', bytes: Buffer.alloc(1280, 'a') }, 128, watcher());
    expect(line.writes).toEqual([...Array.from({ length: 10 }, (_, at) => block(at + 1, 'a')), EOT]);
    expect(lost).toHaveLength(losses);
  });

  test('hears a cancel that comes during that wait', async () => {
    const line = scriptedLine('C', [ACK, NAK + CAN + CAN]);
    const sending = sendXmodem(line, { name: 'A', bytes: Buffer.alloc(256) }, 128, watcher());
    await expect(sending).rejects.toThrow('The far end cancelled');
  });

  test('allows for the time that a block takes at 110 baud', async () => {
    // The block goes in slices of half a second, and the answer follows the last of them.
    const answers = [...Array(22).fill([]), [10_000 + (133 * 10_000) / 110, ACK], ACK];
    const control = watcher();
    await send(scriptedLine('C', answers, { framing: { ...EIGHT_BITS, baud: 110 } }), control);
    expect(control.updates.at(-1)).toMatchObject({ done: 128, retries: 0 });
  });

  test('a second ACK for a repeated block is not taken for the next', async () => {
    const line = scriptedLine('C', ['?', ACK + ACK, NAK, ACK]);
    await send(line);
    expect(line.writes).toEqual([block(1, 'a'), block(1, 'a'), EOT, EOT]);
  });

  test.for([['\r\n$ '], [LOST]])('when the last ACK is lost to %s, no Ctrl-D reaches the shell', async ([answer]) => {
    const line = scriptedLine('C', [ACK, answer]);
    expect((await send(line)).warning).toContain('did not confirm the end');
    expect(line.writes).toEqual([block(1, 'a'), EOT]);
  });

  test('the prompt that comes in place of the last ACK is left whole for the terminal', async () => {
    const line = scriptedLine('C', [ACK, 'DONE']);
    await send(line);
    expect(line.unread()).toBe('DONE');
  });

  test.for([
    [[], [], 'never asked for the file'],
    ['C', [CAN + CAN], 'The far end cancelled'],
    ['C', Array(10).fill(NAK), 'did not take block 1 in 10 tries'],
    ['C', [LOST], 'The link is lost.'],
  ])('fails in words (%#)', async ([first, answers, words]) => {
    await expect(send(scriptedLine(first, answers))).rejects.toThrow(words);
  });

  test.for([
    ['no block has crossed', {}, [], 'passes eight bits'],
    ['a block has crossed', {}, [ACK], 'losing or changing bytes'],
    ['the port never spoke telnet', { telnetUnanswered: true }, [ACK], 'tcp://'],
  ])('the advice fits when %s', async ([, link, good, advice]) => {
    const line = { ...scriptedLine('C', [...good, ...Array(10).fill(NAK)]), ...link };
    const said = await sendXmodem(line, { name: 'A', bytes: Buffer.alloc(256) }, 128, watcher()).catch(String);
    expect(said.match(/passes eight bits|losing or changing bytes|tcp:\/\//g)).toEqual([advice]);
  });

  const twoBlocks = { name: 'A', bytes: Buffer.alloc(256, 'a') };
  test.for([
    ['in mid-file', 'C', [ACK, [7000, 'C']]],
    ['with another check', NAK, [ACK, [7000, 'C']]],
    ['with a banner', 'C', [ACK, ['rx: ready\r\n', 2000], 'C']],
    ['at the end', 'C', [ACK, ACK, [2000, 'C']]],
    ['at the end, after a silence', 'C', [ACK, ACK, [], 'C']],
  ])('a receiver that starts afresh %s is a failure', async ([, first, answers]) => {
    const line = scriptedLine(first, [...answers, ACK, ACK]);
    await expect(sendXmodem(line, twoBlocks, 128, watcher())).rejects.toThrow('receiver started afresh');
  });

  test('a late NAK of the EOT gets the last block again, which a new receiver would not take', async () => {
    const line = scriptedLine(NAK, [ACK, ACK, [4000, NAK], ACK, ACK]);
    await sendXmodem(line, twoBlocks, 128, watcher());
    expect(line.writes.slice(2)).toEqual([EOT, block(2, 'a', 'checksum'), EOT]);
  });

  test('a C that refuses a block at once is no new receiver', async () => {
    const line = scriptedLine('C', [ACK, 'C', ACK, ACK]);
    expect((await sendXmodem(line, twoBlocks, 128, watcher())).warning).toBeUndefined();
  });

  const codes = `${ACK}${CAN}${CAN}${NAK}\n`;
  const awkward = block(1, codes);
  test.for([
    ['whole', awkward],
    ['without its eighth bit', latin1(Buffer.from(awkward, 'latin1').map((byte) => byte & 0x7f))],
    ['with CR before LF', awkward.replaceAll('\n', '\r\n')],
    ['with a byte lost', awkward.replace(CAN, '')],
    ['cut short at an ACK', awkward.slice(0, 9)],
  ])('an echo that comes %s is no answer, however soon the real one follows', async ([, echo]) => {
    for (const gapMs of [0, 2000]) {
      const line = scriptedLine('C', [[echo, gapMs, NAK], [awkward, gapMs, ACK], EOT + ACK]);
      await sendXmodem(line, { name: 'A', bytes: Buffer.alloc(128, codes) }, 128, watcher());
      expect(line.writes).toEqual([awkward, awkward, EOT]);
    }
  });

  const sizesSent = async (answers) => {
    const line = scriptedLine('C', [...answers, ...Array(20).fill(ACK)]);
    await sendXmodem(line, { name: 'A', bytes: Buffer.alloc(2048) }, 1024, watcher());
    return line.writes.slice(0, -1).map(({ length }) => length - 5);
  };

  test.for([
    ['NAK', Array(3).fill(NAK)],
    ['C', Array(3).fill('C')],
    ['NAK after its time-out', Array(5).fill([10_000, NAK])],
  ])('drops to short blocks for a receiver that answers 1K with %s', async ([, refusals]) => {
    expect(await sizesSent(refusals)).toEqual([...refusals.map(() => 1024), ...Array(16).fill(128)]);
  });

  test.for([
    ['lost', [10_000, NAK]],
    ['damaged', ['\x07', 500, NAK]],
  ])('keeps to a 1K block whose ACK may have been %s', async ([, first]) => {
    expect(await sizesSent([first, NAK, NAK, NAK, NAK])).toEqual(Array(7).fill(1024));
  });

  test('fails if the 1K block turns out to have been only delayed', async () => {
    await expect(sizesSent([NAK, NAK, NAK, ACK + ACK])).rejects.toThrow('at either size');
  });

  test('keeps to a 1K block that is refused with C, since the first may have been a time-out', async () => {
    expect(await sizesSent([ACK, [2000, 'C'], 'C', 'C'])).toEqual(Array(5).fill(1024));
  });

  test('keeps to 1K blocks through a stall, once one has been taken', async () => {
    expect(await sizesSent([ACK, ...Array(6).fill([5000, NAK])])).toEqual(Array(8).fill(1024));
  });

  test('cancels until the receiver has stopped, and leaves its prompt for the terminal', async () => {
    const line = scriptedLine('C', [ACK, [1000, NAK], 'C', `${CAN.repeat(10)}${'\b'.repeat(10)}$ `]);
    const control = watcher(({ done }) => done > 0);
    await expect(sendXmodem(line, { name: 'A', bytes: Buffer.alloc(256) }, 128, control)).rejects.toThrow('Cancelled.');
    expect(line.writes.slice(1).map((written) => written.startsWith(CAN + CAN))).toEqual([true, true, true]);
    expect(line.unread()).toBe('$ ');
  });

  test('Cancel does not wait for a line that is stopped', async () => {
    const cancel = new AbortController();
    const line = scriptedLine('C', []);
    const write = (bytes) =>
      latin1(bytes)[0] === SOH ? new Promise(() => cancel.abort(new Error('Stop.'))) : line.write(bytes);
    await expect(send({ ...line, write }, { ...watcher(), signal: cancel.signal })).rejects.toThrow('Stop.');
    expect(line.writes[0]).toContain(CAN + CAN);
  });
});

describe('receiving', () => {
  async function receive(first, answers) {
    const folder = scratchFolder();
    const path = join(folder, 'A');
    writeFileSync(path, 'old');
    const line = scriptedLine(first, answers);
    const said = await receiveXmodem(line, path, watcher()).catch((error) => error.message);
    const { A, 'A.partial': partial, ...others } = contents(folder);
    expect(others).toEqual({});
    return { said, line, partial: partial && latin1(partial), stored: latin1(A), answered: line.writes.join('') };
  }
  const [one, two] = [block(1, 'a'), block(2, 'b')];
  const both = 'a'.repeat(128) + 'b'.repeat(128);

  test.for([
    ['an echo and a banner', [`C\r\nSending A, 2 blocks\r\n${one}`, two, EOT, EOT], `C${ACK}${ACK}${NAK}${ACK}`],
    ['a repeated block', [one, one, two, EOT, EOT], `C${ACK}${ACK}${ACK}${NAK}${ACK}`],
    ['a false EOT', [one, EOT, two, EOT, EOT], `C${ACK}${NAK}${ACK}${NAK}${ACK}`],
    ['an EOT in place of SOH', [one, EOT + two.slice(1), two, EOT, EOT], `C${ACK}${NAK}${ACK}${NAK}${ACK}`],
    ['a lone CAN', [one, CAN + two, EOT, EOT], `C${ACK}${ACK}${NAK}${ACK}`],
    ['a short first block', [one.slice(0, -1), one, two, EOT, EOT], `CC${ACK}${ACK}${NAK}${ACK}`],
    ['a late start on an old C', [[], [], [], one, two, EOT, EOT], `CCC${NAK}${ACK}${ACK}${NAK}${ACK}`],
  ])('gets the file despite %s', async ([, answers, answered]) => {
    expect(await receive('sx A\r\n', answers)).toMatchObject({ stored: both, answered });
  });

  test.for([
    ['a silence', [], ''],
    ['a prompt', '\r\n\xc2\xbb ', '\r\n\xc2\xbb '],
    ['a closed link', LOST, undefined],
  ])('an EOT and then %s completes the file, with a warning', async ([, after, shown]) => {
    const { said, line, stored, partial } = await receive([], [one, two, EOT, after]);
    expect([stored, partial, said.warning]).toEqual([both, undefined, expect.stringContaining('did not confirm')]);
    if (shown !== undefined) expect(line.unread()).toBe(shown);
  });

  test.for([[`${EOT}\r\n$ `], [[EOT, LOST]]])(
    'a sender that does not wait after its EOT has sent it all (%#)',
    async ([end]) => {
      expect(await receive([], [one, [two, end].flat()])).toMatchObject({ stored: both, partial: undefined });
    },
  );

  test.for([
    [[], 'The far end sent no file', 0],
    [[EOT], 'stopped sending after block 0', 0],
    [[one], 'stopped sending after block 1', 1],
    [[one, EOT, two.slice(0, 50)], 'stopped sending after block 1', 1],
    [[one, EOT, [two.slice(0, 50), LOST]], 'The link is lost.', 1],
    [[one, block(3, 'c')], 'skipped block 2', 1],
    [[one, block(1, 'c'), two, EOT, EOT], 'sender started afresh', 1],
    [[one, CAN + CAN], 'The far end cancelled', 1],
    [[one, ...Array(12).fill(two.replace('b', 'c'))], 'Block 2 never came through whole. The line is losing', 1],
    [Array(30).fill(one), 'Block 2 never came through whole', 1],
    [[one, [two.slice(0, 50), LOST]], 'The link is lost.', 1],
  ])('a failure leaves the old file, and names the partial one (%#)', async ([answers, words, blocks]) => {
    const { said, stored, partial } = await receive([], answers);
    expect([said, stored]).toEqual([expect.stringContaining(words), 'old']);
    expect([partial, said.includes('A.partial')]).toEqual(blocks ? ['a'.repeat(128), true] : [undefined, false]);
  });

  test('a target that cannot be written fails before anything is sent', async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'dir'));
    const line = scriptedLine([], []);
    await expect(receiveXmodem(line, join(folder, 'no', 'A'), watcher())).rejects.toThrow('no such file or folder');
    await expect(receiveXmodem(line, join(folder, 'dir'), watcher())).rejects.toThrow('it is a folder');
    expect(line.writes).toEqual([]);
  });
});
