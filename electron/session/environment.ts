// All of the outside world that a session touches, apart from files. A simulated session is given another.
import type { Link, LinkContext } from '../links/link.ts';
import { openLink } from '../links/open.ts';
import { traitsOf } from '../links/traits.ts';
import type { PortListing } from '../protocol/status.ts';
import { SYSTEM_CLOCK, type Clock } from '../system/clock.ts';

export interface Environment {
  readonly clock: Clock;
  openLink(address: string, context: LinkContext): Promise<Link>;
  listPorts(): Promise<PortListing[]>;
}

export const SYSTEM: Environment = {
  clock: SYSTEM_CLOCK,
  async openLink(address, context) {
    if (traitsOf(address).farEnd !== 'built-in') return openLink(address, context);
    return (await import('../demos/demo.ts')).openDemo(context);
  },
  listPorts: async () => (await import('../links/serial/ports.ts')).listPorts(),
};
