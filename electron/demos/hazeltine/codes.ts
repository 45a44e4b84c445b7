// The codes that the demonstration hosts send. They never use CR or LF, so the auto LF switch cannot upset them.
import type { DemoTerminal } from '../program.ts';

export const ESC = '\x1b';
export const NUL = '\0';

export interface Codes {
  readonly leadIn: string;
  readonly clear: string;
  readonly foreground: string;
  readonly background: string;
  readonly at: (row: number, column: number) => string;
}

function hazeltine(leadIn: string): Codes {
  return {
    leadIn,
    clear: `${leadIn}\x1c`,
    foreground: `${leadIn}\x1f`,
    background: `${leadIn}\x19`,
    at: (row, column) => `${leadIn}\x11${String.fromCharCode(column < 31 ? 96 + column : column, 96 + row)}`,
  };
}

const emulation = (clear: string, address: string): Codes => ({
  leadIn: ESC,
  clear,
  foreground: '',
  background: '',
  at: (row, column) => ESC + address + String.fromCharCode(32 + row, 32 + column),
});

/** By terminal type. */
export const EMULATIONS: Readonly<Record<string, Codes>> = {
  adm3a: emulation('\x1a', '='),
  regent25: emulation('\f', 'Y'),
};

export function codesFor({ type, switches }: DemoTerminal): Codes {
  return EMULATIONS[type] ?? hazeltine(switches['lead-in'] === 'esc' ? ESC : '~');
}

/** Marks a stretch of text for `styled` to send as foreground. No code can be mistaken for these marks. */
export const bright = (text: string): string => `«${text}»`;

export const styled = ({ foreground, background }: Codes, text: string): string =>
  text.replaceAll('«', foreground).replaceAll('»', background);

/** Pads marked text to a width on the screen. */
export const padded = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - text.replace(/[«»]/g, '').length));

export const isPrinting = (character: string): boolean => character >= ' ' && character <= '~';
export const isRubout = (character: string): boolean => character === '\b' || character === '\x7f';
