// The printer that the auxiliary port has when it has no link: what it is sent, on paper.
import { MAX_PRINTER_COLUMNS, Paper, PRINTER_ROLL } from '../picture/paper.ts';
import { overprinted, placesOf } from '../picture/strikes.ts';
import { markWrap } from '../picture/wrapped.ts';
import { PlainText } from '../terminals/plain-text.ts';
import type { Terminal } from '../terminals/terminal.ts';
import { Transcriber } from '../terminals/transcriber.ts';

export class Printout {
  readonly paper = new Paper(PRINTER_ROLL.columns);
  private readonly plain = new PlainText((text) => this.feed(text), overprinted, {
    printer: { columns: MAX_PRINTER_COLUMNS },
  });
  private readonly transcriber = new Transcriber(this.plain);

  /** `shownOn` is the terminal whose tube has had the same codes, if one has. */
  print(codes: Uint8Array, shownOn?: Terminal): void {
    if (shownOn) this.transcriber.readAs(shownOn, codes);
    else this.transcriber.read(codes);
    this.paper.write(this.widenedFor(this.plain.unfinished));
  }

  /** The line that has not ended goes too. */
  tearOff(): void {
    this.plain.formFeed();
    this.paper.tearOff();
    this.paper.columns = PRINTER_ROLL.columns;
  }

  private feed(text: string): void {
    this.paper.feed(markWrap(this.widenedFor(text.replace('\n', '')), !text.endsWith('\n')));
  }

  private widenedFor(row: string): string {
    const { paper } = this;
    if (row.length > paper.columns && placesOf(row).length > paper.columns) paper.columns = MAX_PRINTER_COLUMNS;
    return row;
  }
}
