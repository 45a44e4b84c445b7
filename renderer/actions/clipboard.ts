// Copy and paste, between the clipboard and the terminal or whatever text the user is working on in a drawer.
import { joinWrapped } from '../../electron/picture/wrapped.ts';
import { notify } from '../backend/notice.ts';
import { screenRows, selectedText, selection } from '../backend/picture.ts';
import { send } from '../backend/port.ts';
import { kiosk } from '../backend/session.ts';
import { editedField } from '../controls/focus.ts';
import { fitsUpload } from './files.ts';

export const selectedInPage = () => document.getSelection()?.toString() ?? '';

/** The selection, or with none everything on the tube. */
const tubeText = () =>
  selection.value ? selectedText(selection.value) : joinWrapped(screenRows.value).join('\n').trimEnd();

function pasteText(text: string): void {
  if (text === '' || kiosk.value) return;
  if (fitsUpload('The text on the clipboard', new Blob([text]).size)) send({ type: 'paste', text });
}

export async function copyText(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notify('Copied.');
  } catch {
    notify('The browser would not let the page copy. Allow it the clipboard in the site settings.', true);
  }
}

export const copy = (): Promise<void> => copyText(selectedInPage() || tubeText());

export async function paste(): Promise<void> {
  try {
    const text = await navigator.clipboard.readText();
    const field = editedField();
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else edits a field and keeps its undo.
    if (field) document.execCommand('insertText', false, text);
    else pasteText(text);
  } catch {
    notify('The browser would not let the page read the clipboard. Use the paste shortcut on the tube.', true);
  }
}

export function listenToClipboard(): void {
  document.addEventListener('copy', (event) => {
    if (editedField() || selectedInPage() || kiosk.value) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', tubeText());
  });
  document.addEventListener('paste', (event) => {
    if (editedField()) return;
    event.preventDefault();
    pasteText(event.clipboardData?.getData('text/plain') ?? '');
  });
}
