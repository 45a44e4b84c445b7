// Our vectors against those of plotutils' tek2plot, for what real programs write.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { shapeOf, styleOf, VECTOR } from '../../../electron/picture/storage.ts';
import { lacking, needs } from '../../support/programs.ts';
import { fed, textIn } from './bench.ts';

const SAMPLES = '/usr/share/doc/plotutils/tek2plot';
/** tek2plot centres the 3120 units of the face in a square. */
const Y_OFFSET = 488;
const STYLES = { dotdashed: 'dot-dash', shortdashed: 'short-dash', longdashed: 'long-dash' };

const run = (program, args, input, TERM = 'tek4014') =>
  execFileSync(program, args, { input, env: { ...process.env, TERM }, maxBuffer: 1 << 26, stdio: 'pipe' });

/** Reads tek2plot's portable metafile: `$` moves, `)` draws, `f` sets the style, `T` is text and `o` starts a page. */
function theirs(stream) {
  const found = { vectors: [], text: '' };
  let [from, style] = [[0, 0], 'solid'];
  for (const line of run('tek2plot', ['-T', 'meta', '-O'], stream).toString().split('\n')) {
    const [x, y] = line.split(' ').slice(1).map(Number);
    if (line[0] === ')') found.vectors.push([style, ...from, x, y - Y_OFFSET]);
    if ('$)!'.includes(line[0])) from = [x, y - Y_OFFSET];
    if (line[0] === 'f') style = STYLES[line.slice(1)] ?? line.slice(1);
    if (line[0] === 'o') style = 'solid';
    if (line[0] === 'T') found.text += line.slice(3);
  }
  return found;
}

/** `fineBits` masks what is not compared of each coordinate. */
function expectAlike(stream, fineBits = 0) {
  const { marks, advice } = fed(stream).out;
  const vectors = marks.filter(([type]) => shapeOf(type) === VECTOR);
  const wanted = theirs(stream);
  expect(wanted.vectors.length).toBeGreaterThan(5);
  const spelt = ([style, ...ends]) => [style, ...ends.map((end) => end & ~fineBits)].join(' ');
  expect(vectors.map(([type, ...ends]) => spelt([styleOf(type), ...ends]))).toEqual(wanted.vectors.map(spelt));
  // tek2plot turns leading spaces into a move.
  expect(textIn(marks).replaceAll(' ', '')).toBe(wanted.text.replaceAll(' ', ''));
  expect(advice).toEqual([]);
}

const gnuplot = (core, plot) => run('gnuplot', [], `set terminal ${core}; set title "A plot"; ${plot}`);
const CURVES = 'set grid; plot sin(x), cos(x) with points, x/9 with impulses';
const SURFACE = 'set hidden3d; splot x*x-y*y';

test.for([
  ['tek40xx', CURVES],
  ['tek40xx', SURFACE],
  ['vttek', CURVES],
])('gnuplot %s: %s', ([terminal, plot], context) => {
  needs(context, 'gnuplot', 'tek2plot');
  expectAlike(gnuplot(terminal, plot));
});

test('gnuplot tek410x gets the message about the 4100 series', (context) => {
  needs(context, 'gnuplot');
  expect(fed(gnuplot('tek410x', 'plot sin(x)')).out.advice).toEqual([expect.stringContaining('4100')]);
});

test.for(['tek4014', 'xterm', 'kermit'])('graph -T tek, with TERM=%s', (term, context) => {
  needs(context, 'graph', 'tek2plot');
  const curve = (power) => Array.from({ length: 40 }, (_, x) => `${x} ${Math.sin(x / 5) * x ** power}`).join('\n');
  expectAlike(
    run('graph', ['-T', 'tek', '-L', 'Five styles', '-g', '3'], [0, 0.5, 0.7, 0.9, 1].map(curve).join('\n\n'), term),
  );
});

test.for(['aitest', 'dmerc', 'fotest', 'imtesth', 'karney', 'ocpred', 'scale', 'skymap', 'skymap2', 'usmap'])(
  "plotutils' sample %s",
  (name, context) => {
    needs(context, 'tek2plot');
    const path = [`${SAMPLES}/${name}.tek`, `${SAMPLES}/${name}.tek.gz`].find(existsSync);
    if (!path) lacking(context, `the sample plots in ${SAMPLES}`);
    // Two of them omit Extra bytes. The terminal keeps the last one (Appendix F), where tek2plot takes zero.
    expectAlike(
      path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path),
      ['fotest', 'usmap'].includes(name) ? 3 : 0,
    );
  },
);
