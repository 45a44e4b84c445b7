// A raster tube: a grid of cells that the core holds, and the rows that have scrolled off it.
import { diffRaster } from '../../picture/raster-diff.ts';
import { GLYPH, markedRows, textOf, type RasterPicture } from '../../picture/raster.ts';
import { markWrap } from '../../picture/wrapped.ts';
import { SPACE } from '../ascii.ts';
import type { Position, RasterDisplay } from '../core.ts';
import type { Feed, LostRows, Surface } from './surface.ts';

function feedFrom(display: RasterDisplay): Feed {
  let seen: RasterPicture | undefined;
  return {
    next() {
      const picture = display.picture();
      const diff = diffRaster(seen, picture);
      seen = { ...picture, cells: picture.cells.slice() };
      return diff;
    },
    repaint() {
      seen = undefined;
    },
    still({ phosphor }) {
      const [{ tube }, picture] = [display, display.picture()];
      return {
        kind: 'raster',
        tube: phosphor === 'own' ? tube : { ...tube, phosphor },
        picture: { ...picture, cells: picture.cells.slice() },
      };
    },
  };
}

class RasterRows implements LostRows {
  constructor(
    private readonly display: RasterDisplay,
    private readonly hostRows: () => number,
  ) {}

  get count(): number {
    return this.display.history.count;
  }

  since(seen: number): string[] {
    const { history, tube: present } = this.display;
    return history.since(seen).map(({ cells, wrapped, tube = present }) => markWrap(textOf(cells, tube), wrapped));
  }

  remaining(): string[] {
    const rows = markedRows(this.display.picture(), this.display.tube).slice(0, this.hostRows());
    return rows.slice(rows.findIndex(Boolean), rows.findLastIndex(Boolean) + 1);
  }
}

export class RasterSurface implements Surface {
  readonly lostRows: LostRows;

  /** Any rows past `hostRows`, such as a clock's, are not the host's to scroll. */
  constructor(
    private readonly display: RasterDisplay,
    hostRows: () => number,
  ) {
    this.lostRows = new RasterRows(display, hostRows);
  }

  get position(): Position {
    return this.display.position;
  }

  get inserting(): boolean {
    return this.display.inserting === true;
  }

  text(): readonly string[] {
    return this.display.snapshot().lines;
  }

  snapshot(): object {
    return this.display.snapshot();
  }

  feed(): Feed {
    return feedFrom(this.display);
  }

  overstrike(_under: string, over: string): string | undefined {
    return over === ' ' ? undefined : over;
  }

  isBlankFrom({ row, column }: Position): boolean {
    const { cells, columns } = this.display.picture();
    return cells.subarray(row * columns + column, (row + 1) * columns).every((cell) => (cell & GLYPH) === SPACE);
  }
}
