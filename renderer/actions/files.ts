// Files in and out of the page: chosen, dropped and saved.
import { signal } from '@preact/signals';
import type { SendMethod } from '../../electron/protocol/messages.ts';
import { send } from '../backend/port.ts';
import { kiosk, status } from '../backend/session.ts';
import { playFile } from './play.ts';
import { loadTape } from './tape.ts';
import { chooseFiles, readFiles } from './upload.ts';

/** A browser reads a download's address after the click, and gives no sign of having done so. */
const DOWNLOAD_GRACE_MS = 60_000;

/** Plots and recordings. */
const PLAYABLE = /\.(tek|plt|jsonl|cast|ttyrec)(\.gz)?$/i;

export const TAKES_SEVERAL: readonly SendMethod[] = ['zmodem', 'ymodem', 'kermit', 'cpm'];

/** Files that have been dropped on the window, until the user has said what to do with them. */
export const dropped = signal<readonly File[]>([]);

export async function sendFiles(by: SendMethod, chosen: readonly File[]): Promise<void> {
  const files = await readFiles(chosen);
  if (files.length > 0) send({ type: 'send', by, files });
}

export function chooseAndSend(by: SendMethod): void {
  chooseFiles(TAKES_SEVERAL.includes(by), (files) => sendFiles(by, files));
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
    const hasUse = (state === 'open' && traits?.farEnd === 'host') || status.tape !== null;
    if (event.target instanceof Element && event.target.closest('[data-takes-tape]')) void loadTape(files);
    else if (status.zmodemOffer === 'rz') void sendFiles('zmodem', files);
    else if (!hasUse || (files.length === 1 && PLAYABLE.test(file.name))) void playFile(file);
    else dropped.value = files;
  });
}
