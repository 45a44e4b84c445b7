// Keys whose codes the user has chosen: a mapped key's text, and BACK SPACE. They are pressed on the core's own
// keyboard, so that a locked keyboard, half duplex and local mode treat them as they treat any key.
import type { Keystroke } from '../protocol/keyboard.ts';
import { BS, code, DEL } from './ascii.ts';
import type { Core, Model, Wiring } from './core.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** BS and CR are given as CTRL and a letter, since a switch or a mode may alter what their own keys send. */
function strokeFor(character: string): Keystroke {
  const letter = LETTERS[code(character) - 1];
  return letter === undefined ? { character, ctrl: false, apl: false } : { character: letter, ctrl: true };
}

export class TextKey {
  private readonly gathered: number[] = [];
  /** The code that is being pressed, while one is. */
  private pressing: number | undefined;
  private bsIsDel = false;

  constructor(private readonly wiring: Wiring) {}

  /** Returns whether the text did anything to the terminal, beyond being transmitted. */
  press(core: Core, text: string): boolean {
    let acted = false;
    for (const character of text) {
      this.pressing = code(character);
      acted = core.press(strokeFor(character)) || acted;
    }
    this.pressing = undefined;
    this.flush();
    return acted;
  }

  /** As `Core.press`, with a BACK SPACE that sends DEL. */
  pressWithDel(core: Core, { backspace }: Model, stroke: Keystroke): boolean {
    const isBackspace =
      'key' in stroke ? stroke.key === 'BACK_SPACE' : backspace.typed && code(stroke.character) === BS;
    if (isBackspace && backspace.actsAs === 'del') return core.press(strokeFor(String.fromCharCode(DEL)));
    this.bsIsDel = isBackspace;
    const acted = core.press(stroke);
    this.bsIsDel = false;
    return acted;
  }

  /** For the core to call. */
  readonly transmit: Wiring['transmit'] = (codes, reply, as) => {
    const { pressing } = this;
    if (pressing === undefined || reply !== undefined) {
      this.flush();
      this.wiring.transmit(this.sends(codes), reply, as);
    } else {
      // Caps lock does not alter the text. What the terminal adds to a code, such as a NUL after a message, stays.
      this.gathered.push(...(codes[0] === pressing ? codes : [pressing]));
    }
  };

  readonly print: Wiring['print'] = (codes, shown) =>
    this.wiring.print(this.bsIsDel ? Uint8Array.from(this.sends([...codes])) : codes, shown);

  private sends(codes: readonly number[]): readonly number[] {
    return this.bsIsDel && codes.length === 1 && codes[0] === BS ? [DEL] : codes;
  }

  private flush(): void {
    if (this.gathered.length > 0) this.wiring.transmit(this.gathered.splice(0));
  }
}
