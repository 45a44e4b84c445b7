// What History shows: the text that has left a terminal's screen, after that of the terminals which it replaced.
import { MAX_HISTORY_ROWS } from '../protocol/messages.ts';
import type { LostRows } from './surfaces/surface.ts';

export class Scrollback {
  /** The latest rows of the earlier terminals. They are text, since each model has glyphs of its own. */
  private readonly earlier: readonly string[];
  private readonly earlierCount: number;

  /** What the `predecessor` still shows is handed on too. */
  constructor(
    private readonly own: LostRows,
    predecessor?: Scrollback,
  ) {
    const screen = predecessor?.own.remaining() ?? [];
    this.earlier = [...(predecessor?.since(0) ?? []), ...screen].slice(-MAX_HISTORY_ROWS);
    this.earlierCount = (predecessor?.count ?? 0) + screen.length;
  }

  /** How many rows there have ever been. */
  get count(): number {
    return this.earlierCount + this.own.count;
  }

  /** Those that came after the first `seen`, as far back as they are kept. */
  since(seen: number): string[] {
    const { own, earlier, earlierCount } = this;
    const first = Math.max(seen, this.count - MAX_HISTORY_ROWS);
    return [...earlier.slice(first - earlierCount + earlier.length), ...own.since(Math.max(0, first - earlierCount))];
  }
}
