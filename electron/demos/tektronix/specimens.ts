// Two pages that show what the terminal can write: its lines and sizes, and its APL.
import { APL_SET, page, sample, SIZES, STRUCK, STYLES, thin, type Place, type Plot } from './plot.ts';

const TURN = 2 * Math.PI;

export function stylesPage(): Plot {
  const plot = page('LINES AND LETTERS', 'Five line styles, two beams and four sizes of character.');
  // Joining each point of a circle to the one at a multiple of its angle outlines an epicycloid.
  const onCircle = (turns: number): Place => [
    1230 - 1100 * Math.cos(TURN * turns),
    1640 + 1100 * Math.sin(TURN * turns),
  ];
  for (const turns of sample(200, (part) => part).slice(1)) plot.line(onCircle(turns), onCircle(4 * turns));
  plot.beam('defocused').line(...sample(120, onCircle));

  plot.beam('normal').centred([3130, 2640], 3, 'normal').centred([3730, 2640], 3, 'defocused');
  STYLES.forEach((style, row) => {
    const y = 2500 - 130 * row;
    plot
      .beam('normal', style)
      .text([2460, y - 14], 3, style)
      .line([2870, y], [3390, y]);
    plot.beam('defocused', style).line([3470, y], [3990, y]);
  });

  plot.beam('normal');
  const formats = { 1: '74 by 35', 2: '81 by 38', 3: '121 by 58', 4: '133 by 64' };
  for (const size of SIZES) {
    plot.text([2460, 1900 - 300 * size], size, formats[size]);
    plot.text([2460, 1810 - 300 * size], size, 'Sphinx of black quartz');
  }
  return plot;
}

const SESSION = [
  '      ⍝ THE PRIMES UP TO 30',
  '      (∼R∊R∘.×R)/R←1↓⍳30',
  '2 3 5 7 11 13 17 19 23 29',
  '      ⍉⌽3 3⍴⍳9',
  '3 6 9',
  '2 5 8',
  '1 4 7',
  '      X[⍋X←3 1 4 1 5 9]',
  '1 1 3 4 5 9',
  '      +/÷2⋆⍳10',
  '0.9990234375',
];

/** Two damped pendulums, a little off the ratio of two to three. */
function harmonograph(time: number): Place {
  const swing = 470 * Math.exp(-time / 75);
  return [
    3030 + swing * (Math.sin(2 * time) + Math.sin(3.012 * time + 1.4)),
    1790 + swing * (Math.sin(2.006 * time + 1.57) + Math.sin(3 * time)),
  ];
}

export function aplPage(): Plot {
  const plot = page(
    'APL',
    'The second character set. Nothing is erased, so a backspace strikes one character over another.',
  );
  SESSION.forEach((line, row) => plot.apl([100, 2600 - 150 * row], 1, line));
  const spaced = (characters: string): string => Array.from(characters.trim()).join(' ');
  [APL_SET.slice(0, 32), APL_SET.slice(32, 64), APL_SET.slice(64), Object.keys(STRUCK).join('')].forEach((row, index) =>
    plot.apl([100, 640 - 130 * index], 1, spaced(row)),
  );
  for (let time = 0; time < 80; time++)
    plot.line(
      ...thin(
        sample(60, (part) => harmonograph(time + part)),
        1.5,
      ),
    );
  return plot;
}
