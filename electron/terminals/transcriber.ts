// Keeps only the text of what a printer is sent.
import { BS, CR, ESC, FF, HT, LF, prints } from './ascii.ts';
import type { Model } from './core.ts';
import { Emulator } from './emulator.ts';
import type { PlainText } from './plain-text.ts';
import { Printed } from './printed.ts';
import { Terminal, UNPLUGGED } from './terminal.ts';

export class Transcriber {
  private reader: { readonly model: Model; readonly language: string; readonly terminal: Terminal } | undefined;
  private escape: 'begun' | 'parameters' | undefined;

  constructor(private readonly plain: PlainText) {}

  /** For codes that are meant for the printer alone. Its own commands are unknown, so only the commonest forms are left out. */
  read(codes: Uint8Array): void {
    const { plain } = this;
    for (const code of codes) {
      const character = String.fromCharCode(code);
      if (code === ESC) this.escape = 'begun';
      else if (!prints(code)) {
        this.escape = undefined;
        if (code === FF) plain.formFeed();
        else if ([BS, HT, LF, CR].includes(code)) plain.spacing(code);
      } else if (this.escape === undefined) plain.text(character);
      else if (this.escape === 'begun' && character === '[') this.escape = 'parameters';
      else if (this.escape === 'begun' ? character !== '(' && character !== ')' : character >= '@')
        this.escape = undefined;
    }
  }

  /** For codes in the language of that terminal, whose commands are left out as they are on its tube. */
  readAs(like: Terminal, codes: Uint8Array): void {
    const { core } = this.terminalLike(like);
    for (let rest = codes; rest.length > 0;) rest = rest.subarray(Math.max(1, core.receive(rest)));
  }

  private terminalLike({ model, switches }: Terminal): Terminal {
    const values = Object.fromEntries(
      [...model.languages.flatMap(Object.keys), model.descriptor.roles.autoLf ?? []]
        .flat()
        .map((name) => [name, switches.read(name) ?? '']),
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
