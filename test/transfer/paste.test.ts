import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { keysOf as keysFor, listingOf } from '../../electron/transfer/listing.ts';
import { Place } from '../../electron/transfer/paste/place.ts';
import { Transfers } from '../../electron/transfer/transfers.ts';
import { benchLink, benchSession } from '../line/bench-session.ts';

const keysOf = (text, lineEnd = 'cr', extraKeys = '') =>
  keysFor(text, lineEnd, (character) => character < '\x80' || extraKeys.includes(character));

test.for([
  ['A\nB\r\nC\rD\u2028E\r\r\nF\n\nG', 'A\rB\rC\rD\rE\rF\r\rG'],
  ['“it’s” – a—b − c…', '"it\'s" - a-b - c...'],
  ['\ufeffA\u00a0B\u200bC\u00adD\u202fE\tF', 'A BCD E\tF'],
  ['ﬁ Ａ 2×3≠5', 'fi A 2*3<>5'],
  ['1 A\n\r B\r\n2 C\r\n', '1 A\n\r B\r2 C\r'],
  ['A\n\r\n\rB\n\r', 'A\r\rB\r'],
  ['A\r\n\r\nB\r\n', 'A\r\rB\r'],
  ['A\nB\r\n', 'A\r\nB\r\n', 'crlf'],
  ['A\rB\r\n', 'A\nB\n', 'lf'],
  ['A\rB\r\nC\n', 'A\rB\r\nC\n', 'keep'],
])('types %j as %j', ([text, typed, lineEnd]) => {
  expect(keysOf(text, lineEnd)).toBe(typed);
});

test('what the terminal has a key for is left as it is', () => {
  expect(keysOf('⍴2×3≠5\n', 'cr', '×≠⍴')).toBe('⍴2×3≠5\r');
});

test.for([
  ['10 A\r\n20 “cafe\u0301”', '"é" (U+00E9), at line 2, column 8'],
  ['\n\n😀', '"😀" (U+1F600), at line 3, column 1'],
  ['\x9b', 'send U+009B, at line 1, column 1'],
])('%j is refused with its place', ([text, words]) => {
  expect(() => keysOf(text)).toThrow(words);
});

test('a place is found in a text that comes in pieces, going forward or back', () => {
  const place = new Place(
    listingOf(
      () => ['A', 'B\n\r', 'C\r\n\n', 'D', 'EF'],
      'crlf',
      () => true,
    ),
  );
  const at = (done) => {
    place.done = done;
    return [place.ahead(), place.describe()];
  };
  expect([place.total, place.lines, place.awaitsReturn]).toEqual([12, 3, true]);
  expect([10, 7, 0, 12].map(at)).toEqual([
    ['EF', 'It stopped in line 3 of 3, of which the host has been sent 1 character.'],
    ['\r\n', 'It stopped at the start of line 2 of 3.'],
    ['AB\n\rC\r\n', 'It stopped at the start of line 1 of 3.'],
    ['', 'All of its keys have been sent.'],
  ]);
});

test('the keys are those that were checked, though the terminal has since lost one', () => {
  let keys = 'a×';
  const listing = listingOf(
    () => ['a×'],
    'cr',
    (character) => keys.includes(character),
  );
  keys = '';
  expect(new Place(listing).ahead()).toBe('a×');
});

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());
const pass = (ms) => vi.advanceTimersByTimeAsync(ms);

/** Turns the clock until the work is over. */
async function finished(work) {
  let over = false;
  work.finally(() => (over = true)).catch(() => undefined);
  while (!over) await pass(10);
  return work;
}

/** `hears` is given each character that reaches the far end. */
async function connected(model, switches = {}, hears = () => undefined) {
  const bench = benchSession(model, switches);
  const far = benchLink({
    async write(bytes) {
      const text = Buffer.from(bytes).toString('latin1');
      far.written += text;
      for (const character of text) hears(character, far);
    },
  });
  await bench.session.connection.open('tcp://bench:1', far.open);
  return { ...bench, far, transfers: new Transfers(bench.session, 1000) };
}

/** It echoes 20 ms late, is deaf for 300 ms after each RETURN, and then prompts. */
function deafBasic() {
  const basic = { kept: '', deaf: false };
  basic.hears = (character, far) => {
    if (basic.deaf) return;
    basic.kept += character;
    setTimeout(() => far.send(character === '\r' ? '\r\n' : character), 20);
    if (character !== '\r') return;
    basic.deaf = true;
    setTimeout(() => {
      basic.deaf = false;
      far.send('> ');
    }, 300);
  };
  return basic;
}

describe('to a BASIC that is deaf after RETURN', () => {
  const PROGRAM = '10 IF A> B THEN 20\r20 PRINT\r30 END\r';

  test('waiting for its prompt brings it whole, though a line holds the prompt too', async () => {
    const basic = deafBasic();
    const { transfers } = await connected('h19', { prompt: '> ' }, basic.hears);
    expect(await finished(transfers.paste(PROGRAM))).toEqual({ summary: 'Sent 3 lines of text.' });
    expect(basic.kept).toBe(PROGRAM);
  });

  test('waiting for echoes stops at the one that was missed, and goes on from it', async () => {
    const basic = deafBasic();
    const { transfers, set } = await connected('h19', { 'wait-for-echo': 'on' }, basic.hears);
    await expect(finished(transfers.paste(PROGRAM))).rejects.toThrow(/did not echo.*at the start of line 2 of 3/);
    expect(transfers.last).toMatchObject({ verdict: 'failed', offer: 'go-on' });
    set('line-delay', '400');
    await finished(transfers.goOn());
    expect(basic.kept).toBe(PROGRAM);
  });

  test('a prompt that never comes stops it', async () => {
    const { transfers, far } = await connected('h19', { prompt: 'Ok' }, deafBasic().hears);
    await expect(finished(transfers.paste(PROGRAM))).rejects.toThrow(/"Ok" did not come.*line 2 of 3/);
    expect(far.written).toBe('10 IF A> B THEN 20\r');
  });
});

test('a last line with no end awaits RETURN, which is offered', async () => {
  const { transfers, far } = await connected('hz1500');
  expect((await finished(transfers.paste('A\nB'))).warning).toContain('awaits RETURN');
  expect(transfers.last.offer).toBe('return');
  await finished(transfers.goOn());
  expect([far.written, transfers.last]).toEqual(['A\rB\r', null]);
});

test.for([
  ['hz1500', '~\x15', /locked.*RESET/],
  ['hz1420', '\x1b\x15', /locked.*off and on/],
  ['h19', '\x1b}', /locked.*SHIFT\+RESET/],
])('the %s refuses a paste after %j, and says how to unlock it', async ([model, lock, words]) => {
  const { transfers, far } = await connected(model);
  far.send(lock);
  await pass(10);
  expect(() => transfers.paste('A\n')).toThrow(words);
});

test.for([
  ['h19', ({ key }) => key('OFF_LINE')],
  ['esprit', ({ key }) => key('SHIFT+LOCAL')],
  ['tek4015', ({ set }) => set('local-line', 'local')],
])('the %s refuses a paste while it is off line', async ([model, goOffLine]) => {
  const bench = await connected(model);
  goOffLine(bench);
  expect(() => bench.transfers.paste('A\n')).toThrow('off line');
});

test('a paste that cannot begin is refused before its text is read', async () => {
  const { transfers, key } = await connected('h19');
  const unreadable = { name: 'letter.rtf', bytes: Buffer.from('{\\rtf1 Dear') };
  expect(() => transfers.pasteFile(unreadable)).toThrow('RTF');
  key('OFF_LINE');
  expect(() => transfers.pasteFile(unreadable)).toThrow('off line');
  expect(() => transfers.paste('😀')).toThrow('off line');
});

describe('Cancel', () => {
  const LINES = `${'x'.repeat(29)}\r`.repeat(3);

  test('stops at the end of the line, and the rest can follow', async () => {
    const { transfers, far, session } = await connected('hz1500', { baud: '1200' });
    const pasting = transfers.paste(LINES);
    await pass(30);
    await session.jobs.stop();
    await expect(finished(pasting)).rejects.toThrow('cancelled. It stopped at the start of line 2 of 3.');
    expect([far.written, transfers.last.verdict]).toEqual([LINES.slice(0, 30), 'warning']);
    await finished(transfers.goOn());
    expect(far.written).toBe(LINES);
  });

  test('stops at once the second time, even under XOFF, and loses nothing', async () => {
    const hold = (_, far) => far.written.length === 5 && far.send('\x13');
    const { transfers, far, session } = await connected(
      'hz1500',
      { baud: '300', flow: 'xon-xoff', 'wait-for-echo': 'off' },
      hold,
    );
    const pasting = transfers.paste('ABCDEFGHIJ\r').catch((error) => error.message);
    await pass(1000);
    expect(far.written).toBe('ABCDE');
    await Promise.all([session.jobs.stop(), session.jobs.stop()]);
    expect(await pasting).toContain('in line 1 of 1, of which the host has been sent 5 characters');
    far.send('\x11');
    await finished(transfers.goOn());
    expect(far.written).toBe('ABCDEFGHIJ\r');
  });
});

// The codes are those of the APL set in the 4015's manual, where A is 61 and ⍺ is 41.
test('APL arrives as it looks', async () => {
  const { transfers, far } = await connected('tek4015');
  await finished(transfers.paste('A←3 4⍴⍳12+(B)\n'));
  expect(far.written).toBe('a[3 4RI12-:b"\r');
});

describe('a raw send', () => {
  const bytes = Uint8Array.from(Array(256).keys());
  const file = { name: 'all.bin', bytes };

  test('keeps all eight bits under any parity, with no reply of the terminal among them', async () => {
    const echo = (character, far) => far.send(character === '\x01' ? '~\x05' : '');
    const { transfers, far } = await connected(
      'hz1500',
      { parity: 'one', 'line-delay': '5000', 'wait-for-echo': 'on' },
      echo,
    );
    await finished(transfers.sendRaw(file));
    expect(Buffer.from(far.written, 'latin1')).toEqual(Buffer.from(bytes));
  });

  test('is refused on a line of seven bits', async () => {
    const { transfers, far } = await connected('h19', { frame: '7n' });
    await expect(finished(transfers.sendRaw(file))).rejects.toThrow('7N1, which carries only seven bits');
    expect(far.written).toBe('');
  });

  test.for([
    ['XOFF', ({ far }, on) => far.send(on ? '\x13' : '\x11')],
    ['Pause', ({ transfers }, on) => transfers.pause(on)],
  ])('stops and starts with %s', async ([, hold]) => {
    const bench = await connected('h19', { flow: 'xon-xoff', baud: '2400' });
    const sending = bench.transfers.sendRaw(file);
    await pass(100);
    hold(bench, true);
    await pass(100);
    const held = bench.far.written.length;
    await pass(200);
    expect([bench.far.written.length, held > 10 && held < 256]).toEqual([held, true]);
    hold(bench, false);
    await finished(sending);
    expect(bench.far.written.length).toBe(256);
  });

  test('says how far it got when the link goes', async () => {
    const pull = (character, far) => character === '\x20' && far.end({ message: 'Unplugged.', failure: true });
    const { transfers } = await connected('h19', { baud: '2400' }, pull);
    await expect(finished(transfers.sendRaw(file))).rejects.toThrow(/It stopped after \d\d of 256 bytes/);
  });
});
