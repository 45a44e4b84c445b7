// Hands the backend a file to play, a piece at a time, so that neither holds the whole of a long recording.
import { signal } from '@preact/signals';
import { notify } from '../backend/notice.ts';
import { send } from '../backend/port.ts';
import { chooseFiles } from './upload.ts';

const PIECE_BYTES = 1024 * 1024;

/** Whether an opened or dropped file is played at once, as against at the speed of the line. */
export const playAtOnce = signal(false);

/** The one that is playing may still be being read while another is opened. */
const FILES_KEPT = 8;
const opened = new Map<number | undefined, File>();
let lastId = 0;

/** Null if it cannot be read. */
function readPiece(file: File, offset: number): Promise<Uint8Array | null> {
  // A folder has no size, and fails only when it is read whole.
  const piece = offset === 0 && file.size <= PIECE_BYTES ? file : file.slice(offset, offset + PIECE_BYTES);
  return piece.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => null,
  );
}

export async function playFile(file: File): Promise<void> {
  const { name, size } = file;
  const bytes = await readPiece(file, 0);
  if (!bytes) {
    notify(`${name} could not be read. Check that it is a file, and that you may open it.`, true);
    return;
  }
  opened.set(++lastId, file);
  opened.delete(lastId - FILES_KEPT);
  send({ type: 'play', file: { name, bytes }, size, id: lastId, atOnce: playAtOnce.value });
}

export function chooseFileToPlay(): void {
  chooseFiles(false, async ([file]) => file && playFile(file));
}

export async function sendPiece({ id, offset }: { id?: number; offset: number }): Promise<void> {
  const file = opened.get(id);
  send({ type: 'piece', id, offset, bytes: file ? await readPiece(file, offset) : null });
}
