// The text that the printer pane shows.
import { MAX_PRINTOUT_CHARACTERS, type Appended } from '../protocol/messages.ts';
import { PlainText, struckOver } from '../terminals/plain-text.ts';
import type { Terminal } from '../terminals/terminal.ts';
import { Transcriber } from '../terminals/transcriber.ts';

export class Printout {
  /** How many characters have ever been printed, in the lines that are finished. */
  printed = 0;
  /** A ring of the latest characters, in UTF-16. They come one at a time, which would make a string slow to build. */
  private readonly latest = new Uint16Array(MAX_PRINTOUT_CHARACTERS);
  private readonly plain = new PlainText((text) => this.add(text), struckOver);
  private readonly transcriber = new Transcriber(this.plain);

  /** The line under the print head, which may yet be struck over. */
  get unfinished(): string {
    return this.plain.unfinished;
  }

  /** `shownOn` is the terminal whose tube has had the same codes, if one has. */
  print(codes: Uint8Array, shownOn?: Terminal): void {
    if (shownOn) this.transcriber.readAs(shownOn, codes);
    else this.transcriber.read(codes);
  }

  /** For a viewer that has `seen` so many characters of this sheet, or none of it. */
  since(seen: number | undefined): Appended<string> {
    const wanted = this.printed - (seen ?? 0);
    const items = this.last(Math.min(wanted, MAX_PRINTOUT_CHARACTERS));
    return {
      restart: seen === undefined || items.length < wanted,
      truncated: this.printed > MAX_PRINTOUT_CHARACTERS,
      items,
    };
  }

  private add(text: string): void {
    for (let at = 0; at < text.length; at++)
      this.latest[this.printed++ % MAX_PRINTOUT_CHARACTERS] = text.charCodeAt(at);
  }

  private last(count: number): string {
    const end = this.printed % MAX_PRINTOUT_CHARACTERS;
    const text = (from: number, to: number): string =>
      Buffer.from(this.latest.buffer).toString('utf16le', 2 * from, 2 * to);
    const beforeTheJoin = count > end ? text(MAX_PRINTOUT_CHARACTERS - (count - end), MAX_PRINTOUT_CHARACTERS) : '';
    return beforeTheJoin + text(Math.max(0, end - count), end);
  }
}
