// Routes each key of the computer's keyboard: to a shortcut, to the focused control, or to the terminal.
import { findKey } from '../../electron/protocol/keyboard.ts';
import { selectedInPage } from '../actions/clipboard.ts';
import { runCommand } from '../actions/commands.ts';
import { closeDrawer } from '../actions/open-drawer.ts';
import { portState } from '../backend/port.ts';
import { currentModel } from '../backend/session.ts';
import { controlTakes, editedField, focusTube } from '../controls/focus.ts';
import { mountedTube } from '../tube/attach.ts';
import { hold, letGo, letGoOfAll, press, repeatHeld } from './held.ts';
import { keyboardInForce } from './keypad.ts';
import { chordsOf, keyChooser, mappingOf } from './mapped.ts';
import { rollByKey } from './rolling.ts';
import { isSystemCopy, shortcutOf } from './shortcuts.ts';
import { onMac, strokeOf } from './strokes.ts';

/** A dead key followed by a space gives these accents on some layouts, where the user means the ASCII character. */
const SPACING_ACCENTS: Readonly<Record<string, string>> = { '\u02dc': '~', '\u02c6': '^' };

/** Keys kept while the window waits for its first frame. Any more are dropped. */
const MAX_EARLY_KEYS = 256;

/** Undefined once the window is up. Until then the model is unknown, and so is what a key means. */
let earlyKeys: KeyboardEvent[] | undefined = [];

/** Types what a dead key or an input method has left in the typing field. */
export function typeComposed(field: HTMLTextAreaElement): void {
  for (const character of field.value) press({ character: SPACING_ACCENTS[character] ?? character, ctrl: false });
  field.value = '';
}

/** Whether the key was a shortcut. */
function takeShortcut(event: KeyboardEvent): boolean {
  const command = shortcutOf(event, currentModel.value.keyboard);
  // Cmd and a letter edits text on a Mac.
  if (!command || (onMac && editedField())) return false;
  // The browser turns this one into a paste event by itself, which needs no permission to read the clipboard.
  if (command === 'paste') {
    if (!editedField()) focusTube();
    return true;
  }
  event.preventDefault();
  if (!event.repeat) runCommand(command);
  return true;
}

/** A field reports its value as it loses the focus. One in a form is left to submit it. */
function finishEditing(event: KeyboardEvent): void {
  const field = editedField();
  if (!field || field.form) return;
  event.preventDefault();
  if (field.reportValidity()) focusTube();
}

function keyDown(event: KeyboardEvent): void {
  if (event.isComposing || document.querySelector('dialog[open]')) return;
  // No key-up comes for a key that is released while Cmd is down.
  if (event.metaKey) letGoOfAll();
  const chords = chordsOf(event);
  if (keyChooser.value && chords[0]) {
    event.preventDefault();
    // The key that pressed the button may still be down.
    if (event.repeat) return;
    if (event.key === 'Escape' && !event.shiftKey && !event.ctrlKey) keyChooser.value = undefined;
    else keyChooser.value(chords[0]);
    return;
  }
  const mapped = chords.find(mappingOf);
  if (!mapped && takeShortcut(event)) return;
  // The browser copies it. A selection on the tube is not the page's, so there Ctrl+C still interrupts.
  if (isSystemCopy(event) && selectedInPage()) return;
  if (controlTakes(event)) {
    if (event.key === 'Escape') closeDrawer();
    if (event.key === 'Enter') finishEditing(event);
    return;
  }
  if (event.key === 'Tab' && document.activeElement === document.body) return;

  const keyboard = keyboardInForce();
  const shiftAlone = event.key === 'Shift' && findKey(keyboard, 'SHIFT');
  const stroke = shiftAlone ? { key: 'SHIFT', shift: false, ctrl: false } : (mapped ?? strokeOf(event, keyboard));
  if (stroke || event.key === 'Dead' || event.key === 'Process') focusTube();
  if (!stroke) {
    rollByKey(event, mountedTube.value);
    return;
  }
  event.preventDefault();
  if (event.repeat) repeatHeld(stroke);
  else hold(event.code, stroke);
}

export function playEarlyKeys(): void {
  const events = earlyKeys ?? [];
  earlyKeys = undefined;
  for (const event of events) {
    keyDown(event);
    letGo(event.code);
  }
}

export function listenToKeys(): void {
  window.addEventListener('keydown', (event) => {
    if (!earlyKeys) keyDown(event);
    else if (portState.value !== 'lost' && earlyKeys.length < MAX_EARLY_KEYS) earlyKeys.push(event);
  });
  // With no backend on its way they were typed blind, and must not arrive later in a burst.
  portState.subscribe((state) => {
    if (state === 'lost') earlyKeys?.splice(0);
  });
  window.addEventListener('keyup', ({ code }) => letGo(code));
  window.addEventListener('blur', letGoOfAll);
}
