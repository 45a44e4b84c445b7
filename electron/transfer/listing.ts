// Turns text into the keys that type it: all of it, or none if the terminal lacks one of its characters.
import { foldToAscii } from '../terminals/likeness.ts';

export interface Listing {
  /** Each character is one key. */
  readonly keys: string;
  /** The offset in `keys` after each line end. */
  readonly lineEnds: readonly number[];
}

/** By the value of the `line-end` setting. With any other, a line ends as it does in the text. */
const LINE_ENDS: Readonly<Record<string, string>> = { cr: '\r', crlf: '\r\n', lf: '\n' };
/** CR CR LF is what a CR LF file becomes when it is converted once too often. */
const LINE_END = /\r{0,2}\n|[\r\u0085\u2028\u2029]/;
/** Microsoft's BASICs save a line feed within a line so. */
const CONTINUATION = /(?:\n\r)+(?!\n)/;

/** A text with fewer than four characters beyond ASCII is sometimes taken for Windows-1252. */
const MISREAD_UTF_8 = /â€|[ÂÃ]\P{ASCII}/u;
const MISREAD = ' It looks like UTF-8 that has been read as another encoding. Save the file with a byte-order mark.';

export function listingOf(text: string, lineEnd: string, canType: (character: string) => boolean): Listing {
  const allEndInLfCr = !/[\r\n]/.test(text.replaceAll('\n\r', ''));
  const breaks = new RegExp(`(${allEndInLfCr ? '\n\r' : CONTINUATION.source}|${LINE_END.source})`);
  const parts = text.normalize().split(breaks);
  const lineEnds = [];
  let keys = '';
  for (let at = 0; at < parts.length; at += 2) {
    const [line = '', end = ''] = parts.slice(at, at + 2);
    keys += typeable(line, at / 2 + 1, canType);
    if (end === '' || (end.startsWith('\n\r') && !allEndInLfCr)) keys += end;
    else {
      keys += LINE_ENDS[lineEnd] ?? (/[\r\n]/.test(end) ? end : '\r');
      lineEnds.push(keys.length);
    }
  }
  return { keys, lineEnds };
}

function typeable(line: string, number: number, canType: (character: string) => boolean): string {
  return line.replace(/./gsu, (character, at: number) => {
    if (canType(character)) return character;
    const folded = foldToAscii(character);
    if (folded !== undefined && Array.from(folded).every(canType)) return folded;
    const place = `line ${number}, column ${Array.from(line.slice(0, at)).length + 1}`;
    throw new Error(
      `This terminal cannot send ${describeCharacter(character)}, at ${place}. Change or remove it; nothing was sent.${MISREAD_UTF_8.test(line) ? MISREAD : ''}`,
    );
  });
}

export function describeCharacter(character: string): string {
  const number = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /\p{Other}/u.test(character) ? number : `"${character}" (${number})`;
}
