// What a click on a drawn key does, and whether that key is down.
import { signal } from '@preact/signals';
import type { Chord, KeyCap } from '../../electron/protocol/keyboard.ts';
import { currentModel, lampState } from '../backend/session.ts';
import { heldKeys, repeatLatched, tap } from './held.ts';
import { keyChooser } from './mapped.ts';

type Modifiers = Omit<Chord, 'key'>;

const NO_MODIFIERS: Modifiers = { shift: false, ctrl: false };
const MODIFIER_CAPS: Readonly<Record<string, keyof Modifiers>> = { SHIFT: 'shift', CTRL: 'ctrl' };

/** SHIFT and CTRL stay down for the next key. */
const sticky = signal(NO_MODIFIERS);

export function releaseModifiers(): void {
  sticky.value = NO_MODIFIERS;
}

const makesOthersRepeat = (name: string): boolean => name === currentModel.value.keyboard.repeat?.withKey;

/** Undefined for a key that does not stay down. */
export function isLatched({ name, latch }: KeyCap): boolean | undefined {
  const modifier = MODIFIER_CAPS[name];
  if (modifier) return sticky.value[modifier];
  if (makesOthersRepeat(name)) return repeatLatched.value;
  return latch === undefined ? undefined : lampState(latch) !== 'off';
}

function isHeld({ name, prints }: KeyCap): boolean {
  return [...heldKeys.value.values()].some((stroke) =>
    'key' in stroke
      ? stroke.key === name
      : (prints?.includes(stroke.character) || stroke.character.toUpperCase() === name) && !name.startsWith('KP'),
  );
}

export const isDown = (cap: KeyCap): boolean => isHeld(cap) || isLatched(cap) === true;

export function strike({ name }: KeyCap, act: (chord: Chord) => void, shift = false): void {
  const modifier = MODIFIER_CAPS[name];
  if (modifier) {
    sticky.value = { ...sticky.value, [modifier]: !sticky.value[modifier] };
    if (sticky.value.shift && modifier === 'shift') tap({ key: name, ...NO_MODIFIERS });
  } else if (makesOthersRepeat(name) && !keyChooser.value) repeatLatched.value = !repeatLatched.value;
  else {
    (keyChooser.value ?? act)({ key: name, ctrl: sticky.value.ctrl, shift: sticky.value.shift || shift });
    releaseModifiers();
  }
}
