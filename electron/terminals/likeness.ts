// The ASCII that stands for a character beyond it, for typing a text and for showing one.

/** What word processors and web pages put in place of ASCII. */
const FOLDS: readonly (readonly [characters: string, ascii: string])[] = [
  ['‘’‚‛′´ʼ', "'"],
  ['“”„‟″«»', '"'],
  ['−', '-'],
  ['…', '...'],
  ['•×∗', '*'],
  ['÷⁄∕', '/'],
  ['ˆ↑', '^'],
  ['˜∼', '~'],
  ['≤', '<='],
  ['≥', '>='],
  ['≠', '<>'],
];
const CLASSES: readonly (readonly [RegExp, ascii: string])[] = [
  [/\p{Dash_Punctuation}/u, '-'],
  [/\p{Space_Separator}/u, ' '],
  // Zero-width spaces and joiners, soft hyphens, direction marks and byte-order marks.
  [/\p{Default_Ignorable_Code_Point}/u, ''],
];
const LIGATURE_OR_FULL_WIDTH = /[\ufb00-\ufb06\uff01-\uff5e]/;

/** Undefined where nothing in ASCII means the same. */
export function foldToAscii(character: string): string | undefined {
  if (LIGATURE_OR_FULL_WIDTH.test(character)) return character.normalize('NFKC');
  const fold = FOLDS.find(([characters]) => characters.includes(character));
  return (fold ?? CLASSES.find(([pattern]) => pattern.test(character)))?.[1];
}
