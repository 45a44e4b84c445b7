// Files in and out of the page: chosen, dropped and saved.
import { signal } from '@preact/signals';
import { MAX_UPLOAD_BYTES, type SendMethod } from '../../electron/protocol/messages.ts';
import { notify } from '../backend/notice.ts';
import { send } from '../backend/port.ts';
import { kiosk, status } from '../backend/session.ts';
import { playFile } from './play.ts';

/** A browser reads a download's address after the click, and gives no sign of having done so. */
const DOWNLOAD_GRACE_MS = 60_000;

/** Plots and recordings. */
const PLAYABLE = /\.(tek|plt|jsonl|cast|ttyrec)(\.gz)?$/i;

export const TAKES_SEVERAL: readonly SendMethod[] = ['zmodem', 'ymodem', 'kermit', 'cpm'];

/** Files that have been dropped on the window, until the user has said what to do with them. */
export const dropped = signal<readonly File[]>([]);

/** Says so if it does not. */
export function fitsUpload(what: string, bytes: number): boolean {
  if (bytes <= MAX_UPLOAD_BYTES) return true;
  notify(`${what} is too large: the most that can go at once is ${MAX_UPLOAD_BYTES / 2 ** 20} MB.`, true);
  return false;
}

export async function sendFiles(by: SendMethod, files: readonly File[]): Promise<void> {
  const names = files.map(({ name }) => name).join(' with ');
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  if (files.length === 0 || !fitsUpload(names, bytes)) return;
  const read = async (file: File) => ({
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
    modifiedMs: file.lastModified,
  });
  try {
    send({ type: 'send', by, files: await Promise.all(files.map(read)) });
  } catch {
    notify(`${names} could not be read. Check that it is a file, and that you may open it.`, true);
  }
}

export function chooseAndSend(by: SendMethod): void {
  const multiple = TAKES_SEVERAL.includes(by);
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.onchange = () => void sendFiles(by, Array.from(input.files ?? []));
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
    const files = Array.from(event.dataTransfer?.files ?? []);
    const [file] = files;
    if (!file) return;
    event.preventDefault();
    if (kiosk.value) return;
    const { state, traits } = status.link;
    if (status.zmodemOffer === 'rz') void sendFiles('zmodem', files);
    else if (state !== 'open' || traits?.farEnd !== 'host' || (files.length === 1 && PLAYABLE.test(file.name)))
      void playFile(file);
    else dropped.value = files;
  });
}
