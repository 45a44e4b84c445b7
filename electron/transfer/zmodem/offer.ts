// Notices that the host has started `sz` or `rz`. It sends nothing unless the user declines.
import type { Session } from '../../session/session.ts';
import { CANCEL } from '../cancel.ts';
import { ZmodemDetector } from './detector.ts';

/** Either program announces itself again well within this time, for as long as it is waiting. */
const STALE_MS = 65_000;

export class ZmodemOffer {
  program: 'sz' | 'rz' | null = null;
  private detector = new ZmodemDetector();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly session: Session,
    private readonly changed: () => void,
  ) {
    // What a transfer reads never reaches the terminal, so its headers offer nothing.
    session.on('received', (bytes) => {
      const sighting = session.onRealLink ? this.detector.feed(bytes) : undefined;
      if (sighting === undefined) return;
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.withdraw(), STALE_MS).unref();
      this.program = sighting === 'cancelled' ? null : sighting;
    });
    session.on('change', () => {
      if (this.program && !session.connection.live) this.withdraw();
    });
  }

  withdraw(): void {
    clearTimeout(this.timer);
    this.program = null;
    this.detector = new ZmodemDetector();
    this.changed();
  }

  decline(): void {
    if (this.program) this.session.line.transmit(CANCEL, 'reply');
    this.withdraw();
  }
}
