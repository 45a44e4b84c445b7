// A page of 132 columns: the monthly payments on a loan, as wide as a line printer's paper.
import { at, BOLD, graphics, REVERSE, styled, tall } from './drawing.ts';
import type { Page } from './page.ts';

const PRINCIPAL = 10_000;
const YEARS = [1, 2, 3, 4, 5, 7, 10, 15, 20, 25, 30];
const RATES = Array.from({ length: 15 }, (_, step) => 6 + step / 2);
const FIELD = 10;

function payment(percent: number, years: number): number {
  const monthly = percent / 1200;
  return (PRINCIPAL * monthly) / (1 - (1 + monthly) ** (-12 * years));
}

const line = (fields: readonly string[], between: string): string =>
  fields.map((text) => `${text} `.padStart(FIELD)).join(between);

export function ledger(): Page {
  const rule = (joint: string): string =>
    graphics(Array.from({ length: YEARS.length + 1 }, () => 'q'.repeat(FIELD)).join(joint));
  const rows = [
    styled(line(['Rate', ...YEARS.map((years) => `${years} yr`)], ' '), REVERSE),
    rule('w'),
    ...RATES.map((rate) =>
      line([`${rate.toFixed(1)}%`, ...YEARS.map((years) => payment(rate, years).toFixed(2))], graphics('x')),
    ),
    rule('v'),
  ];
  const heading = tall(2, 16, styled('Monthly payment on a loan of $10,000', BOLD));
  return { columns: 132, opening: heading + rows.map((text, row) => at(5 + row, 1) + text).join('') };
}
