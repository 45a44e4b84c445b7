// Reads codes in a terminal's language, as its tube would, and keeps only the text.
import type { Model } from './core.ts';
import { Emulator } from './emulator.ts';
import type { PlainText } from './plain-text.ts';
import { Printed } from './printed.ts';
import { Terminal, UNPLUGGED } from './terminal.ts';

export class Transcriber {
  private reader: { readonly model: Model; readonly language: string; readonly terminal: Terminal } | undefined;

  constructor(private readonly plain: PlainText) {}

  /** `like` is the terminal whose language it is. */
  read(codes: Uint8Array, like: Terminal): void {
    const { core } = this.terminalLike(like);
    for (let rest = codes; rest.length > 0;) rest = rest.subarray(Math.max(1, core.receive(rest)));
  }

  private terminalLike({ model, switches }: Terminal): Terminal {
    const values = Object.fromEntries(
      model.languages.flatMap(Object.keys).map((name) => [name, switches.read(name) ?? '']),
    );
    const language = JSON.stringify(values);
    if (this.reader?.model === model && this.reader.language === language) return this.reader.terminal;
    const { terminal, surfaces } = new Emulator(
      model,
      () => 0,
      () => new Terminal(model, values, UNPLUGGED),
    );
    const printed = (terminal.core.observer = new Printed(() => surfaces[0]));
    printed.listen(this.plain);
    this.reader = { model, language, terminal };
    return terminal;
  }
}
