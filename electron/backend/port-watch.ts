// Keeps the list of serial ports up to date while anyone is looking at it. No system tells of a new one, so it polls.
import { listPorts } from '../links/serial/ports.ts';
import type { PortListing } from '../protocol/status.ts';

const POLL_MS = 1000;

export class PortWatch {
  ports: readonly PortListing[] = [];
  private timer: NodeJS.Timeout | undefined;
  private listing = false;

  constructor(private readonly changed: () => void) {}

  watch(on: boolean): void {
    if (on === (this.timer !== undefined)) return;
    clearInterval(this.timer);
    this.timer = on ? setInterval(() => void this.poll(), POLL_MS) : undefined;
    if (on) void this.poll();
  }

  private async poll(): Promise<void> {
    if (this.listing) return;
    this.listing = true;
    this.ports = await listPorts().catch(() => []);
    this.listing = false;
    this.changed();
  }
}
