// Keeps only the text of what a printer is sent.
import { BS, CR, ESC, FF, HT, LF, prints } from './ascii.ts';
import { readingSwitches, type Model } from './core.ts';
import { Emulator } from './emulator.ts';
import type { PlainText } from './plain-text.ts';
import { Printed } from './printed.ts';
import { valuesThatFit, type Switchboard } from './switchboard.ts';
import { Terminal, UNPLUGGED } from './terminal.ts';

interface Like {
  readonly model: Model;
  readonly switches: Pick<Switchboard, 'latched'>;
}

export class Transcriber {
  private reader:
    | { readonly model: Model; readonly language: string; readonly terminal: Terminal; readonly printed: Printed }
    | undefined;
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
  readAs(like: Like, codes: Uint8Array): void {
    const { core } = this.terminalLike(like);
    for (let rest = codes; rest.length > 0;) rest = rest.subarray(Math.max(1, core.receive(rest)));
  }

  /** No more will come, so what the last codes did is told now. */
  end(): void {
    this.reader?.terminal.core.devices.plotter?.endOfStream();
    this.reader?.printed.flush();
  }

  private terminalLike({ model, switches }: Like): Terminal {
    const { autoLf = '' } = model.descriptor.roles;
    const latched = switches.latched();
    const values = {
      ...readingSwitches(model, latched),
      ...valuesThatFit(model.descriptor.banks, { [autoLf]: latched[autoLf] ?? '' }),
    };
    const language = JSON.stringify(values);
    if (this.reader?.model === model && this.reader.language === language) return this.reader.terminal;
    const emulator = new Emulator(
      model,
      () => 0,
      () => new Terminal(model, values, UNPLUGGED),
    );
    const { terminal } = emulator;
    const printed = (terminal.core.observer = new Printed(() => emulator.written));
    printed.listen(this.plain);
    this.reader = { model, language, terminal, printed };
    return terminal;
  }
}
