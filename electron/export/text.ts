// What a tube shows as plain text.
import { forEachMark, type StorageTube } from '../picture/storage.ts';
import { PageText } from '../picture/stored/page-text.ts';

/** Text with no control code or change of direction left in it to act on the reader's own terminal, or to spoil a file. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, '\ufffd');

export const linesAsText = (lines: readonly string[]): string =>
  lines.map((line) => `${printable(line.trimEnd())}\n`).join('');

export function pageAsText(tube: StorageTube, batches: Iterable<Int16Array>): string {
  const text = new PageText(tube);
  for (const marks of batches) forEachMark(marks, text.write);
  return linesAsText(text.read());
}
