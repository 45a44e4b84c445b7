// What each Kaypro adds to the ADM-3A.
import { at, ESC, operands } from './codes.ts';

const SMALL_LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const spaced = (text: string): string => Array.from(text).join(' ');
const greek = (text: string): string => `${ESC}G${text}${ESC}A`;

export const kaypro2Page = (): string =>
  [
    `${at(1, 2)}KAYPRO II`,
    `${at(3, 2)}Its ROM imitates an ADM-3A, and can also erase, insert and delete lines.`,
    `${at(6, 2)}ESC G turns these${at(6, 24)}${spaced(SMALL_LETTERS)}`,
    `${at(8, 2)}into these${at(8, 24)}${greek(spaced(SMALL_LETTERS))}`,
    ...Array.from({ length: 8 }, (_, row) => {
      const length = Math.round(26 + 24 * Math.sin((row * Math.PI) / 4));
      return `${at(12 + row, 2)}sin(${row}${greek('p')}/4)${at(12 + row, 24)}${greek('\x7f'.repeat(length))}`;
    }),
  ].join('');

/** By the digit that ESC B and ESC C take. */
const ATTRIBUTES = [' Reverse ', 'Half intensity', 'Blink', 'Underline'];
const having = (digit: number, text: string): string => `${ESC}B${digit}${text}${ESC}C${digit}`;

/** The pixels of the graph, down and across. */
const GRAPH = { top: 26, bottom: 82, left: 4, right: 154 };

function graph(): string {
  const { top, bottom, left, right } = GRAPH;
  const middle = (top + bottom) / 2;
  const y = (x: number): number =>
    Math.round(middle - (middle - top) * Math.exp((left - x) / 70) * Math.cos((x - left) / 5.5));
  const curve = Array.from({ length: (right - left) / 2 }, (_, step) => left + 2 * step).map(
    (x) => `${ESC}L${operands(y(x), x, y(x + 2), x + 2)}`,
  );
  const axis = Array.from({ length: (right - left) / 5 }, (_, step) => `${ESC}*${operands(middle, left + 5 * step)}`);
  return [`${ESC}L${operands(top, left, bottom, left)}`, ...axis, ...curve].join('');
}

export const kaypro84Page = (): string =>
  [
    `${ESC}B7${at(24, 0)}${having(0, having(1, '  The 25th line stays where it is while the rest scrolls.'.padEnd(79)))}`,
    `${at(1, 2)}KAYPRO 2/84, 4/84 AND 10${at(3, 2)}`,
    ATTRIBUTES.map((name, digit) => having(digit, name)).join('    '),
    `${at(7, 42)}The ROM draws lines on 160 by 100.${graph()}`,
  ].join('');
