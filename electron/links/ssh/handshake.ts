// Takes an SSH connection from the first byte to a shell on a terminal of our type.
import type { Socket } from 'node:net';
import type { AuthHandlerMiddleware, Client, ClientChannel, PseudoTtyOptions } from 'ssh2';
import { reasonOf } from '../../system/errors.ts';
import { describeEndpoint, type Endpoint } from '../address.ts';
import { OldAlgorithmsError, RefusedError, type LinkContext } from '../link.ts';
import { dial } from '../network/dial.ts';
import { isRate, wholeRate } from '../rates.ts';
import { ttyModes } from '../tty-modes.ts';
import { chooseAlgorithms } from './algorithms.ts';
import { Attempt, MismatchError } from './attempt.ts';
import { takeOverWindow } from './extensions.ts';
import { prepareHostKeyCheck } from './host-key.ts';
import { readIdentities } from './identities.ts';
import { ssh2 } from './library.ts';
import { Login } from './login.ts';
import type { Target } from './target.ts';

export interface Shell {
  readonly socket: Socket;
  readonly client: Client;
  readonly channel: ClientChannel;
}

export async function reachShell(endpoint: Target, context: LinkContext): Promise<Shell> {
  const name = describeEndpoint(endpoint);
  const { identity, oldAlgorithms = false } = context.ssh;
  const username = endpoint.user;
  const identities = await readIdentities(identity, endpoint.identityFiles);
  const hostKey = await prepareHostKeyCheck(endpoint, endpoint.knownHostsFiles);
  const socket = await dial(endpoint, context.abort);
  const client = new ssh2.Client();
  const attempt = new Attempt<ClientChannel>(name, socket, client, context);
  const login = new Login(username, name, identities, attempt.ask);

  // The login begins only once the server has proved that it holds its key.
  const authHandler: AuthHandlerMiddleware = (allowed, _partial, next) => {
    hostKey
      .record()
      .then(() => login.next(allowed))
      .then(next)
      .catch(attempt.fail);
  };
  client.on('banner', (text) => login.hearBanner(text));
  client.on('change password', () =>
    attempt.fail(
      new RefusedError(`The password of ${username} at ${name} has expired. Change it with ssh, then connect again.`),
    ),
  );
  client.on('ready', () => {
    takeOverWindow(client);
    client.shell(describeTerminal(context), (error, channel) => {
      if (!error) attempt.succeed(channel);
      else
        attempt.fail(
          new Error(
            `${name} would not start a shell (${reasonOf(error)}). Check that ${username} may have a terminal there.`,
          ),
        );
    });
  });

  try {
    client.connect({
      sock: socket,
      username,
      readyTimeout: 0,
      algorithms: chooseAlgorithms(hostKey.knownTypes, oldAlgorithms),
      authHandler,
      hostVerifier: (key: Buffer, done: (trusted: boolean) => void) => {
        // A long session exchanges keys again, and then ssh2 loses data unless it is answered at once.
        if (hostKey.isTrusted(key)) return true;
        hostKey
          .decide(key, attempt.ask)
          .then(() => done(true))
          .catch(attempt.fail);
        return undefined;
      },
    });
    return { socket, client, channel: await attempt.outcome };
  } catch (error) {
    attempt.fail(error);
    if (!(error instanceof MismatchError) || oldAlgorithms || !(await speaksOldAlgorithms(endpoint, context)))
      throw error;
    throw new OldAlgorithmsError(
      `${name} offers only old SSH algorithms, which are no longer safe on a public network.\n` +
        'If you trust the network, allow old algorithms: "Old algorithms" in the window, or ssh.oldAlgorithms in a profile.',
    );
  }
}

/** SSH has no mode for expanding tabs (RFC 4254, 8). The speed tells curses how much padding to send. */
function describeTerminal({ terminal, port }: LinkContext): PseudoTtyOptions {
  const speed = wholeRate(port.baud);
  const { erase, postProcess, lowersCase } = ttyModes(terminal);
  const modes = {
    VERASE: erase,
    ...(!postProcess && { OPOST: 0 as const }),
    ...(lowersCase && { IUCLC: 1 as const }),
    ...(isRate(speed) && { TTY_OP_ISPEED: speed, TTY_OP_OSPEED: speed }),
  };
  return { term: terminal.type, cols: terminal.size.columns, rows: terminal.size.rows, width: 0, height: 0, modes };
}

/** Goes as far as the server's key, which it shows only once the algorithms are agreed. Nothing of ours is sent. */
async function speaksOldAlgorithms(endpoint: Endpoint, context: LinkContext): Promise<boolean> {
  const socket = await dial(endpoint, context.abort);
  const client = new ssh2.Client();
  const attempt = new Attempt<boolean>(describeEndpoint(endpoint), socket, client, context);
  const algorithms = chooseAlgorithms([], true);
  client.connect({
    sock: socket,
    username: '',
    readyTimeout: 0,
    algorithms,
    hostVerifier: () => attempt.succeed(true),
  });
  return attempt.outcome.catch(() => false).finally(() => socket.destroy());
}
