// Gathers character marks into runs: characters of one size on one line, each one advance after the last.
import { CHARACTER, shapeOf, type MarkWriter, type StorageTube } from '../storage.ts';
import { overstrike } from './characters.ts';

export interface TextCell {
  /** With any overstrike composed. */
  readonly text: string;
  /** The type of its mark, and the glyphs struck in it. */
  readonly type: number;
  readonly glyphs: readonly number[];
}

export interface TextRun {
  readonly x: number;
  readonly y: number;
  readonly size: number;
  /** Neither the first nor the last is a space. */
  readonly cells: TextCell[];
}

export const textOfRun = ({ cells }: TextRun): string => cells.map(({ text }) => text).join('');

export class TextRuns {
  private run: TextRun | undefined;

  constructor(
    private readonly tube: StorageTube,
    private readonly emit: (run: TextRun) => void,
  ) {}

  /** Takes marks of every shape. */
  readonly write: MarkWriter = (type, x, y, glyph, size) => {
    if (shapeOf(type) !== CHARACTER) return;
    const { run, tube } = this;
    const cell = { text: tube.glyphText.charAt(glyph), type, glyphs: [glyph] };
    if (run?.y === y && run.size === size) {
      const { cells } = run;
      const place = (x - run.x) / (tube.textSizes[size - 1]?.advance ?? 0);
      const under = place === cells.length - 1 ? cells[place] : undefined;
      const struck = under ? this.strike(under, cell, glyph) : place === cells.length && cell;
      if (struck) {
        cells[place] = struck;
        return;
      }
    }
    this.end();
    if (cell.text !== ' ') this.run = { x, y, size, cells: [cell] };
  };

  /** Emits the run in hand. */
  end(): void {
    const { run } = this;
    if (!run) return;
    this.run = undefined;
    while (run.cells.at(-1)?.text === ' ') run.cells.pop();
    this.emit(run);
  }

  /** Undefined where the two do not read as one character. */
  private strike(under: TextCell, over: TextCell, glyph: number): TextCell | undefined {
    if (over.text === ' ' || under.glyphs.includes(glyph)) return under;
    if (under.text === ' ') return over;
    const text = overstrike(this.tube, under.text, glyph);
    return text === undefined ? undefined : { text, type: under.type, glyphs: [...under.glyphs, glyph] };
  }
}
