// The keys that roll paper.
import type { Tube } from '../tube/tube.ts';

const MOVES: Readonly<Record<string, readonly [amount: number, unit: 'rows' | 'pages']>> = {
  ArrowUp: [-1, 'rows'],
  ArrowDown: [1, 'rows'],
  PageUp: [-1, 'pages'],
  PageDown: [1, 'pages'],
  Home: [-Infinity, 'rows'],
  End: [Infinity, 'rows'],
};

export function rollByKey(event: KeyboardEvent, tube: Tube | undefined): void {
  const move = MOVES[event.key];
  if (!move || !tube?.roll) return;
  event.preventDefault();
  tube.roll.by(...move);
}
