// Makes a TCP connection, and puts the ways in which one fails into plain words.
import { once } from 'node:events';
import net, { type Socket } from 'node:net';
import { codeOf, reasonOf } from '../../system/errors.ts';
import { describeEndpoint, type Endpoint } from '../address.ts';
import type { Linger } from '../linger.ts';
import type { LinkEnd } from '../link.ts';

export const CONNECT_TIMEOUT_MS = 15_000;
/** After this long in silence the system probes the far end, so that a pulled cable is noticed. */
const KEEP_ALIVE_MS = 30_000;
/** How long the far end has to take our last bytes and close its side. */
const GOODBYE_MS = 250;
/** From macOS 15, an app that lacks this permission finds every host on the LAN unreachable. */
const LOCAL_NETWORK =
  ' In System Settings, under Privacy & Security, Local Network must allow Afterglow, or the program that started it.';

export async function dial(endpoint: Endpoint, abort: AbortSignal): Promise<Socket> {
  const { host, port } = endpoint;
  const socket = net.connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
  // Whoever takes the socket listens too. This covers the moments before and after.
  socket.on('error', () => undefined);
  const giveUp = (): unknown => socket.destroy(Object.assign(new Error('timed out'), { code: 'ETIMEDOUT' }));
  const timer = setTimeout(giveUp, CONNECT_TIMEOUT_MS);
  try {
    await once(socket, 'connect', { signal: abort });
    return socket;
  } catch (error) {
    socket.destroy();
    abort.throwIfAborted();
    throw new Error(whyNotConnected(endpoint, error), { cause: error });
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Closes our side, and reads on until the far end closes its own, since closing over its output would reset the
 * connection and lose what it has yet to read. Rejects if the far end resets it while there may be some.
 */
export async function hangUp(socket: Socket, linger?: Linger): Promise<void> {
  if (socket.closed) return;
  const closed = new Promise((resolve) => socket.once('close', resolve));
  socket.resume().end();
  await linger?.wait(() => socket.closed);
  const cutOff = linger?.pending && codeOf(socket.errored) === 'ECONNRESET';
  const timer = setTimeout(() => socket.destroy(), GOODBYE_MS);
  await closed;
  clearTimeout(timer);
  if (cutOff)
    throw new Error('The far end reset the connection as it was closed, so it may not have read the last of it.');
}

/** For a connection that was up. Without an error, the far end closed it in good order. */
export function describeLoss(endpoint: Endpoint, error?: unknown): LinkEnd {
  const name = describeEndpoint(endpoint);
  const code = codeOf(error);
  // EPIPE only means that a key was sent after the far end had closed.
  if (error === undefined || code === 'EPIPE') return { message: `${name} closed the connection.`, failure: false };
  const reasons: Record<string, string> = {
    ECONNRESET: 'the far end reset it',
    ETIMEDOUT: 'the far end stopped answering',
  };
  return {
    message: `The connection to ${name} was dropped: ${reasons[code ?? ''] ?? reasonOf(error)}. Connect again.`,
    failure: true,
  };
}

function whyNotConnected(endpoint: Endpoint, error: unknown): string {
  const name = describeEndpoint(endpoint);
  // A name with several addresses fails once for each. A refusal says the most: the host is there.
  const errors: unknown[] = error instanceof AggregateError ? error.errors : [error];
  const telling = errors.find((each) => codeOf(each) === 'ECONNREFUSED') ?? errors[0];
  switch (codeOf(telling)) {
    case 'ECONNREFUSED':
      return `${name} refused the connection.\nCheck the port number, and that the server or simulator is running.`;
    case 'ENOTFOUND':
      return `The host name ${endpoint.host} is unknown.\nCheck its spelling, or use its numeric address.`;
    case 'EAI_AGAIN':
    case 'EAI_FAIL':
      return `The host name ${endpoint.host} could not be looked up.\nCheck the network, or use its numeric address.`;
    case 'ENETUNREACH':
    case 'ENETDOWN':
    case 'EHOSTUNREACH':
    case 'EHOSTDOWN':
    case 'EADDRNOTAVAIL':
      return (
        `${name} is unreachable.\nCheck the address, the network, and that the machine is switched on.` +
        (process.platform === 'darwin' ? LOCAL_NETWORK : '')
      );
    case 'ETIMEDOUT':
      return `The connection to ${name} timed out.\nCheck the address, any firewall, and that the machine is switched on.`;
    default:
      return `Cannot connect to ${name} (${reasonOf(telling)}).\nCheck the address and the network.`;
  }
}
