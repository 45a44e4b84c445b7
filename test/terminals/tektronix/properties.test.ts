// What holds for any stream.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { beamOf } from '../../../electron/picture/storage.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { fed, listen } from './bench.ts';

const codesOf = (text) => [...Buffer.from(text, 'latin1')];
const phrase = fc.oneof(
  fc.array(fc.integer({ min: 0, max: 255 }), { maxLength: 4 }),
  fc.array(fc.integer({ min: 0x20, max: 0x7f }), { maxLength: 12 }),
  fc.constantFrom(...'\x1c\x1d\x1d\x1e\x1f\r\n\b\t\v\x07\0', '\n'.repeat(35), '\x1ePAEJ').map(codesOf),
  fc.constantFrom(...'\x05\x0e\x0f\x17\x18\x1a\x1c89:;?`adhjpq[]%L').map((each) => codesOf(`\x1b${each}`)),
);
const stream = fc.array(phrase, { maxLength: 40, size: 'max' }).map((phrases) => phrases.flat());
const straps = {
  'lf-effect': fc.constantFrom('lf', 'lf-cr'),
  'cr-effect': fc.constantFrom('cr', 'cr-lf'),
  'del-implies-loy': fc.constantFrom('on', 'off'),
  'character-set': fc.constantFrom('program', 'apl'),
  'period-faults': fc.constantFrom('off', 'on'),
};
const switches = fc.record({
  ...straps,
  parity: fc.constantFrom('zero', 'even'),
  'margin-control': fc.constantFrom('off', '1', '2'),
  'auto-print': fc.constantFrom('off', 'on'),
});
const outcome = ({ out, core }) => ({ out, ...core.snapshot(), lamps: core.lamps });

test('every byte is taken, and the beam stays within its registers', () => {
  fc.assert(
    fc.property(stream, switches, (bytes, set) => {
      const bench = fed(bytes, set);
      expect(bench.waiting()).toHaveLength(0);
      expect(bench.out.marks.flat().filter((word) => word !== (word & 0xfff))).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test('chunking, report and period delays change nothing, and the observer hears each byte once', () => {
  fc.assert(
    fc.property(stream, switches, fc.integer({ min: 1, max: 9 }), (bytes, set, chunk) => {
      // Two US end any sequence, and bring a conclusion.
      const whole = [...bytes, 0x1f, 0x1f];
      const [chunked, slow] = [fed([], set), benchTerminal('tek4015', set, { attended: false })];
      const heard = listen(slow);
      for (let at = 0; at < whole.length; at += chunk) chunked.receive(whole.slice(at, at + chunk));
      slow.receive(whole);
      slow.wait(1_000_000);
      expect(outcome(chunked)).toEqual(outcome(fed(whole, set)));
      expect(outcome(slow)).toEqual(outcome(chunked));
      expect(heard.conclusions.flatMap(([taken]) => taken)).toEqual(whole);
      expect(heard.conclusions.filter(([taken]) => taken.length === 0)).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

test('a recreated terminal has the same picture, and goes on in the same way', () => {
  const stored = ({ out }) => out.marks.filter(([type]) => beamOf(type) !== 'write-thru');
  fc.assert(
    fc.property(stream, stream, fc.record(straps), (before, after, set) => {
      const original = fed(before, set);
      const codes = original.core.recreate([Int16Array.from(stored(original).flat())]);
      const copy = fed(codes, set);
      expect(codes.filter((code) => code !== (code & 0x7f))).toEqual([]);
      expect(copy.out.marks).toEqual(stored(original));
      expect(copy.core.snapshot()).toEqual(original.core.snapshot());
      for (const bench of [original, copy]) {
        for (const list of Object.values(bench.out)) list.length = 0;
        bench.receive(after.map((byte) => byte & 0x7f));
      }
      expect([copy.out.marks, copy.out.sent]).toEqual([original.out.marks, original.out.sent]);
    }),
    { numRuns: 500 },
  );
});
