// The VT100's codes, as its demonstration uses them. Rows and columns count from 1.

export const ESC = '\x1b';
export const CSI = `${ESC}[`;

export const BOLD = 1;
export const UNDERLINE = 4;
export const BLINK = 5;
export const REVERSE = 7;

export const at = (row: number, column: number): string => `${CSI}${row};${column}H`;

export const styled = (text: string, ...attributes: number[]): string => `${CSI}${attributes.join(';')}m${text}${CSI}m`;

/** In the special graphics set, which G1 holds. */
export const graphics = (letters: string): string => `\x0e${letters}\x0f`;

export const wide = (row: number, column: number, text: string): string =>
  `${at(row, 1)}${ESC}#6${at(row, column)}${text}`;

/** It takes the next row too. */
export const tall = (row: number, column: number, text: string): string =>
  ['3', '4'].map((half, below) => `${at(row + below, 1)}${ESC}#${half}${at(row + below, column)}${text}`).join('');

export function box(top: number, left: number, bottom: number, right: number, title: string): string {
  const rule = 'q'.repeat(right - left - 1);
  const sides = Array.from(
    { length: bottom - top - 1 },
    (_, below) => `${at(top + 1 + below, left)}x${at(top + 1 + below, right)}x`,
  );
  const frame = graphics(`${at(top, left)}l${rule}k${sides.join('')}${at(bottom, left)}m${rule}j`);
  return frame + at(top, left + 2) + styled(` ${title} `, BOLD);
}
