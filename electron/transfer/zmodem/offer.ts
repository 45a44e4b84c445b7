// Notices that the host has started `sz` or `rz`. It sends nothing unless the user declines.
import type { Session } from '../../session/session.ts';
import { Timer } from '../../system/clock.ts';
import { CANCEL } from '../cancel.ts';
import { ZmodemDetector } from './detector.ts';

/** Either program announces itself again well within this time, for as long as it is waiting. */
const STALE_MS = 65_000;

export class ZmodemOffer {
  program: 'sz' | 'rz' | null = null;
  private detector = new ZmodemDetector();
  private readonly timer: Timer;

  constructor(private readonly session: Session) {
    this.timer = new Timer(session.clock);
    // What a transfer reads never reaches the terminal, so its headers offer nothing.
    session.on('received', (bytes) => {
      const sighting = session.onRealLink ? this.detector.feed(bytes) : undefined;
      if (sighting === undefined) return;
      this.timer.start(STALE_MS, () => this.withdraw());
      this.program = sighting === 'cancelled' ? null : sighting;
    });
    session.on('change', () => {
      if (this.program && (!session.connection.live || session.line.diverted)) this.withdraw();
    });
  }

  withdraw(): void {
    this.timer.stop();
    this.program = null;
    this.detector = new ZmodemDetector();
    this.session.changed();
  }

  decline(): void {
    if (this.program) this.session.answerHost(CANCEL);
    this.withdraw();
  }
}
