import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeData, MAX_SUBNEGOTIATION_BYTES, TelnetParser } from '../../electron/links/telnet/codec.ts';
import { MAX_ANSWERS, Negotiation } from '../../electron/links/telnet/negotiation.ts';

// The numbers are those of RFC 854 to 858, 1073 and 1091.
const WORDS = { SE: 240, NOP: 241, GA: 249, SB: 250, WILL: 251, WONT: 252, DO: 253, DONT: 254, IAC: 255 };
Object.assign(WORDS, { BINARY: 0, ECHO: 1, SGA: 3, TTYPE: 24, NAWS: 31, LINEMODE: 34, NUL: 0, LF: 10, CR: 13 });
const wire = (text) =>
  (text.match(/\S+/g) ?? []).flatMap(
    (word) => WORDS[word] ?? (/^\d+$/.test(word) ? Number(word) : [...Buffer.from(word)]),
  );

function client() {
  const seen = { data: [], sent: [], overflows: 0 };
  const options = new Negotiation({
    terminalType: 'h19',
    size: { columns: 80, rows: 24 },
    send: (bytes) => seen.sent.push(...bytes),
  });
  const parser = new TelnetParser({
    isBinary: () => options.state('them', WORDS.BINARY) === 'yes',
    onData: (bytes) => seen.data.push(...bytes),
    onVerb: (verb, option) => options.receive(verb, option),
    onSubnegotiation: (option, parameters) => options.receiveSubnegotiation(option, parameters),
    onOverflow: () => seen.overflows++,
  });
  return { seen, options, feed: (bytes) => parser.feed(Uint8Array.from(bytes)) };
}

function play(chunks) {
  const { seen, feed } = client();
  chunks.forEach(feed);
  return seen;
}

test.for([
  ['a doubled IAC is one FF', 'a IAC IAC b', 'a 255 b', ''],
  ['commands do not show', 'a IAC NOP b IAC GA c', 'abc', ''],
  ['the NUL after a CR is padding', 'CR NUL NUL CR LF', 'CR NUL CR LF', ''],
  ['in binary it is data', 'IAC WILL BINARY CR NUL', 'CR NUL', 'IAC DO BINARY'],
  ['binary can end', 'IAC WILL BINARY IAC WONT BINARY CR NUL', 'CR', 'IAC DO BINARY IAC DONT BINARY'],
  ['an option is agreed once', 'IAC WILL ECHO IAC WILL ECHO IAC DO SGA IAC DO SGA', '', 'IAC DO ECHO IAC WILL SGA'],
  [
    'others are refused',
    'IAC DO ECHO IAC WILL LINEMODE IAC DO 255',
    '',
    'IAC WONT ECHO IAC DONT LINEMODE IAC WONT 255',
  ],
  ['a refusal is not answered', 'IAC DONT LINEMODE IAC WONT ECHO', '', ''],
  ['the size follows NAWS', 'IAC DO NAWS', '', 'IAC WILL NAWS IAC SB NAWS 0 80 0 24 IAC SE'],
  ['the type is given', 'IAC DO TTYPE IAC SB TTYPE 1 IAC SE', '', 'IAC WILL TTYPE IAC SB TTYPE 0 h19 IAC SE'],
  ['but not before it is agreed', 'IAC SB TTYPE 1 IAC SE', '', ''],
  ['SE and a doubled IAC may be parameters', 'IAC SB 99 SE IAC IAC SE x IAC SE ok', 'ok', ''],
  ['an empty subnegotiation is harmless', 'IAC SB IAC SE ok', 'ok', ''],
  ['a command abandons a subnegotiation', 'IAC SB 99 x IAC WILL ECHO ok', 'ok', 'IAC DO ECHO'],
  ['a Synch that has lost its Data Mark loses no data', 'IAC ok', 'ok', ''],
])('%s', ([, received, data, sent]) => {
  const expected = { data: wire(data), sent: wire(sent), overflows: 0 };
  expect(play([wire(received)])).toEqual(expected);
  expect(play(wire(received).map((byte) => [byte]))).toEqual(expected);
});

test('an answer to our own request is not answered', () => {
  const { seen, options, feed } = client();
  options.ask('us', WORDS.BINARY);
  options.ask('them', WORDS.BINARY);
  feed(wire('IAC DO BINARY IAC WONT BINARY'));
  expect(seen.sent).toEqual(wire('IAC WILL BINARY IAC DO BINARY'));
  expect([options.state('us', 0), options.state('them', 0)]).toEqual(['yes', 'no']);
});

test('a far end that repeats a request for ever is answered a bounded number of times', () => {
  const { seen, options, feed } = client();
  for (let round = 0; round < 1000; round++) feed(wire('IAC DO LINEMODE'));
  expect(seen.sent.length).toBe(3 * MAX_ANSWERS);
  options.refresh();
  feed(wire('IAC DO LINEMODE'));
  expect(seen.sent.length).toBe(3 * MAX_ANSWERS + 3);
});

test('a subnegotiation is refused only past the stated size', () => {
  const ofSize = (size) => play([[...wire('a IAC SB'), ...Array(size).fill(99), ...wire('IAC SE b')]]);
  expect(ofSize(MAX_SUBNEGOTIATION_BYTES)).toMatchObject({ data: wire('ab'), overflows: 0 });
  expect(ofSize(MAX_SUBNEGOTIATION_BYTES + 1)).toMatchObject({ data: wire('a'), overflows: 1 });
});

test('data is escaped as RFC 854 says', () => {
  expect([...encodeData(wire('a CR LF 255'), false)]).toEqual(wire('a CR NUL LF IAC IAC'));
  expect([...encodeData(wire('a CR LF 255'), true)]).toEqual(wire('a CR LF IAC IAC'));
});

const awkwardByte = fc.oneof(fc.constantFrom(...Object.values(WORDS)), fc.constant(255), fc.nat(255));

test('any stream means the same wherever it is cut', () => {
  fc.assert(
    fc.property(fc.array(fc.array(awkwardByte), { maxLength: 30 }), (chunks) => {
      expect(play(chunks)).toEqual(play([chunks.flat()]));
    }),
    { numRuns: 1000 },
  );
});

test('any data survives, in binary or not', () => {
  fc.assert(
    fc.property(fc.array(awkwardByte, { maxLength: 200 }), fc.boolean(), (data, binary) => {
      expect(play([wire(binary ? 'IAC WILL BINARY' : ''), encodeData(data, binary)]).data).toEqual(data);
    }),
    { numRuns: 500 },
  );
});
