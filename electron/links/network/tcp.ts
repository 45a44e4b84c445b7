// The raw TCP link, on which telnet is built too.
import type { Socket } from 'node:net';
import type { Endpoint } from '../address.ts';
import { Lifetime } from '../lifetime.ts';
import { Linger } from '../linger.ts';
import type { Link, LinkContext } from '../link.ts';
import { describeLoss, dial, hangUp } from './dial.ts';

export async function openTcp(endpoint: Endpoint, context: LinkContext): Promise<Link> {
  const socket = await dial(endpoint, context.abort);
  const { life, link } = carry(socket, endpoint, context, (bytes) => life.deliver(bytes));
  return link;
}

/** Hands all that arrives to `receive`, and ends its `life` when the connection is lost. */
export function carry(
  socket: Socket,
  endpoint: Endpoint,
  context: LinkContext,
  receive: (bytes: Uint8Array) => void,
): { life: Lifetime; link: Link } {
  const linger = new Linger();
  const life = new Lifetime(context, () => hangUp(socket, linger));
  const onData = (bytes: Uint8Array): void => {
    linger.heard(bytes.length);
    if (!life.isOver()) receive(bytes);
  };
  socket.on('data', onData);
  socket.on('end', () => life.end(describeLoss(endpoint)));
  socket.on('error', (error) => {
    // What was read during a pause would go down with the socket.
    socket.off('data', onData);
    const unread = socket.read() as Uint8Array | null;
    if (unread) onData(unread);
    life.end(describeLoss(endpoint, error));
  });

  const link: Link = {
    pacedByHardware: 'neither',
    over: life.signal,
    write(bytes, acknowledged) {
      linger.wrote(acknowledged ? 0 : bytes.length);
      // A failed write is reported as the socket's error.
      return life.during(new Promise((resolve) => socket.write(bytes, resolve)));
    },
    pause: () => void socket.pause(),
    resume: () => void socket.resume(),
    close: () => life.close(),
  };
  return { life, link };
}
