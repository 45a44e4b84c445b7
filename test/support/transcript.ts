// Conformance tests that read like the manual. Each is played whole, then a byte at a time with an observer listening.
// A reply or a bell that is not listed fails the test. Rows and columns count from zero.
//
// Bytes are written as control names (ESC), hex (0x7e), single characters (~) and JSON strings ("OK", or "-"*80).
import { expect, test } from 'vitest';
import { CONTROL_NAMES } from '../../electron/protocol/control-names.ts';
import { parseChord } from '../../electron/protocol/keyboard.ts';
import { nameOfCode } from '../../electron/terminals/ascii.ts';
import { benchTerminal } from './bench-terminal.ts';

const NAMED = { ...Object.fromEntries(CONTROL_NAMES.map((name, code) => [name, code])), SP: 0x20, DEL: 0x7f };
const TOKEN = /"(?:[^"\\]|\\.)*"(?:\*\d+)?|\S+/g;

export function textOf(token) {
  const [, quoted, times = 1] = /^(".*")(?:\*(\d+))?$/.exec(token) ?? [];
  if (!quoted) throw new Error(`${token} is not a string`);
  return JSON.parse(quoted).repeat(Number(times));
}

export function bytesOf(tokens) {
  return (typeof tokens === 'string' ? (tokens.match(TOKEN) ?? []) : tokens).flatMap((token) => {
    if (token.length === 1) return token.charCodeAt(0);
    if (/^0x[0-9a-f]{2}$/i.test(token)) return Number(token);
    return NAMED[token] ?? [...Buffer.from(textOf(token), 'latin1')];
  });
}

const spelt = (bytes) => bytes.map(nameOfCode).join(' ');
const takeBells = ({ out }) => out.sounds.splice(0).filter((sound) => sound === 'bell').length;

/** `row 2 column 30 "OK"` against the snapshot's `lines` or `marked`; `row 2 "OK"` is the whole row. */
const rowStep = (field) => (bench, words) => {
  const row = bench.core.snapshot()[field][Number(words[1])];
  const wanted = words
    .filter((word) => word.startsWith('"'))
    .map(textOf)
    .join('');
  if (words[2] === 'column') expect(row.slice(Number(words[3]), Number(words[3]) + wanted.length)).toBe(wanted);
  else expect(row).toBe(wanted.padEnd(80));
};

/** Steps that do something. Whatever the terminal sent before one of them must have been listed by then. */
const ACTIONS = {
  receive: (bench, words) => bench.feed(bytesOf(words)),
  switch: (bench, [name, value]) => bench.operate({ type: 'set', name, value }),
  hold(bench, [chord]) {
    bench.keys.add(parseChord(chord).key);
    bench.operate({ type: 'press', stroke: parseChord(chord) });
  },
  lift: (bench, [key]) => bench.operate({ type: 'lift', key }),
  press(bench, chords) {
    for (const chord of chords) {
      ACTIONS.hold(bench, [chord]);
      ACTIONS.lift(bench, [parseChord(chord).key]);
    }
  },
  type(bench, [text]) {
    for (const character of textOf(text)) bench.operate({ type: 'press', stroke: { character, ctrl: false } });
  },
  /** `power off`, `power on`, or alone for both. */
  power(bench, [state]) {
    for (const on of state ? [state === 'on'] : [false, true]) bench.operate({ type: 'power', on });
  },
  wait: (bench, [ms]) => bench.wait(Number(ms)),
};

const CHECKS = {
  sent: (bench, words) => expect(spelt(bench.out.sent.splice(0))).toBe(spelt(bytesOf(words))),
  printed: (bench, words) => expect(spelt(bench.out.printed.splice(0))).toBe(spelt(bytesOf(words))),
  bell: (bench, [count = 1]) => expect(takeBells(bench)).toBe(Number(count)),
  break: (bench, [state]) => expect(bench.out.breaks.at(-1) ? 'on' : 'off').toBe(state),
  lamp: (bench, [name, state]) => expect(bench.core.lamps[name] ?? 'off').toBe(state),
  text: rowStep('lines'),
  marked: rowStep('marked'),
  cursor: (bench, [, row, , col]) =>
    expect(bench.core.snapshot().cursor).toEqual({ row: Number(row), col: Number(col) }),
};

function expectNothingUnlisted(bench) {
  expect(spelt(bench.out.sent), 'codes sent but not listed').toBe('');
  expect(takeBells(bench), 'bells rung but not listed').toBe(0);
}

function play({ model, set, ...options }, lines, extraSteps, byteByByte) {
  const bench = { ...benchTerminal(model, set, options), commands: new Set(), keys: new Set() };
  bench.feed = (bytes) => (byteByByte ? bytes.forEach((byte) => bench.receive([byte])) : bench.receive(bytes));
  if (byteByByte) {
    bench.core.observer = {
      take: () => undefined,
      conclude: (verdict, name) => verdict === 'command' && bench.commands.add(name),
    };
  }
  for (const line of lines.split('\n')) {
    const [verb, ...words] = line.match(TOKEN) ?? [];
    if (verb === undefined || verb.startsWith('#')) continue;
    try {
      if (verb in ACTIONS) expectNothingUnlisted(bench);
      const step = extraSteps[verb] ?? ACTIONS[verb] ?? CHECKS[verb];
      if (!step) throw new Error('no such step');
      step(bench, words);
    } catch (error) {
      error.message = `${byteByByte ? 'Byte by byte' : 'Whole'}, at "${line.trim()}": ${error.message}`;
      throw error;
    }
  }
  expectNothingUnlisted(bench);
  return bench;
}

/**
 * Starts a suite for one model. `transcript(title, [{ set, fast, attended },] lines)` declares a test, and `covered()`
 * gives the names of the commands that the suite's transcripts run and of the keys that they press.
 */
export function transcriptsFor(model, extraSteps = {}) {
  const declared = [];
  return {
    transcript(title, ...rest) {
      const lines = rest.pop();
      const run = (byteByByte) => play({ model, ...rest[0] }, lines, extraSteps, byteByByte);
      declared.push(run);
      test(title, () => [false, true].forEach(run));
    },
    covered() {
      const benches = declared.map((run) => run(true));
      const all = (field) => new Set(benches.flatMap((bench) => [...bench[field]]));
      return { commands: all('commands'), keys: all('keys') };
    },
  };
}
