// The page that reads the terminal's own clock with ESC e, and shows it large.
import { box, draw, ESC } from './drawing.ts';
import type { Page } from './page.ts';

// prettier-ignore
const NUMERALS = [
  '◢██████◣   ◢██    ███████◣ ███████◣ ██    ██ ████████ ◢██████  ████████ ◢██████◣ ◢██████◣',
  '██    ██    ██          ██       ██ ██    ██ ██       ██             ██ ██    ██ ██    ██',
  '██    ██    ██    ◢██████◤   █████▌ ◥███████ ███████◣ ███████◣      ◢█◤ ▐██████▌ ◥███████',
  '██    ██    ██    ██             ██       ██       ██ ██    ██      ██  ██    ██       ██',
  '◥██████◤  ██████  ████████ ███████◤       ██ ███████◤ ◥██████◤      ██  ◥██████◤  ██████◤',
];
const NUMERAL_PITCH = 9;
const TOP = 8;
const DIGIT_COLUMNS = [7, 17, 31, 41, 55, 65];

const numeral = (digit: number): string[] =>
  NUMERALS.map((row) => row.slice(digit * NUMERAL_PITCH, (digit + 1) * NUMERAL_PITCH - 1));

export function bigClock(): Page {
  let shown = '';
  let reply = '';
  const caption = draw(19, 6, 'To set it: OFF LINE, then ESC X, six digits and RETURN, then OFF LINE.');
  const rest = draw(20, 6, '');
  return {
    opening: [
      box(5, 3, 11, 74, "THE TERMINAL'S OWN CLOCK, READ WITH ESC e"),
      ...[27, 51].map((column) => draw(TOP + 1, column, '▒▒', '', '▒▒')),
      caption,
      rest,
    ].join(''),
    idle: () => `${ESC}e`,
    // The reply is six digits and a CR, which arrive as if they were typed.
    press({ codes }) {
      const time = reply;
      reply = (reply + codes).slice(-DIGIT_COLUMNS.length);
      if (codes !== '\r' || !/^\d{6}$/.test(time) || time === shown) return '';
      const changed = DIGIT_COLUMNS.map((column, place) =>
        time[place] === shown[place] ? '' : draw(TOP, column, ...numeral(Number(time[place]))),
      );
      shown = time;
      return changed.join('') + rest;
    },
  };
}
