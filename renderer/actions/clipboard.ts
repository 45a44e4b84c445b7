// Copy and paste, between the clipboard and the terminal or whatever text the user is working on in a drawer.
import { joinWrapped } from '../../electron/picture/wrapped.ts';
import { notify } from '../backend/notice.ts';
import { printout, printoutSelection } from '../backend/paper.ts';
import { screenRows, selectableRows, selection } from '../backend/picture.ts';
import { send } from '../backend/port.ts';
import { rowsOnPaper, selectedText } from '../backend/selection.ts';
import { kiosk } from '../backend/session.ts';
import { editedField } from '../controls/focus.ts';
import { fitsUpload } from './upload.ts';

const selectedByBrowser = () => document.getSelection()?.toString() ?? '';

function selectedInPrintout(): string {
  const [paper, selected] = [printout.value?.paper, printoutSelection.value];
  return paper && selected ? selectedText(rowsOnPaper(paper), selected) : '';
}

/** Anywhere but on the tube. */
export const selectedInPage = () => selectedByBrowser() || selectedInPrintout();

/** The selection, or with none everything on the tube. */
const tubeText = () =>
  selection.value
    ? selectedText(selectableRows(), selection.value)
    : joinWrapped(screenRows.value).join('\n').trimEnd();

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
    if (editedField() || selectedByBrowser() || kiosk.value) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', selectedInPrintout() || tubeText());
  });
  document.addEventListener('paste', (event) => {
    if (editedField()) return;
    event.preventDefault();
    pasteText(event.clipboardData?.getData('text/plain') ?? '');
  });
}
