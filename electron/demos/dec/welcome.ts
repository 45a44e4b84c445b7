// The first page: double-size rows, the attributes, the character sets and line drawing.
import { at, BLINK, BOLD, box, graphics, REVERSE, styled, tall, UNDERLINE, wide } from './drawing.ts';
import type { Page } from './page.ts';

const run = (from: number, to: number): string =>
  String.fromCharCode(...Array.from({ length: to - from }, (_, place) => from + place));

const SAMPLES = [
  ['Normal', 0],
  ['Bold', BOLD],
  ['Underline', UNDERLINE],
  ['Blink', BLINK],
] as const;

/** The five scan lines, from the lowest. */
const SCAN_LINES = 'srqpo';
const WAVE = { bottom: 19, rows: 4, left: 5, columns: 72 };

/** A dying oscillation, drawn to a fifth of a row. */
function wave(): string {
  const steps = WAVE.rows * SCAN_LINES.length - 1;
  const marks = Array.from({ length: WAVE.columns }, (_, column) => {
    const height = Math.round((steps / 2) * (1 + Math.exp(-column / 60) * Math.sin(column / 3.8)));
    return (
      at(WAVE.bottom - Math.floor(height / SCAN_LINES.length), WAVE.left + column) +
      SCAN_LINES.charAt(height % SCAN_LINES.length)
    );
  });
  return graphics(marks.join(''));
}

export function welcome(title: string): Page {
  const samples = SAMPLES.map(
    ([name, attribute], row) =>
      at(9 + row, 6) +
      styled(name, attribute) +
      at(9 + row, 20) +
      styled(` ${name.padEnd(11)}`, REVERSE, ...(attribute ? [attribute] : [])),
  );
  const sets = [run(0x20, 0x40), run(0x40, 0x60), run(0x60, 0x7f), graphics(run(0x60, 0x7f))];
  const opening = [
    tall(2, 18, styled(title, BOLD)),
    wide(5, 6, 'Video terminal, 80 or 132 wide'),
    box(8, 3, 13, 35, 'Attributes'),
    ...samples,
    box(8, 39, 13, 78, 'Characters'),
    ...sets.map((text, row) => at(9 + row, 43) + text),
    box(15, 3, 20, 78, 'Special graphics'),
    wave(),
    `${at(22, 4)}Press ${styled('SET-UP', BOLD)}, which is F9, to set the terminal as its owners did. `,
  ];
  return { columns: 80, opening: opening.join('') };
}
