// Keeps the list of serial ports up to date while anyone is looking at it. No system tells of a new one, so it polls.
import type { PortListing } from '../protocol/status.ts';
import type { Session } from '../session/session.ts';
import { Timer } from '../system/clock.ts';

const POLL_MS = 1000;

export class PortWatch {
  ports: readonly PortListing[] = [];
  private readonly timer: Timer;
  private listing = false;

  constructor(private readonly session: Session) {
    this.timer = new Timer(session.clock);
  }

  watch(on: boolean): void {
    if (!on) this.timer.stop();
    else if (!this.timer.running) void this.poll();
  }

  private async poll(): Promise<void> {
    this.timer.start(POLL_MS, () => void this.poll());
    if (this.listing) return;
    this.listing = true;
    this.ports = await this.session.environment.listPorts().catch(() => []);
    this.listing = false;
    this.session.changed();
  }
}
