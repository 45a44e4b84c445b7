// The user's map of keys to texts: how it is changed, and which chords it takes over on a given keyboard.
import { escape, unknownEscape } from '../protocol/escapes.ts';
import {
  MAX_MAPPED_CHARACTERS,
  MAX_MAPPED_KEYS,
  PC_KEY_NAMES,
  readMappedText,
  type KeyMapping,
} from '../protocol/key-map.ts';
import { describeChord, findKey, parseChord, type Chord, type Keyboard } from '../protocol/keyboard.ts';
import { POWER, resolveChord, spellChord } from '../terminals/key-names.ts';
import { UsageError } from '../terminals/usage-error.ts';

/** What each key sends, without escapes, by a name that does not depend on the model. */
export type MappedKeys = Readonly<Record<string, string>>;

const PC_KEYS = [...PC_KEY_NAMES.values()];
const UNMAPPABLE = ['SHIFT', 'CTRL', POWER];
const ARROW_LEGENDS: Readonly<Record<string, string>> = { UP: '↑', DOWN: '↓', LEFT: '←', RIGHT: '→' };
/** By the value of the `arrows` setting. */
const ARROWS: Readonly<Record<string, MappedKeys>> = {
  wordstar: { UP: '\x05', DOWN: '\x18', LEFT: '\x13', RIGHT: '\x04' },
};
/** The first character of a key's name may be the equals sign. */
const KEY_AND_TEXT = /^((?:(?:SHIFT|CTRL|CONTROL)\s?[-+]\s?)*.[^=]*)=(.*)$/is;

/** Undefined where the name means nothing on this keyboard. */
function attempt(find: () => Chord): Chord | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/**
 * The chord that a name claims. A PC key stays itself, and is not the key that it stands for on this model: the 1500's
 * left arrow is its BACK SPACE, which must go on rubbing out when the arrow is mapped.
 */
function claimedBy(keyboard: Keyboard, name: string): Chord | undefined {
  return attempt(() => {
    const spelt = spellChord(keyboard, name, PC_KEYS);
    return PC_KEYS.includes(spelt.key) ? spelt : resolveChord(keyboard, name);
  });
}

/** Where a key with no cap of its own is the second meaning of another's, the chord that gives it there. */
function onAnotherCap(keyboard: Keyboard, { key, shift, ctrl }: Chord): Chord | undefined {
  if (shift || ctrl || findKey(keyboard, key)) return undefined;
  const cap = keyboard.rows.flat().find(({ upperLegend }) => upperLegend === (ARROW_LEGENDS[key] ?? key));
  if (cap && !cap.prints) return { key: cap.name, shift: true, ctrl: false };
  const alias = parseChord(keyboard.aliases?.[key] ?? key);
  return alias.shift || alias.ctrl ? alias : undefined;
}

/** Why no key can send that text, if none can. */
export function objectionTo(text: string): string | undefined {
  const [foreign] = /[^\0-\x7f]/u.exec(text) ?? [];
  if (foreign !== undefined) {
    const number = (foreign.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `A key sends only ASCII, and U+${number} is not in it.`;
  }
  return text.length > MAX_MAPPED_CHARACTERS ? `A key sends up to ${MAX_MAPPED_CHARACTERS} characters.` : undefined;
}

export const isMappable = (keyboard: Keyboard, name: string): boolean =>
  !UNMAPPABLE.includes(claimedBy(keyboard, name)?.key ?? POWER);

/** Also takes out the same key under any other name. Undefined once no key is left. */
export function withoutKey(keys: MappedKeys = {}, keyboard: Keyboard, name: string): MappedKeys | undefined {
  const identity = (key: string): string => describeChord(claimedBy(keyboard, key) ?? parseChord(key));
  const others = Object.entries(keys).filter(([key]) => identity(key) !== identity(name));
  return others.length > 0 ? Object.fromEntries(others) : undefined;
}

/** `written` is as `readMappedText` takes it. */
export function withKey(
  keys: MappedKeys | undefined,
  keyboard: Keyboard,
  name: string,
  written: string,
  warn?: (text: string) => void,
): MappedKeys {
  const key = describeChord(spellChord(keyboard, name, PC_KEYS));
  if (!isMappable(keyboard, key)) throw new UsageError(`${key} sends nothing by itself, so it cannot be mapped.`);
  const text = readMappedText(written);
  const objection = objectionTo(text);
  if (objection !== undefined) throw new UsageError(`${key} cannot be mapped to that. ${objection}`);
  const others = withoutKey(keys, keyboard, key) ?? {};
  if (Object.keys(others).length >= MAX_MAPPED_KEYS) {
    throw new UsageError(`Up to ${MAX_MAPPED_KEYS} keys can be mapped. Remove one first.`);
  }
  const unknown = unknownEscape(written);
  if (unknown !== undefined) warn?.(`${unknown} is not an escape, so ${key} sends its text just as it is written.`);
  return { ...others, [key]: text };
}

/** Reads the argument of `--map`. */
export function splitMapping(argument: string): [name: string, written: string] {
  const [, name, written] = KEY_AND_TEXT.exec(argument) ?? [];
  if (name !== undefined && written !== undefined) return [name, written];
  throw new UsageError(`"${argument}" does not map a key. Write KEY=TEXT, as in 'F1=DIR\\r'.`);
}

/** As `withKey` reads it back. Quotation marks keep what would otherwise not be seen. */
function writtenOut(text: string): string {
  return /^$|^[ "]| $/.test(text) ? `"${escape(text).replaceAll('"', '\\"')}"` : escape(text);
}

/** The map as it applies to one keyboard. The user's own keys go over the `arrows` setting. */
export class KeyMap {
  readonly mappings: readonly KeyMapping[];
  /** By chord. */
  private readonly entries = new Map<string, { readonly text: string }>();

  constructor(
    private readonly keyboard: Keyboard,
    keys: MappedKeys = {},
    arrows = '',
  ) {
    const entriesOf = (mapped: MappedKeys, own: boolean) =>
      Object.entries(mapped).map(([key, text]) => ({ key, text, own, chord: claimedBy(keyboard, key) }));
    const all = [...entriesOf(ARROWS[arrows] ?? {}, false), ...entriesOf(keys, true)];
    for (const entry of all) this.claim(entry.chord && onAnotherCap(keyboard, entry.chord), entry);
    for (const entry of all) this.claim(entry.chord, entry);
    this.mappings = all
      .map((entry) => ({
        key: entry.key,
        text: writtenOut(entry.text),
        chords: [...this.entries.keys()].filter((chord) => this.entries.get(chord) === entry),
        own: entry.own,
      }))
      .filter(({ own, chords }) => own || chords.length > 0);
  }

  textOf(chord: Chord): string | undefined {
    return this.entries.get(describeChord(chord))?.text;
  }

  /** The terminal's key for a PC's, which is sent under its own name only because it is mapped. */
  unmapped(chord: Chord): Chord {
    const [code = ''] = [...PC_KEY_NAMES].find(([, name]) => name === chord.key) ?? [];
    const entry = findKey(this.keyboard, chord.key) ? undefined : this.keyboard.pcKeys[code];
    const meant = parseChord(entry ?? chord.key);
    return { key: meant.key, shift: chord.shift || meant.shift, ctrl: chord.ctrl || meant.ctrl };
  }

  /** The chord to press for a key that a script names, which may be a PC's if that is mapped. */
  chordNamed(name: string): Chord {
    const claimed = claimedBy(this.keyboard, name);
    return claimed && this.textOf(claimed) !== undefined ? claimed : resolveChord(this.keyboard, name);
  }

  private claim(chord: Chord | undefined, entry: { readonly text: string }): void {
    if (chord && !UNMAPPABLE.includes(chord.key)) this.entries.set(describeChord(chord), entry);
  }
}
