// A row of paper as a string. It is the row's text, with BS between the strikes that share a place, oldest first.
// A strike that is off the grid is followed by a mark of how far.
import { isWrapped, markWrap, unmarked } from './wrapped.ts';

/** Past this, a strike takes the place of the newest. */
export const MAX_STRIKES_A_PLACE = 256;
/** The marks are private-use characters, for each eighth of a column from half a one to the left. */
const SHIFT = { first: 0xe000, steps: 8 };
const SHIFTS = /[\ue000-\ue008]/g;
const PLACE = /.[\ue000-\ue008]?(?:[\b].[\ue000-\ue008]?)*/gsu;
const NOT_PLAIN = /[\b\ue000-\ue008]/;

export interface Strike {
  readonly character: string;
  /** In columns. */
  readonly shift: number;
}

export const spellStrike = (character: string, shift: number): string =>
  shift === 0 ? character : character + String.fromCharCode(SHIFT.first + Math.round((shift + 0.5) * SHIFT.steps));

/** One for each column, as far as the last that is struck. An empty one is a space. */
export const placesOf = (row: string): string[] => unmarked(row).match(PLACE) ?? [];

/** Those of one place, oldest first. */
export const charactersOf = (place: string): string[] => place.replace(SHIFTS, '').split('\b');

export const strikesOf = (place: string): Strike[] =>
  place.split('\b').map(([character = ' ', mark]) => ({
    character,
    shift: mark === undefined ? 0 : (mark.charCodeAt(0) - SHIFT.first) / SHIFT.steps - 0.5,
  }));

export const addsNothing = (character: string): boolean => character === ' ' || character === '_';

/** On paper or a storage tube: an underlined or a doubly struck letter is that letter. */
export const struckOver = (under: string, over: string): string => (addsNothing(over) && under !== ' ' ? under : over);

/** What a place becomes when it is struck. */
export function overprinted(under: string, over: string): string {
  if (under === ' ' || over === ' ') return over === ' ' ? under : over;
  const full = under.length >= 2 * MAX_STRIKES_A_PLACE - 1;
  return `${full ? under.slice(0, under.lastIndexOf('\b')) : under}\b${over}`;
}

function read(row: string, over: (under: string, over: string) => string): string {
  if (!NOT_PLAIN.test(row)) return row;
  const characters = placesOf(row).map((place) => charactersOf(place).reduce(over));
  return markWrap(characters.join(''), isWrapped(row));
}

/** With the newest strike in each place. */
export const newestText = (row: string): string => read(row, (_, over) => over);

/** As it would be read out, for copying and searching. */
export const legibleText = (row: string): string => read(row, struckOver);
