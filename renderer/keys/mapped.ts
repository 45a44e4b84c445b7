// Mapped keys in the page: which keys of the computer's keyboard are mapped, and the choosing of one to map.
import { signal } from '@preact/signals';
import { PC_KEY_NAMES, type KeyMapping } from '../../electron/protocol/key-map.ts';
import { describeChord, parseChord, type Chord, type Keyboard } from '../../electron/protocol/keyboard.ts';
import { status } from '../backend/session.ts';
import { keyboardInForce } from './keypad.ts';
import { strokeOf, type PcKey } from './strokes.ts';

/** While it is set, the next key or cap is given to it and not to the terminal. */
export const keyChooser = signal<(chord: Chord) => void>();

/** The cap that has a character, wherever the user's own layout keeps it. */
function chordPrinting(character: string, ctrl: boolean, { rows }: Keyboard): Chord | undefined {
  const cap = rows.flat().find(({ name, prints }) => prints?.includes(character) && !name.startsWith('KP'));
  return cap && { key: cap.name, shift: cap.prints?.[0] !== character, ctrl };
}

/** The chords by which this key may be mapped: first its own name, then the terminal's key that it stands for. */
export function chordsOf(event: PcKey): Chord[] {
  const keyboard = keyboardInForce();
  const key = event.altKey || event.metaKey ? undefined : PC_KEY_NAMES.get(event.key);
  const stroke = strokeOf(event, keyboard);
  return [
    key === undefined ? undefined : { key, shift: event.shiftKey, ctrl: event.ctrlKey },
    stroke && 'character' in stroke ? chordPrinting(stroke.character, stroke.ctrl, keyboard) : stroke,
  ].filter((chord) => chord !== undefined);
}

export const mappingOf = (chord: Chord): KeyMapping | undefined =>
  status.keyMap.find(({ chords }) => chords.includes(describeChord(chord)));

/** What a cap has been mapped to, with its plain chord first. */
export function mappingsOn(cap: string): { chord: Chord; text: string }[] {
  return status.keyMap
    .flatMap(({ chords, text }) => chords.map((name) => ({ chord: parseChord(name), text })))
    .filter(({ chord }) => chord.key === cap)
    .sort((a, b) => describeChord(a.chord).length - describeChord(b.chord).length);
}

/** Without the PC's keys that are mapped under their own names, and so stand for none of the terminal's. */
export function unmappedKeyboard(): Keyboard {
  const keyboard = keyboardInForce();
  const kept = Object.entries(keyboard.pcKeys).filter(([code]) => {
    const name = code.replace(/\w+$/, (key) => PC_KEY_NAMES.get(key) ?? '');
    return !mappingOf(parseChord(name));
  });
  return { ...keyboard, pcKeys: Object.fromEntries(kept) };
}
