// Hold screen: the line feeds that would scroll are counted, and the terminal stalls before the last until SCROLL.
import type { CoreWiring } from '../core.ts';
import { LAST_ROW, ROWS, type Display } from './display.ts';
import type { Modes } from './modes.ts';
import type { Port } from './port.ts';

export class HoldScreen {
  stalled = false;
  private lineFeedsLeft = 1;

  constructor(
    private readonly modes: Modes,
    private readonly display: Display,
    private readonly port: Port,
    private readonly wiring: CoreWiring,
  ) {}

  reset(): void {
    this.stalled = false;
    this.lineFeedsLeft = 1;
  }

  /** A received LF. Wraps and automatic line feeds are not counted. */
  lineFeed(): void {
    const counted = this.modes.holdScreen && this.display.screen.row === LAST_ROW && this.wiring.attended;
    if (!counted || --this.lineFeedsLeft > 0) this.display.lineFeed();
    else {
      this.stalled = true;
      this.port.interrupted = true;
      this.port.stopHost();
    }
  }

  /** The stock ROM lets a line through by itself as the input buffer fills, with one X-on and no other. */
  makeRoom(): void {
    this.port.buffer.nearlyFull = false;
    this.scroll('line');
  }

  scroll(by: 'line' | 'page'): void {
    this.lineFeedsLeft = by === 'page' ? ROWS : this.lineFeedsLeft + 1;
    if (!this.stalled) return;
    this.stalled = false;
    this.display.lineFeed();
    this.port.resumeHost();
  }
}
