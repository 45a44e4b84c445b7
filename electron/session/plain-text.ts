// Turns what a terminal or a printer is sent into lines of plain text.
import { CR, FF, HT, LF, prints, SPACE } from '../terminals/ascii.ts';
import type { ParserObserver } from '../terminals/core.ts';

export interface TextSink {
  text(characters: string): void;
  newLine(): void;
}

export class PlainText {
  /** A CR alone ends a line, for the hosts that rely on auto LF, but only once text follows it. */
  private returned = false;
  private lineEmpty = true;

  constructor(private readonly sink: TextSink) {}

  text(characters: string): void {
    if (this.returned && !this.lineEmpty) this.sink.newLine();
    this.returned = this.lineEmpty = false;
    this.sink.text(characters);
  }

  code(code: number): void {
    if (code === CR) this.returned = true;
    else if (code === LF || code === FF) {
      this.sink.newLine();
      this.lineEmpty = true;
    } else if (code === HT || prints(code)) this.text(String.fromCharCode(code));
  }
}

/** Hears the terminal's own parser, so that no command or coordinate is mistaken for text. */
export function textObserver(sink: TextSink): ParserObserver {
  const plain = new PlainText(sink);
  let count = 0;
  let last = 0;
  return {
    take(byte) {
      count++;
      last = byte & 0x7f;
    },
    conclude(verdict, name) {
      if (verdict === 'text') plain.text(name);
      else if (count === 1 && last < SPACE) plain.code(last);
      count = 0;
    },
  };
}
