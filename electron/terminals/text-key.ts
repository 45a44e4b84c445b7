// Has a core's keyboard send a text as though one key gave it. Each character is pressed in turn, so that a locked
// keyboard, half duplex and local mode treat it as they treat any key.
import type { Keystroke } from '../protocol/keyboard.ts';
import { code } from './ascii.ts';
import type { Core, Wiring } from './core.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** BS and CR are given as CTRL and a letter, since a switch or a mode may alter what their own keys send. */
function strokeFor(character: string): Keystroke {
  const letter = LETTERS[code(character) - 1];
  return letter === undefined ? { character, ctrl: false, apl: false } : { character: letter, ctrl: true };
}

export class TextKey {
  /** To build the core with. */
  readonly wiring: Wiring;
  private readonly gathered: number[] = [];
  /** The code that is being pressed, while one is. */
  private pressing: number | undefined;

  constructor(private readonly outer: Wiring) {
    this.wiring = {
      ...outer,
      get fast() {
        return outer.fast;
      },
      get attended() {
        return outer.attended;
      },
      transmit: (codes, reply) => this.transmit(codes, reply),
    };
  }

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

  private transmit(codes: readonly number[], reply: string | undefined): void {
    const { pressing } = this;
    if (pressing === undefined || reply !== undefined) {
      this.flush();
      this.outer.transmit(codes, reply);
    } else {
      // Caps lock does not alter the text. What the terminal adds to a code, such as a NUL after a message, stays.
      this.gathered.push(...(codes[0] === pressing ? codes : [pressing]));
    }
  }

  private flush(): void {
    if (this.gathered.length > 0) this.outer.transmit(this.gathered.splice(0));
  }
}
