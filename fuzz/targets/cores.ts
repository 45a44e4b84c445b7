// The terminals. An input is a byte that sets the pace and then a stream, in which FF and the three bytes after it
// are something that the operator does.
import assert from 'node:assert/strict';
import { MODELS } from '../../electron/terminals/catalogue.ts';
import { benchTerminal } from '../../test/support/bench-terminal.ts';
import { inPieces } from '../oracles.ts';

const OPERATOR = 0xff;
const PAUSE_MS = 5000;
/** Each of the keys that a Tek has waiting may be a hard copy. */
const MAX_PAUSES = 2000;

const pick = (list, index) => list[index % list.length];
const chord = (key, flags = 0) => ({ key, shift: Boolean(flags & 1), ctrl: Boolean(flags & 2) });

function actionsOf({ keyboard, banks }) {
  const keys = keyboard.rows.flat().map(({ name }) => name);
  const settings = banks.flatMap((bank) => bank.settings);
  const operate = (make) => (bench, a, b) => bench.operate(make(a, b));
  return [
    operate((a, b) => ({ type: 'press', stroke: chord(pick(keys, a), b) })),
    operate((a) => ({ type: 'lift', key: pick(keys, a) })),
    operate((a, b) => ({ type: 'press', stroke: { character: String.fromCharCode(a), ctrl: Boolean(b & 1) } })),
    operate((a, b) => {
      const { name, choices, min = 1, max = 99 } = pick(settings, a);
      // A small number also does for a setting that is text.
      return { type: 'set', name, value: choices ? pick(choices, b).value : String(Math.min(max, min + b)) };
    }),
    operate((a, b) => ({ type: 'flip', name: pick(settings, a).name, pole: b % 8 })),
    operate((a, b) => ({ type: 'mapped-key', text: String.fromCharCode(a & 0x7f, b & 0x7f) })),
    operate(() => ({ type: 'read-switches' })),
    operate((a) => ({ type: 'power', on: a % 4 > 0 })),
    operate((a, b) => ({ type: 'crosshair', x: a * 16, y: b * 16 })),
    operate((a, b) => ({ type: 'clock', secondsSinceMidnight: a * 337 + b })),
    operate((a, b) => ({ type: 'tape-rows', rows: [a, b] })),
    operate(() => ({ type: 'tear-off' })),
    (bench, a, b) => bench.wait(a * (b % 16)),
    (bench) => bench.receive([OPERATOR]),
  ];
}

function play(bench, actions, stream, pieceBytes) {
  for (let rest = stream; rest.length > 0;) {
    const end = rest.includes(OPERATOR) ? rest.indexOf(OPERATOR) : rest.length;
    for (const piece of inPieces(rest.subarray(0, end), pieceBytes)) bench.receive(piece);
    const [action, a = 0, b = 0] = rest.subarray(end + 1, end + 4);
    if (action !== undefined) pick(actions, action)(bench, a, b);
    rest = rest.subarray(end + 4);
  }
}

function attend(bench) {
  for (let pauses = 0; bench.waiting().length > 0; pauses++) {
    assert(pauses < MAX_PAUSES, 'The terminal takes nothing more.');
    const left = bench.waiting().length;
    const { held, full, 'no-scroll': noScroll } = bench.core.lamps;
    if (bench.core.keyboardRefusal?.remedy.includes('leave SET-UP'))
      bench.operate({ type: 'press', stroke: chord('SET-UP') });
    if (noScroll === 'on') bench.operate({ type: 'press', stroke: chord('NO_SCROLL') });
    if (held === 'on') bench.operate({ type: 'press', stroke: chord('SCROLL', 1) });
    if (full === 'on') bench.operate({ type: 'press', stroke: chord('PAGE') });
    bench.wait(PAUSE_MS);
    if (bench.waiting().length < left) pauses = 0;
  }
}

const stateOf = ({ core, out, waiting }) =>
  JSON.stringify([core.snapshot(), core.lamps, core.interface, out, waiting().length]);

function fuzzCore({ descriptor }) {
  const actions = actionsOf(descriptor);
  return (input) => {
    const pace = { fast: Boolean(input[0] & 1), attended: Boolean(input[0] & 2) };
    const [whole, cut] = [0, 1].map(() => benchTerminal(descriptor.name, {}, pace));
    cut.core.observer = { take: () => undefined, conclude: () => undefined };
    play(whole, actions, input.subarray(1), input.length);
    play(cut, actions, input.subarray(1), 1 + ((input[0] >> 2) % 4));
    assert.equal(stateOf(cut), stateOf(whole), 'Chunking or an observer changed the outcome.');
    if (pace.fast && !pace.attended)
      assert.equal(whole.waiting().length, 0, 'It was busy, though fast and unattended.');
    attend(whole);
    whole.core.picture?.();
    whole.core.recreate([]);

    for (const on of [false, true]) whole.operate({ type: 'power', on });
    const fresh = benchTerminal(descriptor.name, whole.terminal.switches.latched(), pace);
    for (const bench of [whole, fresh]) bench.wait(PAUSE_MS);
    // Paper outlasts the power.
    if (whole.core.paper) return;
    assert.deepEqual(whole.core.snapshot(), fresh.core.snapshot(), 'A power cycle left something behind.');
  };
}

const SEEDS = [
  '\x01Text\r\n~\x11AB~\x1fFIELD~\x19\t~\x05\x1b\x11AB\x1b\x1fFIELD\x1b\x19\t\x1b\x05',
  '\x02\x1b[\x1bY7 \n\n\x1bx1\x1b<\x1b[1;2H\x1b[>1;3h\x1b[6n\xff\x00\x20\x00',
  '\x00\x1b\x0c\x1d `` @?\x7f?_\x1c!a!A\x1e PDE\x1f\x1b\x1a\xff\x02A\x00\x1b\x05\xff\x08\xf0\x0f',
  '\x02\x1b[?3;4h\x1b[2;9r\x1b[?6h\x1b#6\x1b(0q\x1b7\x1bM\x1bM\x1b]0;t\x07\x1b[5iP\x1b[4i\x1b[?2l\x1bY!!\xff\x00\x00\x00\xff\x025\x00',
];
const WORDS = ['\x1b[?', '\x1b#', '~', '\x1b', '\x1b[', '\x1bx', '\r\n', '\n'.repeat(24), 'x'.repeat(79)];
const ACTION_WORDS = ['\xff\x00', '\xff\x02', '\xff\x03', '\xff\x05\x00\x00\xff\x05\x01\x00', '\xff\x08'];

export const targets = Object.fromEntries(
  MODELS.map((model) => [
    model.descriptor.name,
    { run: fuzzCore(model), seeds: SEEDS, words: [...WORDS, ...ACTION_WORDS] },
  ]),
);
