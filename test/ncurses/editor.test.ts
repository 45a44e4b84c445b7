// Real ncurses, editing at random on each terminal type, leaves exactly the screen that it believes in.
import { expect, test } from 'vitest';
import { benchTerminal } from '../support/bench-terminal.ts';
import { needs } from '../support/programs.ts';
import { captureEditor, DEC_TYPES, runEditor, TERMINAL_TYPES } from './editor.ts';

const RUN = { seed: Number(process.env.SEED ?? 1500), edits: 40, rounds: 25 };

const DECIDES = {
  all: () => true,
  written: (character, mark) => character !== ' ' || mark !== ' ',
  none: () => false,
};

/** The 24 rows that curses knows of, with the marks that it does not decide left blank. */
function comparable({ lines, marked, cursor }, believed, decides) {
  const rowOfMarks = (line, row) =>
    Array.from(line, (character, col) => (decides(character, believed.marked[row][col]) ? marked[row][col] : ' '));
  return { lines: lines.slice(0, 24), marked: believed.lines.map(rowOfMarks).map((row) => row.join('')), cursor };
}

test.for([...TERMINAL_TYPES, ...DEC_TYPES])('the random editor under TERM=$type', async (terminal, context) => {
  needs(context, 'cc');
  const rounds = await runEditor(terminal, RUN);
  expect(rounds).toHaveLength(RUN.rounds);
  rounds.forEach(({ shown, believed }, round) => {
    const [got, wanted] = [shown, believed].map((screen) => comparable(screen, believed, DECIDES[terminal.standout]));
    expect(got, `round ${round + 1}`).toEqual(wanted);
  });
});

test.for(TERMINAL_TYPES)(
  'a capture under TERM=$type repeats, and plays to its end',
  ({ type, model, set }, context) => {
    needs(context, 'cc');
    const stream = captureEditor(type, RUN);
    expect(captureEditor(type, RUN).equals(stream)).toBe(true);
    const bench = benchTerminal(model, set, { fast: true, attended: false });
    bench.receive(stream);
    expect(bench.core.snapshot().lines.join('')).toContain('round-1-done');
  },
);
