// What must hold for every stream, on every model and in every language.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { hazeltineModels } from '../../../electron/terminals/hazeltine/models.ts';
import { banksOf } from '../../../electron/terminals/named-values.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { bytesOf } from '../../support/transcript.ts';

const RUNS = { numRuns: 60 };
const LANGUAGES = hazeltineModels.flatMap(({ descriptor, languages }) =>
  languages.map((set) => ({ model: descriptor.name, set, descriptor })),
);

const byte = fc.integer({ min: 0, max: 255 });
/** Dense in commands, with enough text to wrap and scroll. */
const streamOf = (leadIn) =>
  fc
    .array(
      fc.oneof(
        fc.tuple(byte),
        fc.tuple(fc.integer({ min: 0, max: 31 })),
        fc.tuple(fc.constant(leadIn), fc.integer({ min: 0, max: 63 })),
        fc.tuple(fc.constant(leadIn), fc.constantFrom(0x11, 0x3d, 0x59), byte, byte),
        fc.tuple(fc.constant(leadIn), fc.constantFrom(0x19, 0x1a, 0x1f, 0x2f)),
        fc.array(fc.integer({ min: 32, max: 125 }), { maxLength: 120, size: 'max' }),
      ),
      { maxLength: 60, size: 'max' },
    )
    .map((pieces) => pieces.flat());

const anySwitches = (descriptor, names) =>
  fc.record(
    Object.fromEntries(
      banksOf({ descriptor })
        .flatMap(({ settings }) => settings)
        .filter(({ name }) => names.includes(name))
        .map(({ name, choices }) => [name, fc.constantFrom(...choices.map(({ value }) => value))]),
    ),
  );

function stateOf({ core }) {
  const { cells, ...rest } = core.picture();
  return {
    ...rest,
    scrolled: undefined,
    wrapped: undefined,
    cells: Buffer.from(cells).toString('latin1'),
    lamps: core.lamps,
  };
}

describe.for(LANGUAGES)('$model $set', ({ model, set, descriptor }) => {
  const stream = streamOf(benchTerminal(model, set).core.machine.configuration.language.leadIn);
  const switches = (...names) => anySwitches(descriptor, names).map((moved) => ({ ...moved, ...set }));
  const everySwitch = switches('auto-lf', 'wrap', 'case', 'period-faults', 'parity', 'duplex');

  test('neither chunking nor an observer changes the result, and every byte is reported once', () => {
    fc.assert(
      fc.property(stream, everySwitch, fc.integer({ min: 1, max: 9 }), (bytes, moved, size) => {
        const [whole, chunked, reported] = [0, 1, 2].map(() => benchTerminal(model, moved));
        const heard = [];
        let concluded = 0;
        reported.core.observer = {
          take: (taken) => heard.push(taken),
          conclude() {
            if (heard.length === concluded) throw new Error('A conclusion about no bytes.');
            concluded = heard.length;
          },
        };
        // Enough to end any command that is left open.
        const ended = [...bytes, 0x41, 0x41, 0x41, 0x41];
        whole.receive(ended);
        reported.receive(ended);
        for (let at = 0; at < ended.length; at += size) chunked.receive(ended.slice(at, at + size));
        for (const other of [chunked, reported]) {
          expect(stateOf(other)).toEqual(stateOf(whole));
          expect(JSON.stringify(other.out)).toBe(JSON.stringify(whole.out));
        }
        expect(heard.join()).toBe(ended.join());
        expect(concluded).toBe(ended.length);
      }),
      RUNS,
    );
  });

  test('recreate brings a fresh terminal to the same picture and modes', () => {
    fc.assert(
      fc.property(stream, stream, switches('auto-lf', 'wrap', 'case', 'period-faults'), (before, after, moved) => {
        const [original, copy] = [0, 1].map(() => benchTerminal(model, moved));
        // No ordinary code enters the control glyphs of the ASCII pattern.
        original.receive(before.filter((each) => (each & 0x7f) !== 0x38));
        const codes = original.core.recreate([]);
        expect(Math.max(...codes)).toBeLessThan(128);
        copy.receive(codes);
        expect(stateOf(copy)).toEqual(stateOf(original));
        const sequels = [original, copy].map((bench) => {
          bench.wait(60_000);
          bench.out.sent.length = 0;
          bench.operate({ type: 'press', stroke: { key: 'KP1', shift: false, ctrl: false } });
          bench.receive(after);
          return { ...stateOf(bench), sent: bench.out.sent.join() };
        });
        expect(sequels[1]).toEqual(sequels[0]);
      }),
      RUNS,
    );
  });

  test('no mixture of keys and codes throws or loses the cursor, and a power cycle mends all', () => {
    const keys = descriptor.keyboard.rows.flat().map(({ name }) => name);
    const chord = fc.record({ key: fc.constantFrom(...keys), shift: fc.boolean(), ctrl: fc.boolean() });
    const steps = fc.array(fc.oneof({ weight: 20, arbitrary: chord }, stream), { maxLength: 150, size: 'max' });
    fc.assert(
      fc.property(steps, everySwitch, (all, moved) => {
        const bench = benchTerminal(model, moved);
        for (const step of all) {
          if (Array.isArray(step)) bench.receive(step);
          else bench.operate({ type: 'press', stroke: step });
        }
        const { row, col } = bench.core.snapshot().cursor;
        expect(row >= 0 && row < 24 && col >= 0 && col < 80).toBe(true);
        expect(bench.out.sent.every((code) => code < 128)).toBe(true);
        for (const on of [false, true]) bench.operate({ type: 'power', on });
        const fresh = stateOf(benchTerminal(model, moved));
        expect(stateOf(bench)).toEqual({ ...fresh, lamps: { ...fresh.lamps, caps: bench.core.lamps.caps } });
      }),
      { numRuns: 20 },
    );
  });
});

test.for([
  ['hz1500', {}, '~ DC1 ( e', ['command', 'Address cursor', 'row 5, column 40']],
  ['hz1500', {}, '0xc1', ['text', 'A']],
  ['hz1500', {}, 'DEL', ['fill', 'Fill']],
  ['hz1500', {}, 'ESC', ['ignored', 'Unused control', 'ESC']],
  ['hz1500', {}, '~ !', ['unknown', 'Invalid command', '!']],
  ['hz1500', { parity: 'odd' }, 'A', ['unknown', 'Parity error']],
  ['hz1420', { 'auto-lf': 'on' }, 'LF', ['ignored', 'Line feed', 'auto LF is on']],
  ['hz1420', {}, 'ESC NUL', ['unknown', 'Invalid command', 'NUL']],
  ['esprit', {}, 'ESC NUL DC2', ['command', 'Home cursor']],
  ['esprit', { emulation: 'regent25' }, 'DLE B', ['command', 'Address horizontal', 'column 42']],
])('%j is reported', ([model, set, codes, conclusion]) => {
  const bench = benchTerminal(model, set);
  const said = [];
  bench.core.observer = { take: () => undefined, conclude: (...words) => said.push(words) };
  bench.receive(bytesOf(codes));
  expect(said).toEqual([conclusion]);
});
