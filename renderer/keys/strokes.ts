// Reads a key of the user's own keyboard, in the user's own layout, as a keystroke on the terminal's.
import {
  describeChord,
  parseChord,
  type Chord,
  type Keyboard,
  type Keystroke,
} from '../../electron/protocol/keyboard.ts';

export type PcKey = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey'>;

export const onMac = navigator.userAgent.includes('Mac');

/** Where a US keyboard has the punctuation that makes control codes. */
const CONTROL_PUNCTUATION: Readonly<Record<string, string>> = { BracketLeft: '[', Backslash: '\\', BracketRight: ']' };

/** The key's character, or where the layout gives none in ASCII, that of the same key on a US keyboard. */
export function latinCharacter({ key, code }: PcKey): string | undefined {
  if (/^[ -~]$/.test(key)) return key;
  return /^Key([A-Z])$/.exec(code)?.[1]?.toLowerCase() ?? CONTROL_PUNCTUATION[code];
}

function specialKey(event: PcKey, { pcKeys }: Keyboard): Chord | undefined {
  const { shiftKey, ctrlKey } = event;
  // By position first. A name, such as Home on the keypad with Num Lock off, serves where the position has no entry.
  for (const name of [event.code, event.key]) {
    for (const ctrl of ctrlKey ? ['Ctrl+', ''] : ['']) {
      for (const shift of shiftKey ? ['Shift+', ''] : ['']) {
        const entry = pcKeys[ctrl + shift + name];
        if (entry === undefined) continue;
        const chord = parseChord(entry);
        return { key: chord.key, shift: chord.shift || (shiftKey && !shift), ctrl: chord.ctrl || (ctrlKey && !ctrl) };
      }
    }
  }
  return undefined;
}

/** AltGr comes as Ctrl and Alt, and Option on a Mac may be the only way to an ASCII character. Both are left alone. */
function altChord({ key, code, ctrlKey, shiftKey }: PcKey, { pcKeys }: Keyboard): Chord | undefined {
  const entry = ctrlKey || (onMac && /^[ -~]$/.test(key)) ? undefined : pcKeys[`Alt+${code}`];
  return entry === undefined ? undefined : { ...parseChord(entry), shift: shiftKey };
}

/** The chord that this key makes, if the model has a meaning of its own for it. */
export function claimedChord(event: PcKey, keyboard: Keyboard): Chord | undefined {
  if (event.metaKey) return undefined;
  if (event.altKey) return altChord(event, keyboard);
  const special = specialKey(event, keyboard);
  if (special || !event.ctrlKey || !event.shiftKey) return special;
  const key = /^Digit(\d)$/.exec(event.code)?.[1] ?? latinCharacter(event)?.toUpperCase() ?? '';
  const chord = { key, shift: true, ctrl: true };
  return keyboard.claims?.includes(describeChord(chord)) ? chord : undefined;
}

/** Undefined for a key that is the computer's own, and for a dead key, whose character comes later as text. */
export function strokeOf(event: PcKey, keyboard: Keyboard): Keystroke | undefined {
  const { key, ctrlKey, altKey, metaKey } = event;
  const prints = /^.$/u.test(key);
  if (metaKey) return undefined;
  const chord = claimedChord(event, keyboard);
  if (chord) return chord;
  // Option on a Mac chooses a character, and so does AltGr, which Windows reports as Ctrl and Alt together.
  if (altKey) return prints && (ctrlKey || onMac) ? { character: key, ctrl: false } : undefined;
  if (!ctrlKey) return prints ? { character: key, ctrl: false } : undefined;
  // Caps Lock must not pass for Shift, with which Ctrl makes other codes.
  const character = event.shiftKey ? latinCharacter(event)?.toUpperCase() : latinCharacter(event)?.toLowerCase();
  return character === undefined ? undefined : { character, ctrl: true };
}
