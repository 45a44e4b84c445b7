// The link to a shell over SSH.
import { describeEndpoint, type SshEndpoint } from '../address.ts';
import { Lifetime } from '../lifetime.ts';
import { Linger } from '../linger.ts';
import type { Link, LinkContext } from '../link.ts';
import { describeLoss, hangUp } from '../network/dial.ts';
import { ttyModes } from '../tty-modes.ts';
import { sendBreak, widenWindow, WINDOW_BYTES } from './extensions.ts';
import { reachShell } from './handshake.ts';
import { findTarget } from './target.ts';

export async function openSsh(address: SshEndpoint, context: LinkContext): Promise<Link> {
  const endpoint = await findTarget(address, context.ssh);
  const { socket, client, channel } = await reachShell(endpoint, context);
  const linger = new Linger();
  const life = new Lifetime(context, async () => {
    // A paused link would otherwise seem silent.
    paused = false;
    regulate();
    await linger.wait(() => !channel.writable);
    client.end();
    await hangUp(socket);
  });
  /** ssh2 frees its ciphers when the socket ends, and would throw on any later packet. */
  const isUp = (): boolean => socket.readable && socket.writable && channel.writable;
  const canSend = (): boolean => !life.isOver() && isUp();

  // A pause leaves the window shut, and the socket open for the server's answers to our own writes.
  let paused = false;
  let takenBytes = 0;
  function regulate(): void {
    if (paused) {
      // Only a server that ignores the window gets this far.
      if (takenBytes > 2 * WINDOW_BYTES) socket.pause();
      return;
    }
    socket.resume();
    if (takenBytes < WINDOW_BYTES / 2 || !isUp()) return;
    widenWindow(client, channel, takenBytes);
    takenBytes = 0;
  }
  for (const stream of [channel, channel.stderr]) {
    stream.on('data', (bytes: Buffer) => {
      takenBytes += bytes.length;
      linger.heard(bytes.length);
      life.deliver(new Uint8Array(bytes));
      regulate();
    });
  }

  // When the connection is lost ssh2 closes the channel too, so the order of the two tells a drop from a logout.
  let loss: unknown;
  client.on('error', (error) => (loss ??= error));
  client.on('end', () => (loss ??= new Error('the server went away')));
  client.on('close', () => (loss ??= new Error('the server went away')));
  let exited = false;
  channel.on('exit', () => (exited = true));
  channel.on('error', () => undefined);
  channel.on('close', () => {
    const finished = { message: `The session on ${describeEndpoint(endpoint)} has finished.`, failure: false };
    life.end(exited || loss === undefined ? finished : describeLoss(endpoint, loss));
  });

  const write = async (bytes: Uint8Array, acknowledged = false): Promise<void> => {
    linger.wrote(acknowledged ? 0 : bytes.length);
    // What cannot be sent waits for the end, which is near.
    await life.during(new Promise((resolve) => canSend() && channel.write(Buffer.from(bytes), resolve)));
  };
  if (context.ssh.startup) void write(Buffer.from(`${context.ssh.startup}\r`));

  let breaking = false;
  return {
    pacedByHardware: 'neither',
    endsInPty: true,
    hasBreak: true,
    over: life.signal,
    write,
    pause: () => void (paused = true),
    resume() {
      paused = false;
      regulate();
    },
    close: () => life.close(),
    resize({ columns, rows }) {
      if (canSend()) channel.setWindow(rows, columns, 0, 0);
    },
    setTty: (terminal) =>
      ttyModes(context.terminal).lowersCase && !ttyModes(terminal).lowersCase
        ? 'The host still turns capitals into small letters, as it did for the Teletype. Reconnect, or type stty -iuclc.'
        : undefined,
    signal(signals) {
      if (signals.break && !breaking && canSend()) sendBreak(client, channel);
      breaking = signals.break;
      return Promise.resolve();
    },
  };
}
