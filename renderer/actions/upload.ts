// Has the user choose files, and reads them for the backend.
import { MAX_UPLOAD_BYTES, type NamedFile } from '../../electron/protocol/messages.ts';
import { notify } from '../backend/notice.ts';

/** Says so if it does not. */
export function fitsUpload(what: string, bytes: number): boolean {
  if (bytes <= MAX_UPLOAD_BYTES) return true;
  notify(`${what} is too large: the most that can go at once is ${MAX_UPLOAD_BYTES / 2 ** 20} MB.`, true);
  return false;
}

export function chooseFiles(multiple: boolean, use: (files: File[]) => Promise<void>): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.onchange = () => void use(Array.from(input.files ?? []));
  input.click();
}

/** Gives all of them, or says why not and gives none. */
export async function readFiles(files: readonly File[]): Promise<NamedFile[]> {
  const names = files.map(({ name }) => name).join(' with ');
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  if (!fitsUpload(names, bytes)) return [];
  const read = async (file: File) => ({
    name: file.name,
    bytes: new Uint8Array(await file.arrayBuffer()),
    modifiedMs: file.lastModified,
  });
  return Promise.all(files.map(read)).catch(() => {
    notify(`${names} could not be read. Check that it is a file, and that you may open it.`, true);
    return [];
  });
}
