// How a measure hands its results to run.mjs, each beside its target.
import { findProgram } from '../test/support/programs.ts';

export const figure = (value) => String(Number(value.toPrecision(3)));

const target = (words, meets) => (limit, terminal) => (value) => ({
  result: `${figure(value)} ${terminal}`,
  target: `${words} ${figure(limit)} ${terminal}`,
  holds: meets(value, limit),
});
export const atLeast = target('at least', (value, limit) => value >= limit);
export const atMost = target('at most', (value, limit) => value <= limit);
export const under = target('under', (value, limit) => value < limit);

/** `measured` is what the result was worked out from, and `judged` comes from one of the targets above. */
export const report = (measure, measured, judged) => process.send({ measure, measured, ...judged });

export const skip = (measure, missing) => process.send({ measure, result: `needs ${missing}` });

/** Skips the measure, by name, unless all the programs are there. */
export function has(measure, ...programs) {
  const missing = programs.filter((name) => !findProgram(name));
  if (missing.length > 0) skip(measure, missing.join(' and '));
  return missing.length === 0;
}
