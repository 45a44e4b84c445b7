// Where the focus goes, and which keys belong to whatever holds it.

export const TYPING_FIELD_ID = 'typing-field';

const TEXT_FIELDS = 'input:is([type=text], [type=search], [type=number], [type=password])';
const MOVING_KEYS = /^(Arrow|Page|Home$|End$)/;

export function focusTube(): void {
  document.getElementById(TYPING_FIELD_ID)?.focus({ preventScroll: true });
}

function tubeHasFocus(): boolean {
  return document.activeElement?.id === TYPING_FIELD_ID;
}

export function focusToolbar(): void {
  document.querySelector<HTMLElement>('.toolbar button')?.focus();
}

/** Gives the focus to the field inside, with its text selected. */
export function focusField(inside: HTMLElement | null): void {
  const field = inside?.querySelector('input');
  field?.focus();
  field?.select();
}

export function focusSearch(): void {
  const search = document.querySelector<HTMLInputElement>('.drawer input[type=search]');
  search?.focus();
  search?.select();
}

/** The text field that the user is editing, if any. */
export function editedField(): HTMLInputElement | undefined {
  const focused = document.activeElement;
  return focused instanceof HTMLInputElement && focused.matches(TEXT_FIELDS) ? focused : undefined;
}

/** Whether a key operates the focused control. Any other is typing, wherever the focus is. */
export function controlTakes({ key }: KeyboardEvent): boolean {
  const focused = document.activeElement;
  if (!focused || focused === document.body || tubeHasFocus()) return false;
  if (editedField()) return true;
  if (['Tab', 'Escape', 'Shift', 'Control', 'Alt', 'Meta'].includes(key) || MOVING_KEYS.test(key)) return true;
  return (key === 'Enter' && focused.matches('button')) || (key === ' ' && focused.matches('button, input, select'));
}

/**
 * A control that is worked with the pointer hands the focus back to the tube, so that the arrows, Tab, Esc and RETURN
 * go on reaching the host. One that is worked with the keyboard keeps it.
 */
export function releaseFocusAfterClicks(): void {
  let byPointer = false;
  window.addEventListener('pointerdown', () => (byPointer = true), { capture: true });
  window.addEventListener('keydown', () => (byPointer = false), { capture: true });
  window.addEventListener('click', () => {
    const focused = document.activeElement;
    if (!byPointer || editedField() || focused?.matches('select, dialog *, form *')) return;
    // Text that has just been selected stays so, to be copied.
    if (focused?.matches('button, input') || document.getSelection()?.type !== 'Range') focusTube();
  });
  // A list needs the focus for as long as it is dropped down.
  window.addEventListener('change', ({ target }) => {
    if (byPointer && target instanceof HTMLSelectElement) focusTube();
  });
}
