// Keys that send a text of the user's choosing, as a viewer is told of them.
import { unescape } from './escapes.ts';

/** Keys of a PC that can be mapped on any model, whether or not it has them, by `KeyboardEvent.key`. */
export const PC_KEY_NAMES: ReadonlyMap<string, string> = new Map([
  ['ArrowUp', 'UP'],
  ['ArrowDown', 'DOWN'],
  ['ArrowLeft', 'LEFT'],
  ['ArrowRight', 'RIGHT'],
  ['Home', 'HOME'],
  ['End', 'END'],
  ['Insert', 'INSERT'],
  ['PageUp', 'PAGE_UP'],
  ['PageDown', 'PAGE_DOWN'],
  ...Array.from({ length: 12 }, (_, index) => [`F${index + 1}`, `F${index + 1}`] as const),
]);

/** Past either bound, a mapping is refused. */
export const MAX_MAPPED_KEYS = 100;
export const MAX_MAPPED_CHARACTERS = 256;

const QUOTED = /^"((?:[^"\\]|\\.)*)"$/s;

/** `written` has a script string's escapes, with or without its quotation marks. With any other, it is taken as it is. */
export const readMappedText = (written: string): string => unescape(QUOTED.exec(written)?.[1] ?? written) ?? written;

export interface KeyMapping {
  /** As `--map` names it. */
  readonly key: string;
  /** With escapes, as `--map` takes it. */
  readonly text: string;
  /** The chords that send it, as `describeChord` writes them. There are none if this model lacks the key. */
  readonly chords: readonly string[];
  /** False for one that comes from the `arrows` setting. */
  readonly own: boolean;
}

/** Gives a key a text, with escapes, or with null gives it back its own codes. */
export interface MapKeyRequest {
  readonly type: 'map-key';
  readonly key: string;
  readonly text: string | null;
}
