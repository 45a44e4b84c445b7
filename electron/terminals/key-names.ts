// The names by which a script presses a model's keys, and `--map` maps them.
import { describeChord, parseChord, type Chord, type Keyboard } from '../protocol/keyboard.ts';
import { didYouMean } from './nearest-name.ts';
import { UsageError } from './usage-error.ts';

export const POWER = 'POWER';

/** Names that the manuals use for one key. Any of them does for whichever a model has. */
const SYNONYMS = [
  ['RETURN', 'CR', 'CARRIAGE_RETURN', 'ENTER'],
  ['LINE_FEED', 'LF'],
  ['BACK_SPACE', 'BS'],
  ['ESC', 'ESCAPE'],
  ['DEL', 'DELETE', 'RUB_OUT'],
  ['KP_PERIOD', 'KP.', 'KP_DOT', 'KP_DECIMAL'],
  ['KP_COMMA', 'KP,'],
  ['KP_MINUS', 'KP-'],
  ['KP_PLUS', 'KP+'],
  ['ENTER', 'KP_ENTER'],
  ['SET-UP', 'SET_UP'],
];

/** `HOME/CLR`, `HOME_CLR` and `HOME CLR` are one name. */
const squeezed = (name: string): string => (name.length > 1 ? name.replace(/[\s_/]/g, '') : name);

export function keyNames({ rows, aliases = {}, pcKeys }: Keyboard): string[] {
  const capless = Object.values(pcKeys).map((chord) => parseChord(chord).key);
  const otherNames = Object.keys(aliases).map((chord) => parseChord(chord).key);
  return [...new Set([...rows.flat().map(({ name }) => name), ...capless, ...otherNames, POWER])];
}

function findName(keyboard: Keyboard, given: string, otherNames: readonly string[]): string | undefined {
  const same = (name: string) => (other: string) => squeezed(name) === squeezed(other);
  const names = [...keyNames(keyboard), ...otherNames];
  const spellings = [given, ...SYNONYMS.filter((group) => group.some(same(given))).flat()];
  return spellings.map((spelling) => names.find(same(spelling))).find(Boolean);
}

/** Takes a key as a manual writes it, such as `Control-@` or `SHIFT + HOME/CLR`. An alias stays as it is. */
export function spellChord(keyboard: Keyboard, text: string, otherNames: readonly string[] = []): Chord {
  const modified = text.replace(/(SHIFT|CTRL|CONTROL)\s?[-+]\s?/gi, '$1+').replace(/CONTROL\+/gi, 'CTRL+');
  const given = parseChord(modified.trim());
  const key = findName(keyboard, given.key, otherNames);
  if (key === undefined) {
    const cap = keyboard.rows.flat().find(({ prints }) => prints?.[1] === given.key);
    if (cap) return { ...given, key: cap.name, shift: true };
    const names = keyNames(keyboard);
    throw new UsageError(
      `There is no key "${given.key.slice(0, 40)}".${didYouMean(given.key, names)} This model has ${names.join(' ')}`,
    );
  }
  return { ...given, key };
}

/** The chord to press for a key, however it is written. */
export function resolveChord(keyboard: Keyboard, text: string): Chord {
  const given = spellChord(keyboard, text);
  const { aliases = {} } = keyboard;
  const meant = parseChord(aliases[describeChord(given)] ?? aliases[given.key] ?? given.key);
  return { key: meant.key, shift: given.shift || meant.shift, ctrl: given.ctrl || meant.ctrl };
}
