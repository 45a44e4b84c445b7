// A page that factors one number after another, in a region that scrolls smoothly between fixed rows.
import { at, BOLD, CSI, graphics, styled, wide } from './drawing.ts';
import type { Page } from './page.ts';

const REGION = { top: 5, bottom: 21 };
const FIRST_NUMBER = 1978;

function factorsOf(number: number): number[] {
  for (let factor = 2; factor * factor <= number; factor++) {
    if (number % factor === 0) return [factor, ...factorsOf(number / factor)];
  }
  return [number];
}

export function primes(): Page {
  let number = FIRST_NUMBER;
  const rule = graphics('q'.repeat(80));
  const opening = [
    wide(2, 5, styled('Smooth scroll, between margins', BOLD)),
    at(REGION.top - 1, 1) + rule,
    at(REGION.bottom + 1, 1) + rule,
    `${at(REGION.bottom + 2, 4)}NO SCROLL, which is F6, stops it and starts it again.`,
    `${CSI}${REGION.top};${REGION.bottom}r${CSI}?4h${at(REGION.bottom, 1)}`,
  ];
  return {
    columns: 80,
    opening: opening.join(''),
    idle() {
      const factors = factorsOf(number);
      return `\r\n\t${number++} ${factors.length === 1 ? styled('is prime', BOLD) : `= ${factors.join(graphics(' ~ '))}`}`;
    },
  };
}
