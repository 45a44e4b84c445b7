// The raw TCP link, on which telnet is built too.
import type { Socket } from 'node:net';
import type { Endpoint } from '../address.ts';
import { Lifetime } from '../lifetime.ts';
import type { Link, LinkContext } from '../link.ts';
import { describeLoss, dial, hangUp } from './dial.ts';

export async function openTcp(endpoint: Endpoint, context: LinkContext): Promise<Link> {
  const socket = await dial(endpoint, context.abort);
  const life = new Lifetime(context, () => hangUp(socket));
  return carry(socket, endpoint, life, (bytes) => life.deliver(bytes));
}

/** Hands all that arrives to `receive`, and ends `life` when the connection is lost. */
export function carry(socket: Socket, endpoint: Endpoint, life: Lifetime, receive: (bytes: Uint8Array) => void): Link {
  const onData = (bytes: Uint8Array): void => {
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

  return {
    pacedByHardware: 'neither',
    over: life.signal,
    // A failed write is reported as the socket's error.
    write: (bytes) => life.during(new Promise((resolve) => socket.write(bytes, resolve))),
    pause: () => void socket.pause(),
    resume: () => void socket.resume(),
    close: () => life.close(),
  };
}
