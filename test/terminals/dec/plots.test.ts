// A Tektronix on a VT100's line. A plot must come out as it does on a 4015 by itself, and the text as if it had no plot.
import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { needs } from '../../support/programs.ts';

const shared = (pace = { fast: true }, more = {}) => benchTerminal('vt100', { plots: 'on', ...more }, pace);
const textOf = ({ core }) => core.snapshot().lines.join('\n').replace(/ +$/gm, '').trimEnd();
const showing = ({ core }) => (core.devices.plotter.showing ? 'plot' : 'text');
const key = (name) => ({ type: 'press', stroke: { key: name, shift: false, ctrl: false } });

function marksAlone(plot) {
  const alone = benchTerminal('tek4015', {}, { fast: true });
  alone.receive(plot);
  return alone.out.marks;
}

/** A line, with a DEL for one of its low Y bytes, and a label. It leaves the beam in the middle of the page. */
const DRAWING = '\x1b\x0c\x1d!\x7f!A(h(H\x1d)i)I\x1fLabel\n\x1d*j*J+k+K\x1f';
const gnuplot = (terminal) =>
  execFileSync('gnuplot', ['-e', `set terminal ${terminal}; set title "A $ sign"; plot sin(x), cos(x) with points`]);
const PLOTS = {
  'gnuplot’s tek40xx': ['gnuplot', () => gnuplot('tek40xx')],
  'gnuplot’s vttek': ['gnuplot', () => gnuplot('vttek')],
  'gnuplot’s xterm': ['gnuplot', () => gnuplot('xterm')],
  'plotutils’ graph': [
    'graph',
    () =>
      execFileSync('graph', ['-T', 'tek', '-S', '1', '-L', 'Title'], {
        input: '0 0 1 1 2 4',
        env: { ...process.env, TERM: 'vt100' },
      }),
  ],
};

describe.for(Object.keys(PLOTS))('%s', (name) => {
  test('is drawn whole, and the next prompt reaches the text, at once or at 9600 baud', (context) => {
    const [program, draw] = PLOTS[name];
    needs(context, program);
    const plot = draw();
    const [atOnce, paced] = [shared(), shared({ fast: false }, { scroll: 'smooth' })];
    atOnce.receive([...Buffer.from('$ plot\r\n'), ...plot]);
    expect(showing(atOnce)).toBe('plot');
    atOnce.receive('$ ');
    for (const byte of [...Buffer.from('$ plot\r\n'), ...plot, ...Buffer.from('$ ')]) {
      paced.receive([byte]);
      paced.wait(1);
    }
    paced.wait(5000);
    for (const bench of [atOnce, paced]) {
      expect(bench.out.marks).toEqual(marksAlone(plot));
      expect([textOf(bench), showing(bench), bench.out.sent]).toEqual(['$ plot\n$', 'text', []]);
    }
  });
});

test.for([
  ['a silence', '$ ', '$'],
  ['an ANSI sequence', '\x1b[1m$\x1b[m', '$'],
  ['a second line', 'one\r\ntwo', 'one\ntwo'],
])('text after a plot that ends anywhere is known by %s', ([, after, shown]) => {
  const bench = shared();
  bench.receive(DRAWING + after);
  bench.wait(300);
  expect([textOf(bench), bench.out.marks]).toEqual([shown, marksAlone(DRAWING)]);
});

test('a prompt between two plots is no label, and a plot that pauses goes on', () => {
  const bench = shared();
  bench.receive(`${DRAWING}$ again\r\n${DRAWING}`);
  bench.wait(2000);
  bench.receive('\x1d,l,L-m-M\x1f');
  expect([textOf(bench), showing(bench)]).toEqual(['$ again', 'plot']);
  expect(bench.out.marks).toEqual(marksAlone(`${DRAWING}${DRAWING}\x1d,l,L-m-M\x1f`));
});

test('a plot waits behind NO SCROLL with its DELs, as text does', () => {
  const bench = shared({ fast: false });
  bench.operate(key('NO_SCROLL'));
  bench.receive(DRAWING);
  expect(bench.out.marks).toEqual([]);
  bench.operate(key('NO_SCROLL'));
  bench.wait(2000);
  expect(bench.out.marks).toEqual(marksAlone(DRAWING));
});

test('the crosshair has the keys, and a key reports where it is', () => {
  const bench = shared();
  bench.receive('\x1b[?38h\x1b\x1a');
  bench.operate({ type: 'crosshair', x: 400, y: 800 });
  bench.operate(key('RIGHT'));
  bench.operate({ type: 'press', stroke: { character: 'p', ctrl: false } });
  bench.operate(key('RIGHT'));
  // 101 and 200, in two bytes of five bits each.
  expect([showing(bench), Buffer.from(bench.out.sent).toString()]).toEqual(['plot', 'p#%&(\r\x1b[C']);
});

test.for([`\x1b[?38h${DRAWING}lost`, DRAWING.slice(0, 9)])(
  'going to the text by hand frees the line after %j',
  (brokenOff) => {
    const bench = shared();
    bench.receive(brokenOff);
    bench.wait(1000);
    expect([textOf(bench), showing(bench)]).toEqual(['', 'plot']);
    bench.operate({ type: 'show-plot', on: false });
    bench.receive('$ ');
    bench.wait(300);
    expect([textOf(bench), showing(bench)]).toEqual(['$', 'text']);
  },
);

test('with plots off, the codes are what they are to a real VT100', () => {
  const bench = benchTerminal('vt100');
  bench.receive('\x1b[?38ha\x1db');
  expect([textOf(bench), bench.out.marks, bench.core.displays.length]).toEqual(['ab', [], 1]);
});

test('a recreated terminal goes on as the first does, from any byte', () => {
  const piece = fc.constantFrom(
    DRAWING,
    '\x1b[?38h',
    '\x1b[?38l',
    '\x1b\x03',
    '$ ls\r\n',
    '\x1d l @\x1f',
    '\x1b[7mx',
    '\x1b;',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), fc.nat(), (pieces, cut) => {
      const [first, second, codes] = [shared(), shared(), `${pieces.join('')}end`];
      const at = cut % codes.length;
      first.receive(codes.slice(0, at));
      first.wait(300);
      second.terminal.restore(Uint8Array.from(first.core.recreate([])));
      const outcomes = [first, second].map((bench) => {
        bench.out.marks.length = 0;
        bench.receive(codes.slice(at));
        bench.wait(300);
        return [bench.core.displays.map((display) => display.snapshot()), bench.out.marks];
      });
      expect(outcomes[1]).toEqual(outcomes[0]);
    }),
    { numRuns: 200 },
  );
});
