// A page that shows the codes of each key, with the keypad in application mode as KED and EDT have it.
import { at, BOLD, box, CSI, ESC, REVERSE, styled, wide } from './drawing.ts';
import type { Page } from './page.ts';

/** Each key's legend, and the last character of its sequence. */
// prettier-ignore
const KEYS = [
  [['7', 'w'], ['8', 'x'], ['9', 'y'], ['-', 'm']],
  [['4', 't'], ['5', 'u'], ['6', 'v'], [',', 'l']],
  [['1', 'q'], ['2', 'r'], ['3', 's'], ['ENTER', 'M']],
  [['0', 'p'], ['.', 'n']],
] as const;

const NAMES: Readonly<Record<string, string>> = { [ESC]: 'ESC', ' ': 'SP', '\x7f': 'DEL' };

const spelt = (code: string): string =>
  NAMES[code] ?? (code < ' ' ? `^${String.fromCharCode(code.charCodeAt(0) + 0x40)}` : code);

function caps(pressed: string): string {
  return KEYS.flatMap((keys, row) =>
    keys.map(([legend, last], place) => {
      const cap = legend.padStart(4 + legend.length / 2).padEnd(7);
      return at(7 + 2 * row, 24 + 9 * place) + styled(cap, pressed === `${ESC}O${last}` ? REVERSE : 0);
    }),
  ).join('');
}

export function keypad(): Page {
  const opening = [
    `${ESC}=`,
    wide(2, 11, styled('What each key sends', BOLD)),
    box(5, 21, 15, 60, 'Keypad'),
    caps(''),
    `${at(21, 4)}With no keypad, hold Alt and press a digit, minus, comma, full stop or Enter.`,
    at(18, 21),
  ];
  return {
    columns: 80,
    opening: opening.join(''),
    press: (codes) => `${caps(codes)}${at(18, 21)}${CSI}K${Array.from(codes, spelt).join(' ')} `,
  };
}
