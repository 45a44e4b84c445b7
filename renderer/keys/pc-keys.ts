// Says which keys of the computer's keyboard stand for one of the terminal's.
import { describeChord, parseChord, type Chord, type KeyCap, type Keyboard } from '../../electron/protocol/keyboard.ts';

const SHORT_NAMES: readonly (readonly [RegExp, string])[] = [
  [/ArrowUp/, '↑'],
  [/ArrowDown/, '↓'],
  [/ArrowLeft/, '←'],
  [/ArrowRight/, '→'],
  [/Backspace/, 'Bksp'],
  [/Escape/, 'Esc'],
  [/Delete/, 'Del'],
  [/Insert/, 'Ins'],
  [/PageUp/, 'PgUp'],
  [/PageDown/, 'PgDn'],
  [/ScrollLock/, 'ScrLk'],
  [/CapsLock/, 'Caps'],
  [/NumpadDecimal/, 'Num .'],
  [/NumpadComma/, 'Num ,'],
  [/NumpadAdd/, 'Num +'],
  [/NumpadSubtract/, 'Num −'],
  [/NumpadMultiply/, 'Num *'],
  [/NumpadDivide/, 'Num /'],
  [/NumpadEnter/, 'Num ↵'],
  [/Numpad/, 'Num '],
  [/Minus/, '-'],
  [/Comma/, ','],
  [/Period/, '.'],
  [/Alt\+Enter/, 'Alt+↵'],
  [/Key|Digit/, ''],
];

const shorten = (code: string) => SHORT_NAMES.reduce((name, [long, short]) => name.replace(long, short), code);

/** Keys that a laptop often lacks, or that the system keeps. */
const SCARCE = /Pause|PrintScreen|ScrollLock|Numpad/;
const BRIEF_CHARACTERS_PER_UNIT = 7;

/** As a sentence, if a PC has a key for it. */
export function whereIs(chord: Chord, { pcKeys }: Keyboard): string | undefined {
  const name = describeChord(chord);
  const code = Object.keys(pcKeys).findLast((each) => pcKeys[each] === name);
  return code && `On this keyboard, ${name.replaceAll('_', ' ')} is ${shorten(code)}.`;
}

/** `brief` fits on the front of the cap; `full` gives every PC key that reaches it, and with which modifiers. */
export function pcKeysFor(cap: KeyCap, { pcKeys }: Keyboard): { brief: string; full: string } {
  const entries = Object.entries(pcKeys)
    .map(([code, text]) => ({ code, name: shorten(code), chord: parseChord(text) }))
    .filter(({ chord }) => chord.key === cap.name || chord.key === cap.upperLegend);

  // Plain chords first, then those on keys that everyone has. A key that stands for its namesake needs no label.
  const rank = ({ code, chord }: (typeof entries)[number]) =>
    2 * Number(chord.shift || chord.ctrl) + Number(SCARCE.test(code));
  const [first = '', ...others] = entries
    .filter(({ code }) => ![`Key${cap.name}`, `Numpad${cap.legend}`].includes(code.replace(/.*\+/, '')))
    .sort((a, b) => rank(a) - rank(b))
    .filter(
      ({ chord }, place, all) =>
        all.findIndex((other) => describeChord(other.chord) === describeChord(chord)) === place,
    )
    .map(({ name }) => name.replace('Ctrl+', '^').replace('Shift+', '⇧'));
  const room = BRIEF_CHARACTERS_PER_UNIT * (cap.width ?? 1);

  return {
    brief: others.reduce((label, name) => (label.length + name.length < room ? `${label} ${name}` : label), first),
    full: entries.map(({ name, chord }) => `${describeChord(chord).replaceAll('_', ' ')}: ${name}`).join('\n'),
  };
}
