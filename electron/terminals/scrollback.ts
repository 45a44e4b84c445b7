// What History shows: the text that has left a terminal's screen, after that of the terminals which it replaced.
import { textOf, visibleText, type RasterTube } from '../picture/raster.ts';
import { MAX_HISTORY_ROWS } from '../protocol/messages.ts';
import type { RasterCore } from './core.ts';
import type { Terminal } from './terminal.ts';

export class Scrollback {
  /** Absent on a storage tube, which keeps pages instead. */
  private readonly raster: { readonly core: RasterCore; readonly tube: RasterTube } | undefined;
  /** The latest rows of the earlier terminals. They are text, since each model has glyphs of its own. */
  private readonly earlier: readonly string[];
  private readonly earlierCount: number;

  /** What the `predecessor` still has on its screen is handed on too. */
  constructor({ core, model }: Terminal, predecessor?: Scrollback) {
    const { tube } = model.descriptor;
    this.raster = core.kind === 'raster' && tube.kind === 'raster' ? { core, tube } : undefined;
    const screen = predecessor?.onScreen() ?? [];
    this.earlier = [...(predecessor?.since(0) ?? []), ...screen].slice(-MAX_HISTORY_ROWS);
    this.earlierCount = (predecessor?.count ?? 0) + screen.length;
  }

  /** How many rows there have ever been. */
  get count(): number {
    return this.earlierCount + (this.raster?.core.history.count ?? 0);
  }

  /** Those that came after the first `seen`, as far back as they are kept. */
  since(seen: number): string[] {
    const { raster, earlier, earlierCount } = this;
    const first = Math.max(seen, this.count - MAX_HISTORY_ROWS);
    const own = raster?.core.history
      .since(Math.max(0, first - earlierCount))
      .map((cells) => textOf(cells, raster.tube).trimEnd());
    return [...earlier.slice(first - earlierCount + earlier.length), ...(own ?? [])];
  }

  /** From the first row with anything on it to the last. A row that the host cannot scroll, such as a clock's, is left out. */
  private onScreen(): string[] {
    if (!this.raster) return [];
    const { core, tube } = this.raster;
    const rows = visibleText(core.picture(), tube)
      .slice(0, core.size.rows)
      .map((row) => row.trimEnd());
    return rows.slice(rows.findIndex(Boolean), rows.findLastIndex(Boolean) + 1);
  }
}
