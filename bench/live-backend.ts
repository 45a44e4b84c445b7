// A real backend on a real TCP link, with the measure as both the computer at the far end and the page.
import { EventEmitter } from 'node:events';
import { Backend } from '../electron/backend/backend.ts';
import { decodeMessage, encodeMessage } from '../electron/protocol/codec.ts';
import { startTcpServer } from '../test/support/peers/tcp.ts';
import { scratchFolder } from '../test/support/scratch.ts';

process.env.AFTERGLOW_CONFIG = scratchFolder();

const ACK = encodeMessage({ type: 'ack' });

/** `page` emits `picture` with each diff, and the time at which it left the backend. */
export async function liveBackend(options) {
  const server = await startTcpServer();
  const backend = await Backend.create(options, `tcp://127.0.0.1:${server.port}`);
  const page = new EventEmitter();
  const port = backend.attach((bytes) => {
    const leftMs = performance.now();
    const { type, picture } = decodeMessage(bytes);
    if (type === 'frame') setImmediate(() => port.receive(ACK));
    if (picture) page.emit('picture', picture, leftMs);
  });
  await backend.start();
  return { backend, page, port, farEnd: await server.socket(), close: () => backend.close().then(server.stop) };
}
