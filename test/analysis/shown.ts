// All that a terminal shows of a stream, for telling whether two show it alike.
import { benchTerminal } from '../support/bench-terminal.ts';

export function shown({ model, set }, bytes) {
  const bench = benchTerminal(model, set, { fast: true, attended: false });
  bench.receive(bytes);
  const { lines, marked, attributes, sizes, ...rest } = bench.core.snapshot();
  const rows = Object.entries({ lines, marked, attributes, sizes }).map(([name, each]) => [name, each?.slice(0, 24)]);
  return { ...Object.fromEntries(rows), ...rest, marks: bench.out.marks };
}
