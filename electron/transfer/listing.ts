// Turns text into the keys that type it: all of it, or none if the terminal lacks one of its characters.
import type { TextSource } from '../system/text-file.ts';
import { DEL, hex } from '../terminals/ascii.ts';
import { foldToAscii } from '../terminals/likeness.ts';

export interface Line {
  /** Each character is one key. */
  readonly keys: string;
  /** Only the last line may have no line end. */
  readonly ended: boolean;
}

/** Its lines are made afresh each time that they are asked for, so that a long file is not held twice. */
export interface Listing {
  lines(): Iterator<Line, undefined>;
  readonly lineCount: number;
  readonly keyCount: number;
  readonly lastLineEnded: boolean;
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

type CanType = (character: string) => boolean;

export function listingOf(text: TextSource, lineEnd: string, canType: CanType): Listing {
  const lines = lineReader(text, lineEnd, canType);
  const listing = { lines, lineCount: 0, keyCount: 0, lastLineEnded: true };
  for (const { keys, ended } of lines()) {
    listing.lineCount++;
    listing.keyCount += keys.length;
    listing.lastLineEnded = ended;
  }
  return listing;
}

export const keysOf = (text: string, lineEnd: string, canType: CanType): string =>
  Array.from(lineReader(() => [text], lineEnd, canType)(), ({ keys }) => keys).join('');

function lineReader(text: TextSource, lineEnd: string, canType: CanType): () => Generator<Line, undefined> {
  let allEndInLfCr = true;
  for (const piece of text()) allEndInLfCr &&= !/[\r\n]/.test(piece.replaceAll('\n\r', ''));
  const breaks = new RegExp(`${allEndInLfCr ? '\n\r' : CONTINUATION.source}|${LINE_END.source}`, 'g');
  const typeable = speller(canType);
  return function* (): Generator<Line, undefined> {
    let [keys, number] = ['', 0];
    for (const { row, end } of rowsOf(text, breaks)) {
      keys += typeable(row, ++number);
      if (end === '' || (end.startsWith('\n\r') && !allEndInLfCr)) keys += end;
      else {
        yield { keys: keys + (LINE_ENDS[lineEnd] ?? (/[\r\n]/.test(end) ? end : '\r')), ended: true };
        keys = '';
      }
    }
    if (keys !== '') yield { keys, ended: false };
  };
}

/** Each stretch of the text with the break that ends it. The last has none. */
function* rowsOf(text: TextSource, breaks: RegExp): Generator<{ row: string; end: string }> {
  let begun = '';
  for (const piece of text()) {
    const normal = piece.normalize();
    let from = 0;
    for (const { 0: end, index } of normal.matchAll(breaks)) {
      yield { row: begun + normal.slice(from, index), end };
      begun = '';
      from = index + end.length;
    }
    begun += normal.slice(from);
  }
  yield { row: begun, end: '' };
}

/** The terminal is asked about each character once, so the keys stay the same if a switch is moved in the meantime. */
function speller(canType: CanType): (row: string, number: number) => string {
  const plain = Array.from({ length: DEL + 1 }, (_, code) => code).filter((code) => canType(String.fromCharCode(code)));
  const others = new RegExp(`[^${plain.map((code) => `\\x${hex(code)}`).join('')}]`, 'gu');
  const spellings = new Map<string, string>();
  return (row, number) =>
    row.replace(others, (character, at: number) => {
      const keys = spellings.get(character) ?? spell(character, canType);
      if (keys === undefined) throw refusal(character, row, number, at);
      spellings.set(character, keys);
      return keys;
    });
}

function spell(character: string, canType: CanType): string | undefined {
  if (canType(character)) return character;
  const folded = foldToAscii(character);
  return folded !== undefined && Array.from(folded).every(canType) ? folded : undefined;
}

function refusal(character: string, row: string, number: number, at: number): Error {
  const place = `line ${number}, column ${Array.from(row.slice(0, at)).length + 1}`;
  return new Error(
    `This terminal cannot send ${describeCharacter(character)}, at ${place}. Change or remove it; nothing was sent.${MISREAD_UTF_8.test(row) ? MISREAD : ''}`,
  );
}

export function describeCharacter(character: string): string {
  const number = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
  return /\p{Other}/u.test(character) ? number : `"${character}" (${number})`;
}
