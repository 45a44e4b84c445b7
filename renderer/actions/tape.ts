// Puts a file in the tape reader.
import { notify } from '../backend/notice.ts';
import { send } from '../backend/port.ts';
import { openDrawer } from './open-drawer.ts';
import { readFiles } from './upload.ts';

export async function loadTape(chosen: readonly File[]): Promise<void> {
  if (chosen.length > 1) {
    notify('The reader takes one tape at a time. Choose one.', true);
    return;
  }
  const [file] = await readFiles(chosen);
  if (!file) return;
  send({ type: 'load-tape', file });
  openDrawer.value = 'tape';
}
