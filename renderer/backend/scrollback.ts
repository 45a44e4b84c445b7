// The two lists that a viewer keeps for itself: rows that scrolled off, and the printout.
import { signal } from '@preact/signals';
import { MAX_HISTORY_ROWS, MAX_PRINTOUT_CHARACTERS, type Frame } from '../../electron/protocol/messages.ts';

export const history = signal({ rows: [] as readonly string[], truncated: false });
export const printout = signal({ text: '', truncated: false });
/** How many times each list has started again. */
export const restarts = { history: signal(0), printout: signal(0) };

let unfinishedLength = 0;

export function appendScrollback(frame: Frame): void {
  if (frame.history) {
    const { restart, truncated, items } = frame.history;
    if (restart) restarts.history.value++;
    const rows = restart ? items : history.value.rows.concat(items);
    history.value = { rows: rows.slice(-MAX_HISTORY_ROWS), truncated: truncated || rows.length > MAX_HISTORY_ROWS };
  }
  if (frame.printout) {
    const { restart, truncated, items, unfinished } = frame.printout;
    if (restart) restarts.printout.value++;
    const finished = printout.value.text.slice(0, printout.value.text.length - unfinishedLength);
    const text = (restart ? '' : finished) + items + unfinished;
    unfinishedLength = unfinished.length;
    printout.value = {
      text: text.slice(-MAX_PRINTOUT_CHARACTERS),
      truncated: truncated || text.length > MAX_PRINTOUT_CHARACTERS,
    };
  }
}
