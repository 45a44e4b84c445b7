// Ends a visitor's login, by closing the link and opening it again.
import type { Session } from '../session/session.ts';
import type { BetweenVisitors } from '../settings/launch.ts';
import { Timer } from '../system/clock.ts';

/** Long enough for a modem to see that DTR is down, and for a server with one line to free it. */
const ON_HOOK_MS = 1000;

export class HangUp {
  private readonly timer: Timer;

  constructor(
    private readonly session: Session,
    private readonly wanted: BetweenVisitors | undefined,
  ) {
    this.timer = new Timer(session.clock);
  }

  /** Why the link is closed, while that is this one's doing. */
  get message(): string | undefined {
    return this.timer.running ? 'The last visit is over. The link opens again in a moment.' : undefined;
  }

  endVisit(): void {
    const { session } = this;
    const { state, traits } = session.connection.status;
    // Closing a serial port, here or behind a server, drops DTR, which resets many boards.
    const byDefault = traits?.remote && traits.wire !== 'settable' ? 'hang-up' : 'stay';
    if (state !== 'open' || (this.wanted ?? byDefault) === 'stay') return;
    // A failure shows in the link's status, and is tried again as any other is.
    this.timer.start(ON_HOOK_MS, () => void session.reconnect().catch(() => undefined));
    void session.release();
  }

  stop(): void {
    this.timer.stop();
  }
}
