// Files in and out of the page: chosen, dropped and saved.
import { MAX_UPLOAD_BYTES, type NamedFile } from '../../electron/protocol/messages.ts';
import { notify } from '../backend/notice.ts';
import { kiosk } from '../backend/session.ts';
import { playFile } from './play.ts';

/** A browser reads a download's address after the click, and gives no sign of having done so. */
const DOWNLOAD_GRACE_MS = 60_000;

/** Says so if it does not. */
export function fitsUpload(what: string, bytes: number): boolean {
  if (bytes <= MAX_UPLOAD_BYTES) return true;
  notify(`${what} is too large: the most that can go at once is ${MAX_UPLOAD_BYTES / 2 ** 20} MB.`, true);
  return false;
}

async function readFiles(files: readonly File[], use: (files: NamedFile[]) => void): Promise<void> {
  const names = files.map(({ name }) => name).join(' with ');
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  if (files.length === 0 || !fitsUpload(names, bytes)) return;
  const read = async (file: File) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  try {
    use(await Promise.all(files.map(read)));
  } catch {
    notify(`${names} could not be read. Check that it is a file, and that you may open it.`, true);
  }
}

export function chooseFiles(use: (files: NamedFile[]) => void, multiple = false): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.onchange = () => void readFiles(Array.from(input.files ?? []), use);
  input.click();
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
}

export function saveText(name: string, text: string): void {
  saveFile(name, new Blob([text], { type: 'text/plain' }));
}

export function listenForDrops(): void {
  window.addEventListener('dragover', (event) => event.preventDefault());
  window.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    if (!kiosk.value) void playFile(file);
  });
}
