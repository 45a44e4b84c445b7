// What the 4015's tests share: marks as readable text, and the transcript steps that look at a storage tube.
import { expect } from 'vitest';
import { beamOf, CHARACTER, POINT, shapeOf, styleOf } from '../../../electron/picture/storage.ts';
import { tube } from '../../../electron/terminals/tektronix/tube.ts';
import { benchTerminal } from '../../support/bench-terminal.ts';
import { textOf, transcriptsFor } from '../../support/transcript.ts';

/** `vector 0,0 400,400 dotted`, `point 400,400 6.3%` or `"A" 0,3071 size 1`, then the beam unless it is normal. */
export function spell([type, x, y, a, b]) {
  const words =
    shapeOf(type) === CHARACTER
      ? [JSON.stringify(tube.glyphText[a]), `${x},${y}`, `size ${b}`]
      : shapeOf(type) === POINT
        ? ['point', `${x},${y}`, `${a / 10}%`]
        : ['vector', `${x},${y}`, `${a},${b}`, styleOf(type)];
  return [...words, beamOf(type)].filter((word) => word !== 'solid' && word !== 'normal').join(' ');
}

export const textIn = (marks) =>
  marks.map(([type, , , glyph]) => (shapeOf(type) === CHARACTER ? tube.glyphText[glyph] : '')).join('');

/** A terminal that has taken `bytes` as `render` gives them. */
export function fed(bytes, switches = {}) {
  const bench = benchTerminal('tek4015', switches, { fast: true, attended: false });
  bench.receive(bytes);
  return bench;
}

/** Each conclusion as `[the bytes that it covers, verdict, name and detail]`. */
export function listen({ core }) {
  const heard = { conclusions: [], pending: [] };
  core.observer = {
    take: (byte) => heard.pending.push(byte),
    conclude: (verdict, ...words) => heard.conclusions.push([heard.pending.splice(0), verdict, words.join(' ').trim()]),
  };
  return heard;
}

const glow = (bench) => bench.core.picture();

const STEPS = {
  /** The marks since the last look, with `then` between them; `marks` alone says that there were none. */
  marks: (bench, words) => expect(bench.out.marks.splice(0).map(spell).join(' then ')).toBe(words.join(' ')),
  /** The same, as text only. */
  wrote: (bench, words) => expect(textIn(bench.out.marks.splice(0))).toBe(words.map(textOf).join('')),
  face: (bench, words) => expect(bench.out.face.splice(0)).toEqual(words),
  mode: (bench, [mode]) => expect(bench.core.snapshot().mode).toBe(mode),
  beam: (bench, [place]) => expect(Object.values(bench.core.snapshot().beam).join()).toBe(place),
  cursor: (bench, words) => expect(Object.values(glow(bench).cursor).join(' ')).toBe(words.join(' ')),
  status: (bench, [status]) =>
    expect(glow(bench).flooded ? 'flooded' : glow(bench).hold ? 'hold' : 'view').toBe(status),
  crosshair: (bench, [x, y]) => bench.operate({ type: 'crosshair', x: Number(x), y: Number(y) }),
  /** How many received bytes the terminal has yet to take. */
  waiting: (bench, [count]) => expect(bench.waiting().length).toBe(Number(count)),
};

/** Transcripts run without period delays, unless they say `fast: false`. */
export function tekTranscripts() {
  const { transcript, covered } = transcriptsFor('tek4015', STEPS);
  return {
    covered,
    transcript: (title, ...rest) => transcript(title, { fast: true, ...rest.at(-2) }, rest.at(-1)),
  };
}
