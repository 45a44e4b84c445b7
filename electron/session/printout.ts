// The text that the printer pane shows.
import { MAX_PRINTOUT_CHARACTERS, type Appended } from '../protocol/messages.ts';
import { PlainText, struckOver } from '../terminals/plain-text.ts';

export class Printout {
  /** How many characters have ever been printed, in the lines that are finished. */
  printed = 0;
  /** A ring of the latest characters, all ASCII. They come one at a time, which would make a string slow to build. */
  private readonly latest = Buffer.alloc(MAX_PRINTOUT_CHARACTERS);
  private readonly plain = new PlainText((text) => this.add(text), struckOver);

  /** The line under the print head, which may yet be struck over. */
  get unfinished(): string {
    return this.plain.unfinished;
  }

  print(codes: Uint8Array): void {
    for (const code of codes) this.plain.code(code & 0x7f);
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
    const beforeTheJoin = count > end ? this.latest.toString('ascii', MAX_PRINTOUT_CHARACTERS - (count - end)) : '';
    return beforeTheJoin + this.latest.toString('ascii', Math.max(0, end - count), end);
  }
}
