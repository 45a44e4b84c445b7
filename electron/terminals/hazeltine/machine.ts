// What commands and keys act on: the screen, the modes, and the switches as they were last read.
import { BOLD } from '../../picture/raster.ts';
import { NUL, SPACE } from '../ascii.ts';
import { CellScreen } from '../cell-screen.ts';
import type { CoreWiring } from '../core.ts';
import type { Configuration } from './configuration.ts';

export const COLUMNS = 80;
export const ROWS = 24;
export const LAST_COLUMN = COLUMNS - 1;
export const LAST_ROW = ROWS - 1;

export const BACKGROUND = 0;
export const FOREGROUND = BOLD;
export const BACKGROUND_SPACE = SPACE | BACKGROUND;
export const FOREGROUND_SPACE = SPACE | FOREGROUND;

export type ForegroundStyle = 'high-intensity' | 'blinking' | 'blank';
/** `function` is the 1420's, and the numbered ones are the Esprit's. */
export type KeypadMode = 'numeric' | 'function' | 'mode-1' | 'mode-2' | 'mode-3';

/** As at power-on. All are plain values, so that a copy is a checkpoint. */
export class Modes {
  /** The attribute that characters are entered with. */
  mark = BACKGROUND;
  foregroundStyle: ForegroundStyle = 'high-intensity';
  /** `off-line` is the 1420's. `block`, `line` and `local` are the Esprit's. */
  operating: 'normal' | 'block' | 'line' | 'local' | 'off-line' = 'normal';
  monitor = false;
  locked = false;
  keypad: KeypadMode = 'numeric';
  /** What is received goes to the auxiliary port as well as the screen. */
  printing = true;
  /** It goes to the auxiliary port instead. */
  transparent = false;
  cursorShape: 'block' | 'underline' = 'block';
  cursorBlinkMs = 0;
}

export class Machine {
  readonly screen = new CellScreen(COLUMNS, ROWS);
  modes = new Modes();

  constructor(
    public configuration: Configuration,
    readonly wiring: CoreWiring,
  ) {
    this.clearScreen();
  }

  get onLine(): boolean {
    return this.modes.operating !== 'local' && this.modes.operating !== 'off-line';
  }

  get auxOutput(): boolean {
    return this.modes.printing || this.modes.transparent;
  }

  /** Enters a character at the cursor. The wrap is immediate, so the last cell of the screen scrolls it at once. */
  enter(cell: number): void {
    const { screen } = this;
    screen.put(cell);
    if (screen.column < LAST_COLUMN) screen.column++;
    else if (this.configuration.wrap) {
      screen.noteWrap();
      if (this.feedLine()) screen.column = 0;
    }
  }

  /** Returns false where there is no next line: block mode does not scroll (Esprit 6.2.2). */
  feedLine(): boolean {
    const { screen } = this;
    if (screen.row < LAST_ROW) screen.row++;
    else if (this.modes.operating === 'block') return false;
    else screen.scrollUp(0, LAST_ROW, this.configuration.language.dialect.blank);
    return true;
  }

  clearScreen(cell = this.configuration.language.dialect.blank): void {
    this.keepInHistory();
    this.screen.erase(cell);
    this.screen.moveTo(0, 0);
  }

  /** Before a clear from that cell on. Foreground that is blanked may be a password. */
  keepInHistory(from = 0): void {
    this.screen.keepInHistory(from, ROWS * COLUMNS, this.modes.foregroundStyle === 'blank' ? FOREGROUND : 0);
  }

  soundAlarm(): void {
    this.wiring.sound('bell');
  }

  /** Sends a message with its ending: CR, or on the Esprit the EOM character and a NUL (7.3). */
  reply(meaning: string, codes: readonly number[]): void {
    const { endOfMessage, nulAfterMessage } = this.configuration;
    if (this.onLine) this.wiring.transmit([...codes, endOfMessage, ...(nulAfterMessage ? [NUL] : [])], meaning);
  }
}
