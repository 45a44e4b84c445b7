// The two lists that a viewer keeps for itself: rows that scrolled off, and the printer's paper.
import { signal } from '@preact/signals';
import { MAX_HISTORY_ROWS, MAX_PAPER_CHARACTERS, type Frame } from '../../electron/protocol/messages.ts';

export const history = signal({ rows: [] as readonly string[], truncated: false });
export const paper = signal({ text: '', truncated: false });

export function appendScrollback(frame: Frame): void {
  if (frame.history) {
    const { restart, truncated, items } = frame.history;
    const rows = restart ? items : history.value.rows.concat(items);
    history.value = { rows: rows.slice(-MAX_HISTORY_ROWS), truncated: truncated || rows.length > MAX_HISTORY_ROWS };
  }
  if (frame.paper) {
    const { restart, truncated, items } = frame.paper;
    const text = restart ? items : paper.value.text + items;
    paper.value = {
      text: text.slice(-MAX_PAPER_CHARACTERS),
      truncated: truncated || text.length > MAX_PAPER_CHARACTERS,
    };
  }
}
