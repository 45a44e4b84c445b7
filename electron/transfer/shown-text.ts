// Follows a terminal's parser and its cursor, and writes down the text that it shows, line by line.
import { GLYPH } from '../picture/raster.ts';
import { PlainText, struckOver } from '../session/plain-text.ts';
import { BS, CR, FF, HT, LF, SPACE } from '../terminals/ascii.ts';
import type { ParserObserver, Position, Verdict } from '../terminals/core.ts';
import type { Terminal } from '../terminals/terminal.ts';

/** Hears the terminal's own parser, so that no command or coordinate is mistaken for text. */
export class ShownText implements ParserObserver {
  private readonly plain: PlainText;
  /** The command in hand: where the cursor was, how many codes it has had, and the last of them. */
  private from: Position | undefined;
  private length = 0;
  private last = 0;
  /** It has been concluded. A core may say so before it acts, so its effect is looked at when the next byte comes. */
  private concluded = false;
  /** A CR took the cursor down a row, as auto LF does, and no LF has come to claim it. */
  private fed = false;

  constructor(
    private readonly terminal: () => Terminal,
    write: (text: string) => void,
  ) {
    this.plain = new PlainText(write, (under, over) => this.overstrike(under, over));
  }

  get unfinished(): string {
    return this.plain.unfinished;
  }

  take(byte: number): void {
    if (this.concluded) this.follow();
    if (this.length++ === 0) this.from = this.terminal().core.position;
    this.last = byte & 0x7f;
  }

  conclude(verdict: Verdict, name: string): void {
    const code = this.length === 1 ? this.last : undefined;
    if (verdict === 'text') {
      if (this.fed) this.plain.jump(0);
      this.fed = false;
      for (const character of name) this.plain.character(character);
    } else if (code === LF || code === BS || code === HT) {
      this.fed = false;
      this.plain.code(code);
    } else {
      this.concluded = true;
      return;
    }
    this.length = 0;
  }

  private follow(): void {
    const { plain, from } = this;
    const to = this.terminal().core.position;
    const code = this.length === 1 ? this.last : undefined;
    [this.concluded, this.length] = [false, 0];
    if (code === CR) {
      plain.code(CR);
      this.fed ||= to.row !== from?.row;
    } else if (to.row !== from?.row) {
      this.fed = false;
      plain.jump(to.column);
    } else if (to.column !== from.column) plain.move(to.column - from.column);
    else if (code === FF) plain.code(FF);
    else if (plain.inMidLine && this.restOfRowIsBlank(to)) plain.eraseToEnd();
  }

  private restOfRowIsBlank({ row, column }: Position): boolean {
    const { core } = this.terminal();
    if (core.kind !== 'raster') return false;
    const { cells, columns } = core.picture();
    return cells.subarray(row * columns + column, (row + 1) * columns).every((cell) => (cell & GLYPH) === SPACE);
  }

  private overstrike(under: string, over: string): string | undefined {
    const { tube } = this.terminal().model.descriptor;
    if (tube.kind === 'raster') return over === ' ' ? undefined : over;
    const isApl = under > '~' || over > '~';
    return (isApl ? tube.overstrikes[under + over] : undefined) ?? struckOver(under, over);
  }
}
