// The VT102's printer port: rows of the screen, and the host's own codes in printer controller mode.
import { GLYPH } from '../../picture/raster.ts';
import { codes, CR, FF, LF, SPACE } from '../ascii.ts';
import type { CoreWiring } from '../core.ts';
import { LAST_ROW, type Display } from './display.ts';
import type { Modes } from './modes.ts';

/** Our choice: a printer is given ASCII that looks like each graphic from 00 to 1F. */
const GRAPHICS_IN_ASCII = codes(" *#    '#  +++++---__++++|<>*!#.");

const CONTROLLER_OFF = { ansi: codes('\x1b[4i'), vt52: codes('\x1bX') };

export class Printer {
  /** In printer controller mode: the start of what may prove to be the sequence that ends it. */
  readonly withheld: number[] = [];

  constructor(
    private readonly display: Display,
    private readonly modes: Modes,
    private readonly wiring: CoreWiring,
  ) {}

  printRow(row: number, ending = LF): void {
    const { screen } = this.display;
    const text = Array.from(screen.cellsOf(row), (cell) => GRAPHICS_IN_ASCII[cell & GLYPH] ?? cell & GLYPH);
    text.length = text.findLastIndex((code) => code !== SPACE) + 1;
    this.wiring.print(Uint8Array.of(...text, CR, ending));
  }

  printScreen(): void {
    const { display, modes } = this;
    const [top, bottom] = modes.printFullScreen ? [0, LAST_ROW] : [display.top, display.bottom];
    for (let row = top; row <= bottom; row++) this.printRow(row);
    if (modes.printFormFeed) this.wiring.print(Uint8Array.of(FF));
  }

  /** The cursor is about to leave its row by a line feed, or a wrap. */
  leaveRow(ending = LF): void {
    if (this.modes.autoPrint) this.printRow(this.display.screen.row, ending);
  }

  /** Takes a code in printer controller mode, and says whether it was printed, withheld or ended the mode. */
  pass(code: number): 'printed' | 'withheld' | 'ended' {
    const { withheld, modes } = this;
    const ending = CONTROLLER_OFF[modes.ansi ? 'ansi' : 'vt52'];
    if (code !== ending[withheld.length]) {
      const printed = [...withheld.splice(0), ...(code === ending[0] ? [] : [code])];
      this.wiring.print(Uint8Array.from(printed));
      if (code !== ending[0]) return 'printed';
    }
    if (withheld.push(code) < ending.length) return 'withheld';
    withheld.length = 0;
    return 'ended';
  }
}
