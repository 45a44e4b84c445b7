// The codes that the ADM-3A and the Kaypros share.

export const ESC = '\x1b';
export const CLEAR = '\x1a';

export const operands = (...values: number[]): string => String.fromCharCode(...values.map((value) => 32 + value));

/** Counted from 0. */
export const at = (row: number, column: number): string => `${ESC}=${operands(row, column)}`;
