// The telnet link.
import type { Endpoint } from '../address.ts';
import type { Link, LinkContext } from '../link.ts';
import { dial } from '../network/dial.ts';
import { BRK, IAC } from './codec.ts';
import { TelnetConnection } from './connection.ts';

export async function openTelnet(endpoint: Endpoint, context: LinkContext): Promise<Link> {
  const connection = new TelnetConnection(await dial(endpoint, context.abort), endpoint, context);
  let breaking = false;
  return {
    ...connection.link,
    hasBreak: true,
    resize: (size) => connection.options.resize(size),
    binary: (on) => connection.setBinary(on),
    neverNegotiated: () => !connection.negotiated,
    // A telnet BREAK has no length, so it goes when the key goes down.
    async signal(signals) {
      const starts = signals.break && !breaking;
      breaking = signals.break;
      if (starts) await connection.send(Uint8Array.of(IAC, BRK));
    },
  };
}
