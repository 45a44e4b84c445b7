// The three descriptors: keyboards, switch banks and fonts.
import { describe, expect, test } from 'vitest';
import { parseFont } from '../../../electron/picture/font.ts';
import { findKey, parseChord } from '../../../electron/protocol/keyboard.ts';
import { HAZELTINES } from '../../../electron/terminals/hazeltine/models.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';

const ASCII = Array.from({ length: 128 }, (_, code) => code);

function sentBy(model, stroke) {
  const bench = benchTerminal(model);
  bench.operate({ type: 'press', stroke });
  return bench.out.sent;
}

describe.for(HAZELTINES)('$descriptor.name', ({ descriptor: { name, keyboard, tube }, keys }) => {
  test('its keys can send all 128 codes', () => {
    const chords = keyboard.rows
      .flat()
      .flatMap((cap) => ['', 'SHIFT+', 'CTRL+', 'CTRL+SHIFT+'].map((held) => parseChord(held + cap.name)));
    const single = chords.map((chord) => sentBy(name, chord)).filter((sent) => sent.length === 1);
    expect(new Set(single.flat())).toEqual(new Set(ASCII));
  });

  test('a typed character sends its own code, with ctrl its control code, and outside ASCII nothing', () => {
    const typed = (character, ctrl) => sentBy(name, { character, ctrl });
    expect(ASCII.flatMap((code) => typed(String.fromCharCode(code), false))).toEqual(ASCII);
    expect([...' @cC[\\]^_?'].flatMap((character) => typed(character, true))).toEqual([
      0, 0, 3, 3, 27, 28, 29, 30, 31, 127,
    ]);
    expect(typed('é', false)).toEqual([]);
    expect(['~', 'é', 'ab'].map((character) => benchTerminal(name).core.canType(character))).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('every chord that its tables name is on the keyboard', () => {
    const chords = [...Object.keys(keys), ...Object.values(keyboard.pcKeys), ...Object.values(keyboard.aliases)];
    expect(chords.filter((chord) => !findKey(keyboard, parseChord(chord).key))).toEqual([]);
  });

  test('its font fits the cell, and no two printing characters look alike', () => {
    const { width, height, glyphs } = parseFont(tube.font);
    expect(tube.glyphOrigin.x + width).toBeLessThan(tube.cell.width);
    expect(tube.glyphOrigin.y + height).toBeLessThanOrEqual(tube.cell.height);
    expect(ASCII.slice(33, 127).filter((code) => !glyphs.get(code)?.length)).toEqual([]);
    expect(new Set([...glyphs.values()].map(String)).size).toBe(glyphs.size);
    expect(tube.glyphText).toHaveLength(128);
  });
});

test.for([
  ['hz1500', 7, 10, 96, 24],
  // The manual says 5 by 8, but an owner's chips have a ninth line for descenders.
  ['hz1420', 5, 9, 95, 16],
  ['esprit', 7, 11, 128, 18],
])("%j: the dot matrix, glyphs and poles are the manual's", ([model, ...figures]) => {
  const { tube, banks } = benchTerminal(model).terminal.model.descriptor;
  const { width, height, glyphs } = parseFont(tube.font);
  expect([width, height, glyphs.size, banks.flatMap(({ poles }) => poles).length]).toEqual(figures);
});

test("the 1420's letters have the traits of the real one's", () => {
  const { glyphs } = parseFont(benchTerminal('hz1420').terminal.model.descriptor.tube.font);
  const dotsOf = (letter) => glyphs.get(letter.charCodeAt(0));
  const reach = (letter, axis) => [Math.min, Math.max].map((end) => end(...dotsOf(letter).map((dot) => dot[axis])));
  const [top, base] = reach('a', 1);
  for (const letter of 'gpqy') expect(reach(letter, 1), letter).toEqual([top + 1, base + 2]);
  expect(reach('j', 1)[1]).toBe(base + 2);

  const [left, right] = reach('0', 0);
  expect(right - left + 1, 'a narrow zero').toBe(4);
  expect(
    dotsOf('0').filter(([x, y]) => x > left && x < right && y > 0 && y < base),
    'with no slash',
  ).toEqual([]);
  const [[stem]] = dotsOf('l');
  expect(
    dotsOf('l').filter(([x, y]) => (y < base ? x !== stem : x <= stem)),
    'a stem with a flick',
  ).toEqual([]);
});

test("turning on one of the 1500's baud poles turns its sibling off", () => {
  const { operate, terminal } = benchTerminal('hz1500');
  operate({ type: 'flip', name: 'baud', pole: 2 });
  expect(terminal.switches.states().baud).toEqual({ value: '1200', poles: '00100000', latched: '1200' });
});

test.for([
  ['baud', '110', '111'],
  ['baud', '300', '011'],
  ['baud', '600', '101'],
  ['baud', '1200', '001'],
  ['baud', '1800', '110'],
  ['baud', '2400', '010'],
  ['baud', '4800', '100'],
  ['parity', 'even', '01'],
  ['parity', 'one', '10'],
])("%j is coded as in MAME's 1420", ([name, value, poles]) => {
  expect(benchTerminal('hz1420', { [name]: value }).terminal.switches.states()[name].poles).toBe(poles);
});

test('a key reports whether it changed the terminal', () => {
  const acted = (set, chord) => benchTerminal('hz1500', set).operate({ type: 'press', stroke: parseChord(chord) });
  expect([acted({}, 'A'), acted({}, 'HOME')]).toEqual([false, false]);
  expect([acted({}, 'ALL_CAPS'), acted({ duplex: 'half' }, 'A'), acted({ duplex: 'half' }, 'HOME')]).not.toContain(
    false,
  );
});
