// Reads a page of a storage tube as lines of text, from top to bottom, and margin 2 after margin 1.
import { CHARACTER, FACE_WIDTH, shapeOf, type MarkWriter, type StorageTube, type TextSize } from '../storage.ts';
import { overstrike } from './characters.ts';

/** Over twice a full page of the smallest size. Past it, the lines that were begun first are left out of the text. */
export const MAX_TEXT_CELLS = 20_000;

const HOME_Y = 3071;
const MARGIN_2 = FACE_WIDTH / 2;

interface Line {
  readonly margin: number;
  readonly y: number;
  readonly pitch: number;
  /** Keyed by `cellKey`. */
  readonly cells: Map<number, string>;
  text: string | undefined;
}

/** Cells that adjoin have keys that differ by their advance, and sort together even where another word overlaps them. */
const cellKey = (x: number, advance: number): number => (advance << 20) | ((x % advance) << 13) | x;
const xOf = (key: number): number => key & 0x1fff;
const advanceOf = (key: number): number => key >> 20;

export class PageText {
  private readonly lines = new Map<number, Line>();
  private cellCount = 0;
  private margin2InUse = false;
  private text: readonly string[] | undefined;
  /** Where the next character of the present run would fall, and whether the run has printed over other text. */
  private nextX = -1;
  private nextY = -1;
  private overprinting = false;

  constructor(private readonly tube: StorageTube) {}

  /** Takes marks of every shape. The tube keeps all that is printed in one place, but the text keeps the newest. */
  readonly write: MarkWriter = (type, x, y, glyph, size) => {
    const box = shapeOf(type) === CHARACTER ? this.tube.textSizes[size - 1] : undefined;
    if (!box) return;
    if (x !== this.nextX || y !== this.nextY) this.overprinting = false;
    this.nextX = x + box.advance;
    this.nextY = y;

    let character = this.tube.glyphText.charAt(glyph);
    // A space that only carries the cursor past earlier text leaves that text to be read.
    if (character === ' ' && !this.overprinting) return;
    const line = this.lineAt(this.marginOf(x, y, box), y, box.linePitch);
    const key = cellKey(x, box.advance);
    const under = line.cells.get(key);
    if (under === undefined) this.cellCount++;
    else {
      const composed = overstrike(this.tube, under, glyph);
      if (under === character || (composed === undefined && character === '_')) return;
      this.overprinting ||= composed === undefined && under !== '_' && under !== ' ';
      character = composed ?? character;
    }
    line.cells.set(key, character);
    line.text = this.text = undefined;
    if (this.cellCount > MAX_TEXT_CELLS) this.dropOldestLines();
  };

  /** The same array until the text changes. */
  read(): readonly string[] {
    if (this.text) return this.text;
    const text = [];
    let above: Line | undefined;
    for (const line of [...this.lines.values()].sort((a, b) => a.margin - b.margin || b.y - a.y)) {
      const gap = above?.margin === line.margin ? (above.y - line.y) / above.pitch - 1 : (HOME_Y - line.y) / line.pitch;
      for (let blank = Math.round(gap); blank > 0; blank--) text.push('');
      text.push((line.text ??= spell(line)));
      above = line;
    }
    return (this.text = text);
  }

  /**
   * No size's advance divides margin 2, so a character on its columns was not counted off from margin 1. A plot's label
   * may fall there by chance, but hardly on a line counted down from home as well.
   */
  private marginOf(x: number, y: number, { advance, linePitch }: TextSize): number {
    if (x < MARGIN_2 || (x - MARGIN_2) % advance !== 0) return 0;
    this.margin2InUse ||= (HOME_Y - y) % linePitch === 0;
    return this.margin2InUse ? MARGIN_2 : 0;
  }

  private lineAt(margin: number, y: number, pitch: number): Line {
    const key = 2 * y + Number(margin > 0);
    let line = this.lines.get(key);
    if (!line) this.lines.set(key, (line = { margin, y, pitch, cells: new Map(), text: undefined }));
    return line;
  }

  /** A quarter goes at a time, so that a page at its bound does not pay for each character. */
  private dropOldestLines(): void {
    for (const [key, { cells }] of this.lines) {
      if (this.cellCount <= 0.75 * MAX_TEXT_CELLS) return;
      this.lines.delete(key);
      this.cellCount -= cells.size;
    }
  }
}

function spell({ margin, cells }: Line): string {
  const words: { readonly key: number; end: number; text: string }[] = [];
  for (const key of Int32Array.from(cells.keys()).sort()) {
    const character = cells.get(key) ?? '';
    const word = words.at(-1);
    if (word?.end === key) {
      word.text += character;
      word.end += advanceOf(key);
    } else words.push({ key, end: key + advanceOf(key), text: character });
  }
  let text = '';
  let x = margin;
  for (const word of words.sort((a, b) => xOf(a.key) - xOf(b.key))) {
    text += ' '.repeat(Math.max(0, Math.round((xOf(word.key) - x) / advanceOf(word.key)))) + word.text;
    x = Math.max(x, xOf(word.end));
  }
  return text.trimEnd();
}
