// How a measure hands its results to run.mjs, each beside its target.
import { findProgram } from '../test/support/programs.ts';

export const figure = (value) => String(Number(value.toPrecision(3)));

/** `cost` is higher for a worse value. */
const target = (words, meets, sign) => (limit, unit) => (value) => ({
  value: figure(value),
  unit,
  cost: sign * value,
  target: `${words} ${figure(limit)}`,
  holds: meets(value, limit),
});
export const atLeast = target('at least', (value, limit) => value >= limit, -1);
export const atMost = target('at most', (value, limit) => value <= limit, 1);
export const under = target('under', (value, limit) => value < limit, 1);

/**
 * `measure` may name a case after a comma. `measured` is what the result was worked out from, and `judged` comes from
 * one of the targets above.
 */
export const report = (measure, measured, judged) => process.send({ measure, measured, ...judged });

export const skip = (measure, missing) => process.send({ measure, value: `needs ${missing}` });

/** Skips the measure, by name, unless all the programs are there. */
export function has(measure, ...programs) {
  const missing = programs.filter((name) => !findProgram(name));
  if (missing.length > 0) skip(measure, missing.join(' and '));
  return missing.length === 0;
}
