// The page that shows the character set.
import { box, draw, graphicCode, GRAPHICS } from './drawing.ts';
import type { Page } from './page.ts';

const PRINTING = Array.from({ length: 95 }, (_, place) => String.fromCharCode(0x20 + place)).join('');
const TEXT_ROWS = [PRINTING.slice(0, 32), PRINTING.slice(32, 64), `${PRINTING.slice(64)} `];
const PER_ROW = 11;

export const characters = (): Page => ({
  opening: [
    box(1, 1, 7, 78, 'TEXT AND REVERSE VIDEO'),
    draw(3, 6, ...TEXT_ROWS.map((row) => `${row}    «${row}»`)),
    box(9, 1, 12, 78, 'THE 33 GRAPHICS'),
    ...Array.from(GRAPHICS, (graphic, place) =>
      draw(
        11 + 3 * Math.floor(place / PER_ROW),
        3 + 7 * (place % PER_ROW),
        `${graphic} «${graphic}»`,
        graphicCode(place),
      ),
    ),
    draw(22, 2, 'ESC F enters graphics mode, and ESC G leaves it. '),
  ].join(''),
});
