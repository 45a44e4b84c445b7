// The demonstration, played to the terminal by a user who goes through every page.
import { expect, test } from 'vitest';
import { tektronixDemos } from '../../../electron/demos/tektronix/programs.ts';
import { FACE_HEIGHT, shapeOf, VECTOR } from '../../../electron/picture/storage.ts';
import { fed, listen, spell, textIn } from './bench.ts';

/** Presses one of `keys` each time that the program waits, and gives what it had drawn by then. */
async function tour(keys, set = {}) {
  const bench = fed('', set);
  const heard = listen(bench);
  const pages = [];
  const over = new Error('no more keys');
  let bytes = 0;
  const read = async () => {
    if (bench.out.sent.length === 0) {
      pages.push({ marks: bench.out.marks.splice(0), bytes });
      if (pages.length > keys.length) throw over;
      bench.operate({ type: 'crosshair', x: 2448, y: 1480 });
      bench.operate({ type: 'press', stroke: { character: keys[pages.length - 1], ctrl: false } });
    }
    return String.fromCharCode(bench.out.sent.shift());
  };
  const send = async (text) => {
    bytes += text.length;
    bench.receive(text);
  };
  const switches = { baud: '9600', 'gin-terminator': 'cr', ...set };
  await expect(tektronixDemos.tek4015({ type: 'tek4015', switches, send, read, readWithin: read })).rejects.toBe(over);
  return { pages, verdicts: new Set(heard.conclusions.map(([, verdict]) => verdict)) };
}

test('it shows each feature, on the face, in codes that the terminal knows, and starts again', async () => {
  const { pages, verdicts } = await tour('     \r');
  const [surface, styles, apl, planet, orbit] = pages.map(({ marks }) => marks.map(spell).join('\n'));
  expect(verdicts).toEqual(new Set(['command', 'text']));
  expect(surface).toContain('dotted');
  for (const feature of ['dot-dash', 'short-dash', 'long-dash defocused', 'size 2', 'size 4'])
    expect(styles).toContain(feature);
  expect(apl).toContain('"⍴"');
  expect(new Set(planet.match(/[\d.]+%/g)).size).toBeGreaterThan(20);
  expect(orbit).toContain('write-thru');
  expect(textIn(pages[5].marks)).toContain('GRAPHIC INPUT');
  expect(pages[6].marks).toEqual(pages[0].marks);
  expect(pages.flatMap(({ marks }) => marks).filter(([, , y]) => y >= FACE_HEIGHT)).toEqual([]);
  // With a second for the erase, at 9600 baud.
  expect(1 + pages[0].bytes / 960).toBeLessThan(15.5);
});

test.for(['cr', 'cr-eot', 'none'])('it draws to the crosshair, with gin-terminator=%s', async (terminator) => {
  const { pages } = await tour('       ', { 'gin-terminator': terminator, 'del-implies-loy': 'off' });
  const vectors = (page) => page.marks.filter(([type]) => shapeOf(type) === VECTOR).map(spell);
  expect(vectors(pages[6])).toContain('vector 2048,1480 2448,1480');
  expect(vectors(pages[7])).toContain('vector 2448,1480 2448,1480');
});
