// The app's own shortcuts: Ctrl+Shift and a letter, or Cmd and the letter on a Mac.
import type { Keyboard } from '../../electron/protocol/keyboard.ts';
import type { Command } from '../actions/commands.ts';
import { claimedChord, latinCharacter, onMac, type PcKey } from './strokes.ts';

/**
 * K to P are left alone because Ctrl+Shift makes control codes of them on a bit-paired keyboard, and H, I, J, Q, R, T,
 * U and W because a browser or the system keeps them.
 */
const COMMANDS_BY_LETTER: Readonly<Record<string, Command>> = {
  A: 'view',
  B: 'toolbar',
  C: 'copy',
  D: 'tube',
  E: 'connect',
  F: 'files',
  G: 'screenshot',
  S: 'switches',
  V: 'paste',
  X: 'keyboard',
  Y: 'history',
  Z: 'change-over',
};

/** A second way out of the tube, for a model that claims the first. */
const TOOLBAR_KEY = 'F10';

export function shortcutOf(event: PcKey, keyboard: Keyboard): Command | undefined {
  const { key, ctrlKey, shiftKey, altKey, metaKey } = event;
  if (altKey || claimedChord(event, keyboard)) return undefined;
  if (key === TOOLBAR_KEY) return 'toolbar';
  const held = onMac ? metaKey && !ctrlKey && !shiftKey : ctrlKey && shiftKey && !metaKey;
  return held ? COMMANDS_BY_LETTER[latinCharacter(event)?.toUpperCase() ?? ''] : undefined;
}

/** Ctrl+C or Ctrl+Insert. A Mac copies with Cmd, which no terminal has. */
export function isSystemCopy(event: PcKey): boolean {
  const { key, ctrlKey, shiftKey, altKey } = event;
  return (
    !onMac && ctrlKey && !shiftKey && !altKey && (key === 'Insert' || latinCharacter(event)?.toUpperCase() === 'C')
  );
}

/** As it is written for the user; undefined where there is none, or it gives way to the model. */
export function describeShortcut(command: string, keyboard: Keyboard): string | undefined {
  const letter = Object.keys(COMMANDS_BY_LETTER).find((each) => COMMANDS_BY_LETTER[each] === command);
  if (letter === undefined) return undefined;
  if (onMac) return `Cmd+${letter}`;
  const event = { key: letter, code: `Key${letter}`, ctrlKey: true, shiftKey: true, altKey: false, metaKey: false };
  return claimedChord(event, keyboard) ? undefined : `Ctrl+Shift+${letter}`;
}

export function describeWayOut(keyboard: Keyboard): string {
  return `Tab goes to the terminal. ${describeShortcut('toolbar', keyboard) ?? TOOLBAR_KEY} moves to the toolbar.`;
}
