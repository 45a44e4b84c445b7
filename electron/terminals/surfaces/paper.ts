// Paper: a roll that the core holds. Its text is all of the roll, and the rows that have gone out of sight are History's too.
import { ROWS_IN_SIGHT, type Paper, type PaperDiff, type PaperRoll } from '../../picture/paper.ts';
import { charactersOf, legibleText, newestText, placesOf, struckOver } from '../../picture/strikes.ts';
import type { PaperDisplay, PaperSnapshot, Position } from '../core.ts';
import type { Feed, LostRows, Surface } from './surface.ts';

/** Every place that has been struck more than once. The first of the rows is number `first`. */
export const overstrikesOf = (rows: readonly string[], first: number): PaperSnapshot['overstrikes'] =>
  rows.flatMap((text, index) =>
    (text.includes('\b') ? placesOf(text) : []).flatMap((place, col) =>
      place.includes('\b') ? { row: first + index, col, text: charactersOf(place).join('') } : [],
    ),
  );

export function paperSnapshot(paper: Paper): PaperSnapshot {
  const rows = paper.rows();
  return {
    lines: rows.map(newestText),
    overstrikes: overstrikesOf(rows, 0),
    cursor: { row: rows.length - 1, col: paper.column },
  };
}

export function paperFeed(paper: Paper, roll: PaperRoll): Omit<Feed, 'next'> & { next(): PaperDiff | undefined } {
  let seen: PaperDiff | undefined;
  return {
    next() {
      const diff = paper.since(seen);
      seen = diff ?? seen;
      return diff;
    },
    repaint() {
      seen = undefined;
    },
    still: () => ({ kind: 'paper', sheet: paper.sheet(roll) }),
  };
}

class PaperRows implements LostRows {
  constructor(private readonly paper: Paper) {}

  get count(): number {
    return Math.max(this.paper.first, this.paper.last + 1 - ROWS_IN_SIGHT);
  }

  since(seen: number): string[] {
    const { paper, count } = this;
    return paper
      .rows(seen)
      .slice(0, count - paper.last - 1)
      .map(legibleText);
  }

  remaining(): string[] {
    const rows = this.paper.rows(this.count).map(legibleText);
    return rows.slice(0, rows.findLastIndex(Boolean) + 1);
  }
}

export class PaperSurface implements Surface {
  readonly lostRows: LostRows;

  constructor(private readonly display: PaperDisplay) {
    this.lostRows = new PaperRows(display.paper);
  }

  get position(): Position {
    return this.display.position;
  }

  text(): readonly string[] {
    return this.display.paper.rows().map(newestText);
  }

  snapshot(): object {
    return this.display.snapshot();
  }

  feed(): Feed {
    return paperFeed(this.display.paper, this.display.tube);
  }

  asShown(text: string): string {
    return this.display.asPrinted(text);
  }

  overstrike(under: string, over: string): string | undefined {
    return struckOver(under, over);
  }

  isBlankFrom(): boolean {
    return false;
  }
}
