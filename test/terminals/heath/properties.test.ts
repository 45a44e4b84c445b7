// What holds for every stream.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseChord } from '../../../electron/protocol/keyboard.ts';
import { codes } from '../../../electron/terminals/ascii.ts';
import { byteOfCell } from '../../../electron/terminals/heath/cells.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';

const among = (characters) => fc.constantFrom(...characters);
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''));
const ESC = fc.constant('\x1b');
const anyByte = fc.integer({ min: 0, max: 255 }).map((byte) => String.fromCharCode(byte));
const printing = (count) => fc.integer({ min: 0x20, max: 0x1f + count }).map((code) => String.fromCharCode(code));
const parameters = fc.array(fc.nat(26), { maxLength: 3 }).map((numbers) => numbers.join(';'));

/** Mostly well-formed, so that the deep states are reached. */
const piece = fc.oneof(
  anyByte,
  fc.string({ maxLength: 100, size: 'max' }),
  among(['\r\n', '\n', '\t', '\0', '\x1b', '\x1b<', '\x1b[?2h', '\x1bY7 \x1bx3', '\x1bx1\x1bY8g', '\x1bX12']),
  joined(ESC, printing(95)),
  joined(ESC, among('Yx['), among(['', '1', '1;']), among('\0\x80\x18\x1b'), printing(95)),
  joined(ESC, among('xyr'), among('123456789;=>?@')),
  joined(ESC, fc.constant('Y'), printing(26), printing(82)),
  joined(ESC, among(['[', '[', '[>', '[?']), parameters, among('ABCDHJKLMPfhlmnpqrsuz')),
);
const stream = fc.array(piece, { maxLength: 60, size: 'max' }).map((pieces) => codes(pieces.join('')));
const switches = fc.record({
  mode: among(['heath', 'ansi']),
  duplex: among(['full', 'full', 'half']),
  wrap: among(['on', 'off']),
  word: among(['8', '8', '7']),
  'period-faults': among(['off', 'on']),
});

const shown = ({ core }) => {
  const { cells, cursor } = core.picture();
  return { cells: Buffer.from(cells).toString('latin1'), cursor, framing: core.interface, lamps: core.lamps };
};

test('neither chunking nor an observer changes anything', () => {
  fc.assert(
    fc.property(switches, stream, fc.integer({ min: 1, max: 9 }), (set, bytes, size) => {
      const [whole, chunked] = [benchTerminal('h19', set), benchTerminal('h19', set)];
      whole.receive(bytes);
      chunked.core.observer = { take: () => undefined, conclude: () => undefined };
      for (let at = 0; at < bytes.length; at += size) chunked.receive(bytes.slice(at, at + size));
      expect([shown(chunked), chunked.out, chunked.waiting()]).toEqual([shown(whole), whole.out, whole.waiting()]);
    }),
  );
});

test('unattended, every byte is taken, and reported once and in order', () => {
  fc.assert(
    fc.property(switches, fc.oneof(stream, fc.uint8Array({ maxLength: 4000, size: 'max' })), (set, some) => {
      const bench = benchTerminal('h19', set, { fast: true, attended: false });
      const [pending, concluded] = [[], []];
      bench.core.observer = {
        take: (byte) => pending.push(byte),
        conclude() {
          expect(pending).not.toEqual([]);
          concluded.push(...pending.splice(0));
        },
      };
      // Three spaces end any sequence.
      const bytes = [...some, 0x20, 0x20, 0x20];
      bench.receive(bytes);
      expect(concluded).toEqual(bytes);
    }),
  );
});

test('no mixture of bytes and keys throws, and a reset brings the terminal back', () => {
  const key = among(['SCROLL', 'SHIFT+SCROLL', 'ESC', 'SHIFT+Z', 'IC', 'CTRL+ERASE', 'KP3', 'F1', 'OFF_LINE']);
  fc.assert(
    fc.property(switches, fc.array(fc.oneof(stream, key), { maxLength: 12 }), (set, inputs) => {
      const bench = benchTerminal('h19', set);
      const press = (chord) => bench.terminal.operate({ type: 'press', stroke: parseChord(chord) });
      for (const input of inputs) {
        if (typeof input === 'string') press(input);
        else bench.terminal.receive(Uint8Array.from(input));
      }
      if (bench.core.lamps['off-line'] === 'on') press('OFF_LINE');
      press('SHIFT+RESET');
      expect(shown(bench)).toEqual(shown(benchTerminal('h19', set)));
      bench.receive('OK');
      expect(bench.core.snapshot().lines[0].trimEnd()).toBe('OK');
    }),
  );
});

test('a recreated terminal shows the same, and goes on to do the same', () => {
  fc.assert(
    fc.property(switches, stream, stream, fc.nat(5), (set, before, after, cut) => {
      const [original, copy] = [benchTerminal('h19', set), benchTerminal('h19', set)];
      // Cut short, so that it often ends in mid-sequence.
      const end = Math.max(0, before.length - cut);
      original.terminal.receive(Uint8Array.from(before.slice(0, end)));
      copy.receive(original.core.recreate());
      expect(shown(copy)).toEqual(shown(original));
      const [wanted, got] = [original, copy].map((bench) => {
        bench.out.sent.length = 0;
        bench.receive([...before.slice(end), ...after]);
        for (const key of ['SCROLL', 'KP7', 'F1']) bench.operate({ type: 'press', stroke: parseChord(key) });
        return [shown(bench), bench.out.sent];
      });
      expect(got).toEqual(wanted);
    }),
  );
});

test.for([
  { mode: 'heath', transmit: '\x1b#', noWrap: '\x1bw' },
  { mode: 'ansi', transmit: '\x1b[p', noWrap: '\x1b[?7l' },
])('a page transmitted in $mode mode reproduces the page', ({ mode, transmit, noWrap }) => {
  const run = fc.tuple(fc.nat(255), fc.integer({ min: 1, max: 12 })).map(([cell, length]) => Array(length).fill(cell));
  /** The booklet's own recipe for showing a cell, and the two graphics that are not control codes plus 96. */
  const writing = (cell) => {
    const glyph = cell & 0x7f;
    const graphic = { 0x1f: 0x5f, 0x7f: 0x5e }[glyph] ?? (glyph < 32 ? glyph + 96 : 0);
    return `\x1b${cell > 127 ? 'p' : 'q'}\x1b${graphic ? 'F' : 'G'}${String.fromCharCode(graphic || glyph)}`;
  };
  fc.assert(
    fc.property(fc.array(run, { minLength: 1, maxLength: 300, size: 'max' }), (runs) => {
      const pattern = runs.flat();
      const page = Array.from({ length: 1920 }, (_, at) => pattern[at % pattern.length]);
      const [source, fresh] = [benchTerminal('h19'), benchTerminal('h19', { mode })];
      source.receive(page.map((cell, at) => (at === 1919 ? '\x1bw' : '') + writing(cell)).join(''));
      source.receive((mode === 'ansi' ? '\x1b<' : '') + transmit);
      const { sent } = source.out;
      fresh.receive([...sent.slice(0, -2), ...codes(noWrap), ...sent.slice(-2)]);
      expect(Array.from(fresh.core.picture().cells.subarray(0, 1920), byteOfCell)).toEqual(page);
    }),
    { numRuns: 25 },
  );
});
