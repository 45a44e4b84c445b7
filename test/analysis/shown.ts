// All that a terminal shows of a stream, for telling whether two show it alike.
import { benchTerminal } from '../support/bench-terminal.ts';

export function shown({ model, set }, bytes) {
  const bench = benchTerminal(model, set, { fast: true, attended: false });
  bench.receive(bytes);
  const { lines, marked, ...rest } = bench.core.snapshot();
  return { lines: lines?.slice(0, 24), marked: marked?.slice(0, 24), ...rest, marks: bench.out.marks };
}
