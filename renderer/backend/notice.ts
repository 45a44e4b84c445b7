// The one notice on the status line. A new one takes the place of the last.
import { signal } from '@preact/signals';

const SHORTEST_STAY_MS = 4000;
const READING_MS_PER_CHARACTER = 80;

export const notice = signal<{ readonly text: string; readonly failure: boolean }>();

let timer: number | undefined;

export function dismissNotice(): void {
  clearTimeout(timer);
  notice.value = undefined;
}

export function dismissFailure(): void {
  if (notice.peek()?.failure) dismissNotice();
}

/** A failure stays until it is dismissed or the user asks for something else. Others stay long enough to read. */
export function notify(text: string, failure = false): void {
  clearTimeout(timer);
  notice.value = { text, failure };
  if (!failure) timer = setTimeout(dismissNotice, SHORTEST_STAY_MS + text.length * READING_MS_PER_CHARACTER);
}
