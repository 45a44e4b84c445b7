// Words for the user's own terminal. They may quote the far end, so no control code or change of direction
// goes out raw.
import { writeOutput } from '../export/output.ts';

/** Controls become their Unicode pictures, which keep a screen's columns in line. Line feeds are kept. */
export function printable(text: string): string {
  return text.replace(/[^\n\P{Cc}]|[\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : code === 0x7f ? '\u2421' : '\ufffd';
  });
}

/** Rejects if standard output cannot take it, as on a full disk. */
export const print = (lines: string): Promise<void> => writeOutput('-', [Buffer.from(`${lines}\n`)]);

export function warn(text: string): void {
  process.stderr.write(`afterglow: ${printable(text)}\n`);
}

/** Lines up the columns of a listing. */
export function table(rows: readonly (readonly string[])[]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const lines = rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(width(column)))
      .join('  ')
      .trimEnd(),
  );
  return printable(lines.join('\n'));
}
