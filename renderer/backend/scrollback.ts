// The rows that have scrolled off, which a viewer keeps for itself.
import { signal } from '@preact/signals';
import { MAX_HISTORY_ROWS, type Appended } from '../../electron/protocol/messages.ts';

export const history = signal({ rows: [] as readonly string[], truncated: false });
/** How many times they have started again. */
export const restarts = signal(0);

export function appendHistory({ restart, truncated, items }: Appended<readonly string[]>): void {
  if (restart) restarts.value++;
  const rows = restart ? items : history.value.rows.concat(items);
  history.value = { rows: rows.slice(-MAX_HISTORY_ROWS), truncated: truncated || rows.length > MAX_HISTORY_ROWS };
}
