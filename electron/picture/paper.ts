// A roll of paper: the rows that have been fed, the one under the type head, and the diffs that carry them to a viewer.
// Rows are numbered from the start of the roll, and spelt as strikes.ts says.
import type { Faceplate } from './faceplate.ts';
import { overprinted, placesOf, spellStrike } from './strikes.ts';

/** Past either, the oldest rows go. A character that is struck over another counts as two. */
export const MAX_PAPER = { rows: 50_000, characters: 1_000_000 };
/** So many of the last rows are in sight, and count as the screen. */
export const ROWS_IN_SIGHT = 30;

export const PAPER_COLOUR = [0xea, 0xdc, 0xc0] as const;
export const INK_COLOUR = [0x26, 0x1b, 0x12] as const;

export interface PaperRoll {
  readonly kind: 'paper';
  readonly columns: number;
  /** The blank paper on each side, in columns. */
  readonly margin: number;
  /** The characters that can be printed on it. */
  readonly glyphText: string;
  /** Whether a platen and a type head are seen below it. */
  readonly mechanism: boolean;
  /** The paper is the picture, and the glass is the part of the machine that is drawn with it. */
  readonly aspect: number;
  readonly faceplate: Faceplate;
}

/** The paper of the auxiliary port's printer. It grows to `MAX_PRINTER_COLUMNS` for longer lines. */
export const PRINTER_ROLL: PaperRoll = {
  kind: 'paper',
  columns: 80,
  margin: 2,
  glyphText: '',
  mechanism: false,
  aspect: 1,
  faceplate: { fill: { x: 1, y: 1 }, bow: 0, corner: 0, colour: 0, gloss: 0 },
};
export const MAX_PRINTER_COLUMNS = 132;

export interface PaperDiff {
  readonly kind: 'paper';
  readonly columns: number;
  /** The oldest row that is on the roll, and whether older ones have gone at the bound and not been torn off. */
  readonly first: number;
  readonly truncated: boolean;
  /** From row `from` to the one under the type head. */
  readonly from: number;
  readonly rows: readonly string[];
  readonly column: number;
  /** A running count. */
  readonly strikes: number;
}

/** All that is on the roll. */
export interface Sheet {
  readonly columns: number;
  readonly margin: number;
  readonly first: number;
  readonly rows: readonly string[];
}

export class Paper {
  /** Where the next character goes. */
  column = 0;
  strikes = 0;
  /** The oldest row that is remembered, which may have been torn off. */
  oldest = 0;
  private torn = 0;
  /** The rows that have been fed, from number `base`. They are dropped in bulk, so those before `oldest` are gone already. */
  private fed: string[] = [];
  private base = 0;
  private characters = 0;
  private places: string[] = [];

  constructor(public columns: number) {}

  get first(): number {
    return Math.max(this.oldest, this.torn);
  }

  get truncated(): boolean {
    return this.oldest > this.torn;
  }

  /** The row under the type head. */
  get last(): number {
    return this.base + this.fed.length;
  }

  row(number: number): string | undefined {
    if (number === this.last) return this.places.join('');
    return number < this.oldest ? undefined : this.fed[number - this.base];
  }

  /** From that row, or the oldest, to the one under the type head. */
  rows(from = this.first): string[] {
    return [...this.fed.slice(Math.max(from, this.oldest) - this.base), this.places.join('')];
  }

  /** `at` is a column, and need not be a whole one. */
  strike(at: number, character: string): void {
    const { places } = this;
    const column = Math.round(at);
    while (places.length < column) places.push(' ');
    places[column] = overprinted(places[column] ?? ' ', spellStrike(character, at - column));
    this.strikes++;
  }

  /** Puts a whole row under the type head, in place of what is there. */
  write(row: string): void {
    this.places = placesOf(row);
  }

  /** Feeds the row under the type head, or that one instead. */
  feed(row = this.places.join('')): void {
    this.places = [];
    this.fed.push(row);
    this.characters += row.length;
    while (this.last - this.oldest > MAX_PAPER.rows || this.characters > MAX_PAPER.characters)
      this.characters -= this.fed[this.oldest++ - this.base]?.length ?? 0;
    if (this.oldest - this.base > this.fed.length / 2)
      [this.fed, this.base] = [this.fed.slice(this.oldest - this.base), this.oldest];
  }

  /** The row under the type head stays. */
  tearOff(): void {
    this.torn = this.last;
  }

  /** What a viewer lacks, given the last diff that it had. Undefined when that is nothing. */
  since(seen: PaperDiff | undefined): PaperDiff | undefined {
    const { columns, first, truncated, column, strikes } = this;
    const seenLast = seen ? seen.from + seen.rows.length - 1 : 0;
    const from = Math.max(first, seenLast);
    const rows = this.rows(from);
    const same = seenLast === this.last && seen?.rows.at(-1) === rows[0] && seen?.column === column;
    return same && seen.first === first && seen.strikes === strikes && seen.columns === columns
      ? undefined
      : { kind: 'paper', columns, first, truncated, from, rows, column, strikes };
  }

  /** For a viewer's copy. */
  apply({ columns, first, from, rows, column, strikes }: PaperDiff): void {
    if (from !== this.last) [this.fed, this.base, this.oldest, this.characters] = [[], from, from, 0];
    for (const row of rows.slice(0, -1)) this.feed(row);
    this.write(rows.at(-1) ?? '');
    [this.columns, this.torn, this.column, this.strikes] = [columns, first, column, strikes];
  }

  /** A last row that is empty is left out. */
  sheet({ margin }: PaperRoll): Sheet {
    const rows = this.rows();
    return { columns: this.columns, margin, first: this.first, rows: rows.at(-1) === '' ? rows.slice(0, -1) : rows };
  }
}
